#pragma once

#include <cosmith/detail/formulas/integers/traced_integer.hpp>
#include <utility>

// What `narrow` and `saturate` need, to work on built-in integers as on traced ones.

namespace cosmith::detail {

/// What `narrow` and `saturate` take.
template <class Value>
concept holds_integer = machine_integer<Value> || std::is_base_of_v<untyped_integer, Value>;

/// What may bound a clamp of that value.
template <class Bound, class Value>
concept clamp_bound = (plain_number<Bound> && machine_integer<typename built_in<Bound>::promoted>) ||
                      (std::is_base_of_v<untyped_integer, Bound> && !machine_integer<Value>);

/// Only traced code needs its place, so the code that ships holds no names of files.
struct no_line {};

template <class Value>
using line_for = std::conditional_t<machine_integer<Value>, no_line, callers_line>;

template <class Value>
inline constexpr integer_range limits_of_value = Value::limits;

template <machine_integer Value>
inline constexpr integer_range limits_of_value<Value> = range_of_type<Value>;

template <i64 Low, i64 High, class Value>
constexpr fault clamp_fault() {
  if constexpr (holds_integer<Value>)
    return unless(larger(Low, limits_of_value<Value>.low) <= smaller(High, limits_of_value<Value>.high),
                  fault::clamp_bounds);
  else
    return fault::narrow_types;
}

/// Not constexpr, so it stops the evaluation: a built-in integer has no tape to note an overflow on.
inline void cosmith_narrow_is_given_a_number_that_does_not_fit() {}

inline namespace COSMITH_ISA {

template <machine_integer Int>
constexpr Int nearest_in(machine_integer auto n) {
  constexpr Int least = std::numeric_limits<Int>::min(), most = std::numeric_limits<Int>::max();
  return std::cmp_less(+n, +least) ? least : std::cmp_less(+most, +n) ? most : static_cast<Int>(n);
}

template <machine_integer Int>
constexpr Int narrowed(machine_integer auto n) {
  if (COSMITH_IS_CONSTANT_EVALUATED() && std::cmp_not_equal(+nearest_in<Int>(n), +n))
    cosmith_narrow_is_given_a_number_that_does_not_fit();
  return static_cast<Int>(n);
}

template <machine_integer Int>
constexpr Int clamped(Int n, Int low, Int high) {
  return n < low ? low : n > high ? high : n;
}

}  // namespace COSMITH_ISA
}  // namespace cosmith::detail
