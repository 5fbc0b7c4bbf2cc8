#pragma once

#include <cosmith/detail/numbers/double_double.hpp>
#include <cosmith/detail/numbers/fields/modular.hpp>
#include <cosmith/detail/support/containers.hpp>
#include <initializer_list>

namespace cosmith::detail {

/// The roots that a field must contain to hold a set of constants.
struct field_needs {
  static constexpr i64 max_order = i64{1} << 52;
  static constexpr int max_radicands = 256;

  /// The common order of the roots of unity.
  i64 order = 8;
  /// Coprime non-squares. Every number under a root is a product of their powers.
  bounded_vector<i64, max_radicands> radicands;
  /// The numbers whose roots a program multiplies by. Those must lie in the prime field itself.
  bounded_vector<i64, max_radicands> in_programs;
  /// False once no 62-bit field would do.
  bool feasible = true;

  /// Makes room for the cosines of πp/q.
  constexpr void add_angle(i64 q) {
    const i64 missing = q / gcd(q, order / 2);
    if (missing > max_order / order)
      feasible = false;
    else
      order *= missing;
  }

  /// Makes room for √n, in an entry of a matrix.
  constexpr void add_root(i64 n) {
    for (i64 p = 2; p <= last_trial && p * p <= n; ++p)
      for (; n % p == 0; n /= p) add_radicand(p);
    add_radicand(n);
  }

  /// Makes room for √(p/q), in a program.
  constexpr void add_root(i64 p, i64 q) {
    for (const i64 n : {p, q}) {
      add_root(n);
      require(n);
    }
  }

  constexpr void merge(const field_needs& other) {
    feasible = feasible && other.feasible;
    add_angle(other.order / 2);
    for (const i64 n : other.radicands) add_radicand(n);
    for (const i64 n : other.in_programs) require(n);
  }

  /// Splits off from the radicands the primes that they share with the order.
  constexpr void separate(i64 prime) {
    for (const i64 n : radicands)
      if (n % prime == 0) return add_radicand(prime);
  }

 private:
  static constexpr i64 last_trial = 257;

  constexpr void require(i64 n) {
    feasible = feasible && in_programs.size < max_radicands;
    if (n > 1 && feasible) in_programs.intern(n);
  }

  /// Splitting by common divisors keeps the list coprime with no need to factor 64-bit numbers.
  constexpr void add_radicand(i64 n) {
    if (n <= 1) return;
    for (const i64 known : radicands)
      if (known == n) return;
    const auto root = static_cast<i64>(square_root(from_integer(n)).hi);
    if (n % root == 0 && n / root == root) return add_radicand(root);
    for (i64& known : radicands) {
      const i64 common = gcd(n, known), other = known;
      if (common == 1) continue;
      if (common == known) return add_radicand(n / known);
      --radicands.size;
      known = radicands.at[radicands.size];
      for (const i64 part : {common, other / common, n / common}) add_radicand(part);
      return;
    }
    if (radicands.size == max_radicands)
      feasible = false;
    else
      radicands.push(n);
  }
};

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
