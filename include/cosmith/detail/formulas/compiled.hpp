#pragma once

#include <cosmith/detail/formulas/kernel_formula.hpp>

// A user's formula as a plan, and that plan's program as a formula again, so that the two can be compared.

namespace cosmith::detail {

template <class Formula>
constexpr bool is_small_enough_to_compile =
    Formula::operations <= 8400 && larger(Formula::rows, Formula::columns) <= 1024;

/// With a Batch, that many copies of the formula side by side in lanes.
template <class Formula, int Batch = 1, int CheapLanes = 1>
struct compiled_source {
  static constexpr void build(plan& p) {
    if constexpr (Batch > 1) {
      side_by_side(p, plan_of<compiled_source<Formula>>, {Batch, CheapLanes});
    } else {
      p.open(Formula::columns, Formula::rows, {.unrolled = true});
      once(p);
      const heap_array<int> in(Formula::columns), out(Formula::rows);
      for (int i = 0; i < Formula::columns; ++i) in.at[i] = p.read(input_buffer, fixed(i));
      Formula::expand(p, in.at, out.at);
      for (int i = 0; i < Formula::rows; ++i) p.write(output_buffer, fixed(i), out.at[i]);
      p.close_stage();
    }
  }
};

/// Enough of a formula to be compared with one.
template <class Source>
struct program_formula {
  static constexpr int rows = plan_of<Source>.outputs(), columns = plan_of<Source>.inputs();
  static constexpr i64 operations = 0;
  static constexpr bool has_symbols = false;
  static constexpr field_needs needs() { return plan_of<Source>.constants.needs(); }

  template <class Field, class X, int Outer, int Inner>
  struct applied : residue_vector<applied<Field, X, Outer, Inner>, rows> {
    using source = Source;
    using field = Field;
    using window = no_exact_window;
    static constexpr int copies = 1;

    static constexpr void read(int /*copy*/, u64* inputs) {
      for (int i = 0; i < columns; ++i) inputs[i] = 1 + tabulated<X>.at[i];
    }

    /// A stray access gives a number that is no residue.
    static constexpr u64 at(int i) {
      return result_of<applied>.in_bounds ? result_of<applied>.outputs_of(0)[i] - 1 : ~u64{0};
    }
  };
};

}  // namespace cosmith::detail
