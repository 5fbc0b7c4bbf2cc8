#pragma once

#include <cosmith/detail/formulas/leaves.hpp>

namespace cosmith::detail {

template <class A, class B>
constexpr field_needs merged_needs() {
  field_needs both = A::needs();
  both.merge(B::needs());
  return both;
}

template <class A, class B>
constexpr const auto& joint_needs() {
  return stored<merged_needs<A, B>>::get();
}

template <class F>
inline constexpr double doubt_in = F::doubt();

/// What the formulas of two operands have in common.
template <class Self, linear_map A, linear_map B>
struct binary_formula {
  using formula = Self;
  static constexpr i64 operations = A::operations + B::operations;

  static constexpr bool has_symbols = A::has_symbols || B::has_symbols;
  static constexpr field_needs needs() { return joint_needs<A, B>(); }
  static constexpr double doubt() { return larger(doubt_in<A>, doubt_in<B>); }
};

template <class A, class B>
struct composition : binary_formula<composition<A, B>, A, B> {
  using transposed = composition<typename B::transposed, typename A::transposed>;
  static constexpr int rows = A::rows, columns = B::columns;

  template <class Field, class X, int Outer, int Inner>
  using applied =
      typename A::template applied<Field, typename B::template applied<Field, X, Outer, Inner>, Outer, Inner>;

  template <class T>
  static constexpr void apply(auto& ring, const T* x, T* y) {
    const heap_array<T> between(B::rows);
    B::apply(ring, x, between.at);
    A::apply(ring, between.at, y);
  }
};

template <class Field, class X, class Y>
struct vector_sum : residue_vector<vector_sum<Field, X, Y>, X::size> {
  static constexpr u64 at(int i) { return Field::value.add(tabulated<X>().at[i], tabulated<Y>().at[i]); }
};

template <class A, class B>
struct sum_formula : binary_formula<sum_formula<A, B>, A, B> {
  using transposed = sum_formula<typename A::transposed, typename B::transposed>;
  static constexpr int rows = A::rows, columns = A::columns;
  static constexpr i64 operations = A::operations + B::operations + larger(rows, columns);

  template <class Field, class X, int Outer, int Inner>
  using applied = vector_sum<Field, typename A::template applied<Field, X, Outer, Inner>,
                             typename B::template applied<Field, X, Outer, Inner>>;

  template <class T>
  static constexpr void apply(auto& ring, const T* x, T* y) {
    const heap_array<T> other(rows);
    A::apply(ring, x, y);
    B::apply(ring, x, other.at);
    for (int i = 0; i < rows; ++i) y[i] = ring.add(y[i], other.at[i]);
  }
};

/// Elements First to First + Count of each of the Outer equal parts of X.
template <class X, int Outer, int First, int Count>
struct vector_part : residue_vector<vector_part<X, Outer, First, Count>, Outer * Count> {
  static constexpr u64 at(int i) {
    return tabulated<X>().at[i / Count * (X::size / Outer) + First + i % Count];
  }
};

/// Each of the Outer parts of X, followed by the same part of Y.
template <class X, class Y, int Outer>
struct vector_stack : residue_vector<vector_stack<X, Y, Outer>, X::size + Y::size> {
  static constexpr u64 at(int i) {
    constexpr int top = X::size / Outer, bottom = Y::size / Outer;
    const int part = i / (top + bottom), j = i % (top + bottom);
    return j < top ? tabulated<X>().at[part * top + j] : tabulated<Y>().at[part * bottom + j - top];
  }
};

template <class A, class B>
struct direct_sum_formula : binary_formula<direct_sum_formula<A, B>, A, B> {
  using transposed = direct_sum_formula<typename A::transposed, typename B::transposed>;
  static constexpr int rows = A::rows + B::rows, columns = A::columns + B::columns;

  template <class Field, class X, int Outer, int Inner>
  using applied = vector_stack<
      typename A::template applied<Field, vector_part<X, Outer, 0, A::columns * Inner>, Outer, Inner>,
      typename B::template applied<Field, vector_part<X, Outer, A::columns * Inner, B::columns * Inner>,
                                   Outer, Inner>,
      Outer>;

  static constexpr void apply(auto& ring, const auto* x, auto* y) {
    A::apply(ring, x, y);
    B::apply(ring, x + A::columns, y + A::rows);
  }
};

/// A ⊗ B = (A ⊗ I)·(I ⊗ B)
template <class A, class B>
struct kronecker_formula : binary_formula<kronecker_formula<A, B>, A, B> {
  using transposed = kronecker_formula<typename A::transposed, typename B::transposed>;
  static constexpr int rows = A::rows * B::rows, columns = A::columns * B::columns;
  static constexpr i64 operations = A::operations * B::rows + A::columns * B::operations;

  template <class Field, class X, int Outer, int Inner>
  using applied =
      typename A::template applied<Field, typename B::template applied<Field, X, Outer * A::columns, Inner>,
                                   Outer, B::rows * Inner>;

  template <class T>
  static constexpr void apply(auto& ring, const T* in, T* out) {
    const heap_array<T> between(A::columns * B::rows), column(A::columns), result(A::rows);
    for (int i = 0; i < A::columns; ++i) B::apply(ring, in + i * B::columns, between.at + i * B::rows);
    for (int j = 0; j < B::rows; ++j) {
      for (int i = 0; i < A::columns; ++i) column.at[i] = between.at[i * B::rows + j];
      A::apply(ring, column.at, result.at);
      for (int i = 0; i < A::rows; ++i) out[i * B::rows + j] = result.at[i];
    }
  }
};

/// A ⊗ I_Count on complex elements. The parts of the Count numbers are gathered, so that it is a real
/// product.
template <class A, int Count>
using across_complex = composition<
    kronecker_formula<identity_formula<A::rows / 2>, stride_formula<2 * Count, Count>>,
    composition<kronecker_formula<A, identity_formula<Count>>,
                kronecker_formula<identity_formula<A::columns / 2>, stride_formula<2 * Count, 2>>>>;

template <class A, class B>
struct complex_kronecker_formula
    : composition<across_complex<A, B::rows / 2>, kronecker_formula<identity_formula<A::columns / 2>, B>> {
  using formula = complex_kronecker_formula;
  using transposed = complex_kronecker_formula<typename A::transposed, typename B::transposed>;
};

}  // namespace cosmith::detail
