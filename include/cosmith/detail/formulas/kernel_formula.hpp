#pragma once

#include <cosmith/detail/formulas/composites.hpp>
#include <cosmith/detail/formulas/exact/window_numbers.hpp>
#include <cosmith/detail/proof/closed_form.hpp>
#include <cosmith/detail/proof/definition_values.hpp>

#include <cosmith/detail/algorithms/whole_plan.hpp>
#include <cosmith/detail/proof/exact_run.hpp>

// A built-in kernel as a leaf of a formula. Its fast algorithm stands for it, so large identities stay cheap.

namespace cosmith::detail {

/// The map alone, without the options that say how it is computed.
constexpr spec as_formula(spec s) {
  s.fixed_point = false;
  s.block_floating = false;
  s.reproducible = false;
  return s;
}

/// Plans of the whole kernel, without `keep`, that can be transposed.
template <spec S, bool Transposed, int Lanes>
struct formula_source {
  static constexpr void build(plan& p) {
    if constexpr (Transposed) {
      transpose_plan(p, plan_of<formula_source<S, false, Lanes>>());
    } else {
      spec s = as_formula(S);
      s.keep = 0;
      if (s.method == method::direct || Lanes > 1) s.method = method::automatic;
      const machine m{Lanes, Lanes};
      if (is_block(s)) return make_plan(p, s, {.machine = m, .output_is_write_only = true});
      // Loops are the quickest to generate; `compile` wants the fewest operations.
      const int lanes = smaller(Lanes, ceil_power_of_two(divide_up(s.n, 16)));
      if (Lanes > 1) return line_plan(p, s, plain_route(s.method, narrowed(m, lanes), storage::scratch));
      s.method = for_lanes(s.method);
      line_plan(p, s, fewest_ops_route(s, m));
    }
  }
};

template <spec S, class Window, bool Transposed = false>
struct kernel_formula;

/// A block, in terms of the kernels of its two axes.
template <spec S, class Window>
constexpr auto separate() {
  constexpr spec across = along_rows(S), down = down_columns(S);
  using rows = kernel_formula<across, Window>;
  using columns = kernel_formula<down, Window>;
  if constexpr (is_fourier(S)) {
    using each_row = kronecker_formula<identity_formula<S.rows>, rows>;
    using each_column = across_complex<columns, spectrum_length(across)>;
    return std::conditional_t<S.inverse, composition<each_row, each_column>,
                              composition<each_column, each_row>>{};
  } else {
    return kronecker_formula<columns, rows>{};
  }
}

template <spec S, class Window, bool Transposed, class Whole = decltype(separate<S, Window>())>
using separated = std::conditional_t<Transposed, typename Whole::transposed, Whole>;

template <spec S, class Window, bool Transposed>
struct kernel_formula {
  using formula = kernel_formula;
  using transposed = kernel_formula<S, Window, !Transposed>;
  static constexpr int rows = Transposed ? input_reals(S) : output_reals(S);
  static constexpr int columns = Transposed ? output_reals(S) : input_reals(S);
  static constexpr i64 operations =
      i64{dft_cost(inner_length(S))} * S.rows * (S.rows > 1 ? 2 : 1) + 3 * signal_reals(S);
  static constexpr int window_size = window_length(S);

  static constexpr bool has_symbols = false;
  static constexpr double doubt() { return 0; }

  static constexpr field_needs needs() {
    field_needs all = plan_of<formula_source<S, false, max_lanes>>().constants.needs();
    add_needs_of_definition(all, S);
    all.add_angle(window_angle(S));
    return all;
  }

  template <class Field>
  struct exact_window : residue_vector<exact_window<Field>, window_size, 64> {
    static constexpr u64 at(int i) {
      return window_number(S, Window::values(), i).expression().value_in(Field::value);
    }
    static constexpr const u64* values() { return tabulated<exact_window>().at; }
  };

  template <class Field, class X, int Outer, int Inner>
  struct applied : residue_vector<applied<Field, X, Outer, Inner>, Outer * rows * Inner, 2> {
    using source = formula_source<S, Transposed, max_lanes>;
    using field = Field;
    using window = exact_window<Field>;
    static constexpr int copies = Outer * Inner;

    static constexpr void read(int copy, u64* inputs) {
      const u64* x = tabulated<X>().at + copy / Inner * columns * Inner + copy % Inner;
      for (int i = 0; i < plan_of<source>().inputs(); ++i) inputs[i] = 1 + (i < columns ? x[i * Inner] : 0);
    }

    static constexpr u64 at(int i) {
      return result_of<applied>().outputs_of(i / Inner / rows * Inner + i % Inner)[i / Inner % rows] - 1;
    }
  };

  static constexpr void apply(plan& p, const int* in, int* out) {
    const plan& scalar = plan_of<formula_source<S, Transposed, 1>>();
    const heap_array<int> window(window_size), padded(scalar.inputs()), whole(scalar.outputs());
    for (int i = 0; i < window_size; ++i)
      window.at[i] = window_number(S, Window::values(), i).expression().value_in(p.constants);
    for (int i = 0; i < columns; ++i) padded.at[i] = in[i];
    expand(p, scalar, padded.at, whole.at, window.at);
    for (int i = 0; i < rows; ++i) out[i] = whole.at[i];
  }

  static constexpr void apply(const estimate_ring& /*ring*/, const estimate* x, estimate* y) {
    if constexpr (is_block(S)) {
      separated<S, Window, Transposed>::apply(estimates, x, y);
    } else {
      constexpr line_matrix matrix = line_matrix::of(S, Transposed);
      apply_definition(matrix, tabulated<half_turn<matrix.defined.q>>().at, Window::values(), x, y);
    }
  }
};

}  // namespace cosmith::detail
