#pragma once

#include <cosmith/detail/planner/plane_routes.hpp>
#include <cosmith/detail/planner/scaled_routes.hpp>
#include <cosmith/detail/planner/time_routes.hpp>

// The route of any kernel on any target.

namespace cosmith::detail {

/// The machines whose arithmetic every other follows where bits must not change. The first is frozen.
inline constexpr machine fixed_point_machine{.compact = true};
inline constexpr machine reproducible_machine{16, 4, 32};

/// Where every lane holds a whole transform there are no shuffles to weigh, only operations.
constexpr method for_lanes(method asked) { return asked == method::automatic ? method::fewest_ops : asked; }

/// Scalar straight-line code, for use in every lane of a vector.
constexpr route lane_route(method asked, const machine& m) {
  return {.method = for_lanes(asked),
          .machine = narrowed(m, 1),
          .storage = storage::registers,
          .max_radix = 2 * longest_lane_transform};
}

/// Whether a batch is worth running side by side, and small enough.
constexpr bool batches_in_lanes(const spec& s) {
  // Flattening merges constants, which would change bits.
  return !is_block(s) && !s.fixed_point && !s.reproducible &&
         larger(signal_reals(s), spectrum_reals(s)) <= longest_lane_transform + 2 &&
         (is_smooth(factored_length(s)) || has_odd_period(s));
}

constexpr route batch_route(const spec& s, const machine& m) {
  // Flattened, an odd period costs more than its matrix unless it is long and smooth.
  constexpr int longest_odd_matrix = 8;
  const bool is_matrix = has_odd_period(s) && (s.n <= longest_odd_matrix || !is_smooth(factored_length(s)));
  return lane_route(is_matrix ? method::direct : s.method, m);
}

/// Of the rows or the columns of a block.
constexpr bool runs_in_lanes(int n, const machine& m) {
  return n <= (m.compact ? longest_compact_lane_transform : longest_lane_transform) && is_smooth(n);
}

constexpr route block_route(const spec& s, const machine& m) {
  const int lanes = smaller(m.lanes, ceil_power_of_two(smaller(s.rows, s.n)));
  // Two instructions for each level of a line, and the rows turn into the lanes and back.
  const int parts = row_of(s.kind).spectrum.parts;
  const int cost = parts * (divide_up(s.rows, lanes) * s.n * (2 * ceil_log2(s.n) + 2 * ceil_log2(lanes)) +
                            divide_up(s.n, lanes) * s.rows * 2 * ceil_log2(s.rows));
  const bool is_small = runs_in_lanes(s.n, m) && runs_in_lanes(s.rows, m) && s.method != method::direct &&
                        cost <= unroll_limit(m) / 2;
  route r = plain_route(s.method, narrowed(m, lanes), is_small ? storage::registers : storage::scratch);
  r.cost = cost;
  return r;
}

/// Straight-line scalar code is as fast as it has few operations.
constexpr route single_route(const spec& s, const machine& m) {
  if (is_block(s)) return goes_in_planes(s) ? plane_route(s, m, false) : block_route(s, m);
  route r = line_route(s, m);
  if (r.machine.lanes > 1 || !is_unrolled(r.storage)) return r;
  r.storage = storage::straight_line;
  r.method = for_lanes(r.method);
  return r;
}

/// The route of `model`, for every machine.
constexpr route widening_route(const spec& s, const machine& model) {
  route r = single_route(s, model);
  r.lifts_spectrum = s.lifts_spectrum;
  r.widens = true;
  return r;
}

/// Whether scratch as long as the data would call for a workspace, where one lane would work in the output.
constexpr bool must_spare_stack(const spec& s, target t) {
  if (!t.machine.spares_stack || may_fill_stack(s)) return false;
  t.machine = narrowed(t.machine, 1);
  return gains_by_working_in_output(s, t);
}

/// Vectors must not overlap there, and a pass exchanges squares of four by four.
constexpr int lanes_in_output(const spec& s, const machine& m) {
  return reduction_of(s) == reduction::complex_fft && is_power_of_two(s.n) ? smaller(4, m.lanes) : 1;
}

constexpr route estimated_route(const spec& s, const target& t) {
  if (scales_each_pass(s)) return scaled_route(s, as_used(s, t).machine);
  if (s.fixed_point) return widening_route(s, fixed_point_machine);
  if (s.reproducible) {
    // A matrix product has the same arithmetic in any lanes.
    const route model = widening_route(s, reproducible_machine);
    return model.method == method::direct && !is_block(s) ? direct_route(s, t.machine) : model;
  }
  if (t.batch > 1) return batch_route(s, t.machine);
  if (must_spare_stack(s, t)) return route_in_output(s, narrowed(t.machine, lanes_in_output(s, t.machine)));
  // Parts that come in two arrays are best left apart.
  const bool may_interleave = t.input != cut::parts && t.output != cut::parts;
  if (goes_in_planes(s)) return plane_route(s, t.machine, may_interleave);
  if (can_be_sketched(s) && may_interleave)
    if (const sketch k = measured_sketch(s, t.machine); k.passes() > 0)
      return route_from(s, t.machine, t.is_fallback ? lightened(k, s, t.machine) : k);
  if (gains_by_working_in_output(s, t)) return route_in_output(s, t.machine);
  const route r = single_route(s, t.machine);
  return saves_a_copy_in_time(s, r) ? route_from(s, t.machine, lean_sketch(s, t.machine)) : r;
}

}  // namespace cosmith::detail
