#pragma once

#include <cosmith/detail/algorithms/family.hpp>
#include <cosmith/detail/planner/radices.hpp>
#include <cosmith/detail/planner/target.hpp>

// Chooses the vector width, whether to unroll, and whether the plain matrix wins.

namespace cosmith::detail {

struct strategy {
  cosmith::method method;
  detail::layout layout;
  int cost;
};

constexpr layout layout_for(const target& t, int lanes, bool unrolled) {
  return {.lanes = lanes,
          .cheap_lanes = smaller(lanes, t.cheap_lanes),
          .registers = t.registers,
          .max_radix = largest_radix(t, lanes, unrolled),
          .unrolled = unrolled,
          .has_wide_shuffles = has_wide_shuffles(t),
          .route_fft = cheapest_route};
}

/// The length of the complex FFT inside a kernel.
constexpr int inner_length(const spec& s) {
  const bool whole = s.kind == kind::fft || s.kind == kind::dct1 || s.kind == kind::dst1 ||
                     has_odd_period(s) || s.n % 2 == 1;
  return whole ? factored_length(s) : s.n / 2;
}

/// What each vector of data costs outside the FFT.
constexpr int instructions_around_fft(const spec& s) {
  constexpr int moves = 3;            // a load, a store, and a shuffle that parts or joins re and im
  constexpr int twists = 5;           // a twiddle at each end, and a reversal
  constexpr int window_and_fold = 4;  // two products, a second load and a reversal
  constexpr int untangling = 7;       // the butterflies of mirrored bins, with their twiddles and reversals
  if (s.kind == kind::fft) return moves;
  if (s.kind == kind::mdct) return moves + twists + window_and_fold;
  return core_type(s) == 4 ? moves + twists : moves + untangling;
}

constexpr int fast_cost(const spec& s, const layout& l) {
  const int n = inner_length(s), vectors = 2 * divide_up(n, l.lanes);
  const int further_stage = core_type(s) == 4 ? 0 : stage_latency;
  return cheapest_route(l, n, 1).cost + vectors * instructions_around_fft(s) + further_stage;
}

constexpr strategy direct_strategy(const spec& s, const target& t) {
  const int parts = has_complex_output(s) ? 2 : 1, outputs = output_reals(s) / parts;
  const int lanes = smaller(t.lanes, ceil_power_of_two(outputs));
  constexpr int per_product = 2;  // each loads a constant of its own
  const auto cost = static_cast<int>(
      smaller<i64>(INT32_MAX / 2, i64{per_product} * input_reals(s) * parts * divide_up(outputs, lanes)));
  return {method::direct, layout_for(t, lanes, cost <= unroll_limit(t)), cost};
}

constexpr strategy fewest_ops_strategy(const spec& s, const target& t) {
  // The longest split radix that the compilers' limits allow: alone, and as one of several passes.
  constexpr int longest_alone = 256, longest_in_loops = 64;
  layout l = layout_for(t, 1, s.n <= longest_alone && dft_cost(inner_length(s)) <= dft_cost(longest_alone));
  l.max_radix = l.unrolled ? longest_alone : longest_in_loops;
  return {s.method, l, 0};
}

/// The fast algorithm in this many lanes: unrolled if that is short enough, and otherwise in loops.
constexpr strategy fast_strategy(const spec& s, const target& t, int lanes) {
  // Below this width the passes fill their lanes anyway.
  constexpr int fewest_lanes_for_matrices = 8;
  // Two loads, two stores and two butterflies: a bound that spares long transforms the estimate.
  constexpr int least_per_point = 8;
  const int n = inner_length(s);
  if (is_smooth(n) && least_per_point * n / lanes <= fast_unroll_limit(t)) {
    layout unrolled = layout_for(t, lanes, true);
    unrolled.may_reread = lanes >= fewest_lanes_for_matrices && !is_built_transposed(s) && !s.reproducible;
    const int cost = fast_cost(s, unrolled);
    if (cost <= fast_unroll_limit(t)) return {s.method, unrolled, cost};
  }
  layout looped = layout_for(t, lanes, false);
  looped.may_reread_primes = lanes > 1 && !is_built_transposed(s) && !s.reproducible;
  return {s.method, looped, fast_cost(s, looped)};
}

/// Narrower vectors can win where wide ones would be partly empty, or need more shuffles.
constexpr strategy best_width(const spec& s, const target& t) {
  constexpr int points_that_fill_a_lane = 16;
  strategy best = fast_strategy(s, t, t.lanes);
  for (int lanes = t.lanes / 2; lanes >= 1 && inner_length(s) < points_that_fill_a_lane * lanes; lanes /= 2) {
    const strategy narrower = fast_strategy(s, t, lanes);
    if (!narrower.layout.unrolled) break;
    if (narrower.cost < best.cost) best = narrower;
  }
  return best;
}

constexpr bool matrix_wins(const spec& s, const strategy& direct, const strategy& fast) {
  if (!direct.layout.unrolled) return false;
  if (direct.layout.lanes > 1) return direct.cost <= fast.cost;
  // In scalar code it wins only for a few kept outputs, where the fast algorithm sheds up to half its work
  // too.
  return s.keep != 0 && 2 * direct.cost <= fast.cost;
}

/// How a fast algorithm keeps its data. Kernels with fixed bits are laid out later, for other lanes.
constexpr layout with_storage(const spec& s, layout l) {
  if (s.fixed_point || s.reproducible) return l;
  const int n = inner_length(s);
  // Pruning follows the ends of a spectrum, so it needs the bins in order.
  if (!l.unrolled && s.keep == 0) l.in_place_lanes = l.lanes;
  const bool is_all_pairs = s.kind == kind::fft || (core_type(s) == 4 && s.n % 2 == 0);
  l.paired_order =
      is_all_pairs && l.lanes > l.cheap_lanes && l.cheap_lanes > 1 && n % (4 * l.lanes) == 0 && is_smooth(n);
  return l;
}

constexpr strategy choose_strategy(const spec& s, const target& t) {
  if (s.method == method::fewest_ops) return fewest_ops_strategy(s, t);
  const strategy direct = direct_strategy(s, t);
  if (s.method == method::direct) return direct;
  strategy fast = best_width(s, t);
  fast.layout = with_storage(s, fast.layout);
  return s.method == method::automatic && matrix_wins(s, direct, fast) ? direct : fast;
}

}  // namespace cosmith::detail
