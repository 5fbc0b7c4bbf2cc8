#pragma once

#include <array>
#include <cosmith/detail/formulas/comparison.hpp>

// The entries of formulas, in doubles.

namespace cosmith::detail {

template <class F>
constexpr void column_of(int column, double* entries) {
  const heap_array<double> impulse(F::columns);
  impulse.at[column] = 1;
  F::apply(impulse.at, entries);
}

template <class F>
constexpr double entry_of(int row, int column) {
  if (row < 0 || row >= F::rows || column < 0 || column >= F::columns)
    return std::bit_cast<double>(~u64{0} >> 1);
  const heap_array<double> entries(F::rows);
  column_of<F>(column, entries.at);
  return entries.at[row];
}

/// The largest difference in each column.
template <class A, class B>
struct column_differences {
  using value_type = double;
  static constexpr int size = A::columns;
  static constexpr int piece_size =
      static_cast<int>(larger<i64>(1, 16384 / (A::operations + B::operations + A::rows + A::columns)));

  static constexpr void fill(double* out, int first, int last) {
    const heap_array<double> a(A::rows), b(A::rows);
    for (int column = first; column < last; ++column, ++out) {
      column_of<A>(column, a.at);
      column_of<B>(column, b.at);
      for (int row = 0; row < A::rows; ++row)
        if (const double gap = a.at[row] - b.at[row]; gap > *out || -gap > *out) *out = magnitude(gap);
    }
  }
};

template <class A, class B>
inline constexpr double largest_difference = [] {
  double largest = 0;
  if constexpr (!same_columns<A, B>) {
    for (const double difference : tabulated<column_differences<A, B>>().at)
      largest = larger(largest, difference);
  }
  return largest;
}();

/// The response to one vector of noise.
template <class F, int Seed>
constexpr auto respond_to_noise() {
  const heap_array<double> x(F::columns);
  for (int i = 0; i < F::columns; ++i)
    x.at[i] = static_cast<double>(static_cast<i64>(scrambled_bits(static_cast<u64>(i + 1) << 8 | Seed))) *
              power_of_two(-63);
  fixed_array<double, F::rows> y{};
  F::apply(x.at, y.at);
  return y;
}

template <class F, int Seed>
constexpr const auto& noise_response() {
  return stored<respond_to_noise<F, Seed>>::get();
}

/// The d of A = diag(d)·B, by least squares over three vectors, so that no small response spoils it. A row
/// that is zero in both has 1.
template <class A, class B>
constexpr std::array<double, std::size_t{A::rows}> row_factors() {
  const double* const a[] = {noise_response<A, 0>().at, noise_response<A, 1>().at, noise_response<A, 2>().at};
  const double* const b[] = {noise_response<B, 0>().at, noise_response<B, 1>().at, noise_response<B, 2>().at};
  using field = joint_field<A, B, 0>;
  const auto is_zero = [](const u64* y, int row) {
    return y[row * field::parts] == 0 && y[(row + 1) * field::parts - 1] == 0;
  };
  std::array<double, std::size_t{A::rows}> factors{};
  for (int row = 0; row < A::rows; ++row) {
    double cross = 0, energy = 0;
    for (int i = 0; i < 3; ++i) {
      cross += a[i][row] * b[i][row];
      energy += b[i][row] * b[i][row];
    }
    double& factor = factors[static_cast<std::size_t>(row)];
    if (is_zero(response<B, field>(), row) || energy == 0)
      factor = 1;
    else if (!is_zero(response<A, field>(), row))
      factor = cross / energy;
  }
  return factors;
}

}  // namespace cosmith::detail
