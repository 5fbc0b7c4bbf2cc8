#pragma once

#include <cosmith/detail/runtime/isa/helium.hpp>
#include <cosmith/detail/runtime/isa/neon.hpp>
#include <cosmith/detail/runtime/isa/x86.hpp>

// The operations on vectors, for any processor. The file of a target has constrained overloads, which name
// its own instructions and give the same bits.

namespace cosmith::detail::inline COSMITH_ISA {

#if COSMITH_VECTOR_BYTES > 0

// nvcc loses the expansion of a pack among the arguments of this built-in function.
#if __has_builtin(__builtin_shufflevector) && !COSMITH_EDG
#define COSMITH_HAS_SHUFFLEVECTOR 1
#else
#define COSMITH_HAS_SHUFFLEVECTOR 0
#endif

/// Lanes count on from `left` into `right`; -1 takes any.
template <int... Source, class V>
COSMITH_INLINE void permute(V& v, const V& left, const V& right) {
#if COSMITH_HAS_SHUFFLEVECTOR
  v = __builtin_shufflevector(left, right, Source...);
#else
  using mask = decltype(left < right);
  v = __builtin_shuffle(left, right, mask{(Source < 0 ? 0 : Source)...});
#endif
}

template <class V, int... Lane>
COSMITH_INLINE void broadcast(V& v, const lane_type<V>& x, std::integer_sequence<int, Lane...> /*lanes*/) {
  v = V{(static_cast<void>(Lane), x)...};
}

template <int Width, class V, class Part, int... Lane>
COSMITH_INLINE void widen_part(V& v, const Part& part, std::integer_sequence<int, Lane...> /*lanes*/) {
#if COSMITH_HAS_SHUFFLEVECTOR
  v = __builtin_shufflevector(part, part, (Lane % Width)...);
#else
  v = V{part[Lane % Width]...};
#endif
}

/// Loads the first `Width` lanes. One element fills them all; otherwise the rest hold finite numbers.
template <int Width, class V>
COSMITH_INLINE void load_lanes(V& v, const lane_type<V>* from) {
  constexpr int bytes = Width * int{sizeof *from};
  if constexpr (Width == 1) {
    broadcast(v, *from, lanes_of<V>{});
  } else if constexpr (bytes == sizeof v) {
    vector_of<lane_type<V>, Width> whole;
    __builtin_memcpy(&whole, from, bytes);
    v = whole;
  } else {
    vector_of<lane_type<V>, Width> part;
    __builtin_memcpy(&part, from, bytes);
    widen_part<Width>(v, part, lanes_of<V>{});
  }
}

template <class V>
COSMITH_INLINE void keep_in_register(V& /*v*/) {}

template <class V, int... First>
COSMITH_INLINE void store_lanes(lane_type<V>* to, const V& v,
                                std::integer_sequence<int, First...> /*lanes*/) {
  if constexpr (sizeof...(First) == 1) {
    *to = v[0];
  } else {
#if COSMITH_HAS_SHUFFLEVECTOR
    const auto part = __builtin_shufflevector(v, v, First...);
#else
    const V part = v;
#endif
    __builtin_memcpy(to, &part, sizeof...(First) * sizeof *to);
  }
}

// Clang finds the instruction for each of these two in a shuffle of one vector that is twice as long.

/// Loads from[Part], from[Part + 2], and so on.
template <int Part, class V, int... Lane>
COSMITH_INLINE void load_every_other(V& v, const lane_type<V>* from,
                                     std::integer_sequence<int, Lane...> /*lanes*/) {
#if COSMITH_CLANG && COSMITH_HAS_SHUFFLEVECTOR
  vector_of<lane_type<V>, 2 * lane_count<V>> both;
  __builtin_memcpy(&both, from, sizeof both);
  v = __builtin_shufflevector(both, both, (2 * Lane + Part)...);
#else
  V low, high;
  load_lanes<lane_count<V>>(low, from);
  load_lanes<lane_count<V>>(high, from + lane_count<V>);
  permute<(2 * Lane + Part)...>(v, low, high);
#endif
}

/// Stores even[0], odd[0], even[1], and so on.
template <class V, int... Lane>
COSMITH_INLINE void store_in_turn(lane_type<V>* to, const V& even, const V& odd,
                                  std::integer_sequence<int, Lane...> /*lanes*/) {
  constexpr int count = lane_count<V>;
#if COSMITH_CLANG && COSMITH_HAS_SHUFFLEVECTOR
  const auto both = __builtin_shufflevector(even, odd, (Lane / 2 + Lane % 2 * count)...,
                                            ((count + Lane) / 2 + Lane % 2 * count)...);
#else
  V both[2];
  permute<(Lane / 2 + Lane % 2 * count)...>(both[0], even, odd);
  permute<((count + Lane) / 2 + Lane % 2 * count)...>(both[1], even, odd);
#endif
  __builtin_memcpy(to, &both, sizeof both);
}

template <bool Raise, class V>
COSMITH_INLINE void limit_lanes(V& v, const V& limit) {
  if constexpr (Raise)
    v = v > limit ? v : limit;
  else
    v = v < limit ? v : limit;
}

/// NaN gives the bound.
template <class V>
COSMITH_INLINE void raise_lanes_to(V& v, lane_type<V> bound) {
  V limit;
  broadcast(limit, bound, lanes_of<V>{});
  limit_lanes<true>(v, limit);
}

template <class V>
COSMITH_INLINE void lower_lanes_to(V& v, lane_type<V> bound) {
  V limit;
  broadcast(limit, bound, lanes_of<V>{});
  limit_lanes<false>(v, limit);
}

/// Compilers convert well only by a factor of two in size at a time, or between int32 and floating point.
template <class To, class From>
COSMITH_INLINE void convert_lanes(To& to, const From& from) {
  using source = lane_type<From>;
  using result = lane_type<To>;
  constexpr int lanes = lane_count<From>;
  constexpr bool by_int32 = (sizeof(source) < 4 && !(std::is_integral_v<result> && sizeof(result) <= 4)) ||
                            (sizeof(source) == 8 && sizeof(result) < 4);
  if constexpr (by_int32 || (sizeof(source) == 4 && sizeof(result) == 1)) {
    vector_of<std::conditional_t<by_int32, std::int32_t, std::int16_t>, lanes> between;
    convert_lanes(between, from);
    convert_lanes(to, between);
  } else {
    to = __builtin_convertvector(from, To);
  }
}

/// The products of the low halves of 64-bit lanes, as signed numbers.
template <class Pairs>
COSMITH_INLINE void multiply_low_halves(Pairs& product, const Pairs& a, const Pairs& b) {
  product = (a << 32 >> 32) * (b << 32 >> 32);
}

/// a·c/2^Point to the nearest integer, with ties upwards. Each c fits 32 bits, and each result its lane.
/// Where it `HasRoom`, each |a| is below 2^Point.
template <int Point, bool HasRoom, class Words, int... Lane>
COSMITH_INLINE void multiply_rounded(Words& product, const Words& a, const Words& c,
                                     std::integer_sequence<int, Lane...> /*lanes*/) {
  using pairs = vector_of<i64, int{sizeof(Words) / sizeof(i64)}>;
  using bits = vector_of<u64, lane_count<pairs>>;
  constexpr i64 half = i64{1} << (Point - 1);
  pairs low, high;
  const auto x = __builtin_bit_cast(pairs, a), y = __builtin_bit_cast(pairs, c);
  multiply_low_halves(low, x, y);
  if constexpr (sizeof(lane_type<Words>) == 8) {
    // With a signed low half, the high one is a/2^32 rounded to nearest.
    multiply_low_halves(high, __builtin_bit_cast(pairs, __builtin_bit_cast(bits, x + (i64{1} << 31)) >> 32),
                        y);
    product = (high << (32 - Point)) + ((low + half) >> Point);
  } else {
    multiply_low_halves(high, __builtin_bit_cast(pairs, __builtin_bit_cast(bits, x) >> 32),
                        __builtin_bit_cast(pairs, __builtin_bit_cast(bits, y) >> 32));
    const auto lower = __builtin_bit_cast(Words, __builtin_bit_cast(bits, low + half) >> Point);
    const auto upper = __builtin_bit_cast(Words, __builtin_bit_cast(bits, high + half) << (32 - Point));
    constexpr int lower_lane = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? 1 : 0;  // of each pair
    permute<(Lane % 2 == lower_lane ? Lane : lane_count<Words> + Lane)...>(product, lower, upper);
  }
}

#endif

}  // namespace cosmith::detail::inline COSMITH_ISA
