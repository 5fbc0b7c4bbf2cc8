#pragma once

#include <cosmith/detail/runtime/isa/vectors.hpp>

// The operations of lanes.hpp on NEON.

#if COSMITH_AARCH64 && COSMITH_VECTOR_BYTES > 0 && !COSMITH_EDG && !defined(__ARM_BIG_ENDIAN)
#define COSMITH_NEON_64 1
#include <arm_neon.h>
#else
#define COSMITH_NEON_64 0
#endif

namespace cosmith::detail::inline COSMITH_ISA {

#if COSMITH_NEON_64
template <class V>
concept neon_moves_parts = vector_with<V, float, 4> || vector_with<V, double, 2> ||
                           vector_with<V, std::int32_t, 4> || vector_with<V, std::int16_t, 4>;

COSMITH_INLINE auto neon_ld2(const float* from) { return vld2q_f32(from); }
COSMITH_INLINE auto neon_ld2(const double* from) { return vld2q_f64(from); }
COSMITH_INLINE auto neon_ld2(const std::int32_t* from) { return vld2q_s32(from); }
COSMITH_INLINE auto neon_ld2(const std::int16_t* from) { return vld2_s16(from); }

/// The compiler makes one instruction of the loads of both parts.
template <int Part, neon_moves_parts V, int... Lane>
COSMITH_INLINE void load_every_other(V& v, const lane_type<V>* from,
                                     std::integer_sequence<int, Lane...> /*lanes*/) {
  v = neon_ld2(from).val[Part];
}

#if !COSMITH_CLANG
struct neon_products {
  /// GCC would contract it into each of its sums, with a copy or a negation for each.
  template <class V>
  COSMITH_INLINE static V product(const V& a, const V& c) {
    V rounded = a * c;
    __asm__("" : "+w"(rounded));
    return rounded;
  }
  COSMITH_INLINE static auto add_product(const auto& b, const auto& a, const auto& c) { return b + a * c; }
  COSMITH_INLINE static auto subtract_product(const auto& b, const auto& a, const auto& c) {
    return b - a * c;
  }
};

template <neon_moves_parts V>
struct factor_for<V> {
  using type = fusing_factor<V, neon_products>;
};

/// Given the intrinsic, GCC would keep the pair of registers alive around the whole loop.
template <neon_moves_parts V, int... Lane>
COSMITH_INLINE void store_in_turn(lane_type<V>* to, const V& even, const V& odd,
                                  std::integer_sequence<int, Lane...> /*lanes*/) {
  auto& memory = *reinterpret_cast<lane_type<V>(*)[2 * sizeof...(Lane)]>(to);
  register V first __asm__("v30") = even;
  register V second __asm__("v31") = odd;
  if constexpr (sizeof *to == 2) __asm__("st2 {%1.4h, %2.4h}, %0" : "=Q"(memory) : "w"(first), "w"(second));
  if constexpr (sizeof *to == 4) __asm__("st2 {%1.4s, %2.4s}, %0" : "=Q"(memory) : "w"(first), "w"(second));
  if constexpr (sizeof *to == 8) __asm__("st2 {%1.2d, %2.2d}, %0" : "=Q"(memory) : "w"(first), "w"(second));
}

/// GCC would copy the vector twice, into a table of two registers.
template <int... Source, class V>
  requires(sizeof(V) == 16 &&
           std::is_same_v<std::integer_sequence<int, Source...>, std::integer_sequence<int, 3, 2, 1, 0>>)
COSMITH_INLINE void permute(V& v, const V& left, const V& /*right*/) {
  const uint8x16_t backwards{12, 13, 14, 15, 8, 9, 10, 11, 4, 5, 6, 7, 0, 1, 2, 3};
  v = __builtin_bit_cast(V, vqtbl1q_u8(__builtin_bit_cast(uint8x16_t, left), backwards));
}
#endif

/// GCC joins two stores into an `stp` only if they have the type of a vector.
template <neon_moves_parts V, int... Lane>
  requires(sizeof...(Lane) == lane_count<V>)
COSMITH_INLINE void store_lanes(lane_type<V>* to, const V& v, std::integer_sequence<int, Lane...> /*lanes*/) {
  *reinterpret_cast<typename vector_type<lane_type<V>, lane_count<V>>::in_memory*>(to) = v;
}

template <vector_with<std::int32_t, 4> To, vector_with<std::int16_t, 4> From>
COSMITH_INLINE void convert_lanes(To& to, const From& from) {
  to = vmovl_s16(from);
}

template <int Left, vector_with<std::int32_t, 4> Words, vector_with<std::int16_t, 4> Samples>
  requires(Left > 0 && Left < 16)
COSMITH_INLINE void widen_lanes(Words& words, const Samples& samples) {
  words = vshll_n_s16(samples, Left);
}

template <int Right, vector_with<std::int16_t, 4> Samples, vector_with<std::int32_t, 4> Words>
  requires(Right > 0)
COSMITH_INLINE void narrow_lanes(Samples& samples, const Words& words) {
  if constexpr (Right <= 16)
    samples = vqrshrn_n_s32(words, Right);
  else
    samples = vqmovn_s32(vrshrq_n_s32(words, Right));
}

template <int Point, bool HasRoom, vector_with<std::int32_t, 4> Words, int... Lane>
COSMITH_INLINE void multiply_rounded(Words& product, const Words& a, const Words& c,
                                     std::integer_sequence<int, Lane...> /*lanes*/) {
  if constexpr (HasRoom) {
    product = vqrdmulhq_s32(vshlq_n_s32(a, 31 - Point), c);
  } else {
    const int32x2_t low = vrshrn_n_s64(vmull_s32(vget_low_s32(a), vget_low_s32(c)), Point);
    product = vrshrn_high_n_s64(low, vmull_high_s32(a, c), Point);
  }
}
#endif

#if COSMITH_NEON_32 && !defined(__clang__)
/// Without -ffast-math GCC computes vectors of floats lane by lane on 32-bit NEON, so we name the
/// instructions.
template <class V>
struct neon_floats {
  V raw;

#define COSMITH_NEON_OPERATOR(symbol, name)                                         \
  COSMITH_INLINE friend neon_floats operator symbol(neon_floats a, neon_floats b) { \
    if constexpr (sizeof(V) == 16)                                                  \
      __asm__(name " %q0, %q1, %q2" : "=w"(a.raw) : "w"(a.raw), "w"(b.raw));        \
    else                                                                            \
      __asm__(name " %P0, %P1, %P2" : "=w"(a.raw) : "w"(a.raw), "w"(b.raw));        \
    return a;                                                                       \
  }
  COSMITH_NEON_OPERATOR(+, "vadd.f32")
  COSMITH_NEON_OPERATOR(-, "vsub.f32")
  COSMITH_NEON_OPERATOR(*, "vmul.f32")
#undef COSMITH_NEON_OPERATOR

  COSMITH_INLINE friend neon_floats operator-(neon_floats a) { return {-a.raw}; }
};

template <class V>
  requires std::is_same_v<lane_type<V>, float>
struct value_for<V> {
  using type = neon_floats<V>;
};
#endif

}  // namespace cosmith::detail::inline COSMITH_ISA
