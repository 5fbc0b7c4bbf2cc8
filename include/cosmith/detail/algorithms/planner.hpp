#pragma once

#include <cosmith/detail/algorithms/image.hpp>
#include <cosmith/detail/algorithms/in_output.hpp>
#include <cosmith/detail/plan/widen.hpp>

namespace cosmith::detail {

constexpr void batch_plan(plan& p, const spec& s, const target& t) {
  plan scalar;
  // Flattened, the period of an odd type costs more than its matrix unless it is long and smooth.
  constexpr int longest_odd_matrix = 8;
  const bool is_matrix = has_odd_period(s) && (s.n <= longest_odd_matrix || !is_smooth(factored_length(s)));
  staged_plan(scalar, for_lanes(s), {is_matrix ? method::direct : s.method, lane_layout(t), 0});
  side_by_side(p, scalar, t);
}

constexpr void single_plan(plan& p, const spec& s, const target& t) {
  strategy chosen = choose_strategy(s, t);
  // Straight-line scalar code is as fast as it has few operations.
  const bool straight = chosen.layout.lanes == 1 && chosen.layout.unrolled;
  spec line = straight ? for_lanes(s) : s;
  if (straight && s.method == method::fewest_ops) {
    chosen.method = leanest_method(s, chosen.layout);
    line.method = chosen.method;
  }
  line_plan(p, line, chosen);
}

constexpr void image_plan(plan& p, const spec& s, const target& t) {
  if (!s.inverse || s.method == method::direct) return separable_plan(p, s, t);
  plan forward;
  separable_plan(forward, s, t);
  transpose_plan(p, forward);
}

constexpr void fastest_plan(plan& p, const spec& s, const target& t) {
  if (t.batch > 1) return batch_plan(p, s, t);
  if (is_block(s)) return image_plan(p, s, t);
  if (works_in_output(s, t)) return plan_in_output(p, s, t);
  single_plan(p, s, t);
}

/// Unrolling moves negations from stage to stage, and fixed point rounds ties upwards, so loops stay loops.
constexpr void fixed_point_plan(plan& p, const spec& s, const target& t) {
  fastest_plan(p, s, fixed_point_target);
  if (!p.layout.unrolled) widen(p, t, false);
}

constexpr void reproducible_plan(plan& p, const spec& s, const target& t) {
  if (!is_block(s) && choose_strategy(s, reproducible_target).method == method::direct) {
    staged_plan(p, s, direct_strategy(s, t));
  } else {
    fastest_plan(p, s, reproducible_target);
    const bool is_straight_line = p.stages.size == 1;
    const bool is_short = unrolled_size(p, lanes_filled(p, t.lanes)) <= unroll_limit(t);
    widen(p, t, p.layout.unrolled && (is_straight_line || is_short));
  }
  p.layout.rounds_products = true;
}

/// The way into planning. `p` must be empty, and `s` free of faults.
constexpr void make_plan(plan& p, const spec& s, const target& t) {
  if (scales_each_pass(s))
    plan_in_output(p, s, {});
  else if (s.fixed_point)
    fixed_point_plan(p, s, t);
  else if (s.reproducible)
    reproducible_plan(p, s, t);
  else
    fastest_plan(p, s, t);
  cut_into_rows(p, t);
  p.layout.rows.are_apart = scales_each_pass(s) && t.input != t.output;
  p.layout.output_is_scratch = !t.output_is_write_only && !s.fixed_point && p.layout.rows.output == 0;
}

}  // namespace cosmith::detail
