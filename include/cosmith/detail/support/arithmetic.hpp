#pragma once

#include <cosmith/version.hpp>
#include <cstdint>
#include <initializer_list>

namespace cosmith::detail {

using i64 = std::int64_t;
using u64 = std::uint64_t;

template <class T>
constexpr T smaller(T a, T b) {
  return b < a ? b : a;
}

template <class T>
constexpr T larger(T a, T b) {
  return a < b ? b : a;
}

template <class T>
constexpr T largest(std::initializer_list<T> all) {
  T most = *all.begin();
  for (const T each : all) most = larger(most, each);
  return most;
}

template <class T>
constexpr T magnitude(T a) {
  return a < 0 ? -a : a;
}

template <class T>
constexpr T gcd(T a, T b) {
  return b == 0 ? magnitude(a) : gcd<T>(b, a % b);
}

constexpr int lcm(int a, int b) { return a / gcd(a, b) * b; }

/// The remainder in [0, m).
constexpr i64 modulo(i64 a, i64 m) { return a % m < 0 ? a % m + m : a % m; }

/// Rounds towards -∞. The divisor is positive.
constexpr i64 divide_down(i64 a, i64 b) { return a % b < 0 ? a / b - 1 : a / b; }

constexpr int divide_up(int a, int b) { return (a + b - 1) / b; }
constexpr int round_up(int a, int multiple) { return divide_up(a, multiple) * multiple; }
constexpr bool is_power_of_two(i64 n) { return n > 0 && (n & (n - 1)) == 0; }
constexpr int floor_log2(i64 n) { return n < 2 ? 0 : 1 + floor_log2(n / 2); }
constexpr int ceil_log2(i64 n) { return n < 2 ? 0 : 1 + floor_log2(n - 1); }
constexpr int floor_power_of_two(int n) { return 1 << floor_log2(n); }
constexpr int ceil_power_of_two(int n) { return 1 << ceil_log2(n); }

constexpr int smallest_prime_factor(int n) {
  for (int p = 2; p * p <= n; ++p)
    if (n % p == 0) return p;
  return n;
}

constexpr int largest_prime_factor(int n) {
  const int p = smallest_prime_factor(n);
  return p == n ? n : largest_prime_factor(n / p);
}

/// The smallest g whose powers are all the non-zero residues of `prime`.
constexpr int primitive_root(int prime) {
  for (int g = 2;; ++g) {
    int order = 1;
    for (int power = g; power != 1; power = power * g % prime) ++order;
    if (order == prime - 1) return g;
  }
}

/// A complex number over anything that adds and multiplies: reals, residues, or nodes of a graph.
template <class T>
struct complex_of {
  T re;
  T im;
};

template <class T>
constexpr complex_of<T> operator+(const complex_of<T>& a, const complex_of<T>& b) {
  return {a.re + b.re, a.im + b.im};
}

template <class T>
constexpr complex_of<T> operator-(const complex_of<T>& a, const complex_of<T>& b) {
  return {a.re - b.re, a.im - b.im};
}

template <class T>
constexpr complex_of<T> conjugate(const complex_of<T>& a) {
  return {a.re, -a.im};
}

template <class T>
constexpr complex_of<T> times_i(const complex_of<T>& a) {
  return {-a.im, a.re};
}

}  // namespace cosmith::detail
