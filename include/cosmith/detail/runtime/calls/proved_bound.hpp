#pragma once

#include <cosmith/detail/formulas/numeric.hpp>
#include <cosmith/detail/proof/rounding/error_bound.hpp>
#include <cosmith/detail/runtime/jobs/shared_job.hpp>
#include <limits>

namespace cosmith::detail {

template <class Formula, int Column>
inline constexpr double column_length = [] {
  const heap_array<estimate> entries(Formula::rows);
  column_of<Formula>(Column % Formula::columns, entries.at);
  double square = 0, doubt = 0;
  for (int row = 0; row < Formula::rows; ++row) {
    square += entries.at[row].value * entries.at[row].value;
    doubt += entries.at[row].error;
  }
  return larger<double>(0, square_root(square) - doubt);
}();

template <class Formula>
inline constexpr double longest_of_some_columns =
    larger(column_length<Formula, 0>, larger(column_length<Formula, Formula::columns / 2>,
                                             column_length<Formula, Formula::columns - 1>));

/// No row or column is longer than the largest singular value.
template <class Formula>
inline constexpr double least_gain =
    larger(longest_of_some_columns<Formula>, longest_of_some_columns<typename Formula::transposed>);

inline namespace COSMITH_ISA {

template <class Recipe, class Real, class Source, class Window = typename Recipe::template window<Source>>
constexpr double bound_of() {
  if constexpr (has_constants_in_range<Source, Window, Real>)
    return absolute_error_bound<Source, Window>(power_of_two(-std::numeric_limits<Real>::digits));
  else
    return std::numeric_limits<double>::max();
}

template <class Recipe, class Real, int V>
constexpr double bound_of_shared_body() {
  if constexpr (shares_body<Recipe, Real>)
    return bound_of<Recipe, Real, typename body_programs<Recipe, Real, false>::template source<V>,
                    end_factors<Recipe::requested, real_numbers>>();
  return 0;
}

/// The worst of the programs that the variants may run: alone, on split parts, in a batch, and on channels or
/// other buffers.
template <class Recipe, class Real, int... V>
constexpr double worst_bound(std::integer_sequence<int, V...> /*variants*/) {
  using plain = programs<Recipe, Real>;
  using split = programs<Recipe, Real, Recipe::signature.split_input(), Recipe::signature.split_output()>;
  return largest(
      {bound_of<Recipe, Real, typename plain::template source<V>>()...,
       bound_of_shared_body<Recipe, Real, V>()...,
       bound_of<Recipe, Real, typename split::template source<V>>()...,
       bound_of<Recipe, Real, typename plain::template source<V, plain::template batch_width<V>>>()...,
       bound_of<Recipe, Real,
                std::conditional_t<(plain::template channels<V> > 1 || plain::template machine<V>.lanes == 1),
                                   typename plain::template channel_source<V>,
                                   typename plain::template source<V>>>()...});
}

/// 0 where there is none that says anything.
template <class Recipe, class Real>
inline constexpr double proved_bound = [] {
  constexpr bool rounds_as_assumed =
      COSMITH_EXACT_ROUNDING && (std::is_same_v<Real, float> || std::is_same_v<Real, double>);
  double bound = 0;
  if constexpr (rounds_as_assumed && !Recipe::signature.fixed_point && Recipe::signature.is_linear) {
    constexpr double useless = power_of_two(-4), gain = least_gain<typename Recipe::formula>;
    const double worst = worst_bound<Recipe, Real>(every_variant{});
    // The bound allows one rounding for each constant, and has a little to spare.
    constexpr double spare = power_of_two(-27 - std::numeric_limits<Real>::digits);
    if (doubt_in<typename Recipe::formula> > spare) return bound;
    // A kernel that only moves numbers is exact, and any bound holds.
    if (worst >= 0 && worst < useless * gain) bound = larger(worst / gain, power_of_two(-1000));
  }
  return bound;
}();

}  // namespace COSMITH_ISA

}  // namespace cosmith::detail
