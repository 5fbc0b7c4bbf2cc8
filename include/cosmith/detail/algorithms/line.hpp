#pragma once

#include <cosmith/detail/algorithms/family.hpp>
#include <cosmith/detail/algorithms/trigonometric/direct.hpp>
#include <cosmith/detail/plan/ends.hpp>
#include <cosmith/detail/plan/expand.hpp>
#include <cosmith/detail/plan/prune.hpp>
#include <cosmith/detail/plan/transpose.hpp>
#include <cosmith/detail/planner/strategy.hpp>

// Whole plans for 1-D kernels.

namespace cosmith::detail {

constexpr void direct_plan(plan& p, const spec& s, const layout& l) {
  p.open(input_reals(s), output_reals(s), l);
  view x{&p, input_buffer};
  if (!l.unrolled) {  // In place, the first trip of the loop would overwrite what the next one reads.
    x = scratch(p, p.inputs());
    const view in{&p, input_buffer};
    if (s.kind == kind::mdct && !s.inverse)  // A stream keeps the halves of its frame apart.
      for (const int start : {0, s.n}) copy(p, s.n, in.slice(start), x.slice(start));
    else
      copy_elements(p, p.inputs(), has_complex_input(s), in, x);
  }
  matrix_product(p, s, x, {&p, output_buffer});
  p.close_stage();
}

/// The fast algorithm, or its transpose if the kernel `is_built_transposed`.
constexpr void forward_plan(plan& p, const spec& s, const layout& l) {
  const bool from_spectrum = s.inverse && !is_built_transposed(s);
  p.open(from_spectrum ? spectrum_reals(s) : signal_reals(s),
         from_spectrum ? signal_reals(s) : spectrum_reals(s), l);
  p.layout.lifts_spectrum = s.lifts_spectrum;
  append_transform(p, s, {&p, input_buffer}, {&p, output_buffer});
  p.close_stage();
}

constexpr void staged_plan(plan& p, const spec& s, const strategy& chosen) {
  if (chosen.method == method::direct) return direct_plan(p, s, chosen.layout);
  if (is_built_transposed(s)) {
    plan forward;
    forward_plan(forward, s, chosen.layout);
    transpose_plan(p, forward);
  } else {
    forward_plan(p, s, chosen.layout);
  }
  if (s.keep != 0) keep_first_outputs(p, output_reals(s), has_complex_output(s));
}

/// Straight-line scalar code is one stage, so that trivial twiddles fold.
constexpr void line_plan(plan& p, const spec& s, const strategy& chosen) {
  staged_plan(p, s, chosen);
  const bool is_flat = p.stages.size == 1 && p.stages.at[0].repetitions() == 1;
  if (p.layout.lanes > 1 || !p.layout.unrolled || is_flat) return;
  plan staged;
  p.move_to(staged);
  flatten(p, staged);
}

/// The additions and multiplications of straight-line scalar code.
constexpr int live_operations(const spec& s, const layout& l) {
  plan p;
  line_plan(p, s, {s.method, l, 0});
  const live_nodes live(p, p.stages.at[0]);
  int count = 0;
  for (int id = 1; id < p.nodes.size; ++id)
    count += live.at[id] && p.nodes.at[id].kind != node_kind::read ? 1 : 0;
  return count;
}

/// Off the powers of two no one algorithm always has the fewest operations, so short ones are tried and
/// counted.
constexpr method leanest_method(spec s, const layout& l) {
  constexpr int longest_tried = 64;  // for the sake of compile time
  if (s.n > longest_tried || has_odd_period(s) ||
      (is_power_of_two(s.n) && s.keep == 0 && s.kind != kind::dct1 && s.kind != kind::dst1))
    return s.method;
  method best = s.method;
  int fewest = live_operations(s, l);
  for (const method other : {method::recursive, method::real_fft_dct4, method::direct}) {
    const bool has_a_chance = other == method::direct ? input_reals(s) * output_reals(s) <= 2 * fewest
                                                      : has_rule(core_type(s), other, s.n);
    if (!has_a_chance) continue;
    s.method = other;
    const int count = live_operations(s, l);
    if (count >= fewest) continue;
    fewest = count;
    best = other;
  }
  return best;
}

/// Scalar straight-line code, for use in every lane of a vector.
constexpr layout lane_layout(const target& t) {
  layout l = layout_for(t, 1, true);
  l.max_radix = 2 * longest_lane_transform;
  return l;
}

/// Where every lane holds a whole transform there are no shuffles to weigh, only operations.
constexpr spec for_lanes(spec s) {
  if (s.method == method::automatic) s.method = method::fewest_ops;
  return s;
}

/// One copy of a scalar plan in each lane, for transforms that are stored one after another.
constexpr void side_by_side(plan& p, const plan& scalar, const target& t) {
  p.open(scalar.inputs() * t.lanes, scalar.outputs() * t.lanes, layout_for(t, t.lanes, true));
  p.batch = t.lanes;
  append_flattened(p, scalar, {&p, input_buffer, scalar.inputs() * along(0)},
                   {&p, output_buffer, scalar.outputs() * along(0)});
  p.close_stage();
}

/// Whether `side_by_side` is worth it, and small enough.
constexpr bool batches_in_lanes(const spec& s) {
  // Flattening merges constants, which would change bits.
  return !is_block(s) && !s.fixed_point && !s.reproducible &&
         larger(signal_reals(s), spectrum_reals(s)) <= longest_lane_transform + 2 &&
         (is_smooth(factored_length(s)) || has_odd_period(s));
}

}  // namespace cosmith::detail
