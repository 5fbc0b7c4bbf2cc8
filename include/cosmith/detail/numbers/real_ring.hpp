#pragma once

#include <cosmith/detail/numbers/double_double.hpp>
#include <cosmith/detail/support/arithmetic.hpp>
#include <cosmith/detail/support/containers.hpp>

namespace cosmith::detail {

/// arctan(1/n), by its series.
constexpr double_double arccotangent(int n) {
  double_double sum{}, power = from_integer(1) / from_integer(n);
  for (int k = 1; magnitude(power.hi) > power_of_two(-112); k += 2) {
    sum = sum + power / from_integer(k);
    power = -power / from_integer(i64{n} * n);
  }
  return sum;
}

/// By Machin's formula.
inline constexpr double_double pi = from_integer(16) * arccotangent(5) - from_integer(4) * arccotangent(239);

/// 1/n!
inline constexpr auto taylor_coefficients = [] {
  fixed_array<double_double, 30> c{{{1, 0}}};
  for (int n = 1; n < c.size; ++n) c.at[n] = c.at[n - 1] / from_integer(n);
  return c;
}();

/// cos x (parity 0) or sin x (parity 1), for |x| <= π/4. Terms past degree `precise_degree` are summed in
/// plain doubles: at 16 they are too small for that to show.
constexpr double_double taylor_series(const double_double& x, int parity, int precise_degree = 16) {
  const double_double minus_square = -(x * x);
  double_double sum{};
  int n = 28 + parity;
  for (; n > precise_degree; n -= 2) sum.hi = sum.hi * minus_square.hi + taylor_coefficients.at[n].hi;
  for (; n >= 0; n -= 2) sum = sum * minus_square + taylor_coefficients.at[n];
  return parity == 0 ? sum : sum * x;
}

/// cos(πp/q) as ± the cosine or sine of π·steps/2q, an angle of at most π/4. The reduction is exact.
struct octant_angle {
  i64 steps;
  bool sine;
  bool negative;
};

constexpr octant_angle reduce_to_octant(i64 p, i64 q) {
  const i64 turn = (p < 0 ? -p : p) % (2 * q), half = turn > q ? 2 * q - turn : turn,
            quarter = 2 * half > q ? q - half : half;
  return {4 * quarter > q ? q - 2 * quarter : 2 * quarter, 4 * quarter > q, 2 * half > q};
}

constexpr double_double cos_pi(i64 p, i64 q) {
  const octant_angle angle = reduce_to_octant(p, q);
  const double_double value = taylor_series(pi * from_integer(angle.steps) / from_integer(2 * q), angle.sine);
  return angle.negative ? -value : value;
}

/// cos(πp/q) for one q and many p, by the addition theorem from two short tables. A seventh of the cost of
/// the series, and within 2^-95 of it.
struct cosine_wheel {
  static constexpr int max_spokes = 1024;
  static constexpr i64 largest_denominator = i64{max_spokes} * max_spokes * 2 - 2;
  static constexpr int most_remembered = 512;
  i64 q;
  int spokes;
  complex_of<double_double> fine[max_spokes];
  complex_of<double_double> coarse[max_spokes];
  /// A small matrix repeats few values many times. Zero marks those not yet computed.
  double_double seen[most_remembered];

  constexpr void build(i64 denominator) {
    q = denominator;
    spokes = 1 << (ceil_log2(q / 2 + 1) + 1) / 2;
    fill(fine, 1, spokes);
    fill(coarse, spokes, static_cast<int>(q / 2 / spokes) + 1);
  }

  constexpr double_double cos_pi(i64 p) {
    if (2 * q > most_remembered) return by_addition(p);
    double_double& value = seen[(p < 0 ? -p : p) % (2 * q)];
    if (value.hi == 0) value = by_addition(p);
    return value;
  }

 private:
  constexpr double_double by_addition(i64 p) const {
    const octant_angle angle = reduce_to_octant(p, q);
    const complex_of<double_double>&a = coarse[angle.steps / spokes], &b = fine[angle.steps % spokes];
    const double_double value = angle.sine ? a.im * b.re + a.re * b.im : a.re * b.re + -(a.im * b.im);
    return angle.negative ? -value : value;
  }

  constexpr void fill(complex_of<double_double>* table, int steps, int count) const {
    const complex_of<double_double> z{detail::cos_pi(steps, 2 * q), detail::cos_pi(q - steps, 2 * q)};
    table[0] = {{1, 0}, {}};
    for (int i = 1; i < count; ++i) {
      const complex_of<double_double>& w = table[i - 1];
      table[i] = {w.re * z.re - w.im * z.im, w.re * z.im + w.im * z.re};
    }
  }
};

/// Gives constants their numeric values. `prime_field` has the same interface and gives their exact images.
class real_ring {
 public:
  using value_type = double_double;

  static constexpr value_type ratio(i64 p, i64 q) { return from_integer(p) / from_integer(q); }
  static constexpr value_type root(i64 p, i64 q) { return square_root(ratio(p, q)); }
  static constexpr value_type literal(const double_double& x) { return x; }
  static constexpr value_type slope(i64 /*name*/, const double_double& x) { return x; }
  static constexpr value_type symbol(i64 /*seed*/) { return {}; }  // Refused before it gets here.
  static constexpr value_type cosine(i64 p, i64 q) { return cos_pi(p, q); }
  static constexpr value_type negate(const value_type& a) { return {-a.hi, -a.lo}; }
  static constexpr value_type add(const value_type& a, const value_type& b) { return a + b; }
  static constexpr value_type multiply(const value_type& a, const value_type& b) { return a * b; }
  static constexpr value_type divide(const value_type& a, const value_type& b) { return a / b; }

  /// The same as `cosine`, for a q that will be asked for often.
  constexpr value_type wave(i64 p, i64 q) {
    if (2 * p % q == 0 && p % q != 0) return {};  // which needs no wheel
    for (int i = 0; i < wheel_count_; ++i)
      if (wheels_[i].q % q == 0) return wheels_[i].cos_pi(p * (wheels_[i].q / q));
    if (wheel_count_ == max_wheels || q > cosine_wheel::largest_denominator) return cosine(p, q);
    wheels_[wheel_count_].build(q);
    ++wheel_count_;
    return wheels_[wheel_count_ - 1].cos_pi(p);
  }

 private:
  static constexpr int max_wheels = 8;
  cosine_wheel wheels_[max_wheels]{};
  int wheel_count_ = 0;
};

}  // namespace cosmith::detail
