#pragma once

#include <cosmith/detail/numbers/real_ring.hpp>

// Numbers with a bound on their error, so that what cancellation has left cannot pass for an answer.

namespace cosmith::detail {

/// The most that one operation on doubles is off, as a share of its result.
inline constexpr double double_roundoff = power_of_two(-53);

/// The most that underflow takes from a product and from the terms of its error: 64 of the least doubles.
/// It is left out where a factor is exactly zero, so that zeros stay cheap. That test is written out each
/// time, since a call would cost evaluation steps.
inline constexpr double underflow_loss = 64 * std::bit_cast<double>(u64{1});

struct estimate {
  double value;
  double error;
};

constexpr estimate operator+(const estimate& a, const estimate& b) {
  const double sum = a.value + b.value, from_b = sum - a.value,
               lost = (a.value - (sum - from_b)) + (b.value - from_b);
  return {sum, a.error + b.error + (lost < 0 ? -lost : lost)};
}

constexpr estimate operator-(const estimate& a) { return {-a.value, a.error}; }

constexpr estimate operator*(const estimate& a, const estimate& b) {
  const double x = a.value < 0 ? -a.value : a.value, y = b.value < 0 ? -b.value : b.value;
  return {a.value * b.value, a.error * (y + b.error) + b.error * x +
                                 (x == 1 || y == 1 ? 0 : x * y * double_roundoff) +
                                 (x + a.error == 0 || y + b.error == 0 ? 0 : underflow_loss)};
}

struct estimate_ring {
  static constexpr estimate add(const estimate& a, const estimate& b) { return a + b; }
  static constexpr estimate negate(const estimate& a) { return {-a.value, a.error}; }
  static constexpr estimate multiply(const estimate& a, const estimate& b) { return a * b; }
};

inline constexpr estimate_ring estimates;

/// A ring that evaluates constants as `real_ring` does, and keeps a bound on the error of each.
struct bounded_ring {
  struct value_type {
    double_double value;
    double error;
  };

  static constexpr value_type ratio(i64 p, i64 q) { return rounded(real_ring::ratio(p, q), 0); }
  static constexpr value_type root(i64 p, i64 q) { return rounded(real_ring::root(p, q), 0); }
  static constexpr value_type cosine(i64 p, i64 q) { return rounded(real_ring::cosine(p, q), 0); }
  static constexpr value_type wave(i64 p, i64 q) { return cosine(p, q); }
  static constexpr value_type literal(const double_double& x) { return {x, 0}; }
  static constexpr value_type slope(i64 /*name*/, const double_double& x) { return rounded(x, 0); }
  static constexpr value_type symbol(i64 /*seed*/) { return {}; }
  static constexpr value_type negate(const value_type& a) { return {-a.value, a.error}; }

  static constexpr value_type add(const value_type& a, const value_type& b) {
    const bool is_exact = a.value.lo == 0 && b.value.lo == 0;
    return {a.value + b.value, a.error + b.error + (is_exact ? 0 : roundoff * (size_of(a) + size_of(b)))};
  }

  static constexpr value_type multiply(const value_type& a, const value_type& b) {
    return rounded(
        a.value * b.value,
        a.error * (size_of(b) + b.error) + b.error * size_of(a) +
            ((a.value.hi == 0 && a.error == 0) || (b.value.hi == 0 && b.error == 0) ? 0 : underflow_loss));
  }

  /// A divisor that could be zero leaves nothing known.
  static constexpr value_type divide(const value_type& a, const value_type& b) {
    if (size_of(b) <= 2 * b.error) return {{}, power_of_two(200)};
    const double_double quotient = a.value / b.value;
    const double lost = a.value.hi == 0 && a.error == 0 ? 0 : underflow_loss;
    return rounded(quotient, 2 * (a.error + lost + magnitude(quotient.hi) * b.error) / size_of(b) + lost);
  }

  static constexpr estimate as_estimate(const value_type& x) {
    return {x.value.hi, x.error + magnitude(x.value.lo)};
  }

  /// The error as a share of the value, up to 1.
  static constexpr double doubt_of(const value_type& x) {
    return x.error == 0 ? 0 : x.error >= size_of(x) ? 1 : x.error / size_of(x);
  }

 private:
  /// Of one operation on pairs of doubles, or of a cosine, with some bits to spare.
  static constexpr double roundoff = power_of_two(-99);

  static constexpr double size_of(const value_type& x) { return magnitude(x.value.hi); }

  static constexpr value_type rounded(const double_double& x, double inherited) {
    return {x, inherited + roundoff * magnitude(x.hi)};
  }
};

}  // namespace cosmith::detail
