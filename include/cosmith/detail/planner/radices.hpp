#pragma once

#include <cosmith/detail/support/arithmetic.hpp>
#include <cosmith/detail/support/containers.hpp>

// Splits a length into radices, by whatever cost a model gives each pass.

namespace cosmith::detail {

/// Larger primes go through Rader's algorithm.
inline constexpr int largest_matrix_prime = 23;

constexpr bool is_smooth(int n) { return largest_prime_factor(n) <= largest_matrix_prime; }

/// Instructions in one `dft`, with multiply-adds.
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

/// The two loops of the last pass in time. The inner one takes the lowest digit of the blocks, unless that is
/// their only one.
struct block_loops {
  int inner;
  int outer;
};

/// For a buffer that holds runs of `run` frequencies, after these first two radices.
constexpr block_loops loops_over(int blocks, int run, int first_radix, int second_radix) {
  const int lowest = first_radix > run ? first_radix / run : second_radix;
  return blocks > lowest ? block_loops{lowest, blocks / lowest} : block_loops{1, blocks};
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

/// The cost of a pass that cannot be made, and of a length that cannot be split.
inline constexpr int no_way = 1 << 30;

struct radix_path {
  bounded_vector<int, 20> radices;
  int cost;
};

/// A shortest path through the divisors of n. `cost_of(done, radix)` is that of the pass after radices whose
/// product is `done`.
template <class Cost>
constexpr radix_path cheapest_path(int n, int max_radix, const Cost& cost_of) {
  waypoints divisors = divisors_of(n, max_radix);
  for (int i = divisors.size - 2; i >= 0; --i) {
    waypoint& done = divisors.at[i];
    done.cost_to_end = no_way;
    for (int d = 1, j = i; d < divisors.size && divisors.at[d].value <= max_radix; ++d) {
      const int radix = divisors.at[d].value;
      if (n / done.value % radix != 0) continue;
      while (divisors.at[j].value != done.value * radix) ++j;
      const i64 cost = i64{divisors.at[j].cost_to_end} + cost_of(done.value, divisors.at[d]);
      if (cost > done.cost_to_end) continue;
      done.cost_to_end = static_cast<int>(cost);
      done.next = j;
    }
  }
  radix_path path{{}, divisors.at[0].cost_to_end};
  for (int i = 0; path.cost != no_way && i + 1 < divisors.size; i = divisors.at[i].next)
    path.radices.push(divisors.at[divisors.at[i].next].value / divisors.at[i].value);
  return path;
}

}  // namespace cosmith::detail
