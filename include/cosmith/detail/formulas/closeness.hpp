#pragma once

#include <cosmith/detail/formulas/difference_report.hpp>
#include <cosmith/detail/formulas/formula_checks.hpp>

// Comparisons with a tolerance, for code whose constants are rounded.

namespace cosmith {

struct matrix_difference {
  int row;
  int column;
  double difference;

  constexpr bool operator==(const matrix_difference&) const = default;
};

namespace detail {

/// The lowest column, and its lowest row, where doubles cannot tell the difference from the largest. If they
/// cannot tell that from zero either, it is the first entry that differs at all.
template <class A, class B>
constexpr matrix_difference find_largest_difference() {
  constexpr double largest = difference_of<A, B>;
  if constexpr (same_columns<A, B>) {
    return {0, 0, 0};
  } else if constexpr (constexpr differences all = differences_of<A, B>; all.computed <= 2 * all.doubt()) {
    constexpr int column = lowest_differing_column<A, B>();
    return {lowest_differing_row<A, B, column, column + 1>(), column, largest};
  } else {
    const double threshold = all.computed - all.doubt();
    int row = 0, column = 0;
    while (tabulated<column_differences<A, B>>().at[column].computed < threshold) ++column;
    const heap_array<estimate> a(A::rows), b(A::rows);
    column_of<A>(column, a.at);
    column_of<B>(column, b.at);
    while (magnitude(a.at[row].value - b.at[row].value) < threshold) ++row;
    return {row, column, largest};
  }
}

/// The least tolerance that the two meet. Only the ordinary rounding of a clear difference is left out, so
/// that entries which differ by exactly the tolerance pass.
template <class A, class B>
constexpr double least_tolerance() {
  if constexpr (same_columns<A, B>) {
    return 0;
  } else {
    constexpr differences all = differences_of<A, B>;
    const bool is_clear =
        all.doubt() <= all.ordinary_rounding() && all.doubt() < all.computed * power_of_two(-10);
    return is_clear ? all.computed : all.at_most();
  }
}

template <class A, class B>
constexpr report describe_largest_difference() {
  constexpr matrix_difference found = find_largest_difference<A, B>();
  report out;
  put_entries<A, B>(out, found.row, found.column);
  out.put_text("; mend that entry, or allow ");
  // With a hundredth more, it is still enough once it is rounded to three digits.
  out.put_real(least_tolerance<A, B>() * 101 / 100, 3);
  return out;
}

/// A tolerance is no template argument, so no static_assert can see it. This is not constexpr, and the
/// compiler names it in its error.
template <auto... Shown>
void stop_compiling() {}

template <auto... Shown>
struct stop {
  static constexpr auto call = stop_compiling<Shown...>;
};

constexpr report describe_excess() {
  report out;
  out.put_text("cosmith: beyond the tolerance");
  return out;
}

/// One that the two formulas meet.
template <class A, class B>
struct met_tolerance {
  consteval met_tolerance([[maybe_unused]] double tolerance) {  // NOLINT(*-explicit-*)
    if constexpr (has_difference<A, B>) {
      using a = typename A::formula;
      using b = typename B::formula;
      using error = showing<stop, phrase_of<describe_excess, 0>(), describe_largest_difference<a, b>>;
      constexpr double least = least_tolerance<a, b>();
      if (!(tolerance >= least)) error::type::call();
    }
  }
};

template <class A, class B>
using tolerance_for = std::type_identity_t<met_tolerance<A, B>>;

}  // namespace detail
}  // namespace cosmith
