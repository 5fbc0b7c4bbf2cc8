#pragma once

#include <cosmith/detail/support/platform.hpp>
#include <type_traits>
#include <utility>

// All that differs between compilers and processors in moving the lanes of a vector. Vectors are passed by
// reference, since a function without their instruction set cannot pass them by value.

namespace cosmith::detail {

/// Whether a shuffle of eight doubles keeps each pair in its place, but for lane 2 or 3, which comes from the
/// upper half. GCC 12 overlooks that exception, and emits a vpermilpd that gives the wrong lanes.
template <class Mask>
constexpr bool is_mistaken_for_vpermilpd(const Mask& source) {
  bool crosses = false;
  for (int lane = 0; lane < 8; ++lane) {
    const int from_pair = source[lane] % 8 / 2, to_pair = lane / 2;
    if (source[lane] < 0 || from_pair == to_pair) continue;
    if (to_pair != 1 || from_pair == 0) return false;
    crosses = true;
  }
  return crosses;
}

#if COSMITH_VECTOR_BYTES > 0

// nvcc loses the expansion of a pack among the arguments of this built-in function.
#if __has_builtin(__builtin_shufflevector) && !COSMITH_EDG
#define COSMITH_HAS_SHUFFLEVECTOR 1
#else
#define COSMITH_HAS_SHUFFLEVECTOR 0
#endif
inline namespace COSMITH_ISA {

template <class T, int Lanes>
struct vector_type {
  using type [[gnu::vector_size(Lanes * sizeof(T))]] = T;
};

template <class T, int Lanes>
using vector_of = typename vector_type<T, Lanes>::type;

template <class V>
using lane_type = std::remove_cvref_t<decltype(std::declval<V&>()[0])>;

template <class V>
inline constexpr int lane_count = sizeof(V) / sizeof(lane_type<V>);

template <class V>
using lanes_of = std::make_integer_sequence<int, lane_count<V>>;

/// Lanes count on from `left` into `right`; -1 takes any.
template <int... Source, class V>
COSMITH_INLINE void permute(V& v, const V& left, const V& right) {
#if COSMITH_X86_64 && !defined(__clang__)
  if constexpr (sizeof v == 64 && sizeof...(Source) == 8) {
    constexpr int source[] = {Source...};
    if constexpr (is_mistaken_for_vpermilpd(source)) {
      vector_of<long long, 8> hidden{(Source < 0 ? 0 : Source)...};
      __asm__("" : "+m"(hidden));
      v = __builtin_shuffle(left, right, hidden);
      return;
    }
  }
#endif
#if COSMITH_HAS_SHUFFLEVECTOR
  v = __builtin_shufflevector(left, right, Source...);
#else
  using mask = decltype(left < right);
  v = __builtin_shuffle(left, right, mask{(Source < 0 ? 0 : Source)...});
#endif
}

template <class V, int... Lane>
COSMITH_INLINE void broadcast(V& v, const lane_type<V>& x, std::integer_sequence<int, Lane...> /*lanes*/) {
#if COSMITH_GUIDE_GCC && COSMITH_HAS_VARIANTS
  if constexpr (sizeof v >= 32 && sizeof x >= 4) {
    if (!__builtin_constant_p(x)) {
      if constexpr (sizeof x == 4) __asm__("vbroadcastss {%1, %0|%0, %1}" : "=v"(v) : "m"(x));
      if constexpr (sizeof x == 8) __asm__("vbroadcastsd {%1, %0|%0, %1}" : "=v"(v) : "m"(x));
      return;
    }
  }
#endif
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
#if COSMITH_GUIDE_GCC
    if constexpr (sizeof v >= 32 && bytes >= 8) {
      const auto& memory = *reinterpret_cast<const lane_type<V>(*)[unsigned{Width}]>(from);
      if constexpr (bytes == 8) __asm__("vmovsd {%1, %x0|%x0, %q1}" : "=v"(v) : "m"(memory));
      if constexpr (bytes == 16) __asm__("vmovups {%1, %x0|%x0, %x1}" : "=v"(v) : "m"(memory));
      if constexpr (bytes == 32) __asm__("vmovups {%1, %t0|%t0, %t1}" : "=v"(v) : "m"(memory));
      return;
    }
#endif
    __builtin_memcpy(&part, from, bytes);
    widen_part<Width>(v, part, lanes_of<V>{});
  }
}

/// GCC would load a vector anew for each instruction that uses it, and AVX2 has too few load ports for that.
template <class V>
COSMITH_INLINE void keep_in_register([[maybe_unused]] V& v) {
#if COSMITH_GUIDE_GCC
  if constexpr (sizeof v == 32) __asm__("" : "+x"(v));
#endif
}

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

template <bool Raise, class V>
COSMITH_INLINE void limit_lanes(V& v, lane_type<V> bound) {
  V limit;
  broadcast(limit, bound, lanes_of<V>{});
#if COSMITH_GUIDE_GCC
  if constexpr (sizeof v >= 32 && std::is_floating_point_v<lane_type<V>>) {
    constexpr bool single = sizeof bound == sizeof(float);
    if constexpr (Raise && single) __asm__("vmaxps {%2, %1, %0|%0, %1, %2}" : "=v"(v) : "v"(v), "v"(limit));
    if constexpr (Raise && !single) __asm__("vmaxpd {%2, %1, %0|%0, %1, %2}" : "=v"(v) : "v"(v), "v"(limit));
    if constexpr (!Raise && single) __asm__("vminps {%2, %1, %0|%0, %1, %2}" : "=v"(v) : "v"(v), "v"(limit));
    if constexpr (!Raise && !single) __asm__("vminpd {%2, %1, %0|%0, %1, %2}" : "=v"(v) : "v"(v), "v"(limit));
    return;
  } else if constexpr (sizeof v == 64) {
    if constexpr (Raise && sizeof bound == 4)
      __asm__("vpmaxsd {%2, %1, %0|%0, %1, %2}" : "=v"(v) : "v"(v), "v"(limit));
    if constexpr (Raise && sizeof bound == 8)
      __asm__("vpmaxsq {%2, %1, %0|%0, %1, %2}" : "=v"(v) : "v"(v), "v"(limit));
    if constexpr (!Raise && sizeof bound == 4)
      __asm__("vpminsd {%2, %1, %0|%0, %1, %2}" : "=v"(v) : "v"(v), "v"(limit));
    if constexpr (!Raise && sizeof bound == 8)
      __asm__("vpminsq {%2, %1, %0|%0, %1, %2}" : "=v"(v) : "v"(v), "v"(limit));
    return;
  }
#endif
  if constexpr (Raise)
    v = v > limit ? v : limit;
  else
    v = v < limit ? v : limit;
}

/// NaN gives the bound.
template <class V>
COSMITH_INLINE void raise_lanes_to(V& v, lane_type<V> bound) {
  limit_lanes<true>(v, bound);
}

template <class V>
COSMITH_INLINE void lower_lanes_to(V& v, lane_type<V> bound) {
  limit_lanes<false>(v, bound);
}

}  // namespace COSMITH_ISA
#endif

}  // namespace cosmith::detail
