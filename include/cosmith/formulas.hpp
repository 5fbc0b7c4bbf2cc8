#pragma once

#include <cosmith/detail/support/hide_macros.hpp>

#include <boost/hana/basic_tuple.hpp>
#include <boost/hana/fold_left.hpp>
#include <cosmith/detail/interface/formula_checks.hpp>
#include <cosmith/detail/interface/kernel.hpp>
#include <optional>

// Linear maps as values, compared in exact arithmetic. Every kernel is one; `*`, `+` and `-` combine them.

namespace cosmith {

template <std::int64_t N>
inline constexpr std::conditional_t<
    detail::is_formula_size(N), detail::identity_formula<static_cast<int>(N)>,
    detail::refuse<detail::unless(detail::is_formula_size(N), detail::fault::formula_size)>>
    identity{};

/// y[i] = x[f(i)]
template <std::int64_t N, class F>
[[nodiscard]] constexpr auto permutation(F /*f*/) noexcept {
  constexpr detail::fault found = detail::permutation_fault<N, F>();
  if constexpr (found != detail::fault::none)
    return detail::refuse<found>{};
  else
    return detail::permutation_formula<N, F>{};
}

template <std::int64_t N>
inline constexpr auto reversal = permutation<N>(detail::reversed_index<static_cast<int>(N)>{});

/// `f(i)` gives each `exact::number`.
template <std::int64_t N, class F>
[[nodiscard]] constexpr auto diagonal(F /*f*/) noexcept {
  constexpr detail::fault found = detail::leaf_fault(N, 1, detail::constant_function<F, exact::number, int>);
  if constexpr (found != detail::fault::none)
    return detail::refuse<found>{};
  else
    return detail::checked_matrix<detail::diagonal_shape<N>, F>();
}

/// `f(row, column)` gives each `exact::number`.
template <std::int64_t Rows, std::int64_t Columns, class F>
[[nodiscard]] constexpr auto matrix(F /*f*/) noexcept {
  constexpr detail::fault found =
      detail::leaf_fault(Rows, Columns, detail::constant_function<F, exact::number, int, int>);
  if constexpr (found != detail::fault::none)
    return detail::refuse<found>{};
  else
    return detail::checked_matrix<detail::dense_shape<Rows, Columns>, detail::row_major<F, Columns>>();
}

/// The block-diagonal map, with `first` at the top left.
template <class First, class... Rest>
[[nodiscard]] constexpr auto direct_sum(First first, Rest... rest) noexcept {
  return boost::hana::fold_left(boost::hana::make_basic_tuple(rest...), first, []<class A, class B>(A, B) {
    return detail::combined<detail::stacked, A, B>();
  });
}

template <class A, class B>
[[nodiscard]] constexpr auto kron(A /*a*/, B /*b*/) noexcept {
  return detail::combined<detail::tensored, A, B>();
}

template <class A>
[[nodiscard]] constexpr auto transpose(A /*a*/) noexcept {
  if constexpr (!detail::is_formula<A> || detail::any_refused<A>)
    return detail::combined<detail::composed, A, A>();
  else
    return typename A::formula::transposed{};
}

template <std::int64_t Numerator, std::int64_t Denominator = 1, class A>
[[nodiscard]] constexpr auto scaled(A /*a*/) noexcept {
  return detail::scaled_formula<Numerator, Denominator, A>();
}

/// Whether two maps are the same, with no tolerance.
template <class A, class B>
[[nodiscard]] constexpr std::same_as<bool> auto equal(A /*a*/, B /*b*/) noexcept {
  if constexpr (detail::comparable<A, B>)
    return detail::same_columns<typename A::formula, typename B::formula>;
  else
    return detail::refuse<detail::comparison_fault<A, B>()>::passes;
}

/// Whether the map is square, and its transpose is its inverse.
template <class A>
[[nodiscard]] constexpr std::same_as<bool> auto is_orthogonal(A a) noexcept {
  if constexpr (!detail::comparable<A, A>)
    return detail::refuse<detail::comparison_fault<A, A>()>::passes;
  else if constexpr (A::formula::rows != A::formula::columns)
    return false;
  else
    return equal(transpose(a) * a, identity<A::formula::rows>);
}

struct matrix_position {
  int row;
  int column;

  constexpr bool operator==(const matrix_position&) const = default;
};

/// The lowest column in which two maps differ, and its lowest row that does.
template <class A, class B>
[[nodiscard]] constexpr auto first_difference(A /*a*/, B /*b*/) noexcept {
  if constexpr (!detail::comparable<A, B>) {
    return detail::refuse<detail::comparison_fault<A, B>()>::template nothing<std::optional<matrix_position>>;
  } else if constexpr (equal(A{}, B{})) {
    return std::optional<matrix_position>();
  } else {
    constexpr int column = detail::lowest_differing_column<typename A::formula, typename B::formula>();
    constexpr int row =
        detail::lowest_differing_row<typename A::formula, typename B::formula, column, column + 1>();
    return std::optional<matrix_position>({row, column});
  }
}

inline namespace COSMITH_ISA {

/// A kernel that computes the formula, factor by factor.
template <class A>
[[nodiscard]] constexpr auto compile(A /*a*/) noexcept {
  if constexpr (!detail::comparable<A, A>)
    return detail::refuse<detail::comparison_fault<A, A>()>{};
  else if constexpr (constexpr bool fits = detail::is_small_enough_to_compile<typename A::formula>; !fits)
    return detail::refuse<detail::unless(fits, detail::fault::formula_too_large)>{};
  else
    return detail::kernel<detail::formula_recipe<typename A::formula>>{};
}

}  // namespace COSMITH_ISA
}  // namespace cosmith

#include <cosmith/detail/support/restore_macros.hpp>
