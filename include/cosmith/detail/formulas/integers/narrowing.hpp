#pragma once

#include <cosmith/detail/formulas/integers/traced_integer.hpp>

// What `narrow` and `saturate` need, to work on built-in integers as on traced ones.

namespace cosmith::detail {

/// What `narrow` and `saturate` take.
template <class Value>
concept holds_integer = machine_integer<Value> || std::is_base_of_v<untyped_integer, Value>;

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

}  // namespace cosmith::detail
