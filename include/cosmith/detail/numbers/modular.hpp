#pragma once

#include <cosmith/detail/support/integers.hpp>

// Arithmetic on residues in [0, m), for moduli below 2^62.

namespace cosmith::detail {

/// a·b mod m without a 128-bit type: b in two halves, each quotient estimated in floating point to within
/// one.
constexpr u64 multiply_mod_portable(u64 a, u64 b, u64 m) {
  const auto reduce = [m](u64 x, u64 small) {
    const auto quotient =
        static_cast<u64>(static_cast<double>(x) * static_cast<double>(small) / static_cast<double>(m));
    return (x * small - quotient * m + m) % m;
  };
  return (reduce(reduce(a, b >> 31), u64{1} << 31) + reduce(a, b & 0x7fffffff)) % m;
}

constexpr u64 multiply_mod(u64 a, u64 b, u64 m) {
#if defined(__SIZEOF_INT128__)
  return static_cast<u64>(static_cast<__uint128_t>(a) * b % m);
#else
  return multiply_mod_portable(a, b, m);
#endif
}

/// to[i] = a[i]·b[i·step] mod m. In a constant evaluation a call for each element would triple the cost.
constexpr void multiply_each_mod(u64* to, const u64* a, const u64* b, int step, int count, u64 m) {
#if defined(__SIZEOF_INT128__)
  for (int i = 0; i < count; ++i) to[i] = static_cast<u64>(static_cast<__uint128_t>(a[i]) * b[i * step] % m);
#else
  for (int i = 0; i < count; ++i) to[i] = multiply_mod_portable(a[i], b[i * step], m);
#endif
}

constexpr u64 power_mod(u64 base, u64 exponent, u64 m) {
  u64 result = 1;
  for (; exponent != 0; exponent /= 2, base = multiply_mod(base, base, m))
    if (exponent % 2 != 0) result = multiply_mod(result, base, m);
  return result;
}

/// By Euclid's algorithm. Zero gives zero.
constexpr u64 inverse_mod(u64 a, u64 m) {
  i64 factor = 0, next_factor = 1;
  for (i64 rest = static_cast<i64>(m), next = static_cast<i64>(a); next != 0;) {
    const i64 remainder = rest % next, following = factor - rest / next * next_factor;
    rest = next;
    next = remainder;
    factor = next_factor;
    next_factor = following;
  }
  return static_cast<u64>(modulo(factor, static_cast<i64>(m)));
}

/// Miller-Rabin. The first twelve primes are witnesses enough for any 64-bit number.
constexpr bool is_prime(u64 n) {
  constexpr u64 witnesses[] = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37};
  for (const u64 p : witnesses)
    if (n % p == 0 || n < 2) return n == p;
  u64 odd = n - 1;
  while (odd % 2 == 0) odd /= 2;
  for (const u64 witness : witnesses) {
    u64 x = power_mod(witness, odd, n);
    if (x == 1) continue;
    for (u64 exponent = odd; x != n - 1 && 2 * exponent != n - 1; exponent *= 2) x = multiply_mod(x, x, n);
    if (x != n - 1) return false;
  }
  return true;
}

/// The Jacobi symbol (a/n) for odd n: for prime n, 1 exactly when a is a non-zero square.
constexpr int jacobi_symbol(u64 a, u64 n) {
  int sign = 1;
  for (a %= n; a != 0;) {
    for (; a % 2 == 0; a /= 2) sign = n % 8 == 3 || n % 8 == 5 ? -sign : sign;
    const u64 rest = n % a;
    sign = a % 4 == 3 && n % 4 == 3 ? -sign : sign;
    n = a;
    a = rest;
  }
  return n == 1 ? sign : 0;
}

/// A square root of the square `a`, by Cipolla's method: (t + √(t² - a))^((p+1)/2).
constexpr u64 square_root_mod(u64 a, u64 p) {
  u64 t = 1;
  while (jacobi_symbol(t * t + p - a, p) != -1) ++t;
  const u64 non_square = (t * t + p - a) % p;
  struct with_root {
    u64 whole, root;
  };
  const auto times = [&](with_root x, with_root y) {
    const u64 root_squared = multiply_mod(multiply_mod(x.root, y.root, p), non_square, p);
    return with_root{(multiply_mod(x.whole, y.whole, p) + root_squared) % p,
                     (multiply_mod(x.whole, y.root, p) + multiply_mod(x.root, y.whole, p)) % p};
  };
  with_root result{1, 0}, base{t, 1};
  for (u64 exponent = (p + 1) / 2; exponent != 0; exponent /= 2, base = times(base, base))
    if (exponent % 2 != 0) result = times(result, base);
  return result.whole;
}

}  // namespace cosmith::detail
