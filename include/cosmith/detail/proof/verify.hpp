#pragma once

#include <cosmith/detail/codegen/tables/supplied_constants.hpp>
#include <cosmith/detail/proof/closed_form.hpp>
#include <cosmith/detail/proof/exact_run.hpp>

namespace cosmith::detail {

/// Ratio^1, Ratio^2, …
template <class Field, int Count, u64 Ratio>
struct powers : table_of<u64, Count, 16384> {
  static constexpr void fill(u64* out, int first, int last) {
    Field::value.fill_powers(Ratio, first + 1, last + 1, 0, out);
  }

  static constexpr const u64* values() { return tabulated<powers>().at; }
};

/// What a body with open ends is given, so that it computes S.
template <class Source, spec S, class Field>
struct exact_ends {
  static constexpr const u64* values() {
    using constants = supplied_constants<Source>;
    return tabulated<exact_table<constants, Field, end_factors<S, field_numbers<Field>>>>().at +
           constants::origin;
  }
};

/// The run of a program on the test input of `closed_form`.
template <class Source, spec S>
struct verification {
  using source = Source;
  static constexpr int copies = 1;

  struct field {
    static constexpr prime_field value = field_for(plan_of<Source>().constants, S);
  };

  using window = std::conditional_t<plan_of<Source>().layout.supplies_window, exact_ends<Source, S, field>,
                                    powers<field, larger(1, window_length(S)), window_ratio(field::value)>>;

  static constexpr void read(int /*copy*/, u64* inputs) {
    fill_test_input(field::value, plan_of<Source>().inputs(), Source::target.input, inputs);
  }
};

/// Each takes a closed form for each part of its bin, and twice that in a 2-D FFT. Each row takes one too.
constexpr int outputs_per_check(const spec& s) {
  constexpr int most_rows = 64;
  const int most = 1024 / (is_linear(s) ? 1 : 2) / (is_block(s) && is_fourier(s) ? 2 : 1);
  return is_block(s) ? smaller(most, most_rows * output_row(s)) : most;
}

template <class Source, spec S, int First>
inline constexpr bool outputs_match = matches_definition(
    verification<Source, S>::field::value, S, result_of<verification<Source, S>>().outputs_of(0),
    result_of<verification<Source, S>>().shifts.exponent, Source::target.output, First,
    smaller(First + outputs_per_check(S), plan_of<Source>().outputs()));

template <class Source, spec S, int... Part>
constexpr bool all_outputs_match(std::integer_sequence<int, Part...> /*parts*/) {
  return result_of<verification<Source, S>>().in_bounds &&
         (outputs_match<Source, S, Part * outputs_per_check(S)> && ...);
}

/// Whether the program of Source, after every lowering, is exactly the map that S defines.
template <class Source, spec S>
inline constexpr bool is_exact_program = all_outputs_match<Source, S>(
    std::make_integer_sequence<int, divide_up(plan_of<Source>().outputs(), outputs_per_check(S))>{});

}  // namespace cosmith::detail
