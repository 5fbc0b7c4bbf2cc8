#pragma once

#include <cosmith/detail/proof/integers/integer_operation.hpp>
#include <cosmith/detail/transforms/refusal.hpp>

// C++'s operators on integers, as operations in exact ones. The types are left to traced_integer.hpp.

namespace cosmith::detail {

/// Where integer code leaves its operations. It is a local variable, since under its sanitizer GCC cannot
/// compare the address of any other with null.
struct integer_tape {
  list<integer_operation>& operations;
  placed_fault fault{};  ///< the first
};

/// A signal, which has a tape; a constant; or a flaw, which counts once it meets a tape. All zeros are the
/// constant 0. There are no default values, so that a variable which is left unset stays so.
struct integer_value {
  integer_tape* tape;
  int id;
  i64 constant;
  placed_fault flaw;
};

/// A constant of 1 keeps a division or a shift from finding a second fault.
constexpr integer_value flawed(fault cause, const source_line& where) {
  return {nullptr, 0, 1, {cause, where}};
}

/// Its index on the tape. An overflow is no reason to refuse the code, so that flaw becomes an operation. An
/// unset output has no place but that of its `use`.
constexpr int put_on(integer_tape& tape, const integer_value& v, const source_line& use) {
  if (v.flaw.cause == fault::overflows)
    return tape.operations.push({integer_opcode::misfit, {}, v.flaw.where, 0, {}, 0, 0});
  if (v.flaw.cause != fault::none)
    tape.fault = first_of(tape.fault, {v.flaw.cause, v.tape != nullptr ? use : v.flaw.where});
  if (v.tape != nullptr) return v.id;
  return tape.operations.push({integer_opcode::constant, {v.constant, v.constant}, {}, v.constant, {}, 0, 0});
}

/// Records an operation, or works it out on constants. `b` is its right operand, or the source of its
/// constant.
constexpr integer_value emit(integer_operation o, const integer_value& a, const integer_value& b) {
  if (integer_tape* const tape = a.tape != nullptr ? a.tape : b.tape) {
    o.left = put_on(*tape, a, o.where);
    if (has_right(o.op) || b.flaw.cause != fault::none) o.right = put_on(*tape, b, o.where);
    return {tape, tape->operations.push(o), 0, {}};
  }
  if (a.flaw.cause != fault::none || b.flaw.cause != fault::none) return a.flaw.cause != fault::none ? a : b;
  const known_range result = range_of(o, {a.constant, a.constant}, {b.constant, b.constant});
  return result.lies_within(o.limits) ? integer_value{nullptr, 0, result.low, {}}
                                      : flawed(fault::overflows, o.where);
}

/// One operator in the user's code.
struct integer_step {
  integer_range limits;
  source_line where;

  constexpr integer_value copy(const integer_value& a) const { return with(integer_opcode::copy, a, 0); }

  constexpr integer_value add(const integer_value& a, const integer_value& b) const {
    return with(integer_opcode::sum, a, 0, b);
  }

  constexpr integer_value subtract(const integer_value& a, const integer_value& b) const {
    return with(integer_opcode::difference, a, 0, b);
  }

  constexpr integer_value multiply(const integer_value& a, const integer_value& b) const {
    if (b.tape == nullptr) return with(integer_opcode::product, a, b.constant, b);
    return a.tape == nullptr ? multiply(b, a) : refused_for(fault::not_integer_linear, a, b);
  }

  constexpr integer_value divide(const integer_value& a, const integer_value& b) const {
    if (b.tape != nullptr) return refused_for(fault::not_integer_linear, a, b);
    if (b.constant == 0) return refused_for(fault::zero_denominator, a, b);
    if (b.constant > 0) return with(integer_opcode::truncation, a, b.constant, b);
    if (b.constant == INT64_MIN)
      return divide(with(integer_opcode::truncation, a, 2), {nullptr, 0, INT64_MIN / 2, {}});
    return with(integer_opcode::product, with(integer_opcode::truncation, a, -b.constant), -1);
  }

  constexpr integer_value shift_left(const integer_value& a, const integer_value& count, int bits) const {
    return shift(integer_opcode::product, a, count, bits);
  }

  constexpr integer_value shift_right(const integer_value& a, const integer_value& count, int bits) const {
    return shift(integer_opcode::floor, a, count, bits);
  }

  constexpr integer_value clamp(const integer_value& a, const integer_value& low,
                                const integer_value& high) const {
    if (low.tape != nullptr || high.tape != nullptr) return refused_for(fault::not_integer_linear, low, high);
    const integer_value& any_flaw = low.flaw.cause != fault::none ? low : high;
    if (any_flaw.flaw.cause != fault::none) return add(a, any_flaw);
    if (low.constant > high.constant) return refused_for(fault::clamp_bounds, a, low);
    return emit({integer_opcode::clamp, limits, where, 0, {low.constant, high.constant}, 0, 0}, a, {});
  }

  /// What only constants can do. `compute` takes two of them.
  constexpr integer_value on_constants(const integer_value& a, const integer_value& b,
                                       const auto& compute) const {
    if (a.tape != nullptr || b.tape != nullptr) return refused_for(fault::not_integer_linear, a, b);
    if (a.flaw.cause != fault::none || b.flaw.cause != fault::none) return add(a, b);
    return copy({nullptr, 0, compute(a.constant, b.constant), {}});
  }

  constexpr integer_value remainder(const integer_value& a, const integer_value& b) const {
    if (a.tape != nullptr || b.tape != nullptr) return refused_for(fault::not_integer_linear, a, b);
    return subtract(a, multiply(divide(a, b), b));
  }

  /// An operand's own flaw comes first.
  constexpr integer_value refused_for(fault cause, const integer_value& a, const integer_value& b) const {
    return add(add(a, b), flawed(cause, where));
  }

 private:
  constexpr integer_value with(integer_opcode op, const integer_value& a, i64 constant,
                               const integer_value& b = {}) const {
    return emit({op, limits, where, constant, {}, 0, 0}, a, b);
  }

  /// 2^63 is no constant, so that shift takes two steps.
  constexpr integer_value shift(integer_opcode op, const integer_value& a, const integer_value& count,
                                int bits) const {
    if (count.tape != nullptr) return refused_for(fault::not_integer_linear, a, count);
    if (count.constant < 0 || count.constant >= bits) return refused_for(fault::shift_count, a, count);
    if (count.constant == 63) return with(op, with(op, a, 2), i64{1} << 62);
    return with(op, a, i64{1} << count.constant, count);
  }
};

/// Not constexpr, so it stops the evaluation where there is no tape to note the flaw on.
inline void cosmith_integer_code_tests_a_constant_that_has_overflowed_or_has_no_integer_value() {}

/// The number that decides a branch, or that a cast gives. Only a constant may.
constexpr i64 revealed(const integer_value& v, const source_line& where) {
  if (v.tape != nullptr)
    v.tape->fault = first_of(v.tape->fault,
                             {v.flaw.cause != fault::none ? v.flaw.cause : fault::not_integer_linear, where});
  else if (v.flaw.cause != fault::none)
    cosmith_integer_code_tests_a_constant_that_has_overflowed_or_has_no_integer_value();
  return v.constant;
}

}  // namespace cosmith::detail
