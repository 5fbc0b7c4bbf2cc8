#pragma once

#include <cosmith/detail/support/hide_macros.hpp>

#include <boost/hana/basic_tuple.hpp>
#include <boost/hana/fold_left.hpp>
#include <cosmith/detail/formulas/closeness.hpp>
#include <cosmith/detail/formulas/formula_checks.hpp>
#include <cosmith/detail/formulas/row_fit.hpp>
#include <cosmith/detail/runtime/calls/kernel.hpp>
#include <cosmith/detail/runtime/recipes/formula_recipe.hpp>
#include <optional>

// Linear maps as values, compared in exact arithmetic. Every kernel is one; `*`, `+` and `-` combine them.

namespace cosmith {

template <std::int64_t N>
COSMITH_PRIVATE inline constexpr std::conditional_t<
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
COSMITH_PRIVATE inline constexpr auto reversal =
    permutation<N>(detail::reversed_index<static_cast<int>(N)>{});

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

/// `f(i)` gives each `exact::complex`. N counts complex elements.
template <std::int64_t N, class F>
[[nodiscard]] constexpr auto complex_diagonal(F /*f*/) noexcept {
  constexpr detail::fault found =
      detail::leaf_fault(detail::is_formula_size(N) ? 2 * N : 0, 1, detail::complex_function<F, int>);
  if constexpr (found != detail::fault::none)
    return detail::refuse<found>{};
  else
    return detail::checked_matrix<detail::complex_shape<detail::diagonal_shape<N>>, detail::in_parts<F>>();
}

/// `f(row, column)` gives each `exact::complex`.
template <std::int64_t Rows, std::int64_t Columns, class F>
[[nodiscard]] constexpr auto complex_matrix(F /*f*/) noexcept {
  constexpr detail::fault found = detail::leaf_fault(Rows, Columns, detail::complex_function<F, int, int>);
  if constexpr (found != detail::fault::none)
    return detail::refuse<found>{};
  else
    return detail::checked_matrix<detail::complex_shape<detail::dense_shape<Rows, Columns>>,
                                  detail::in_parts<detail::row_major<F, Columns>>>();
}

/// What `f(const T* in, T* out)` computes, for a generic lambda without captures.
template <std::int64_t Rows, std::int64_t Columns, class F>
[[nodiscard]] constexpr auto traced(F /*f*/) noexcept {
  constexpr detail::fault found = detail::tracing_fault<Rows, Columns, F>().cause;
  if constexpr (found != detail::fault::none)
    return detail::refuse_with<found, detail::describe_place<detail::tracing_fault<Rows, Columns, F>>>{};
  else
    return detail::traced_formula<Rows, Columns, F>{};
}

/// y[i·N/S + j] = x[j·S + i]
template <std::int64_t N, std::int64_t S>
COSMITH_PRIVATE inline constexpr auto stride_permutation = detail::checked_stride<N, S>();

/// The block-diagonal map, with `first` at the top left.
template <class First, class... Rest>
[[nodiscard]] constexpr auto direct_sum(First first, Rest... rest) noexcept {
  return boost::hana::fold_left(boost::hana::make_basic_tuple(rest...), first, []<class A, class B>(A, B) {
    return detail::combined<detail::direct_sum_formula, A, B>();
  });
}

template <class A, class B>
[[nodiscard]] constexpr auto kron(A /*a*/, B /*b*/) noexcept {
  return detail::combined<detail::kronecker_formula, A, B>();
}

/// The Kronecker product of two complex formulas.
template <class A, class B>
[[nodiscard]] constexpr auto complex_kron(A /*a*/, B /*b*/) noexcept {
  return detail::combined<detail::complex_kronecker_formula, A, B>();
}

/// A real formula, acting on complex elements.
template <class A>
[[nodiscard]] constexpr auto as_complex(A /*a*/) noexcept {
  return detail::combined<detail::kronecker_formula, A, detail::identity_formula<2, true>>();
}

/// Of a complex formula, that is its conjugate transpose.
template <class A>
[[nodiscard]] constexpr auto transpose(A /*a*/) noexcept {
  if constexpr (!detail::is_formula<A> || detail::any_refused<A>)
    return detail::combined<detail::composition, A, A>();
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

/// True, or else one error that shows where the two first differ, and their values there.
template <class A, class B>
constexpr std::same_as<bool> auto require_equal(A /*a*/, B /*b*/) noexcept {
  if constexpr (!detail::comparable<A, B>)
    return detail::refuse<detail::comparison_fault<A, B>()>::passes;
  else if constexpr (equal(A{}, B{}))
    return true;
  else
    return detail::refuse_with<
        detail::fault::formulas_differ,
        detail::describe_first_difference<typename A::formula, typename B::formula>>::passes;
}

/// NaN outside the matrix, and where large terms cancel or small ones underflow.
template <class A>
[[nodiscard]] constexpr std::same_as<double> auto matrix_entry(A /*a*/, int row, int column) noexcept {
  if constexpr (detail::has_numbers<A, A>)
    return detail::entry_of<typename A::formula>(row, column);
  else
    return detail::refuse<detail::numeric_fault<A, A>()>::template nothing<double>;
}

/// The largest difference between two entries at the same place.
template <class A, class B>
[[nodiscard]] constexpr std::same_as<double> auto max_difference(A /*a*/, B /*b*/) noexcept {
  if constexpr (detail::has_difference<A, B>)
    return detail::difference_of<typename A::formula, typename B::formula>;
  else
    return detail::refuse<detail::difference_fault<A, B>()>::template nothing<double>;
}

/// The same, with its place.
template <class A, class B>
[[nodiscard]] constexpr std::same_as<matrix_difference> auto largest_difference(A /*a*/, B /*b*/) noexcept {
  if constexpr (detail::has_difference<A, B>) {
    constexpr matrix_difference found =
        detail::find_largest_difference<typename A::formula, typename B::formula>();
    return found;
  } else {
    return detail::refuse<detail::difference_fault<A, B>()>::template nothing<matrix_difference>;
  }
}

/// True, or else one error that shows where the two differ most, and their values there. The tolerance is a
/// constant expression.
template <class A, class B>
constexpr std::same_as<bool> auto require_close(A /*a*/, B /*b*/,
                                                detail::tolerance_for<A, B> /*tolerance*/) noexcept {
  return detail::refuse<detail::difference_fault<A, B>()>::passes;
}

/// The d for which a = diag(d)·b exactly, if there is one with no zero in it.
template <class A, class B>
[[nodiscard]] constexpr auto row_scaling(A /*a*/, B /*b*/) noexcept {
  if constexpr (!detail::has_numbers<A, B>) {
    return detail::refuse<detail::numeric_fault<A, B>()>::template nothing<
        std::optional<std::array<double, 1>>>;
  } else if constexpr (detail::has_parallel_rows<typename A::formula, typename B::formula>()) {
    constexpr bool are_known = detail::has_known_factors<typename A::formula, typename B::formula>;
    static_cast<void>(detail::refuse<detail::unless(are_known, detail::fault::cancellation)>{});
    constexpr auto factors =
        detail::stored<detail::row_factors<typename A::formula, typename B::formula>>::get();
    return std::optional(factors);
  } else {
    return std::optional<std::array<double, std::size_t{A::formula::rows}>>();
  }
}

/// The same for rounded constants: every entry of a is within the tolerance of that of diag(d)·b. Each factor
/// is the one that fits its row best.
template <class A, class B>
[[nodiscard]] constexpr auto row_scaling(A /*a*/, B /*b*/, double tolerance) noexcept {
  if constexpr (!detail::has_numbers<A, B>) {
    return detail::refuse<detail::numeric_fault<A, B>()>::template nothing<
        std::optional<std::array<double, 1>>>;
  } else {
    constexpr auto best = detail::stored<detail::fit_rows<typename A::formula, typename B::formula>>::get();
    return best.exists && best.tolerance <= tolerance ? std::optional(best.factors) : std::nullopt;
  }
}

inline namespace COSMITH_ISA {

/// A kernel that computes the formula, factor by factor.
template <class A>
[[nodiscard]] constexpr auto compile(A /*a*/) noexcept {
  if constexpr (!detail::has_numbers<A, A>)
    return detail::refuse<detail::numeric_fault<A, A>()>{};
  else if constexpr (constexpr bool fits = detail::is_small_enough_to_compile<typename A::formula>; !fits)
    return detail::refuse<detail::unless(fits, detail::fault::formula_too_large)>{};
  else
    return detail::kernel<detail::formula_recipe<typename A::formula>>{};
}

}  // namespace COSMITH_ISA
}  // namespace cosmith

#include <cosmith/detail/support/restore_macros.hpp>
