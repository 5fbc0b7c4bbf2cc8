#pragma once

#include <cosmith/detail/formulas/leaves.hpp>

namespace cosmith::detail {

/// Where the `count` numbers of a matrix lie. Each row has `per_row` entries from its `first_column` on, and
/// entry j of them is number `index(row, j)`, perhaps negated.
template <class Shape>
concept matrix_shape = requires(int row, int j) {
  typename Shape::transposed;
  { Shape::rows + Shape::columns + Shape::per_row + Shape::count } -> std::same_as<int>;
  { Shape::first_column(row) + Shape::index(row, j) } -> std::same_as<int>;
  { Shape::is_negated(row, j) } -> std::same_as<bool>;
};

template <int N>
struct diagonal_shape {
  using transposed = diagonal_shape;
  static constexpr int rows = N, columns = N, per_row = 1, count = N;
  static constexpr int first_column(int row) { return row; }
  static constexpr int index(int row, int /*j*/) { return row; }
  static constexpr bool is_negated(int /*row*/, int /*j*/) { return false; }
};

template <int Rows, int Columns, int RowStep = Columns, int ColumnStep = 1>
struct dense_shape {
  using transposed = dense_shape<Columns, Rows, ColumnStep, RowStep>;
  static constexpr int rows = Rows, columns = Columns, per_row = Columns, count = Rows * Columns;
  static constexpr int first_column(int /*row*/) { return 0; }
  static constexpr int index(int row, int j) { return row * RowStep + j * ColumnStep; }
  static constexpr bool is_negated(int /*row*/, int /*j*/) { return false; }
};

/// Each entry of a Real shape becomes the block (re, -im; im, re), or that of its conjugate.
template <class Real, bool Conjugate = false>
struct complex_shape {
  using transposed = complex_shape<typename Real::transposed, !Conjugate>;
  static constexpr int rows = 2 * Real::rows, columns = 2 * Real::columns, per_row = 2 * Real::per_row,
                       count = 2 * Real::count;
  static constexpr int first_column(int row) { return 2 * Real::first_column(row / 2); }
  static constexpr int index(int row, int j) { return 2 * Real::index(row / 2, j / 2) + (row + j) % 2; }
  static constexpr bool is_negated(int row, int j) {
    return (row + j) % 2 == 1 && j % 2 == (Conjugate ? 0 : 1);
  }
};

/// Which of the numbers are exactly 0, 1 or -1, however they were written; 2 stands for any other.
template <class Entry, int Count>
struct trivial_values : table_of<int, Count, 16384> {
  static constexpr void fill(int* out, int first, int last) {
    using field = own_field<Entry, Count>;
    for (int i = first; i < last; ++i, ++out) {
      const surd_residue& x = tabulated<entry_residues<Entry, Count, field>>().at[i];
      const u64 above_minus_one = field::value.add(x.whole, 1);
      *out = x.root == 0 && above_minus_one <= 2 ? static_cast<int>(above_minus_one) - 1 : 2;
    }
  }
};

struct entry_estimate : estimate {
  double size;
  double underflow;  ///< what a product with it may lose
};

template <class Entry, int Count>
struct entry_estimates : table_of<entry_estimate, Count, 16384> {
  static constexpr void fill(entry_estimate* out, int first, int last) {
    const auto* const numbers = tabulated<entry_values<Entry, Count>>().at;
    for (int i = first; i < last; ++i)
      *out++ = {bounded_ring::as_estimate(numbers[i]), magnitude(numbers[i].value.hi),
                numbers[i].value.hi == 0 && numbers[i].error == 0 ? 0 : underflow_loss};
  }
};

template <matrix_shape Shape, class Entry>
struct matrix_formula {
  using formula = matrix_formula;
  using transposed = matrix_formula<typename Shape::transposed, Entry>;
  static constexpr int rows = Shape::rows, columns = Shape::columns, count = Shape::count;
  static constexpr i64 operations =
      (Shape::per_row > 1 ? 2 : 1) * i64{summary_of<Entry, count>().nonzeros} * rows * Shape::per_row / count;
  static constexpr bool has_symbols = summary_of<Entry, count>().has_symbols;
  static constexpr field_needs needs() { return summary_of<Entry, count>().needs; }

  template <class Field, class X, int Outer, int Inner>
  struct applied : residue_vector<applied<Field, X, Outer, Inner>, Outer * rows * Inner,
                                  (1 + Shape::per_row) * Field::parts> {
    static constexpr u64 at(int i) {
      const int row = i / Inner % rows;
      const surd_residue* entries = tabulated<entry_residues<Entry, count, Field>>().at;
      const u64* const first =
          tabulated<X>().at + (i / Inner / rows * columns + Shape::first_column(row)) * Inner + i % Inner;
      const u64 prime = Field::value.prime();
      u64 sum = 0;
      for (int j = 0; j < Shape::per_row; ++j) {
        const u64* const x = first + j * Inner;
        u64 term = 0;
        if constexpr (Field::parts == 1)
          term = multiply_mod(entries[Shape::index(row, j)].whole, *x, prime);
        else if (i % 2 == 0)
          term = Field::value.multiply(entries[Shape::index(row, j)], {x[0], x[1]}).whole;
        else
          term = Field::value.multiply(entries[Shape::index(row, j)], {x[-1], x[0]}).root;
        sum = (sum + (Shape::is_negated(row, j) ? prime - term : term)) % prime;
      }
      return sum;
    }
  };

  static constexpr void apply(plan& p, const int* in, int* out) {
    for (int row = 0; row < rows; ++row) {
      out[row] = 0;
      for (int j = 0; j < Shape::per_row; ++j) {
        const int index = Shape::index(row, j), trivial = tabulated<trivial_values<Entry, count>>().at[index];
        if (trivial == 0) continue;
        const int term =
            trivial != 2 ? trivial : exact::number(Entry{}(index)).expression().value_in(p.constants);
        out[row] = p.add(
            out[row], p.multiply(in[Shape::first_column(row) + j], Shape::is_negated(row, j) ? -term : term));
      }
    }
  }

  /// A number that is exactly 0 or ±1 counts as that, however it was written.
  static constexpr double doubt() {
    const auto* const numbers = tabulated<entry_values<Entry, count>>().at;
    const int* const trivial = tabulated<trivial_values<Entry, count>>().at;
    double most = 0;
    for (int i = 0; i < count; ++i)
      if (trivial[i] == 2 &&
          numbers[i].error > most * (numbers[i].value.hi < 0 ? -1 : 1) * numbers[i].value.hi)
        most = bounded_ring::doubt_of(numbers[i]);
    return most;
  }

  /// The products of `estimate` are written out, since calls would double the evaluation steps.
  static constexpr void apply(const estimate_ring& /*ring*/, const estimate* x, estimate* y) {
    constexpr bool has_signs = Shape::is_negated(0, 1) || Shape::is_negated(1, 0);
    constexpr double rounding = Shape::per_row * double_roundoff;
    const entry_estimate* const numbers = tabulated<entry_estimates<Entry, count>>().at;
    for (int row = 0; row < rows; ++row, ++y) {
      const estimate* v = x + Shape::first_column(row);
      *y = {};
      for (int j = 0; j < Shape::per_row; ++j, ++v)
        if (v->value != 0 || v->error != 0) {
          const entry_estimate& c = numbers[Shape::index(row, j)];
          *y = {y->value + c.value * (has_signs && Shape::is_negated(row, j) ? -v->value : v->value),
                y->error + c.underflow + (c.size + c.error) * v->error +
                    (c.size * rounding + c.error) * (v->value < 0 ? -v->value : v->value)};
        }
    }
  }
};

template <class F, int Columns>
struct row_major {
  constexpr auto operator()(int i) const { return F{}(i / Columns, i % Columns); }
};

/// The real and imaginary parts of what F gives, in turn.
template <class F>
struct in_parts {
  constexpr exact::number operator()(int i) const {
    const exact::complex z{F{}(i / 2)};
    return i % 2 == 0 ? z.re : z.im;
  }
};

template <i64 Numerator, i64 Denominator>
struct constant_entry {
  constexpr exact::number operator()(int /*i*/) const { return exact::ratio(Numerator, Denominator); }
};

}  // namespace cosmith::detail
