#pragma once

#include <cosmith/detail/formulas/numeric.hpp>
#include <cosmith/detail/proof/rounding/error_bound.hpp>
#include <cosmith/detail/runtime/calls/jobs.hpp>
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

/// The worst of the programs that a variant may run: alone, on other buffers, in a batch, and on channels.
template <class Recipe, class Real, variant Best>
constexpr double bound_on() {
  constexpr variant v = Best < widest_variant ? Best : widest_variant;
  using plain = programs<Recipe, Real>;
  const auto bound_of = []<class Source>(std::type_identity<Source> /*source*/) {
    using window = typename Recipe::template window<Source>;
    if constexpr (has_constants_in_range<Source, window, Real>)
      return absolute_error_bound<Source, window>(power_of_two(-std::numeric_limits<Real>::digits));
    else
      return std::numeric_limits<double>::max();
  };
  double bound = bound_of(std::type_identity<typename plain::template source<v>>{});
  if constexpr (plain::template batch_width<v> > 1)
    bound = larger(
        bound,
        bound_of(std::type_identity<typename plain::template source<v, plain::template batch_width<v>>>{}));
  if constexpr (plain::template channels<v> > 1 || plain::template machine<v>.lanes == 1)
    bound = larger(bound, bound_of(std::type_identity<typename plain::template scalar_source<v>>{}));
  return bound;
}

/// 0 where there is none that says anything.
template <class Recipe, class Real>
inline constexpr double proved_bound = [] {
  constexpr bool rounds_as_assumed =
      COSMITH_EXACT_ROUNDING && (std::is_same_v<Real, float> || std::is_same_v<Real, double>);
  double bound = 0;
  if constexpr (rounds_as_assumed && !Recipe::signature.fixed_point) {
    constexpr double useless = power_of_two(-4), gain = least_gain<typename Recipe::formula>;
    const double worst =
        larger(bound_on<Recipe, Real, variant::baseline>(),
               larger(bound_on<Recipe, Real, variant::avx2>(), bound_on<Recipe, Real, variant::avx512>()));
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
