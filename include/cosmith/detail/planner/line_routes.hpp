#pragma once

#include <cosmith/detail/planner/fft_routes.hpp>
#include <cosmith/detail/planner/sizes.hpp>

// The route of one 1-D transform: the vector width, where partial results go, and whether the plain matrix
// wins.

namespace cosmith::detail {

constexpr route plain_route(method how, const machine& m, storage where) {
  return {.method = how, .machine = m, .storage = where, .max_radix = largest_radix(m, is_unrolled(where))};
}

/// The length of the complex FFT inside a kernel.
constexpr int inner_length(const spec& s) {
  const bool is_whole =
      reduction_of(s) == reduction::complex_fft || reduction_of(s) == reduction::extension || s.n % 2 == 1;
  return is_whole ? factored_length(s) : s.n / 2;
}

/// Whether a kernel is made by transposing the plan of its transpose.
constexpr bool is_built_transposed(const spec& s) {
  // The transposed DCT-4 stores single elements, but the frozen bits of fixed point are its own.
  if (reduction_of(s) == reduction::mdct) return s.inverse && s.fixed_point;
  if (input_side(s).length == extent::half_spectrum) return true;
  if (reduction_of(s) == reduction::complex_fft) return s.inverse && is_framed(s);
  return core_type(s) == 2 && input_side(s).shift % 2 == 0;
}

/// What each vector of data costs outside the FFT.
constexpr int instructions_around_fft(const spec& s) {
  constexpr int moves = 3;            // a load, a store, and a shuffle that parts or joins re and im
  constexpr int twists = 5;           // a twiddle at each end, and a reversal
  constexpr int window_and_fold = 4;  // two products, a second load and a reversal
  constexpr int untangling = 7;       // the butterflies of mirrored bins, with their twiddles and reversals
  if (reduction_of(s) == reduction::complex_fft) return moves;
  if (reduction_of(s) == reduction::mdct) return moves + twists + window_and_fold;
  return core_type(s) == 4 ? moves + twists : moves + untangling;
}

constexpr route direct_route(const spec& s, const machine& m) {
  const int parts = output_side(s).parts, outputs = output_reals(s) / output_parts(s);
  const int lanes = smaller(m.lanes, ceil_power_of_two(outputs));
  constexpr int per_product = 2;  // each loads a constant of its own
  const auto cost = static_cast<int>(
      smaller<i64>(INT32_MAX / 2, i64{per_product} * input_reals(s) * parts * divide_up(outputs, lanes)));
  route r = plain_route(method::direct, narrowed(m, lanes),
                        cost <= unroll_limit(m) ? storage::registers : storage::scratch);
  r.cost = cost;
  return r;
}

constexpr route fewest_ops_route(const spec& s, const machine& m) {
  // The longest split radix that the compilers' limits allow: alone, and as one of several passes.
  constexpr int longest_alone = 256, longest_in_loops = 64;
  const bool is_alone = s.n <= longest_alone && dft_cost(inner_length(s)) <= dft_cost(longest_alone);
  return {.method = s.method,
          .machine = narrowed(m, 1),
          .storage = is_alone ? storage::registers : storage::scratch,
          .max_radix = is_alone ? longest_alone : longest_in_loops};
}

constexpr route costed_route(const spec& s, const machine& m, storage where) {
  route r = plain_route(s.method, m, where);
  r.may_reread = !is_built_transposed(s) && !s.reproducible;
  const int n = inner_length(s), vectors = 2 * divide_up(n, m.lanes);
  const int further_stage = core_type(s) == 4 ? 0 : stage_latency;
  r.cost = cheapest_fft(r, n, 1).cost + vectors * instructions_around_fft(s) + further_stage;
  return r;
}

/// The fast algorithm in this many lanes: unrolled if that is short enough, and otherwise in loops.
constexpr route fast_route(const spec& s, const machine& m, int lanes) {
  // Two loads, two stores and two butterflies: a bound that spares long transforms the estimate.
  constexpr int least_per_point = 8;
  const int n = inner_length(s);
  if (is_smooth(n) && least_per_point * n / lanes <= fast_unroll_limit(m)) {
    const route unrolled = costed_route(s, narrowed(m, lanes), storage::registers);
    if (unrolled.cost <= fast_unroll_limit(m)) return unrolled;
  }
  // Pruning needs the bins in order, and kernels with fixed bits are laid out later, for other lanes.
  const bool may_share = s.keep == 0 && !s.fixed_point && !s.reproducible;
  return costed_route(s, narrowed(m, lanes), may_share ? storage::shared_scratch : storage::scratch);
}

/// Narrower vectors can win where wide ones would be partly empty, or need more shuffles.
constexpr route best_width(const spec& s, const machine& m) {
  constexpr int points_that_fill_a_lane = 16;
  route best = fast_route(s, m, m.lanes);
  for (int lanes = m.lanes / 2; lanes >= 1 && inner_length(s) < points_that_fill_a_lane * lanes; lanes /= 2) {
    const route narrower = fast_route(s, m, lanes);
    if (!is_unrolled(narrower.storage)) break;
    if (narrower.cost < best.cost) best = narrower;
  }
  return best;
}

constexpr bool matrix_wins(const spec& s, const route& direct, const route& fast) {
  if (!is_unrolled(direct.storage)) return false;
  if (direct.machine.lanes > 1) return direct.cost <= fast.cost;
  // In scalar code it wins only for a few kept outputs, where the fast algorithm sheds up to half its work
  // too.
  return s.keep != 0 && 2 * direct.cost <= fast.cost;
}

/// Whether both ends part or join pairs of neighbours.
constexpr bool is_all_pairs(const spec& s) {
  return reduction_of(s) == reduction::complex_fft || (core_type(s) == 4 && s.n % 2 == 0);
}

constexpr bool gains_by_paired_order(const spec& s, const machine& m) {
  const int n = inner_length(s);
  return is_all_pairs(s) && !s.reproducible && !m.moves_parts && m.lanes > m.cheap_lanes &&
         m.cheap_lanes > 1 && n % (4 * m.lanes) == 0 && is_smooth(n);
}

constexpr route line_route(const spec& s, const machine& m) {
  if (s.method == method::fewest_ops) return fewest_ops_route(s, m);
  const route direct = direct_route(s, m);
  if (s.method == method::direct) return direct;
  route fast = best_width(s, m);
  fast.paired_order = gains_by_paired_order(s, fast.machine);
  return s.method == method::automatic && matrix_wins(s, direct, fast) ? direct : fast;
}

}  // namespace cosmith::detail
