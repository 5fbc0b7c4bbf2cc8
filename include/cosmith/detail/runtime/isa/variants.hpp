#pragma once

#include <boost/hana/basic_tuple.hpp>
#include <cosmith/detail/runtime/isa/avx2.hpp>
#include <cosmith/detail/runtime/isa/avx512.hpp>
#include <cosmith/detail/transforms/target.hpp>
#include <utility>

// The kinds of code that a kernel can hold. Variant 0 is what the flags allow, and the others count through
// the table below.

namespace cosmith::detail::inline COSMITH_ISA {

template <instruction_set... Set>
struct instruction_sets {
  static constexpr int count = sizeof...(Set);

  template <int Variant>
  using of_variant =
      std::remove_cvref_t<decltype(boost::hana::at_c<Variant - 1>(boost::hana::basic_tuple<Set...>{}))>;

  /// All that any flags could give on this architecture.
  static constexpr vector_unit possible_units[] = {
      {0, 16, true, false}, {16, COSMITH_AARCH64 ? 32 : 16, true, false}, Set::unit...};

  COSMITH_INLINE static constexpr int best_for([[maybe_unused]] const processor_features& processor) {
    int best = 0;
    static_cast<void>(((processor.has(processor_features{Set::needs}) && ++best != 0) && ...));
    return best;
  }
};

/// Each needs those before it.
#if COSMITH_X86
using wider_sets = instruction_sets<avx2, avx512>;
#else
using wider_sets = instruction_sets<>;
#endif

inline constexpr int widest_variant = COSMITH_HAS_VARIANTS ? wider_sets::count : 0;
using every_variant = std::make_integer_sequence<int, widest_variant + 1>;

template <int Variant>
inline constexpr vector_unit unit_of = wider_sets::of_variant<Variant>::unit;
template <>
inline constexpr vector_unit unit_of<0>{COSMITH_VECTOR_BYTES,
                                        COSMITH_VECTOR_BYTES == 64 || COSMITH_AARCH64 ? 32 : 16,
                                        COSMITH_FLAG(__AVX2__) == 1, false};

/// What a unit offers for numbers of `size` bytes.
constexpr machine machine_of(const vector_unit& unit, int size, int most_lanes, bool compact) {
  machine m = machine_with(floor_power_of_two(smaller(larger(1, unit.bytes / size), most_lanes)), size,
                           unit.registers);
  m.compact = compact;
  return m;
}

inline constexpr bool prefers_compact_code = COSMITH_FLAG(__OPTIMIZE_SIZE__) == 1;

template <class Element>
inline constexpr bool has_vectors =
    std::is_same_v<Element, float> || (std::is_same_v<Element, double> && !COSMITH_NEON_32);

template <class Element>
constexpr machine floating_machine(const vector_unit& unit, int most_lanes) {
  return machine_of(unit, sizeof(Element), has_vectors<Element> ? most_lanes : 1, prefers_compact_code);
}

}  // namespace cosmith::detail::inline COSMITH_ISA
