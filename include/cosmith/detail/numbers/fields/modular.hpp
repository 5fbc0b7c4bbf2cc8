#pragma once

#include <cosmith/detail/support/arithmetic.hpp>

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

/// For an odd m. The exponent may be negative.
constexpr u64 power_of_two_mod(int exponent, u64 m) {
  return power_mod(exponent < 0 ? (m + 1) / 2 : 2, static_cast<u64>(magnitude(exponent)), m);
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

constexpr u64 smallest_non_square(u64 p) {
  u64 n = 2;
  while (jacobi_symbol(n, p) != -1) ++n;
  return n;
}

/// A square root of the square `a`, by Tonelli and Shanks. With p - 1 = odd·2^s, `generator` has order 2^s.
constexpr u64 square_root_mod(u64 a, u64 p, u64 generator) {
  int twos = 0;
  while (((p - 1) >> twos) % 2 == 0) ++twos;
  const u64 guess = power_mod(a, (p - 1) >> (twos + 1), p);
  u64 root = multiply_mod(guess, a, p), excess = multiply_mod(root, guess, p);
  // root² = a·excess throughout, and the order of the excess shrinks.
  while (excess != 1) {
    int order = 0;
    for (u64 x = excess; x != 1; x = multiply_mod(x, x, p)) ++order;
    for (; twos > order + 1; --twos) generator = multiply_mod(generator, generator, p);
    root = multiply_mod(root, generator, p);
    generator = multiply_mod(generator, generator, p);
    excess = multiply_mod(excess, generator, p);
    twos = order;
  }
  return root;
}

/// A prime that divides n > 1, by trial and then by Pollard's rho.
constexpr u64 some_prime_factor(u64 n) {
  constexpr u64 last_trial = 257;
  for (u64 p = 2; p <= last_trial; ++p)
    if (n % p == 0) return p;
  if (is_prime(n)) return n;
  for (u64 shift = 1;; ++shift) {
    u64 slow = 2, fast = 2, common = 1;
    while (common == 1) {
      slow = (multiply_mod(slow, slow, n) + shift) % n;
      for (int step = 0; step < 2; ++step) fast = (multiply_mod(fast, fast, n) + shift) % n;
      common = static_cast<u64>(gcd(static_cast<i64>(n), static_cast<i64>(slow) - static_cast<i64>(fast)));
    }
    if (common != n) return some_prime_factor(common);
  }
}

/// Scatters the bits of a number, one to one (the finaliser of SplitMix64).
constexpr u64 scrambled_bits(u64 x) {
  x = (x ^ x >> 30) * 0xbf58476d1ce4e5b9;
  x = (x ^ x >> 27) * 0x94d049bb133111eb;
  return x ^ x >> 31;
}

}  // namespace cosmith::detail
