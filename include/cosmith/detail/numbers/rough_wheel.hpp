#pragma once

#include <cosmith/detail/numbers/real_ring.hpp>

namespace cosmith::detail {

/// As `cosine_wheel`, in plain doubles: e^(iπp/q) is `coarse[p / spokes]` times `fine[p % spokes]`, for p
/// from 0 to 2q.
struct rough_wheel {
  static constexpr int max_spokes = 2048;
  static constexpr int largest_denominator = max_spokes * max_spokes / 2;

  /// That product has at most 22 factors from the series. Each is within 3 roundings of its value, and adds 3
  /// more as it is multiplied in. This is twice as much, which leaves room for further factors.
  static constexpr double error = 2 * 22 * 6 * power_of_two(-53);

  int q;  ///< 0 until it is built
  int spokes;
  complex_of<double> fine[max_spokes];
  complex_of<double> coarse[max_spokes];

  constexpr void build(int denominator) {
    q = denominator;
    spokes = 1 << (ceil_log2(2 * q) + 1) / 2;
    fill(fine, 1, spokes);
    fill(coarse, spokes, divide_up(2 * q, spokes));
  }

 private:
  constexpr double cos_pi(i64 p) const {
    constexpr int last_degree = 18;  // (π/4)^20/20! is below 2^-68
    const octant_angle angle = reduce_to_octant(p, 2 * q);
    const double x = pi.hi * static_cast<double>(angle.steps) / (4 * q);
    double sum = 0;
    for (int n = last_degree + (angle.sine ? 1 : 0); n >= 0; n -= 2)
      sum = taylor_coefficients.at[n].hi - sum * (x * x);
    return (angle.negative ? -sum : sum) * (angle.sine ? x : 1);
  }

  /// Each power of two has a value from the series, so that no error is ever multiplied by itself.
  constexpr void fill(complex_of<double>* table, int steps, int count) const {
    table[0] = {1, 0};
    for (int done = 1; done < count; done *= 2) {
      const double c = cos_pi(2 * steps * done), s = cos_pi(q - 2 * steps * done);
      for (int i = 0; i < done && done + i < count; ++i)
        table[done + i] = {table[i].re * c - table[i].im * s, table[i].re * s + table[i].im * c};
    }
  }
};

}  // namespace cosmith::detail
