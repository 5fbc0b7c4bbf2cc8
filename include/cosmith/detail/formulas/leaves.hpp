#pragma once

#include <cosmith/detail/formulas/exact/entries.hpp>
#include <cosmith/detail/numbers/estimate.hpp>
#include <cosmith/detail/plan/plan.hpp>

namespace cosmith::detail {

/// The `formula` of a kernel that is not linear.
struct no_formula {};

/// A linear map, as an empty type. It also has `applied<Field, X, Outer, Inner>`: the table of (I_Outer ⊗ F ⊗
/// I_Inner)·X, for a table X of residues. If the Field has two `parts`, each pair of those is one
/// `surd_residue`.
template <class F>
concept linear_map = requires(plan& graph, int* nodes, estimate* numbers) {
  typename F::transposed;
  { F::rows + F::columns } -> std::same_as<int>;
  { +F::operations } -> std::same_as<i64>;  // an estimate of what it costs
  { +F::has_symbols } -> std::same_as<int>;
  { F::needs() } -> std::same_as<field_needs>;  // the roots in its numbers
  { F::doubt() } -> std::same_as<double>;       // the largest error of one of those, as a share of it
  F::apply(graph, nodes, nodes);
  F::apply(estimates, numbers, numbers);
};

/// A vector of residues with a cheap rule `Self::at(i)` for each.
template <class Self, int Size, int CostOfEach = 1>
struct residue_vector : table_of<u64, Size, larger(1, 32768 / CostOfEach)> {
  static constexpr void fill(u64* out, int first, int last) {
    for (int i = first; i < last; ++i) *out++ = Self::at(i);
  }
};

/// What a formula that only moves numbers says of itself.
template <class Self, int N>
struct moving_formula {
  using formula = Self;
  static constexpr int rows = N, columns = N;
  static constexpr i64 operations = 0;
  static constexpr bool has_symbols = false;
  static constexpr field_needs needs() { return {}; }
  static constexpr double doubt() { return 0; }

  template <class Field, class X, int Outer, int Inner>
  struct applied : residue_vector<applied<Field, X, Outer, Inner>, X::size, 2> {
    static constexpr u64 at(int i) {
      const int row = i / Inner % N;
      return tabulated<X>().at[i + (Self::source_of(row) - row) * Inner];
    }
  };

  static constexpr void apply(auto& /*ring*/, const auto* x, auto* y) {
    for (int i = 0; i < N; ++i) y[i] = x[Self::source_of(i)];
  }
};

/// `OfParts` marks the identity on the two parts of a complex number.
template <int N, bool OfParts = false>
struct identity_formula : moving_formula<identity_formula<N, OfParts>, N> {
  using transposed = identity_formula;
  static constexpr int source_of(int i) { return i; }

  template <class Field, class X, int Outer, int Inner>
  using applied = X;
};

template <int N, int Stride>
struct stride_formula : moving_formula<stride_formula<N, Stride>, N> {
  using transposed = stride_formula<N, N / Stride>;
  static constexpr int source_of(int i) { return i % (N / Stride) * Stride + i / (N / Stride); }
};

/// f(i) for each i, or its inverse.
template <int N, class F, bool Inverse>
struct index_table : table_of<int, N, Inverse ? N : 2048> {
  static constexpr void fill(int* out, int first, int last) {
    for (int i = first; i < last; ++i) {
      if constexpr (Inverse) {
        out[tabulated<index_table<N, F, false>>().at[i]] = i;
      } else {
        const argument index = F{}(i);
        out[i - first] =
            index.is_exact && index.whole >= 0 && index.whole < N ? static_cast<int>(index.whole) : -1;
      }
    }
  }
};

template <int N, class F>
constexpr bool is_bijection() {
  bool taken[unsigned{N}]{};
  for (const int index : tabulated<index_table<N, F, false>>().at) {
    if (index < 0 || taken[index]) return false;
    taken[index] = true;
  }
  return true;
}

template <int N, class F, bool Inverse = false>
struct permutation_formula : moving_formula<permutation_formula<N, F, Inverse>, N> {
  using transposed = permutation_formula<N, F, !Inverse>;
  static constexpr int source_of(int i) { return tabulated<index_table<N, F, Inverse>>().at[i]; }
};

template <int N>
struct reversed_index {
  constexpr int operator()(int i) const { return N - 1 - i; }
};

}  // namespace cosmith::detail
