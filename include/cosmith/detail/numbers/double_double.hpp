#pragma once

#include <bit>
#include <cosmith/detail/support/arithmetic.hpp>
#include <limits>
#include <type_traits>

// No header has a plain floating literal, since -fsingle-precision-constant would round it.
//
// 106-bit arithmetic from pairs of doubles, by the error-free sums and products of Knuth and Dekker.

namespace cosmith::detail {

struct double_double {
  double hi;
  double lo;
};

/// The pair for big + small, where |small| is the lesser.
constexpr double_double renormalise(double big, double small) {
  return {big + small, small - ((big + small) - big)};
}

constexpr double_double operator-(const double_double& a) { return {-a.hi, -a.lo}; }

constexpr double_double operator+(const double_double& a, const double_double& b) {
  const double sum = a.hi + b.hi, from_b = sum - a.hi;
  return renormalise(sum, ((a.hi - (sum - from_b)) + (b.hi - from_b)) + (a.lo + b.lo));
}

constexpr double_double operator-(const double_double& a, const double_double& b) { return a + -b; }

constexpr double_double operator*(const double_double& a, const double_double& b) {
  const double product = a.hi * b.hi, cross = a.hi * b.lo + a.lo * b.hi;
#if defined(__GNUC__) || defined(__clang__)
  // At run time the optimiser may contract Dekker's split into FMAs, which breaks it.
  if (!std::is_constant_evaluated()) return renormalise(product, __builtin_fma(a.hi, b.hi, -product) + cross);
#endif
  constexpr double splitter = (1 << 27) + 1;
  const double a_split = a.hi * splitter, a1 = a_split - (a_split - a.hi), a0 = a.hi - a1,
               b_split = b.hi * splitter, b1 = b_split - (b_split - b.hi), b0 = b.hi - b1;
  return renormalise(product, (((a1 * b1 - product) + a1 * b0 + a0 * b1) + a0 * b0) + cross);
}

constexpr double_double operator/(const double_double& a, const double_double& b) {
  const double first = a.hi / b.hi;
  return renormalise(first, (a - b * double_double{first, 0}).hi / b.hi);
}

constexpr double_double from_integer(i64 n) {
  const i64 low = n % 0x100000000;
  return renormalise(static_cast<double>(n - low), static_cast<double>(low));
}

constexpr double power_of_two(int exponent) {
  return std::bit_cast<double>(static_cast<u64>(1023 + exponent) << 52);
}

/// The e with 2^e <= |x| < 2^(e+1).
constexpr int binary_exponent(double x) {
  return static_cast<int>(std::bit_cast<u64>(x) >> 52 & 0x7ff) - 1023;
}

/// The least e with x <= 2^e, forgiving the rounding error of x.
constexpr int bits_for(double x) { return x <= 0 ? 0 : binary_exponent(x * (1 - power_of_two(-40))) + 1; }

constexpr double square_root(double x) {
  if (x <= 0) return 0;
  double root = power_of_two(binary_exponent(x) / 2);
  for (int i = 0; i < 6; ++i) root = (root + x / root) / 2;
  return root;
}

constexpr double_double square_root(const double_double& x) {
  if (x.hi <= 0) return {};
  const double_double root{square_root(x.hi), 0};
  return renormalise(root.hi, (x - root * root).hi / (2 * root.hi));
}

/// The nearest Real: one rounding, not two.
template <class Real>
constexpr Real round_to(const double_double& x) {
  if constexpr (std::is_same_v<Real, float>) {
    // If hi lies halfway between two floats, `other` is the second of them and lo breaks the tie.
    const double nearest = static_cast<double>(static_cast<float>(x.hi)), other = x.hi + (x.hi - nearest);
    return static_cast<float>(
        (other - nearest) * x.lo > 0 && static_cast<double>(static_cast<float>(other)) == other ? other
                                                                                                : nearest);
  } else if constexpr (std::numeric_limits<Real>::digits == 2 * std::numeric_limits<double>::digits) {
    // On POWER it is such a pair itself, and GCC folds only exact sums of them. So lo is rounded to fit
    // first.
    const double coarse = 3 * power_of_two(binary_exponent(x.hi)) * power_of_two(-53);
    return static_cast<Real>(x.hi) + static_cast<Real>(x.lo + coarse - coarse);
  } else if constexpr (std::is_same_v<Real, long double>) {
    return static_cast<Real>(x.hi) + static_cast<Real>(x.lo);
  } else {
    return static_cast<Real>(x.hi);
  }
}

}  // namespace cosmith::detail
