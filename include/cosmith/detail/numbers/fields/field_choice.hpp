#pragma once

#include <cosmith/detail/numbers/fields/field_needs.hpp>

namespace cosmith::detail {

/// Two primes between 2^61 and 2^62 that suit some needs.
///
/// The root of a prime that divides the order is a Gauss sum, which fixes its sign. Any other radicand is
/// coprime to the order, so either root will do, if there is one. By quadratic reciprocity there is when p ≡
/// 1 modulo 8 times the radicand, which serves for the smallest; a few more can be searched for. The rest may
/// have their roots only in the extension of degree two.
class field_choice {
 public:
  field_needs needs;
  bounded_vector<i64, 16> order_primes;
  u64 primes[2]{};
  bool needs_extension = false;

  constexpr explicit field_choice(const field_needs& wanted) : needs(wanted) {
    if (!needs.feasible) return;
    for (i64 rest = needs.order; rest > 1;) {
      const auto prime = static_cast<i64>(some_prime_factor(static_cast<u64>(rest)));
      while (rest % prime == 0) rest /= prime;
      order_primes.push(prime);
      needs.separate(prime);
    }
    constexpr i64 longest_gauss_sum = 1 << 17;  // for the compilers' step limits
    for (const i64 n : needs.radicands)
      if (needs.order % n == 0 && n > longest_gauss_sum) return;
    if (!needs.feasible || search(needs.radicands)) return;
    needs_extension = true;
    search(needs.in_programs);
  }

  constexpr bool is_feasible() const { return primes[1] != 0; }

 private:
  using radicand_list = bounded_vector<i64, field_needs::max_radicands>;

  /// Looks for primes in which all these numbers are squares.
  constexpr bool search(const radicand_list& squares) {
    constexpr u64 most_absorbed = u64{1} << 44;  // leaves 2^16 candidates
    constexpr int most_searched = 7;             // each halves the primes that will do
    auto step = static_cast<u64>(needs.order);
    radicand_list searched;
    for (const i64 number : squares) {
      const auto n = static_cast<u64>(number);
      if (step % n == 0) continue;
      if (n < most_absorbed / step)
        step *= n;
      else
        searched.push(number);
    }
    if (searched.size > most_searched) return false;

    // Far from powers of two and of ten, which users' numerators are likely to be close to.
    constexpr u64 start = 0x3243f6a8885a308d, lowest = u64{1} << 61;
    int found = 0;
    for (u64 p = start / step * step + 1; p > lowest && found < 2; p -= step) {
      bool fits = p % 3 != 0 && p % 5 != 0 && p % 7 != 0;
      for (int i = 0; fits && i < searched.size; ++i)
        fits = jacobi_symbol(static_cast<u64>(searched.at[i]), p) == 1;
      if (!fits || !is_prime(p)) continue;
      primes[found] = p;
      ++found;
    }
    return is_feasible();
  }
};

}  // namespace cosmith::detail
