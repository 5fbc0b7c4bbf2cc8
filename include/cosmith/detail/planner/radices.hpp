#pragma once

#include <cosmith/detail/algorithms/fourier/matrix_fft.hpp>
#include <cosmith/detail/transforms/spec.hpp>

// The cost model that splits an FFT into passes. The unit is one vector instruction.

namespace cosmith::detail {

/// Instructions in one `dft`, with multiplications fused.
constexpr int dft_cost(int n) {
  if (n == 1) return 0;
  if (is_power_of_two(n)) return 3 * n * floor_log2(n) - 2 * n + 2;
  // Rader: two FFTs of up to twice the length, at 3 for each point and level, and as much again to permute.
  constexpr int rader_per_point_and_level = 24;
  const int prime = largest_prime_factor(n), rest = n / prime;
  const int one_prime =
      is_smooth(prime) ? (prime - 1) * (prime + 4) : rader_per_point_and_level * prime * ceil_log2(prime);
  const int twiddles = rest % prime == 0 ? 2 * n : 0;
  return rest * one_prime + prime * dft_cost(rest) + twiddles;
}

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
constexpr int pass_trips(const layout& l, int run, int groups) {
  if (l.unrolled) return divide_up(run * groups, l.lanes);
  return run < l.lanes ? divide_up(groups, l.lanes / run) : divide_up(run, l.lanes) * groups;
}

/// Shuffles for each vector that such a pass writes.
constexpr int pass_shuffles(const layout& l, int radix, int run, int groups) {
  const bool runs_share_vectors = l.unrolled ? run % l.lanes != 0 : 2 * run <= l.lanes;
  if (groups == 1 || !runs_share_vectors) return 0;
  const bool regular = is_power_of_two(run) && (is_power_of_two(radix) || radix * run % l.lanes == 0);
  return ceil_log2(smaller(radix, divide_up(l.lanes, run))) + (regular ? 0 : 1);
}

constexpr int pass_cost(const layout& l, int radix, int arithmetic, int run, int groups) {
  const int vectors = 2 * radix;
  const int twiddles = groups > 1 ? twiddle_cost * (radix - 1) : 0;
  const int shuffles = vectors * pass_shuffles(l, radix, run, groups);
  const int memory = l.unrolled ? 0 : vectors + loop_cost;
  const int spills = spill_cost * larger(0, vectors + working_registers - l.registers);
  return pass_trips(l, run, groups) * (arithmetic + twiddles + shuffles + memory + spills) + stage_latency;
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

/// The product of the radices so far, and the cheapest way on from there.
struct waypoint {
  int value;
  int arithmetic;  ///< of a butterfly of that length
  int cost_to_end;
  int next;
};

/// No number below 2^19 has more divisors.
using waypoints = bounded_vector<waypoint, 200>;

constexpr waypoints divisors_of(int n, int max_radix) {
  waypoints divisors;
  int root = 1;
  for (; root * root < n; ++root)
    if (n % root == 0) divisors.push({root, 0, 0, 0});
  const int below_root = divisors.size;
  if (root * root == n) divisors.push({root, 0, 0, 0});
  for (int i = below_root - 1; i >= 0; --i) divisors.push({n / divisors.at[i].value, 0, 0, 0});
  for (waypoint& d : divisors) d.arithmetic = d.value <= max_radix ? dft_cost(d.value) : 0;
  return divisors;
}

/// The cheapest first passes of an FFT of length n whose radices multiply to `smooth`: a shortest path
/// through its divisors.
constexpr fft_route smooth_passes(const layout& l, int n, int smooth, int batch) {
  const int max_radix = larger(l.max_radix, largest_prime_factor(smooth));
  waypoints divisors = divisors_of(smooth, max_radix);
  for (int i = divisors.size - 2; i >= 0; --i) {
    waypoint& done = divisors.at[i];
    for (int r = 1, j = i; r < divisors.size && divisors.at[r].value <= max_radix; ++r) {
      const int radix = divisors.at[r].value;
      if (smooth / done.value % radix != 0) continue;
      while (divisors.at[j].value != done.value * radix) ++j;
      const int cost = divisors.at[j].cost_to_end + pass_cost(l, radix, divisors.at[r].arithmetic,
                                                              done.value * batch, n / done.value / radix);
      if (done.next != 0 && cost > done.cost_to_end) continue;
      done.cost_to_end = cost;
      done.next = j;
    }
  }
  fft_route route{.radices = {}, .cost = divisors.at[0].cost_to_end};
  for (int i = 0; i + 1 < divisors.size; i = divisors.at[i].next)
    route.radices.push(divisors.at[divisors.at[i].next].value / divisors.at[i].value);
  return route;
}

/// Four products for each pair of samples, on each vector of outputs, and five short stages.
constexpr int prime_matrix_cost(const layout& l, int prime, int count) {
  return count * divide_up(prime / 2 + 1, l.lanes) * 4 * (prime / 2) + 5 * stage_latency;
}

/// Past this, as with 97 in 16 lanes, its table crowds the first-level cache and Rader's algorithm is as
/// quick.
inline constexpr int most_for_prime_matrix = 800;

/// The cheapest passes for `batch` FFTs of length n. Large primes come last.
constexpr fft_route factorise(const layout& l, int n, int batch) {
  const auto [smooth, large_primes, rough] = split_off_large_primes(n);
  // Straight-line scalar code has no lanes to fill, and one pass has the fewest operations.
  if (l.lanes == 1 && l.unrolled && n == smooth && n <= l.max_radix) {
    const int loads_and_stores = 4 * n;
    return {.radices = {{n}, 1}, .cost = dft_cost(n) + loads_and_stores};
  }
  fft_route route = smooth_passes(l, n, smooth, batch);
  for (const int prime : large_primes) {
    route.radices.push(prime);
    const bool may_be_matrix = l.may_reread_primes && batch == 1 && n == smooth * prime;
    if (may_be_matrix && prime_matrix_cost(l, prime, smooth) <= most_for_prime_matrix)
      route.matrix_prime = prime;
    route.cost += route.matrix_prime != 0 ? prime_matrix_cost(l, prime, smooth)
                                          : dft_cost(prime) * (n / prime) * batch / l.lanes;
  }
  if (rough > 1) {
    route.radices.push(rough);
    route.chirped = rough;
    route.cost += dft_cost(rough) * (n / rough) / l.lanes * batch;
  }
  if (n == 1) route.radices.push(1);
  return route;
}

constexpr int matrix_fft_cost(int n, const layout& l) {
  const int per_term =
      l.has_wide_shuffles ? 4 : 6;  // two products, their constants, and one or three shuffles of the sample
  constexpr int short_chains = 6;   // the first term needs no shuffle, and little waits on anything
  const int a = matrix_fft_radix(n);
  return per_term * divide_up(2 * n, l.lanes) * (a + n / a - 1) - short_chains;
}

constexpr fft_route cheapest_route(const layout& l, int n, int batch) {
  const fft_route in_passes = factorise(l, n, batch);
  if (!l.may_reread || batch > 1 || matrix_fft_radix(n) == 1) return in_passes;
  const fft_route by_matrices{.radices = {}, .by_matrices = true, .cost = matrix_fft_cost(n, l)};
  return by_matrices.cost < in_passes.cost ? by_matrices : in_passes;
}

}  // namespace cosmith::detail
