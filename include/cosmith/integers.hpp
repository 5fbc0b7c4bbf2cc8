#pragma once

#include <cosmith/detail/support/hide_macros.hpp>

#include <cosmith/detail/formulas/integers/narrowing.hpp>
#include <cosmith/detail/formulas/integers/overflow_report.hpp>
#include <cosmith/detail/runtime/calls/proved_error.hpp>
#include <cosmith/formulas.hpp>

// Proofs about integer code, for every input: that nothing overflows, and how far it is from a formula.

namespace cosmith {

/// What `f(const T* in, T* out)` does to inputs from Low to High, computing in a Word.
template <std::int64_t Rows, std::int64_t Columns, class Word, std::int64_t Low, std::int64_t High, class F>
[[nodiscard]] constexpr auto traced_integers(F /*f*/) noexcept {
  constexpr auto find = detail::integer_tracing_fault<Rows, Columns, Word, Low, High, F>;
  if constexpr (constexpr detail::fault found = find().cause; found != detail::fault::none)
    return detail::refuse_with<found, detail::describe_place<find>>{};
  else
    return detail::integer_code<Rows, Columns, Word, Low, High, F>{};
}

/// False is a proof that no value leaves the word, and that every `narrow` fits.
template <class Code>
[[nodiscard]] constexpr std::same_as<bool> auto may_overflow(Code /*code*/) noexcept {
  if constexpr (detail::is_integer_code<Code>)
    return detail::can_overflow<Code>;
  else
    return !detail::refuse<detail::code_fault<Code>()>::passes;
}

/// True, or else one error that shows the first value that may overflow: its place and its range.
template <class Code>
constexpr std::same_as<bool> auto require_no_overflow(Code /*code*/) noexcept {
  if constexpr (!detail::is_integer_code<Code>)
    return detail::refuse<detail::code_fault<Code>()>::passes;
  else if constexpr (detail::can_overflow<Code>)
    return detail::refuse_with<detail::fault::overflows, detail::describe_overflow<Code>>::passes;
  else
    return true;
}

/// It holds for every input. It is the whole word if the code may overflow, or has no such row.
template <class Code>
[[nodiscard]] constexpr std::same_as<integer_range> auto output_range(Code /*code*/, int row) noexcept {
  if constexpr (detail::is_integer_code<Code>) {
    constexpr auto ranges = detail::tabulated<detail::output_ranges<Code>>();
    constexpr integer_range whole_word = Code::word_range;
    return row >= 0 && row < Code::rows ? ranges.at[row] : whole_word;
  } else {
    return detail::refuse<detail::code_fault<Code>()>::template nothing<integer_range>;
  }
}

/// No output is further than this from the formula, for any input. It is infinite if the code may overflow.
template <class Code, class A>
[[nodiscard]] constexpr std::same_as<double> auto worst_error(Code /*code*/, A /*formula*/) noexcept {
  constexpr detail::fault found = detail::distance_fault<Code, A>();
  if constexpr (found != detail::fault::none || detail::any_refused<Code, A>) {
    return detail::refuse<found>::template nothing<double>;
  } else {
    constexpr double worst = detail::error_of_code<Code, typename A::formula>();
    return worst;
  }
}

/// The code as a formula, with no rounding, offset or clamp.
template <class Code>
[[nodiscard]] constexpr auto linear_part(Code /*code*/) noexcept {
  if constexpr (!detail::is_integer_code<Code>)
    return detail::refuse<detail::code_fault<Code>()>{};
  else if constexpr (detail::has_lost_a_constant<Code>())
    return detail::refuse_with<detail::fault::overflows, detail::describe_overflow<Code>>{};
  else
    return detail::traced_formula<Code::rows, Code::columns, detail::without_rounding<Code>>{};
}

inline namespace COSMITH_ISA {

/// The same for a `fixed_point` kernel on samples of that type, against its definition, in LSB.
template <class Int, class Kernel>
[[nodiscard]] constexpr std::same_as<double> auto worst_error(Kernel /*k*/) noexcept {
  constexpr detail::fault found = detail::kernel_error_fault<Int, Kernel>();
  if constexpr (found != detail::fault::none || detail::any_refused<Kernel>) {
    return detail::refuse<found>::template nothing<double>;
  } else {
    constexpr double worst = detail::worst_in<detail::kernel_errors<typename Kernel::recipe, Int>>();
    return worst;
  }
}

/// A cast that must fit. If not, a traced value overflows, and a built-in one stops a constant evaluation.
template <class Int, class Value>
[[nodiscard]] constexpr auto narrow(Value v, [[maybe_unused]] detail::line_for<Value> where = {}) noexcept {
  if constexpr (!detail::machine_integer<Int> || !detail::holds_integer<Value>)
    return detail::refuse<detail::unless(sizeof(Value) == 0,
                                         detail::fault::narrow_types)>::template nothing<int>;
  else if constexpr (detail::machine_integer<Value>)
    return detail::narrowed<Int>(v);
  else
    return detail::traced_as<typename Value::word, Int>::from(v, where);
}

/// The nearest number from `low` to `high`, in the type of `v`. In `traced_integers` both must be constants.
template <class Value, class Low, class High>
[[nodiscard]] constexpr auto saturate(Value v, Low low, High high,
                                      [[maybe_unused]] detail::line_for<Value> where = {}) noexcept {
  if constexpr (!detail::holds_integer<Value> || !detail::clamp_bound<Low, Value> ||
                !detail::clamp_bound<High, Value>)
    return detail::refuse<detail::unless(sizeof(Value) == 0,
                                         detail::fault::narrow_types)>::template nothing<int>;
  else if constexpr (detail::machine_integer<Value>)
    return detail::clamped(v, detail::nearest_in<Value>(+low), detail::nearest_in<Value>(+high));
  else
    return Value(detail::integer_step{Value::limits, where}.clamp(v.held, detail::as_number(low, where),
                                                                  detail::as_number(high, where)));
}

/// The same, with bounds that are checked at compile time.
template <std::int64_t Low, std::int64_t High, class Value>
[[nodiscard]] constexpr auto saturate(Value v, detail::line_for<Value> where = {}) noexcept {
  if constexpr (constexpr detail::fault found = detail::clamp_fault<Low, High, Value>();
                found != detail::fault::none)
    return detail::refuse<found>::template nothing<int>;
  else
    return cosmith::saturate(v, Low, High, where);
}

}  // namespace COSMITH_ISA
}  // namespace cosmith

#include <cosmith/detail/support/restore_macros.hpp>
