#pragma once

#include <cosmith/detail/numbers/double_double.hpp>
#include <cosmith/detail/numbers/modular.hpp>
#include <cosmith/detail/support/bounded_vector.hpp>

namespace cosmith::detail {

/// The roots that a prime field must contain to hold a set of constants.
struct field_needs {
  static constexpr i64 max_order = i64{1} << 52;
  static constexpr int max_radicands = 64;
  static constexpr int max_searched_radicands = 6;

  /// The common order of the roots of unity.
  i64 order = 8;
  /// Coprime non-squares. Every number under a root is a product of their powers.
  bounded_vector<i64, max_radicands> radicands;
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

  /// Makes room for √n.
  constexpr void add_root(i64 n) {
    for (i64 p = 2; p <= 257 && p * p <= n; ++p)
      for (; n % p == 0; n /= p) add_radicand(p);
    add_radicand(n);
  }

  /// Makes room for √(p/q).
  constexpr void add_root(i64 p, i64 q) {
    add_root(p);
    add_root(q);
  }

  constexpr void merge(const field_needs& other) {
    feasible = feasible && other.feasible;
    add_angle(other.order / 2);
    for (const i64 n : other.radicands) add_radicand(n);
  }

  /// Decides where each square root comes from. That of a small prime is a Gauss sum of roots of unity. Any
  /// other must be coprime to the order, so that either sign is valid, and the prime is searched to have it.
  constexpr field_needs settled() const {
    field_needs needs = *this;
    int searched = 0;
    for (const i64 n : radicands) {
      const bool has_gauss_sum = n < 4096 && is_prime(static_cast<u64>(n));
      if (has_gauss_sum && needs.order % n != 0 && needs.order * n < max_order / 256) needs.order *= n;
      if (has_gauss_sum && needs.order % n == 0) continue;
      ++searched;
      needs.feasible = needs.feasible && gcd(n, order) == 1 && searched <= max_searched_radicands;
    }
    needs.feasible = needs.feasible && needs.order_factors().size > 0;
    return needs;
  }

  /// The primes of the order; none if two of them are too large to find by trial.
  constexpr bounded_vector<i64, 16> order_factors() const {
    bounded_vector<i64, 16> primes;
    i64 rest = order;
    for (i64 p = 2; p * p <= rest && p < 65536; ++p)
      for (; rest % p == 0; rest /= p) primes.intern(p);
    if (rest > 1 && !is_prime(static_cast<u64>(rest))) return {};
    if (rest > 1) primes.intern(rest);
    return primes;
  }

 private:
  /// Splitting by common divisors keeps the list coprime with no need to factor 64-bit numbers.
  constexpr void add_radicand(i64 n) {
    if (n <= 1) return;
    const auto root = static_cast<i64>(square_root(from_integer(n)).hi);
    if (n % root == 0 && n / root == root) return add_radicand(root);
    for (i64& known : radicands) {
      const i64 common = gcd(n, known), other = known;
      if (common == 1) continue;
      if (common == known) return add_radicand(n / known);
      --radicands.size;
      known = radicands.at[radicands.size];
      add_radicand(common);
      add_radicand(other / common);
      add_radicand(n / common);
      return;
    }
    if (radicands.size == max_radicands)
      feasible = false;
    else
      radicands.push(n);
  }
};

}  // namespace cosmith::detail
