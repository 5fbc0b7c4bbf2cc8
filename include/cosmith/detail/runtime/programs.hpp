#pragma once

#include <cosmith/detail/codegen/integers/integer_tables.hpp>
#include <cosmith/detail/runtime/formats/channels.hpp>
#include <cosmith/detail/runtime/formats/fixed_lanes.hpp>
#include <cosmith/detail/runtime/formats/packed.hpp>
#include <cosmith/detail/runtime/formats/scalar.hpp>

// Binds a plan to an element type: the arithmetic to run it in, and its tables in that type.

namespace cosmith::detail::inline COSMITH_ISA {

/// `lane_arithmetic` is the `arithmetic` of one lane, for constant expressions.
template <class Program>
concept bound_program =
    plan_source<typename Program::source> && number_format<typename Program::arithmetic> &&
    number_format<typename Program::lane_arithmetic> && requires {
      { Program::template table<0> } -> std::convertible_to<const typename Program::arithmetic::entry*>;
    };

template <class Source, window_source Window, class Element, class Real>
struct real_program {
  using source = Source;
  static constexpr int lanes = plan_of<Source>().layout.lanes;
  using lane_arithmetic = scalar_arithmetic<Element, Real>;
  using arithmetic = std::conditional_t<lanes == 1, lane_arithmetic, vector_arithmetic<Real, lanes>>;

  template <int Block>
  static constexpr const Real* table =
      aligned_table<real_table<contents_of<Source, Block>, Window, Real>, table_alignment<Source, Block, Real>>.at;
};

/// A scalar program, run on several channels at once.
template <class Program, class Real, int Channels>
struct channel_program : Program {
  using arithmetic = channel_arithmetic<Real, std::make_integer_sequence<int, Channels>>;
};

/// Source is the plan of `as_generated(S)`, where S has the scaling that a Sample needs.
template <class Source, window_source Window, class Sample, spec S>
struct integer_program {
  using source = Source;
  static constexpr int lanes = plan_of<Source>().layout.lanes;
  static constexpr fixed_format format = format_of<S, Window, 8 * sizeof(Sample)>();
  static constexpr fixed_format shifts = S.block_floating ? with_no_shifts(format) : format;

  using factor_of_passes = std::conditional_t<has_short_products(S), short_fraction, half_fraction>;
  using vector_numbers =
      std::conditional_t<scales_each_pass(S), short_pass_lanes<lanes>, fixed_lanes<Sample, shifts, lanes>>;

  using lane_arithmetic = std::conditional_t<scales_each_pass(S), pass_arithmetic<factor_of_passes>,
                                             fixed_arithmetic<Sample, shifts>>;
  using arithmetic = std::conditional_t<
      lanes == 1, lane_arithmetic,
      std::conditional_t<plan_of<Source>().layout.packs_pairs, packed_arithmetic,
                         in_lanes<vector_numbers, std::make_integer_sequence<int, lanes>>>>;
  using entry = typename arithmetic::entry;

  /// How a call in block floating point starts.
  static constexpr exponent_state first_scale{excess_bits(S), format.input_shift};

  template <int Block>
  static constexpr const entry* table =
      aligned_table<fixed_table<contents_of<Source, Block>, integer_window<S, Window>, entry, format.fraction_bits>, table_alignment<Source, Block, entry>>.at;
};

}  // namespace cosmith::detail::inline COSMITH_ISA
