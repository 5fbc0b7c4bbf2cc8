#pragma once

#include <cosmith/detail/formulas/matrices.hpp>
#include <cosmith/detail/formulas/numeric.hpp>
#include <cosmith/detail/formulas/traced.hpp>
#include <cosmith/detail/transforms/refusal.hpp>

// Builds each formula from its operands, or finds what is wrong with them.

namespace cosmith::detail {

template <class T>
concept is_formula = !std::is_same_v<typename T::formula, no_formula>;

/// A kernel that is no formula has the operators too, so that they can say what is wrong.
template <class T>
concept takes_operators = requires { typename T::formula; };

constexpr bool is_formula_size(i64 n) { return n >= 1 && n <= 65536; }

template <template <class, class> class Node, template <class, class> class Other>
inline constexpr bool is_node = std::is_same_v<Node<void, void>, Other<void, void>>;

/// What is wrong with the shapes of the two operands of a Node.
template <template <class, class> class Node>
constexpr fault shapes_fault(i64 a_rows, i64 a_columns, i64 b_rows, i64 b_columns) {
  const auto of_size = [](i64 rows, i64 columns) {
    return unless(is_formula_size(rows) && is_formula_size(columns), fault::formula_size);
  };
  if (is_node<Node, composition>) return unless(a_columns == b_rows, fault::composition_sizes);
  if (is_node<Node, sum_formula>)
    return unless(a_rows == b_rows && a_columns == b_columns, fault::formula_sizes);
  if (is_node<Node, direct_sum_formula>) return of_size(a_rows + b_rows, a_columns + b_columns);
  if (is_node<Node, kronecker_formula>) return of_size(a_rows * b_rows, a_columns * b_columns);
  if ((a_rows | a_columns | b_rows | b_columns) % 2 != 0) return fault::not_complex;
  return of_size(a_rows / 2 * b_rows, a_columns / 2 * b_columns);
}

/// An operand that has been refused already has no further fault.
template <template <class, class> class Node, class A, class B>
constexpr fault operands_fault() {
  if constexpr (!is_formula<A> || !is_formula<B>)
    return fault::not_a_formula;
  else if constexpr (any_refused<A, B>)
    return fault::none;
  else
    return shapes_fault<Node>(A::formula::rows, A::formula::columns, B::formula::rows, B::formula::columns);
}

template <template <class, class> class Node, class A, class B>
constexpr auto combined() {
  constexpr fault found = operands_fault<Node, A, B>();
  if constexpr (found != fault::none || any_refused<A, B>)
    return refuse<found>{};
  else
    return Node<typename A::formula, typename B::formula>{};
}

template <class Shape, class Entry>
constexpr auto checked_matrix() {
  constexpr fault found = entries_fault<Entry, Shape::count>();
  if constexpr (found != fault::none)
    return refuse<found>{};
  else
    return matrix_formula<Shape, Entry>{};
}

template <class F, class Result, class... Index>
concept constant_function =
    std::is_empty_v<F> && std::is_default_constructible_v<F> && std::is_invocable_r_v<Result, F, Index...>;

template <class F, class... Index>
concept complex_function =
    constant_function<F, exact::complex, Index...> || constant_function<F, exact::number, Index...>;

constexpr fault leaf_fault(i64 rows, i64 columns, bool has_function) {
  if (!is_formula_size(rows) || !is_formula_size(columns)) return fault::formula_size;
  return first_of(unless(rows * columns <= 65536, fault::matrix_too_large),
                  unless(has_function, fault::bad_function));
}

template <class F>
concept index_function =
    constant_function<F, i64, int> && !std::is_floating_point_v<std::invoke_result_t<F, int>>;

template <i64 Rows, i64 Columns, class F>
constexpr placed_fault tracing_fault() {
  if constexpr (!is_formula_size(Rows) || !is_formula_size(Columns))
    return {fault::formula_size, {}};
  else if constexpr (!constant_function<F, void, const traced_value*, traced_value*>)
    return {fault::bad_code, {}};
  else if constexpr (constexpr placed_fault found = recording_of<Rows, Columns, F, false>().result.fault;
                     found.cause != fault::none)
    return found;
  else
    return {unless(!divides_by_zero<traced_formula<Rows, Columns, F>>(), fault::zero_denominator), {}};
}

template <i64 N, class F>
constexpr fault permutation_fault() {
  constexpr fault found = leaf_fault(N, 1, index_function<F>);
  if constexpr (found != fault::none)
    return found;
  else
    return unless(is_bijection<N, F>(), fault::not_a_permutation);
}

template <i64 N, i64 Stride>
constexpr auto checked_stride() {
  constexpr fault found = first_of(leaf_fault(N, 1, true),
                                   unless(Stride >= 1 && N % larger<i64>(Stride, 1) == 0, fault::bad_stride));
  if constexpr (found != fault::none)
    return refuse<found>{};
  else
    return stride_formula<N, Stride>{};
}

template <class A, class B>
constexpr fault comparison_fault() {
  constexpr fault found = operands_fault<sum_formula, A, B>();
  if constexpr (found != fault::none || any_refused<A, B>)
    return found;
  else
    return unless(joint_choice<typename A::formula, typename B::formula>().is_feasible(), fault::no_field);
}

template <class A, class B>
inline constexpr bool comparable = comparison_fault<A, B>() == fault::none && !any_refused<A, B>;

/// Of a comparison that gives numbers.
template <class A, class B>
constexpr fault numeric_fault() {
  if constexpr (!comparable<A, B>)
    return comparison_fault<A, B>();
  else
    return unless(!A::formula::has_symbols && !B::formula::has_symbols, fault::symbolic_value);
}

template <class A, class B>
inline constexpr bool has_numbers = numeric_fault<A, B>() == fault::none && !any_refused<A, B>;

/// Of one that gives the largest difference.
template <class A, class B>
constexpr fault difference_fault() {
  if constexpr (!has_numbers<A, B>)
    return numeric_fault<A, B>();
  else
    return unless(difference_of<typename A::formula, typename B::formula> != unknown_difference,
                  fault::cancellation);
}

template <class A, class B>
inline constexpr bool has_difference = difference_fault<A, B>() == fault::none && !any_refused<A, B>;

template <i64 Numerator, i64 Denominator, class A>
constexpr auto scaled_formula() {
  if constexpr (!is_formula<A> || any_refused<A>) {
    return combined<composition, A, A>();
  } else {
    using factor =
        decltype(checked_matrix<diagonal_shape<A::formula::rows>, constant_entry<Numerator, Denominator>>());
    return combined<composition, factor, A>();
  }
}

// Argument-dependent lookup finds the operators here, beside the types.

template <takes_operators A, takes_operators B>
constexpr auto operator*(A /*a*/, B /*b*/) noexcept {
  return combined<composition, A, B>();
}

template <takes_operators A, takes_operators B>
constexpr auto operator+(A /*a*/, B /*b*/) noexcept {
  return combined<sum_formula, A, B>();
}

template <takes_operators A>
constexpr auto operator-(A /*a*/) noexcept {
  return scaled_formula<-1, 1, A>();
}

template <takes_operators A, takes_operators B>
constexpr auto operator-(A a, B b) noexcept {
  return a + -b;
}

}  // namespace cosmith::detail
