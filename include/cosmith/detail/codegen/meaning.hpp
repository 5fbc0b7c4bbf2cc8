#pragma once

#include <cosmith/detail/codegen/block.hpp>
#include <cosmith/detail/support/platform.hpp>
#include <cstddef>
#include <utility>

// What each opcode means. Machine code, constant evaluation, the exact check and the C of cosmith-gen all run
// this one function, each with values of its own.

namespace cosmith::detail {

/// A Unit does what depends on where values live, and Memory is all that it can reach. Nothing is passed or
/// returned by value, which wide vectors could not be everywhere.
template <class Unit, class Memory>
concept execution_unit =
    requires(typename Unit::value& v, typename Unit::factor& c, const Memory& memory, std::ptrdiff_t i) {
      Unit::load(v, memory, i, i);
      Unit::store(v, memory, i, i);
      Unit::load_part(v, memory, i, i);
      Unit::store_parts(v, v, memory, i, i);
      Unit::constant(c, memory, i);
      Unit::shuffle(v, v, v, memory);
      Unit::clear(v, memory);
      v = v * c + -v - v;
    };

/// One that can run block floating point too.
template <class Unit, class Memory>
concept scaling_unit = requires(typename Unit::value& v, const Memory& memory) {
  Unit::measure(v, memory);
  Unit::rescale(memory);
  Unit::shift(v, memory);
  Unit::narrow(v, v, memory);
  Unit::rotate(v, v, typename Unit::factor{}, memory);
};

/// One that can do a shuffle as it packs numbers into narrow samples.
template <class Unit, class Memory>
concept narrowing_unit = requires(const typename Unit::value& v, const Memory& memory, std::ptrdiff_t i) {
  Unit::store_shuffled(v, v, memory, i, i);
};

/// One that can give the power and the magnitude of a bin too.
template <class Unit, class Memory>
concept nonlinear_unit = requires(typename Unit::value& v, const Memory& memory) {
  Unit::power(v, v, v, memory);
  Unit::root(v, v, memory);
};

inline namespace COSMITH_ISA {

/// What `rescale` means.
struct exponent_state {
  int exponent = 0;
  int spare_bits = 0;  ///< by which the first shift may overfill a sample, where words are wider
  int up = 1;          ///< anything, until the first `rescale`; for all zeros GCC would call memset
  int down = 0;

  /// For numbers that need `length` bits beside their sign.
  COSMITH_INLINE constexpr void rescale(int length, int filled_bits, int most_up, int most_down,
                                        int narrowing, int widening) {
    const int spare = filled_bits + spare_bits - length;
    up = widening + (spare < 0 ? 0 : spare < most_up ? spare : most_up);
    down = spare > 0 ? 0 : -spare < most_down ? -spare : most_down;
    exponent += narrowing + down - up;
    spare_bits = 0;
  }
};

}  // namespace COSMITH_ISA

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
  } else if constexpr (Op == opcode::power) {
    Unit::power(result, left, right, memory);
  } else if constexpr (Op == opcode::root) {
    Unit::root(result, left, memory);
  } else if constexpr (Op == opcode::shifted_load) {
    Unit::load(result, memory, row, column);
    Unit::shift(result, memory);
  } else if constexpr (Op == opcode::narrowed_store) {
    Unit::narrow(result, left, memory);
    Unit::measure(result, memory);
    Unit::store(result, memory, row, column);
  } else if constexpr (Op == opcode::measure) {
    Unit::load(result, memory, row, column);
    Unit::measure(result, memory);
  } else if constexpr (Op == opcode::rotation) {
    typename Unit::factor c{};
    Unit::constant(c, memory, column);
    Unit::rotate(result, left, c, memory);
  } else if constexpr (Op == opcode::shuffled_store) {
    if constexpr (narrowing_unit<Unit, Memory>) {
      Unit::store_shuffled(left, right, memory, row, column);
    } else {
      Unit::shuffle(result, left, right, memory);
      Unit::store(result, memory, row, column);
    }
  } else if constexpr (Op == opcode::load_part) {
    Unit::load_part(result, memory, row, column);
  } else if constexpr (Op == opcode::store_parts) {
    Unit::store_parts(left, right, memory, row, column);
  } else if constexpr (Op == opcode::rescale) {
    Unit::rescale(memory);
  } else {
    Unit::clear(result, memory);
  }
}

template <class Unit, class Memory, class Value = typename Unit::value>
using executor = void (*)(Value&, const Value&, const Value&, const Memory&, std::ptrdiff_t, std::ptrdiff_t);

/// Which of the `executors` runs an instruction.
constexpr int executor_of(const instruction& i) {
  return 4 * static_cast<int>(i.op) + (i.negate_left ? 2 : 0) + (i.negate_right ? 1 : 0);
}

// Instructions that cannot occur, or whose signs mean nothing, share the function of another.

constexpr opcode opcode_at(int index, bool scales, bool is_nonlinear) {
  const auto op = static_cast<opcode>(index / 4);
  if (op == opcode::power || op == opcode::root) return is_nonlinear ? op : opcode::zero;
  const bool is_scaling = (op > opcode::gather && op <= opcode::narrowed_store) || op == opcode::rotation;
  return op == opcode::none || op == opcode::gather || (is_scaling && !scales) ? opcode::zero : op;
}

constexpr bool has_sign_at(int index, int bit) {
  const auto op = static_cast<opcode>(index / 4);
  return (op == opcode::sum || op == opcode::product || op == opcode::multiply_add) && (index & bit) != 0;
}

template <class Unit, class Memory, bool Scales, bool IsNonlinear, int... Index>
constexpr auto list_executors(std::integer_sequence<int, Index...> /*indices*/) {
  return fixed_array<executor<Unit, Memory>, sizeof...(Index)>{
      {execute<Unit, opcode_at(Index, Scales, IsNonlinear), has_sign_at(Index, 2), has_sign_at(Index, 1),
               typename Unit::value, Memory>...}};
}

/// `execute` for instructions that are known only at run time, or in a constant evaluation.
template <class Unit, class Memory>
  requires execution_unit<Unit, Memory>
COSMITH_PRIVATE inline constexpr auto executors =
    list_executors<Unit, Memory, scaling_unit<Unit, Memory>, nonlinear_unit<Unit, Memory>>(
        std::make_integer_sequence<int, 4 * opcode_count>{});

}  // namespace cosmith::detail
