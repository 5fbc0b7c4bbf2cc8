#pragma once

#include <cosmith/detail/planner/target.hpp>
#include <cosmith/detail/runtime/isa/processor.hpp>
#include <type_traits>

namespace cosmith::detail::inline COSMITH_ISA {

inline constexpr variant widest_variant = COSMITH_HAS_VARIANTS ? variant::avx512 : variant::baseline;

constexpr int vector_bytes(variant v) {
  if (v == variant::baseline) return COSMITH_VECTOR_BYTES;
  return v == variant::avx2 ? 32 : 64;
}

/// What vectors of so many bytes offer for numbers of `size` bytes.
constexpr target target_with(int bytes, int size, int most_lanes) {
  const int lanes = floor_power_of_two(smaller(larger(1, bytes / size), most_lanes));
  const bool has_many_registers = bytes == 64 || COSMITH_AARCH64;
  return target_for_vectors(lanes, size, has_many_registers ? 32 : 16);
}

constexpr target target_of(variant v, int size, int most_lanes) {
  target t = target_with(vector_bytes(v), size, most_lanes);
  t.compact = COSMITH_FLAG(__OPTIMIZE_SIZE__) == 1;
  return t;
}

template <class Element>
inline constexpr bool has_vectors =
    std::is_same_v<Element, float> || (std::is_same_v<Element, double> && !COSMITH_NEON_32);

/// For the wide words of fixed point. Vectors gain only where they have a widening product: from AVX2 on.
constexpr target integer_target_of(variant v, int word_size, int most_lanes) {
#if defined(__AVX2__)
  const bool gains = true;
#else
  const bool gains = v != variant::baseline;
#endif
  target t = target_of(v, word_size, gains ? most_lanes : 1);
  t.compact = false;
  return t;
}

template <class Element>
constexpr target target_of(variant v, int most_lanes) {
  return target_of(v, sizeof(Element), has_vectors<Element> ? most_lanes : 1);
}

}  // namespace cosmith::detail::inline COSMITH_ISA
