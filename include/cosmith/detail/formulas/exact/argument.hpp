#pragma once

#include <cosmith/detail/formulas/exact/expression.hpp>

// Built-in numbers as expressions. None is ever truncated or wrapped.

namespace cosmith::detail {

/// Floating-point numbers, and whatever converts to an integer: integers, enumerations, integral constants.
template <class T>
concept plain_number = std::is_convertible_v<T, i64>;

/// A built-in number as whole/2^shift, if it is one that counts exactly.
struct argument {
  static constexpr int most_fraction_bits = 16;

  i64 whole = 0;
  int shift = 0;
  bool is_exact = false;

  template <plain_number T>
  constexpr argument(const T& given) {  // NOLINT(*-explicit-*)
    auto x = +given;
    using type = decltype(x);
    if constexpr (std::is_floating_point_v<type>) {
      constexpr type limit = static_cast<type>(u64{1} << 63);
      for (; x > -limit && x < limit && shift <= most_fraction_bits; ++shift) {
        whole = static_cast<i64>(x);
        is_exact = static_cast<type>(whole) == x;
        if (is_exact) return;
        x *= 2;
      }
    } else {
      whole = static_cast<i64>(x);
      is_exact = static_cast<type>(whole) == x && (whole < 0) == (x < type{1} && x != type{0});
    }
  }
};

/// Calls `make(p, q)` with whole numbers in the ratio of the two arguments.
template <class Make>
constexpr expression from_ratio(argument p, argument q, const Make& make) {
  if (!p.is_exact || !q.is_exact) return faulty(fault::inexact_number);
  if (p.shift == q.shift) return make(p.whole, q.whole);
  i64& finer = p.shift < q.shift ? p.whole : q.whole;
  const int shift = magnitude(p.shift - q.shift);
  if (finer > INT64_MAX >> shift || finer < INT64_MIN >> shift) return faulty(fault::inexact_number);
  finer *= i64{1} << shift;
  return make(p.whole, q.whole);
}

/// Exactly the binary number that x is. Integers of any width go in pieces of 32 bits.
template <class T>
constexpr expression binary_number(T x) {
  if constexpr (std::is_floating_point_v<T>) {
    const auto wide = static_cast<long double>(x);
    if (!(magnitude(wide) <= 1e300L)) return faulty(fault::inexact_number);
    const auto high = static_cast<double>(wide),
               low = static_cast<double>(wide - static_cast<long double>(high));
    if (static_cast<long double>(high) + static_cast<long double>(low) != wide)
      return faulty(fault::inexact_number);
    return single(term_kind::literal, {high, low});
  } else {
    if (const argument small_enough(x); small_enough.is_exact)
      return whole_number(term_kind::ratio, small_enough.whole);
    constexpr auto piece = std::common_type_t<T, i64>{1} << 32;
    const auto wide = static_cast<std::common_type_t<T, i64>>(x);
    const expression upper =
        joined(binary_number(wide / piece), whole_number(term_kind::ratio, piece), term_kind::product);
    return joined(upper, binary_number(wide % piece), term_kind::sum);
  }
}

/// A value that someone meant as a real number. A fraction with many bits has most likely been rounded.
template <class T>
constexpr expression intended_number(T x) {
  if constexpr (std::is_floating_point_v<T>) {
    if (const argument dyadic(x); dyadic.is_exact)
      return single(term_kind::ratio, dyadic.whole, i64{1} << dyadic.shift);
    constexpr T always_whole = static_cast<T>(u64{1} << 63);
    if (!(magnitude(x) >= always_whole)) return faulty(fault::inexact_number);
  }
  return binary_number(x);
}

}  // namespace cosmith::detail
