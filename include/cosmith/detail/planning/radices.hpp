#pragma once

#include <cosmith/detail/fourier/dft.hpp>

// The cost model that splits an FFT into passes. The unit is one vector instruction.

namespace cosmith::detail {

/// Instructions in one `dft`, with multiplications fused.
constexpr int dft_cost(int n) {
  if (n == 1) return 0;
  if (is_power_of_two(n)) return 3 * n * floor_log2(n) - 2 * n + 2;
  const int prime = largest_prime_factor(n), rest = n / prime;
  const int one_prime =
      prime <= largest_matrix_prime ? (prime - 1) * (prime + 4) : 24 * prime * ceil_log2(prime);
  return rest * one_prime + prime * dft_cost(rest) + (rest % prime == 0 ? 2 * n : 0);
}

/// One pass: `run` adjacent transforms at each of `groups` twiddles.
constexpr int pass_cost(const layout& l, int radix, int arithmetic, int run, int groups) {
  const int vectors = 2 * radix;
  const int trips = l.unrolled      ? divide_up(run * groups, l.lanes)
                    : run < l.lanes ? divide_up(groups, l.lanes / run)
                                    : divide_up(run, l.lanes) * groups;
  int shuffles = 0;
  if (groups > 1 && (l.unrolled ? run % l.lanes != 0 : 2 * run <= l.lanes)) {
    const bool regular = is_power_of_two(run) && (is_power_of_two(radix) || radix * run % l.lanes == 0);
    shuffles = ceil_log2(smaller(radix, divide_up(l.lanes, run))) + (regular ? 0 : 1);
  }
  const int twiddles = groups > 1 ? 4 * (radix - 1) : 0;
  const int memory = (l.unrolled ? 0 : vectors + 4) + 4 * larger(0, vectors + 2 - l.registers);
  const int latency = 12;
  return trips * (arithmetic + twiddles + vectors * shuffles + memory) + latency;
}

struct factorisation {
  bounded_vector<int, 16> radices;
  int cost = 0;
};

/// The cheapest passes for `batch` FFTs of length n. Primes that need Rader's algorithm come last.
constexpr factorisation factorise(const layout& l, int n, int batch) {
  bounded_vector<int, 4> large_primes;
  int smooth = n;
  while (!is_smooth(smooth)) smooth /= large_primes.at[large_primes.push(largest_prime_factor(smooth))];

  // Straight-line scalar code has no lanes to fill, and one pass has the fewest operations.
  if (l.lanes == 1 && l.unrolled && n == smooth && n <= l.max_radix) return {{{n}, 1}, dft_cost(n) + 4 * n};

  struct divisor {
    int value, arithmetic, cost_to_end, next;
  };
  bounded_vector<divisor, 128> divisors;
  int root = 1;
  for (; root * root < smooth; ++root)
    if (smooth % root == 0) divisors.push({root, 0, 0, 0});
  const int below_root = divisors.size;
  if (root * root == smooth) divisors.push({root, 0, 0, 0});
  for (int i = below_root - 1; i >= 0; --i) divisors.push({smooth / divisors.at[i].value, 0, 0, 0});
  for (divisor& d : divisors) d.arithmetic = d.value <= l.max_radix ? dft_cost(d.value) : 0;

  const int max_radix = larger(l.max_radix, largest_prime_factor(smooth));
  for (int i = divisors.size - 2; i >= 0; --i) {
    divisor& done = divisors.at[i];
    for (int r = 1, j = i; r < divisors.size && divisors.at[r].value <= max_radix; ++r) {
      const int radix = divisors.at[r].value;
      if (smooth / done.value % radix != 0) continue;
      while (divisors.at[j].value != done.value * radix) ++j;
      const int arithmetic = radix <= l.max_radix ? divisors.at[r].arithmetic : dft_cost(radix);
      const int cost = divisors.at[j].cost_to_end +
                       pass_cost(l, radix, arithmetic, done.value * batch, n / done.value / radix);
      if (done.next == 0 || cost <= done.cost_to_end) done.cost_to_end = cost, done.next = j;
    }
  }

  factorisation best{{}, divisors.at[0].cost_to_end};
  for (int i = 0; i + 1 < divisors.size; i = divisors.at[i].next)
    best.radices.push(divisors.at[divisors.at[i].next].value / divisors.at[i].value);
  for (const int prime : large_primes) {
    best.radices.push(prime);
    best.cost += dft_cost(prime) * n / prime * batch / l.lanes;
  }
  if (n == 1) best.radices.push(1);
  return best;
}

}  // namespace cosmith::detail
