#pragma once

#include <cosmith/detail/support/arithmetic.hpp>

namespace cosmith::detail {

/// Arithmetic that notes when a result does not fit in 64 bits. That result, and all that follows, is void.
struct checked_arithmetic {
  bool has_overflowed = false;

  constexpr i64 add(i64 a, i64 b) {
    return (b > 0 ? a <= INT64_MAX - b : a >= INT64_MIN - b) ? a + b : overflow();
  }

  constexpr i64 subtract(i64 a, i64 b) {
    return (b > 0 ? a >= INT64_MIN + b : a <= INT64_MAX + b) ? a - b : overflow();
  }

  constexpr i64 multiply(i64 a, i64 b) {
    if (a == 0 || b == 0) return 0;
    if (a > 0) return (b > 0 ? a <= INT64_MAX / b : b >= INT64_MIN / a) ? a * b : overflow();
    return a >= (b > 0 ? INT64_MIN : INT64_MAX) / b ? a * b : overflow();
  }

 private:
  constexpr i64 overflow() {
    has_overflowed = true;
    return 0;
  }
};

}  // namespace cosmith::detail
