#pragma once

#include <cosmith/detail/formulas/comparison.hpp>

// The entries of formulas, in doubles.

namespace cosmith::detail {

/// An answer stands if its error is below this share of the largest entry, or of 1 if that is larger.
inline constexpr double accepted_error = power_of_two(-30);

inline constexpr double not_a_number = std::bit_cast<double>(~u64{0} >> 1);

template <class F>
constexpr void column_of(int column, estimate* entries) {
  const heap_array<estimate> impulse(F::columns);
  impulse.at[column] = {1, 0};
  F::apply(estimates, impulse.at, entries);
}

/// NaN outside the matrix, and where cancellation or underflow has left no answer.
template <class F>
constexpr double entry_of(int row, int column) {
  if (row < 0 || row >= F::rows || column < 0 || column >= F::columns) return not_a_number;
  const heap_array<estimate> entries(F::rows);
  column_of<F>(column, entries.at);
  const auto [value, error] = entries.at[row];
  bool stands = error <= accepted_error;
  for (int i = 0; i < F::rows && !stands; ++i)
    stands = error <= accepted_error * magnitude(entries.at[i].value);
  return stands ? value : not_a_number;
}

/// The largest difference as it was computed, the most that it can be, and the largest entry.
struct differences {
  double computed;
  double possible;
  double entry;

  constexpr double doubt() const { return possible - computed; }
  constexpr double ordinary_rounding() const { return entry * power_of_two(-46); }

  /// Of maps that are not equal.
  constexpr double at_most() const { return larger(possible, power_of_two(-1022)); }

  constexpr void include(const differences& more) {
    computed = larger(computed, more.computed);
    possible = larger(possible, more.possible);
    entry = larger(entry, more.entry);
  }
};

template <class A, class B>
struct column_differences {
  using value_type = differences;
  static constexpr int size = A::columns;
  static constexpr int piece_size =
      static_cast<int>(larger<i64>(1, 8192 / (A::operations + B::operations + A::rows + A::columns)));

  static constexpr void fill(differences* out, int first, int last) {
    const heap_array<estimate> a(A::rows), b(A::rows);
    for (int column = first; column < last; ++column, ++out) {
      column_of<A>(column, a.at);
      column_of<B>(column, b.at);
      double computed = 0, possible = 0, entry = 0;
      for (const estimate *x = a.at, *y = b.at; x != a.at + A::rows; ++x, ++y) {
        const double gap = x->value < y->value ? y->value - x->value : x->value - y->value;
        if (gap > computed) computed = gap;
        if (gap + x->error + y->error > possible) possible = gap + x->error + y->error;
        if (x->value > entry || -x->value > entry) entry = magnitude(x->value);
      }
      *out = {computed, possible, entry};
    }
  }
};

template <class A, class B>
inline constexpr differences differences_of = [] {
  differences all{};
  for (const differences& column : tabulated<column_differences<A, B>>().at) all.include(column);
  return all;
}();

/// Stands for a difference that cancellation has hidden.
inline constexpr double unknown_difference = -1;

/// The largest. Where more than ordinary rounding is in doubt, this gives the most that it can be. So no
/// small result is false, and only equal maps give 0.
template <class A, class B>
inline constexpr double difference_of = [] {
  if constexpr (same_columns<A, B>) {
    return double{0};
  } else {
    constexpr differences all = differences_of<A, B>;
    constexpr double negligible = power_of_two(-10);
    if (all.computed > 0 && all.doubt() <= larger(negligible * all.computed, all.ordinary_rounding()))
      return all.computed;
    if (all.doubt() > accepted_error * larger<double>(1, all.entry)) return unknown_difference;
    return all.at_most();
  }
}();

}  // namespace cosmith::detail
