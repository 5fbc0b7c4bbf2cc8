#pragma once

#include <cosmith/detail/codegen/block.hpp>
#include <cosmith/detail/support/platform.hpp>
#include <cstddef>
#include <utility>

// What each opcode means. Machine code, constant evaluation, the exact check and the C of cosmith-gen all run
// this one function, each with values of its own.

namespace cosmith::detail {

/// Unit does what depends on where values live: `load`, `store`, `constant` (which fills a `Unit::factor`),
/// `shuffle` and `clear`. Nothing is passed or returned by value, which wide vectors could not be everywhere.
template <class Unit, opcode Op, bool NegateLeft, bool NegateRight, class Value, class Memory>
COSMITH_INLINE constexpr void execute(Value& result, const Value& left, const Value& right,
                                      const Memory& memory, [[maybe_unused]] std::ptrdiff_t row,
                                      [[maybe_unused]] std::ptrdiff_t column) {
  // The commonest come first, since Clang counts each condition against a constant expression.
  if constexpr (Op == opcode::sum) {
    if constexpr (!NegateLeft && !NegateRight)
      result = left + right;
    else if constexpr (!NegateLeft)
      result = left - right;
    else if constexpr (!NegateRight)
      result = right - left;
    else
      result = -left - right;
  } else if constexpr (Op == opcode::load) {
    Unit::load(result, memory, row, column);
  } else if constexpr (Op == opcode::store) {
    Unit::store(left, memory, row, column);
  } else if constexpr (Op == opcode::product || Op == opcode::multiply_add) {
    typename Unit::factor c{};
    Unit::constant(c, memory, column);
    // Clang contracts to an FMA only within one expression.
    if constexpr (Op == opcode::product && !NegateLeft)
      result = left * c;
    else if constexpr (Op == opcode::multiply_add && !NegateLeft && !NegateRight)
      result = left * c + right;
    else if constexpr (Op == opcode::multiply_add && !NegateLeft)
      result = left * c - right;
    else if constexpr (Op == opcode::multiply_add && !NegateRight)
      result = right - left * c;
    else if constexpr (Op == opcode::multiply_add)
      result = -left * c - right;
    else
      result = -left * c;
  } else if constexpr (Op == opcode::shuffle) {
    Unit::shuffle(result, left, right, memory);
  } else if constexpr (Op == opcode::copy) {
    result = -left;
  } else {
    Unit::clear(result, memory);
  }
}

template <class Value, class Memory>
using executor = void (*)(Value&, const Value&, const Value&, const Memory&, std::ptrdiff_t, std::ptrdiff_t);

template <class Unit, class Value, class Memory, int... Form>
constexpr auto list_executors(std::integer_sequence<int, Form...> /*forms*/) {
  return fixed_array<executor<Value, Memory>, sizeof...(Form)>{
      {execute < Unit, static_cast<opcode>(Form / 4), Form / 2 % 2 == 1, Form % 2 == 1, Value, Memory > ...}};
}

template <class Unit, class Value, class Memory>
COSMITH_PRIVATE inline constexpr auto executors =
    list_executors<Unit, Value, Memory>(std::make_integer_sequence<int, 4 * opcode_count>{});

/// Which of the `executors` runs an instruction.
constexpr int form_of(const instruction& i) {
  return 4 * static_cast<int>(i.op) + (i.negate_left ? 2 : 0) + (i.negate_right ? 1 : 0);
}

/// `execute` for an instruction that is known only at run time.
template <class Unit, class Value, class Memory>
constexpr executor<Value, Memory> executor_for(const instruction& i) {
  return executors<Unit, Value, Memory>.at[form_of(i)];
}

}  // namespace cosmith::detail
