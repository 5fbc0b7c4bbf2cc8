#pragma once

#include <cosmith/detail/formulas/exact/entries.hpp>
#include <cosmith/detail/numbers/estimate.hpp>
#include <cosmith/detail/plan/plan.hpp>

// A formula is an empty type with:
//   rows, columns, operations    its shape, and an estimate of what it costs
//   transposed                   the formula of its transpose
//   has_symbols, needs()         whether it has unknowns, and the roots that its numbers need
//   applied<Field, X, Outer, Inner>
//                                the vector (I_Outer ⊗ formula ⊗ I_Inner)·X. Vectors are sources for
//                                `tabulated`. If the Field has two `parts`, each pair of residues is one
//                                `surd_residue`.
//   expand(plan, in, out)        builds its graph, from nodes to nodes
//   apply(x, y)                  y = formula·x, in doubles with a bound on their error
//   doubt()                      the largest error of one of its numbers, as a share of that number

namespace cosmith::detail {

/// A vector of residues with a cheap rule `Self::at(i)` for each.
template <class Self, int Size, int CostOfEach = 1>
struct residue_vector {
  using value_type = u64;
  static constexpr int size = Size, piece_size = larger(1, 32768 / CostOfEach);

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

  static constexpr void expand(plan& /*p*/, const int* in, int* out) {
    for (int i = 0; i < N; ++i) out[i] = in[Self::source_of(i)];
  }

  static constexpr void apply(const estimate* x, estimate* y) {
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
struct index_table {
  using value_type = int;
  static constexpr int size = N, piece_size = Inverse ? N : 2048;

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
