#pragma once

#include <cosmith/detail/numbers/double_double.hpp>
#include <cosmith/detail/numbers/fields/modular.hpp>
#include <cosmith/detail/support/bounded_vector.hpp>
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

}  // namespace cosmith::detail
