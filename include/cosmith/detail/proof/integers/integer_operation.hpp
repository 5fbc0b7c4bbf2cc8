#pragma once

#include <cosmith/detail/numbers/checked.hpp>
#include <cosmith/detail/support/source_line.hpp>

// What a user's integer code is recorded as.

namespace cosmith {

/// Both ends belong to it.
struct integer_range {
  std::int64_t low;
  std::int64_t high;

  constexpr bool operator==(const integer_range&) const = default;
};

namespace detail {

/// In exact integers.
enum class integer_opcode : unsigned char {
  input,  ///< any number within the limits
  constant,
  misfit,      ///< a constant that has left its limits
  copy,        ///< of left
  sum,         ///< left + right
  difference,  ///< left - right
  product,     ///< left·constant
  floor,       ///< left/constant, rounded down; the constant is positive
  truncation,  ///< the same, rounded towards zero
  clamp        ///< left, brought into `bounds`
};

constexpr bool has_right(integer_opcode op) {
  return op == integer_opcode::sum || op == integer_opcode::difference;
}

/// A value is named by the index of its operation. The inputs come first.
struct integer_operation {
  integer_opcode op;
  integer_range limits;  ///< which the result must keep, or else it overflows
  source_line where;
  i64 constant;
  integer_range bounds;
  int left;
  int right;
};

/// What is known of a value: a range, unless working that out has overflowed.
struct known_range : integer_range {
  bool is_known;

  constexpr bool lies_within(const integer_range& other) const {
    return is_known && low >= other.low && high <= other.high;
  }

  constexpr void intersect(const known_range& other) {
    if (!other.is_known) return;
    *this = is_known ? known_range{{larger(low, other.low), smaller(high, other.high)}, true} : other;
  }
};

/// The range of the result, if the operands vary freely.
constexpr known_range range_of(const integer_operation& o, const integer_range& a, const integer_range& b) {
  checked_arithmetic in;
  integer_range result = a;
  switch (o.op) {
    case integer_opcode::input: return {o.limits, true};
    case integer_opcode::constant: return {{o.constant, o.constant}, true};
    case integer_opcode::misfit: return {};
    case integer_opcode::copy: break;
    case integer_opcode::sum: result = {in.add(a.low, b.low), in.add(a.high, b.high)}; break;
    case integer_opcode::difference: result = {in.subtract(a.low, b.high), in.subtract(a.high, b.low)}; break;
    case integer_opcode::product:
      result = {in.multiply(o.constant < 0 ? a.high : a.low, o.constant),
                in.multiply(o.constant < 0 ? a.low : a.high, o.constant)};
      break;
    case integer_opcode::floor:
      result = {divide_down(a.low, o.constant), divide_down(a.high, o.constant)};
      break;
    case integer_opcode::truncation: result = {a.low / o.constant, a.high / o.constant}; break;
    case integer_opcode::clamp:
      result = {smaller(larger(a.low, o.bounds.low), o.bounds.high),
                smaller(larger(a.high, o.bounds.low), o.bounds.high)};
      break;
  }
  return {result, !in.has_overflowed};
}

/// A whole run of the code.
struct integer_run {
  const integer_operation* operations;
  int size;
  int inputs;
  const int* results;  ///< the value of each output
  int outputs;
};

}  // namespace detail
}  // namespace cosmith
