#pragma once

#include <cosmith/detail/plan/route.hpp>
#include <cosmith/detail/planner/radices.hpp>
#include <cosmith/detail/planner/sizes.hpp>

// The cost model that splits an FFT into passes. The unit is one vector instruction.

namespace cosmith::detail {

/// Two products and two FMAs.
inline constexpr int twiddle_cost = 4;
/// A value that finds no register is stored and loaded, twice over in a butterfly.
inline constexpr int spill_cost = 4;
/// Counter, pointers and branch.
inline constexpr int loop_cost = 4;
/// A twiddle and a temporary, beside a butterfly's own values.
inline constexpr int working_registers = 2;
/// What could have issued while a stage waits for the results of the one before.
inline constexpr int stage_latency = 12;

/// The trips of a pass over `run` adjacent transforms at each of `groups` twiddles.
constexpr int pass_trips(const route& r, int run, int groups) {
  if (is_unrolled(r.storage)) return divide_up(run * groups, r.machine.lanes);
  return run < r.machine.lanes ? divide_up(groups, r.machine.lanes / run)
                               : divide_up(run, r.machine.lanes) * groups;
}

/// Shuffles for each vector that such a pass writes.
constexpr int pass_shuffles(const route& r, int radix, int run, int groups) {
  const bool runs_share_vectors =
      is_unrolled(r.storage) ? run % r.machine.lanes != 0 : 2 * run <= r.machine.lanes;
  if (groups == 1 || !runs_share_vectors) return 0;
  const bool regular = is_power_of_two(run) && (is_power_of_two(radix) || radix * run % r.machine.lanes == 0);
  return ceil_log2(smaller(radix, divide_up(r.machine.lanes, run))) + (regular ? 0 : 1);
}

constexpr int pass_cost(const route& r, int radix, int arithmetic, int run, int groups) {
  const int vectors = 2 * radix;
  const int twiddles = groups > 1 ? twiddle_cost * (radix - 1) : 0;
  const int shuffles = vectors * pass_shuffles(r, radix, run, groups);
  const int memory = is_unrolled(r.storage) ? 0 : vectors + loop_cost;
  const int spills = spill_cost * larger(0, vectors + working_registers - r.machine.registers);
  return pass_trips(r, run, groups) * (arithmetic + twiddles + shuffles + memory + spills) + stage_latency;
}

/// With no passes yet.
constexpr fft_route in_frequency(int n, int batch, int cost) {
  return {n, batch, {}, cost, decimation::in_frequency, interleaving::none, false};
}

struct smooth_and_large {
  int smooth;
  bounded_vector<int, 4> large_primes;
  int rough;  ///< the product of the primes that are too large for Rader's algorithm
};

constexpr smooth_and_large split_off_large_primes(int n) {
  smooth_and_large parts{n, {}, 1};
  while (!is_smooth(parts.smooth)) {
    const int prime = largest_prime_factor(parts.smooth);
    if (prime > largest_rader_prime)
      parts.rough *= prime;
    else
      parts.large_primes.push(prime);
    parts.smooth /= prime;
  }
  return parts;
}

/// The cheapest first passes of an FFT of length n whose radices multiply to `smooth`.
constexpr fft_route smooth_passes(const route& r, int n, int smooth, int batch) {
  const radix_path path = cheapest_path(
      smooth, larger(r.max_radix, largest_prime_factor(smooth)), [&](int done, const waypoint& radix) {
        return pass_cost(r, radix.value, radix.arithmetic, done * batch, n / done / radix.value);
      });
  fft_route chosen = in_frequency(n, batch, path.cost);
  for (const int radix : path.radices) chosen.passes.push({radix, butterfly::straight_line, placing::sorted});
  return chosen;
}

/// Four products for each pair of samples, on each vector of outputs, and five short stages.
constexpr int prime_matrix_cost(const route& r, int prime, int count) {
  return count * divide_up(prime / 2 + 1, r.machine.lanes) * 4 * (prime / 2) + 5 * stage_latency;
}

/// Past this, as with 97 in 16 lanes, its table crowds the first-level cache and Rader's algorithm is as
/// quick.
inline constexpr int most_for_prime_matrix = 800;

/// Vectors that overlap would transform some elements twice.
constexpr bool fills_whole_vectors(int run, int groups, int lanes) {
  return run % lanes == 0 || (lanes % run == 0 && groups % (lanes / run) == 0);
}

/// Once the first passes have made runs as long as a vector, the others need not move anything. That halves
/// the scratch, and what must stay in the cache.
constexpr void put_last_passes_in_place(fft_route& chosen, int lanes) {
  constexpr int most = 3;  // the last one sorts, with a loop for each digit
  const int first = larger(1, chosen.passes.size - most);
  int run = 1;
  for (int i = 0; i < first; ++i) run *= chosen.passes.at[i].radix;
  if (!fills_whole_vectors(run, chosen.passes.end()[-1].radix, lanes)) return;
  for (int i = first; i < chosen.passes.size; ++i) chosen.passes.at[i].placing = placing::in_place;
}

/// The cheapest passes for `batch` FFTs of length n. Large primes come last.
constexpr fft_route in_passes(const route& r, int n, int batch) {
  const auto [smooth, large_primes, rough] = split_off_large_primes(n);
  const int lanes = r.machine.lanes;
  // Straight-line scalar code has no lanes to fill, and one pass has the fewest operations.
  if (lanes == 1 && is_unrolled(r.storage) && n == smooth && n <= r.max_radix) {
    const int loads_and_stores = 4 * n;
    fft_route whole = in_frequency(n, batch, dft_cost(n) + loads_and_stores);
    whole.passes.push({n, butterfly::straight_line, placing::sorted});
    return whole;
  }
  fft_route chosen = smooth_passes(r, n, smooth, batch);
  for (const int prime : large_primes) {
    const bool may_be_matrix = r.may_reread && lanes > 1 && batch == 1 && n == smooth * prime;
    const bool is_matrix = may_be_matrix && prime_matrix_cost(r, prime, smooth) <= most_for_prime_matrix;
    chosen.passes.push({prime, is_matrix ? butterfly::matrix : butterfly::rader, placing::sorted});
    chosen.cost +=
        is_matrix ? prime_matrix_cost(r, prime, smooth) : dft_cost(prime) * (n / prime) * batch / lanes;
  }
  if (rough > 1) {
    chosen.passes.push({rough, butterfly::chirp, placing::sorted});
    chosen.cost += dft_cost(rough) * (n / rough) / lanes * batch;
  }
  if (n == 1) chosen.passes.push({1, butterfly::straight_line, placing::sorted});
  if (r.storage == storage::shared_scratch && batch == 1 && n == smooth)
    put_last_passes_in_place(chosen, lanes);
  return chosen;
}

constexpr fft_route by_one_chirp(int n, int batch) {
  fft_route whole = in_frequency(n, batch, 0);
  whole.passes.push({n, butterfly::chirp, placing::sorted});
  return whole;
}

/// The first of the two matrices: the largest divisor up to the square root.
constexpr int matrix_fft_radix(int n) {
  int radix = 1;
  for (int a = 2; a * a <= n; ++a) radix = n % a == 0 ? a : radix;
  return radix;
}

constexpr fft_route by_matrices(const machine& m, int n) {
  // Two products, their constants, and one or three shuffles of the sample.
  const int per_term = has_wide_shuffles(m) ? 4 : 6;
  constexpr int short_chains = 6;  // the first term needs no shuffle, and little waits on anything
  const int a = matrix_fft_radix(n);
  return in_frequency(n, 1, per_term * divide_up(2 * n, m.lanes) * (a + n / a - 1) - short_chains);
}

/// Radices that read the same in both directions: square factors outside, 4 first, and what is left in the
/// middle. There are no passes if no butterfly is long enough for that.
constexpr fft_route palindrome(int n, int longest_middle) {
  fft_route chosen = in_frequency(n, 1, 0);
  int middle = n;
  for (const int radix : {4, 3, 2})
    for (; middle % (radix * radix) == 0 && (middle == n || middle > longest_middle); middle /= radix * radix)
      chosen.passes.push({radix, butterfly::straight_line, placing::in_place});
  if (middle == n || middle > longest_middle || !is_smooth(middle)) return in_frequency(n, 1, 0);

  const int outer = chosen.passes.size;
  if (middle > 1) chosen.passes.push({middle, butterfly::straight_line, placing::in_place});
  for (int i = outer - 1; i >= 0; --i)
    chosen.passes.push({chosen.passes.at[i].radix, butterfly::straight_line, placing::exchanged});
  return chosen;
}

constexpr fft_route cheapest_fft(const route& r, int n, int batch) {
  constexpr int fewest_lanes_for_matrices = 8;  // below this width the passes fill their lanes anyway
  if (r.storage == storage::output) return palindrome(n, r.max_radix);
  const fft_route passes = in_passes(r, n, batch);
  const bool may_be_matrices = r.may_reread && is_unrolled(r.storage) &&
                               r.machine.lanes >= fewest_lanes_for_matrices && batch == 1 &&
                               matrix_fft_radix(n) > 1;
  return may_be_matrices && by_matrices(r.machine, n).cost < passes.cost ? by_matrices(r.machine, n) : passes;
}

/// The FFT that the route lists, after adding the cheapest if it has none.
constexpr const fft_route& fft_of(route& r, int n, int batch) {
  for (const fft_route& listed : r.ffts)
    if (listed.n == n && listed.batch == batch) return listed;
  return r.ffts.at[r.ffts.push(cheapest_fft(r, n, batch))];
}

}  // namespace cosmith::detail
