#pragma once

#include <cosmith/detail/formulas/compiler/operand.hpp>
#include <cosmith/detail/formulas/kernel_formula.hpp>
#include <cosmith/detail/formulas/matrices.hpp>
#include <cosmith/detail/formulas/traced.hpp>

namespace cosmith::detail {

/// How a formula F becomes stages: a `staging`.
template <class F>
struct staged;

/// The Kind of `given` for numbers. Any other is a Field.
struct in_reals {};

template <class Kind>
using given_type = std::conditional_t<std::is_same_v<Kind, in_reals>, double_double, u64>;

template <class Staged>
concept staging = requires(plan& p, copies c, operand x, int given_start) {
  { +Staged::is_complex } -> std::same_as<int>;  // it acts on complex numbers, whose parts can be kept apart
  { +Staged::stages } -> std::same_as<int>;      // about how many it takes
  // The numbers that its loops look up in tables, as reals or in a field.
  { Staged::template given<in_reals>(Staged::given_count) } -> std::same_as<double_double>;
  Staged::append(p, c, x, x, given_start);
};

/// A stage that could not be made into a loop.
inline constexpr int unstageable = 1000;

/// The most operations that one stage of straight-line code should have.
inline constexpr int most_operations_in_lanes = 700;

struct staged_move {
  static constexpr bool is_complex = false;
  static constexpr int stages = 1, given_count = 0;

  template <class Kind>
  static constexpr given_type<Kind> given(int /*i*/) {
    return {};
  }
};

/// One stage with the whole graph of F, and one copy in each lane.
template <class F>
constexpr void append_in_lanes(plan& p, const copies& c, const operand& x, const operand& y) {
  const place at = repeat_across(p, c, 1);
  const heap_array<int> in(F::columns), out(F::rows);
  for (int r = 0; r < F::columns; ++r) in.at[r] = x.read(c, {at.o, fixed(r), at.b}).id;
  F::apply(p, in.at, out.at);
  for (int r = 0; r < F::rows; ++r) y.write(c, {at.o, fixed(r), at.b}, {&p, out.at[r]});
}

template <int N, bool OfParts>
struct staged<identity_formula<N, OfParts>> : staged_move {
  static constexpr bool is_complex = N % 2 == 0;

  static constexpr void append(plan& p, const copies& c, const operand& x, const operand& y,
                               int /*given_start*/) {
    copy(p, c, N, readable(p, c, N, x), y);
  }
};

template <class F>
struct staged_permutation : staged_move {
  static constexpr void append(plan& p, const copies& c, const operand& given_x, const operand& y,
                               int /*given_start*/) {
    constexpr int n = F::rows, first = F::source_of(0), step = F::source_of(n > 1 ? 1 : 0) - first;
    const operand x = readable(p, c, n, given_x);
    bool is_affine = true;
    for (int i = 0; i < n && is_affine; ++i) is_affine = F::source_of(i) == first + step * i;
    const place at = is_affine ? repeat_over(p, c, n) : repeat_across(p, c, n);
    for (int i = 0; i < n && !is_affine; ++i) p.add_index(F::source_of(i));
    y.write(c, at, x.read(c, {at.o, is_affine ? step * at.r + first : along(scrambled_axis), at.b}));
  }
};

template <int N, class F, bool Inverse>
struct staged<permutation_formula<N, F, Inverse>> : staged_permutation<permutation_formula<N, F, Inverse>> {};

template <int N, int Stride>
struct staged<stride_formula<N, Stride>> : staged_move {
  static constexpr void append(plan& p, const copies& c, operand x, const operand& y, int given_start) {
    if (c.count() > 1 || x.turned_by != 0)
      return staged_permutation<stride_formula<N, Stride>>::append(p, c, x, y, given_start);
    x.turned_by = Stride;
    copy(p, c, N, x, y);
  }
};

/// A matrix whose numbers are given from `start` on, with its rows in the lanes. A diagonal joins a
/// neighbour.
template <class Shape, int Parts>
constexpr void append_matrix(plan& p, const copies& c, const operand& x, const operand& y, int start) {
  const place at = repeat_over(p, c, Shape::rows / Parts);
  const int column_step = Shape::first_column(Parts) - Shape::first_column(0);
  constexpr int chains = Shape::per_row < 16 ? 1 : 4;
  if (Shape::per_row == Parts && Shape::rows == Shape::columns && c.count() == 1)
    p.last_stage().joins = x.re.buffer == input_buffer ? neighbour::next : neighbour::previous;
  running_sums sums[] = {{p}, {p}};
  for (int j = 0; j < Shape::per_row; ++j) {
    const signal sample = x.read(c, {at.o, column_step * at.r + j, at.b});
    for (int part = 0; part < Parts; ++part) {
      const int first = Shape::index(part, j), step = Shape::index(part + Parts, j) - first;
      const coefficient entry = window_at(p, step * at.r + (start + first));
      sums[part].add(j % chains, sample * (Shape::is_negated(part, j) ? -entry : entry));
    }
  }
  for (int part = 0; part < Parts; ++part) y.write(c, {at.o, Parts * at.r + part, at.b}, sums[part].total());
}

/// The longest row that one stage may hold.
inline constexpr int longest_matrix_row = 512;

template <class Shape, class Entry>
struct staged<matrix_formula<Shape, Entry>> {
  static constexpr bool is_complex = Shape::count * 2 == Shape::rows * Shape::per_row;
  static constexpr int stages = Shape::per_row <= longest_matrix_row ? 1 : unstageable,
                       given_count = Shape::count;

  template <class Kind>
  static constexpr given_type<Kind> given(int i) {
    if constexpr (std::is_same_v<Kind, in_reals>)
      return tabulated<entry_values<Entry, given_count>>().at[i].value;
    else
      return tabulated<entry_residues<Entry, given_count, Kind>>().at[i].whole;
  }

  static constexpr void append(plan& p, const copies& c, const operand& x, const operand& y,
                               int given_start) {
    append_matrix<Shape, is_complex ? 2 : 1>(p, c, readable(p, c, Shape::columns, x), y, given_start);
  }
};

/// Traced code is one stage with the user's operations. Where that would be too long for the compilers to
/// build beside other stages, its matrix stands in.
template <int Rows, int Columns, class F, bool Transposed>
struct staged<traced_formula<Rows, Columns, F, Transposed>> {
  using code = traced_formula<Rows, Columns, F, Transposed>;
  static constexpr bool is_complex = false;
  static constexpr int most_operations = 2048, largest_matrix = 64 * 64;
  static constexpr bool is_kept = code::operations <= most_operations;
  static constexpr int given_count = !is_kept && Rows * Columns <= largest_matrix ? Rows * Columns : 0,
                       stages = is_kept || given_count > 0 ? 1 : unstageable;

  /// Column by column.
  template <class Kind>
  struct entries {
    static constexpr bool are_real = std::is_same_v<Kind, in_reals>;
    using value_type = std::conditional_t<are_real, bounded_ring::value_type, surd_residue>;
    static constexpr int size = given_count, piece_size = Rows * larger(1, 4096 / code::node_count);

    static constexpr void fill(value_type* out, int first, int last) {
      using numbers = std::conditional_t<are_real, typename code::template reals<value_type>,
                                         typename code::template residues<Kind>>;
      const auto ring = numbers::ring();
      for (int column = first / Rows; column < last / Rows; ++column, out += Rows) {
        const heap_array<value_type> impulse(Columns);
        impulse.at[column] = ring.ratio(1, 1);
        run_nodes(ring, tabulated<typename code::template nodes_in<numbers>>().at, code::node_count, Rows,
                  impulse.at, out);
      }
    }
  };

  template <class Kind>
  static constexpr given_type<Kind> given(int i) {
    if constexpr (std::is_same_v<Kind, in_reals>)
      return tabulated<entries<Kind>>().at[i].value;
    else
      return tabulated<entries<Kind>>().at[i].whole;
  }

  static constexpr void append(plan& p, const copies& c, const operand& x, const operand& y,
                               int given_start) {
    if constexpr (is_kept)
      append_in_lanes<code>(p, c, readable(p, c, Columns, x), y);
    else
      append_matrix<dense_shape<Rows, Columns, 1, Rows>, 1>(p, c, readable(p, c, Columns, x), y, given_start);
  }
};

template <spec S, class Window, bool Transposed>
struct staged<kernel_formula<S, Window, Transposed>> {
  using kernel = kernel_formula<S, Window, Transposed>;
  static constexpr bool is_complex = has_complex_input(S) && has_complex_output(S) && !is_block(S);
  static constexpr int stages_if_not_smooth = may_fill_stack(S) ? 12 : unstageable;
  static constexpr int given_count = window_length(S), stages = [] {
    if constexpr (is_block(S) && is_fourier(S)) return staged<separated<S, Window, Transposed>>::stages;
    return is_smooth(inner_length(S)) ? 4 : stages_if_not_smooth;
  }();

  template <class Kind>
  static constexpr given_type<Kind> given(int i) {
    if constexpr (std::is_same_v<Kind, in_reals>)
      return Window::values()[i];
    else
      return kernel::template exact_window<Kind>::values()[i];
  }

  /// Alone it has the plan of the kernel itself. In a batch it has plain loops, which leave axis 0 free.
  static constexpr void append(plan& p, const copies& c, const operand& given_x, const operand& y,
                               int given_start) {
    const operand x = readable(p, c, kernel::columns, given_x);
    spec s = as_formula(S);
    s.keep = 0;
    if (s.method == method::direct || s.method == method::fewest_ops) s.method = method::automatic;
    const machine m = p.route.machine;
    if constexpr (is_block(S))
      return staged<separated<S, Window, Transposed>>::append(p, c, x, y, given_start);
    plan forward, backward;
    if (c.count() == 1 && !Transposed)
      make_plan(forward, s, {.machine = m, .output_is_write_only = true});
    else
      line_plan(forward, s,
                plain_route(s.method, narrowed(m, c.count() == 1 ? m.lanes : 1), storage::scratch));
    if (Transposed) transpose_plan(backward, forward);
    import_with_keep(p, Transposed ? backward : forward, given_start, c, x, y);
  }

 private:
  static constexpr void import_with_keep(plan& p, const plan& whole, int given_start, const copies& c,
                                         const operand& x, const operand& y) {
    if (S.keep == 0) return import_kernel(p, whole, given_start, c, x, y);
    const operand all = new_operand(p, c, spectrum_reals(S), x.parts);
    if (Transposed) {
      move_all(p, c, spectrum_reals(S), x.parts, false, [&](const place& at) { all.write(c, at, zero(p)); });
      copy(p, c, kernel::columns, x, all);
    }
    import_kernel(p, whole, given_start, c, Transposed ? all : x, Transposed ? y : all);
    if (!Transposed) copy(p, c, kernel::rows, all, y);
  }
};

}  // namespace cosmith::detail
