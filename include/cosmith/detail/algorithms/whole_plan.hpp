#pragma once

#include <cosmith/detail/algorithms/blocks.hpp>
#include <cosmith/detail/plan/ends.hpp>
#include <cosmith/detail/plan/scaling.hpp>
#include <cosmith/detail/plan/widen.hpp>

// The way into planning. Each `p` must be empty, and each `s` free of faults.

namespace cosmith::detail {

constexpr route choose_route(const spec& s, const target& t) {
  route r = estimated_route(s, t);
  if (s.method == method::fewest_ops && r.storage == storage::straight_line) r.method = leanest_method(s, r);
  return r;
}

/// Unrolling moves negations from stage to stage, and integers round ties upwards, so their loops stay loops.
constexpr void widen_for(plan& p, const spec& s, const machine& m) {
  if (s.fixed_point && p.layout.unrolled) return;
  const bool is_short = p.stages.size == 1 || unrolled_size(p, lanes_filled(p, m.lanes)) <= unroll_limit(m);
  widen(p, m, p.layout.unrolled && is_short);
  // NEON has its products of integers in whole vectors only.
  if (s.fixed_point && m.moves_parts && p.layout.lanes > 1) static_cast<machine&>(p.layout) = m;
}

/// Afterwards `p.route` lists every FFT.
constexpr void build_plan(plan& p, const spec& s, const target& t, const route& r) {
  if (t.batch > 1) {
    plan scalar;
    line_plan(scalar, s, r);
    side_by_side(p, scalar, t.machine);
  } else if (is_block(s)) {
    block_plan(p, s, t, r);
  } else {
    line_plan(p, s, r);
  }
  if (r.widens) widen_for(p, s, t.machine);
  if (s.sample_bits != 0) add_scaling(p, s.sample_bits);
  cut_into_rows(p, t);
  if (s.reproducible && !s.fixed_point) p.layout.contraction = contraction::none;
  if (!s.reproducible && !s.fixed_point && p.layout.lanes > 1 && !p.layout.pays_for_copies)
    p.layout.contraction = contraction::butterfly;
  p.layout.rows.are_apart = works_in_output(p) && t.input != t.output;
  p.layout.output_is_scratch = !t.output_is_write_only && !s.fixed_point && p.layout.rows.output == 0;
}

constexpr void make_plan(plan& p, const spec& s, const target& t) { build_plan(p, s, t, choose_route(s, t)); }

}  // namespace cosmith::detail
