#pragma once

#include <boost/hana/basic_tuple.hpp>
#include <cosmith/detail/runtime/isa/avx2.hpp>
#include <cosmith/detail/runtime/isa/avx512.hpp>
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

// The unit that these flags give, and every one that any flags could give on this architecture.
#if COSMITH_X86
inline constexpr vector_unit own_unit = COSMITH_VECTOR_BYTES == 64 ? units::avx512
                                        : COSMITH_VECTOR_BYTES == 32
                                            ? (COSMITH_FLAG(__AVX2__) == 1 ? units::avx2 : units::avx)
                                        : COSMITH_VECTOR_BYTES == 16 ? units::simd128
                                                                     : units::scalar;
inline constexpr vector_unit possible_units[] = {units::scalar, units::simd128, units::avx2, units::avx512};
#elif COSMITH_AARCH64
inline constexpr vector_unit own_unit = COSMITH_VECTOR_BYTES > 0 ? units::neon64 : units::scalar;
inline constexpr vector_unit possible_units[] = {units::scalar, units::neon64};
#elif defined(__arm__)
inline constexpr vector_unit own_unit = COSMITH_HELIUM             ? units::helium
                                        : COSMITH_VECTOR_BYTES > 0 ? units::neon32
                                        : COSMITH_ARM_DSP          ? units::arm_dsp
                                                                   : units::scalar;
inline constexpr vector_unit possible_units[] = {units::scalar,
                                                 COSMITH_CORTEX_M ? units::helium : units::neon32};
#elif defined(__riscv)
inline constexpr vector_unit own_unit = COSMITH_VECTOR_BYTES > 0 ? units::rvv(8 * COSMITH_VECTOR_BYTES)
                                                                 : units::scalar;
inline constexpr vector_unit possible_units[] = {units::scalar, units::rvv(128), units::rvv(256),
                                                 units::rvv(512)};
#else
inline constexpr vector_unit own_unit = COSMITH_VECTOR_BYTES > 0 ? units::simd128 : units::scalar;
inline constexpr vector_unit possible_units[] = {units::scalar, units::simd128};
#endif

template <int Variant>
inline constexpr vector_unit unit_of = wider_sets::of_variant<Variant>::unit;
template <>
inline constexpr vector_unit unit_of<0> = own_unit;

inline constexpr bool prefers_compact_code = COSMITH_FLAG(__OPTIMIZE_SIZE__) == 1;

template <class Element>
inline constexpr bool has_vectors = std::is_same_v<Element, float> || std::is_same_v<Element, double>;

template <class Element>
constexpr machine machine_for_reals(const vector_unit& unit, int most_lanes, bool is_reproducible = false) {
  return floating_machine(unit, sizeof(Element), has_vectors<Element> ? most_lanes : 1, prefers_compact_code,
                          is_reproducible);
}

}  // namespace cosmith::detail::inline COSMITH_ISA
