#pragma once

#include <cosmith/detail/formulas/integers/integer_code.hpp>

// Integer code beside formulas.

namespace cosmith::detail {

inline constexpr double infinity = std::bit_cast<double>(u64{0x7ff} << 52);

/// Code for `traced`: the recorded operations, with no rounding, offset or clamp.
template <class Code>
struct without_rounding {
  constexpr void operator()(const traced_value* x, traced_value* y) const {
    const integer_run run = Code::recording().run();
    const heap_array<traced_value> values(run.size);
    for (int id = 0; id < run.size; ++id) {
      const integer_operation& o = run.operations[id];
      const traced_value &left = values.at[o.left], &right = values.at[o.right];
      switch (o.op) {
        case integer_opcode::input: values.at[id] = x[id]; break;
        case integer_opcode::constant:
        case integer_opcode::misfit: break;
        case integer_opcode::copy:
        case integer_opcode::clamp: values.at[id] = left; break;
        case integer_opcode::sum: values.at[id] = left + right; break;
        case integer_opcode::difference: values.at[id] = left - right; break;
        case integer_opcode::product: values.at[id] = left * o.constant; break;
        case integer_opcode::floor:
        case integer_opcode::truncation: values.at[id] = left / o.constant; break;
      }
    }
    for (int row = 0; row < run.outputs; ++row) y[row] = values.at[run.results[row]];
  }
};

/// Then it has no linear part.
template <class Code>
constexpr bool has_lost_a_constant() {
  for (const integer_operation& o : Code::recording().operations)
    if (o.op == integer_opcode::misfit) return true;
  return false;
}

/// As much of a formula as `same_columns` needs, for code that has proved to be exactly linear.
template <class Code>
struct proved_matrix {
  static constexpr int rows = Code::rows, columns = Code::columns;
  static constexpr field_needs needs() { return {}; }

  template <class Field, class X, int Outer, int Inner>
  struct applied : residue_vector<applied<Field, X, Outer, Inner>, rows * Inner, columns> {
    static constexpr u64 at(int i) {
      const u64* const x = tabulated<X>().at + i % Inner;
      u64 sum = 0;
      for (const multiple& term : proof_of<Code>().output_terms(i / Inner))
        sum = Field::value.add(
            sum, Field::value.multiply(Field::value.integer(term.times), x[term.value * Inner]));
      return sum;
    }
  };
};

template <class Code, class F>
struct row_errors {
  using value_type = double;
  static constexpr int size = Code::rows;
  static constexpr int piece_size = static_cast<int>(larger<i64>(
      1, steps_in_a_slice / (proof_of<Code>().steps_of_row() + 48 * (F::operations + F::rows + F::columns))));

  static constexpr void fill(double* out, int first, int last) {
    const heap_array<estimate> entries(F::columns);
    for (int row = first; row < last; ++row) {
      column_of<typename F::transposed>(row, entries.at);
      *out++ = proof_of<Code>().worst_error(row, entries.at, F::columns);
    }
  }
};

/// Of a table of bounds.
template <class Errors>
constexpr double worst_in() {
  double worst = 0;
  for (const double error : tabulated<Errors>().at) worst = larger(worst, error);
  return worst < no_bound ? worst : infinity;
}

/// Doubles can bound an error, but cannot show that there is none.
template <class Code, class F>
constexpr bool is_exactly() {
  if constexpr (proof_of<Code>().is_linear())
    return same_columns<proved_matrix<Code>, F>;
  else
    return false;
}

template <class Code, class F>
constexpr double error_of_code() {
  if constexpr (can_overflow<Code>)
    return infinity;
  else if constexpr (is_exactly<Code, F>())
    return 0;
  else
    return worst_in<row_errors<Code, F>>();
}

template <class Code>
constexpr fault code_fault() {
  return unless(is_integer_code<Code> || any_refused<Code>, fault::not_integer_code);
}

/// Of `worst_error(code, formula)`.
template <class Code, class A>
constexpr fault distance_fault() {
  if constexpr (!is_integer_code<Code>)
    return code_fault<Code>();
  else if constexpr (!has_numbers<A, A>)
    return numeric_fault<A, A>();
  else
    return unless(Code::rows == A::formula::rows && Code::columns == A::formula::columns,
                  fault::formula_sizes);
}

}  // namespace cosmith::detail
