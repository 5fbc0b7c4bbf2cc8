#pragma once

#include <cosmith/detail/codegen/integers/growth.hpp>
#include <cosmith/detail/planner/target.hpp>
#include <cosmith/detail/runtime/constant_evaluation.hpp>
#include <cosmith/detail/runtime/formats/block_floating.hpp>
#include <cosmith/detail/runtime/formats/channels.hpp>
#include <cosmith/detail/runtime/formats/fixed_lanes.hpp>
#include <cosmith/detail/runtime/formats/scalar.hpp>
#include <cosmith/detail/runtime/native.hpp>

// Binds a plan to an element type: the arithmetic to run it in, and its tables in that type.
#include <cosmith/detail/codegen/integers/integer_tables.hpp>

namespace cosmith::detail::inline COSMITH_ISA {

template <class Source, class Window, class Element, class Real>
struct real_program {
  using source = Source;
  static constexpr int lanes = plan_of<Source>().layout.lanes;
  using lane_arithmetic = scalar_arithmetic<Element, Real>;
  using arithmetic = std::conditional_t<lanes == 1, lane_arithmetic, vector_arithmetic<Real, lanes>>;

  static constexpr std::size_t alignment = lanes == 1 ? alignof(Real) : std::size_t{lanes} * sizeof(Real);

  template <int Block>
  static constexpr const Real* table =
      aligned_table<real_table<Source, table_owner_of<Source, Block>, Window, Real>, alignment>.at;
};

/// A scalar program, run on several channels at once.
template <class Program, class Real, int Channels>
struct channel_program : Program {
  using arithmetic = channel_arithmetic<Real, std::make_integer_sequence<int, Channels>>;
};

/// Source is the plan of `as_generated(S)`, where S has the scaling that a Sample needs.
template <class Source, class Window, class Sample, spec S>
struct fixed_program {
  using source = Source;
  static constexpr int lanes = plan_of<Source>().layout.lanes;
  static constexpr fixed_format format =
      choose_format(S, row_sum_of<S, Window>, integer_bounds<S, Window>::largest, 8 * sizeof(Sample));
  using lane_arithmetic = fixed_arithmetic<Sample, format>;
  using arithmetic = std::conditional_t<
      lanes == 1, lane_arithmetic,
      in_lanes<fixed_lanes<Sample, format, lanes>, std::make_integer_sequence<int, lanes>>>;

  template <int Block>
  static constexpr const std::int32_t* table =
      aligned_table<fixed_table<Source, table_owner_of<Source, Block>, integer_window<S, Window>, format.fraction_bits>, std::size_t{lanes} * sizeof(std::int32_t)>.at;
};

/// Source is a plan that halves in each pass.
template <class Source, class Sample>
struct block_floating_program {
  using source = Source;
  using arithmetic = pass_arithmetic<Sample>;
  using lane_arithmetic = arithmetic;

  template <int Block>
  static constexpr const std::int32_t* table =
      aligned_table<fixed_table<Source, table_owner_of<Source, Block>, no_window, 32>, alignof(std::int32_t)>.at;

  template <int Block>
  static constexpr growth growth_in =
      growth_of(block_of<Source, Block>(), tabulated<real_table<Source, Block, no_window, double>>().at);
};

}  // namespace cosmith::detail::inline COSMITH_ISA
