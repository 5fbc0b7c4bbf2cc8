#pragma once

#include <cosmith/detail/arithmetic/fixed_point.hpp>
#include <cosmith/detail/arithmetic/scalar.hpp>
#include <cosmith/detail/arithmetic/vector.hpp>
#include <cosmith/detail/backends/constant_evaluation.hpp>
#include <cosmith/detail/backends/native.hpp>
#include <cosmith/detail/spec/target.hpp>

// Binds a plan to an element type: the arithmetic to run it in, and its tables in that type.

namespace cosmith::detail {

inline namespace COSMITH_ISA {

template <class Source, class Window, class Element, class Real>
struct real_program {
  using source = Source;
  static constexpr int lanes = plan_of<Source>.layout.lanes;
  using lane_arithmetic = scalar_arithmetic<Element, Real>;
  using arithmetic = std::conditional_t<lanes == 1, lane_arithmetic,
                                        vector_arithmetic<Real, std::make_integer_sequence<int, lanes>>>;

  static constexpr std::size_t alignment = lanes == 1 ? alignof(Real) : std::size_t{lanes} * sizeof(Real);

  template <int Block>
  static constexpr const Real* table =
      aligned_table<real_table<Source, table_owner_of<Source, Block>, Window, Real>, alignment>.at;
};

/// Source is the plan of `with_unit_gain(S)`.
template <class Source, class Window, class Sample, spec S>
struct fixed_program {
  using source = Source;
  static constexpr fixed_format format = choose_format(S, fixed_output_shift(S, Window::values()),
                                                       magnitudes_of<Source, Window>, 8 * sizeof(Sample));
  using arithmetic = fixed_arithmetic<Sample, format>;
  using lane_arithmetic = arithmetic;

  template <int Block>
  static constexpr const std::int32_t* table =
      tabulated<fixed_table<Source, table_owner_of<Source, Block>, Window, format.fraction_bits>>.at;
};

#if defined(__AVX512F__) || defined(__aarch64__)
inline constexpr bool has_32_vector_registers = true;
#else
inline constexpr bool has_32_vector_registers = false;
#endif

/// What this translation unit's flags offer for a floating-point type.
template <class Real>
constexpr target native_target(int most_lanes) {
  constexpr bool vectorises = std::is_same_v<Real, float> || std::is_same_v<Real, double>;
  constexpr int size = sizeof(Real), available = vectorises ? larger(1, COSMITH_VECTOR_BYTES / size) : 1;
  const int lanes = floor_power_of_two(smaller(available, most_lanes));
  // Shuffles that stay within 128 bits are the quickest everywhere, and on AVX2 the only single instructions.
  const int cheap_lanes = smaller(lanes, larger(1, 16 / size));
  return {lanes, cheap_lanes, lanes > 1 && has_32_vector_registers ? 32 : 16,
          COSMITH_FLAG(__OPTIMIZE_SIZE__) == 1};
}

}  // namespace COSMITH_ISA

}  // namespace cosmith::detail
