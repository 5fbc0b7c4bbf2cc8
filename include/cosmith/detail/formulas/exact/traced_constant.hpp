#pragma once

#include <cosmith/detail/formulas/exact/number.hpp>

namespace cosmith::detail {

/// A constant that traced code holds in a T, as in `T(1) / 8`: exactly top/bottom, or else not `is_exact`.
struct traced_constant {
  double_double top{};
  double_double bottom{1, 0};  ///< positive
  bool is_exact = true;

  template <class Number>
  static constexpr traced_constant of(Number x) {
    if constexpr (std::is_floating_point_v<Number>) {
      const expression binary = binary_number(x);
      return {{std::bit_cast<double>(binary.tokens[0].p), std::bit_cast<double>(binary.tokens[0].q)},
              {1, 0},
              binary.fault == fault::none};
    } else if constexpr (sizeof(Number) <= sizeof(std::int32_t)) {
      return {{static_cast<double>(x), 0}};
    } else {
      // In two pieces, so that the largest unsigned numbers fit too.
      const argument upper(x / 2), lower(x % 2);
      return {
          from_integer(upper.whole) * from_integer(2) + from_integer(lower.whole), {1, 0}, upper.is_exact};
    }
  }

  constexpr bool is_zero() const { return top.hi == 0; }

  /// It must be exact.
  constexpr int term_in(term_pool& constants) const {
    const int above = constants.literal(top);
    return is_one(bottom) ? above : constants.divide(above, constants.literal(bottom));
  }

  constexpr traced_constant operator-() const { return {-top, bottom, is_exact}; }

  /// It must not be zero.
  constexpr traced_constant reciprocal() const {
    return top.hi > 0 ? traced_constant{bottom, top, is_exact} : traced_constant{-bottom, -top, is_exact};
  }

  constexpr traced_constant operator*(const traced_constant& b) const {
    if (!is_exact || !b.is_exact || !multiply_exactly(top, b.top) || !multiply_exactly(bottom, b.bottom))
      return {{1, 0}, {1, 0}, false};
    return {top * b.top, bottom * b.bottom};
  }

  constexpr traced_constant operator+(const traced_constant& b) const {
    if (is_zero() || b.is_zero()) return is_zero() ? b : *this;
    const traced_constant left = *this * traced_constant{b.bottom, b.bottom},
                          right = b * traced_constant{bottom, bottom};
    return {left.top + right.top, left.bottom,
            left.is_exact && right.is_exact && left.top.lo == 0 && right.top.lo == 0};
  }

 private:
  static constexpr bool is_one(const double_double& x) { return x.hi == 1 && x.lo == 0; }

  /// A pair holds the product of two doubles, unless its lower half underflows.
  static constexpr bool multiply_exactly(const double_double& a, const double_double& b) {
    constexpr int safe_exponent = 400;
    if (a.hi == 0 || b.hi == 0) return true;
    const bool are_moderate =
        magnitude(binary_exponent(a.hi)) < safe_exponent && magnitude(binary_exponent(b.hi)) < safe_exponent;
    return are_moderate && ((a.lo == 0 && b.lo == 0) || is_one(a) || is_one(b));
  }
};

}  // namespace cosmith::detail
