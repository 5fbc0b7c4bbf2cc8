#pragma once

#include <cosmith/detail/runtime/isa/vectors.hpp>
#include <limits>

// The operations of lanes.hpp where GCC needs help on x86.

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

inline namespace COSMITH_ISA {

#if COSMITH_X86_64 && !defined(__clang__)
template <int... Source>
inline constexpr bool must_hide_mask = [] {
  constexpr int source[] = {Source...};
  return is_mistaken_for_vpermilpd(source);
}();

template <int... Source, class V>
  requires(sizeof(V) == 64 && sizeof...(Source) == 8 && must_hide_mask<Source...>)
COSMITH_INLINE void permute(V& v, const V& left, const V& right) {
  vector_of<long long, 8> hidden{(Source < 0 ? 0 : Source)...};
  __asm__("" : "+m"(hidden));
  v = __builtin_shuffle(left, right, hidden);
}
#endif

#if COSMITH_GUIDE_GCC
template <class V, int... Lane>
  requires(COSMITH_HAS_VARIANTS == 1 && sizeof(V) >= 32 && sizeof(lane_type<V>) >= 4)
COSMITH_INLINE void broadcast(V& v, const lane_type<V>& x, std::integer_sequence<int, Lane...> /*lanes*/) {
  if (__builtin_constant_p(x))
    v = V{(static_cast<void>(Lane), x)...};
  else if constexpr (sizeof x == 4)
    __asm__("vbroadcastss {%1, %0|%0, %1}" : "=v"(v) : "m"(x));
  else
    __asm__("vbroadcastsd {%1, %0|%0, %1}" : "=v"(v) : "m"(x));
}

template <int Width, class V>
  requires(sizeof(V) >= 32 && Width > 1 && Width < lane_count<V> && Width * sizeof(lane_type<V>) >= 8)
COSMITH_INLINE void load_lanes(V& v, const lane_type<V>* from) {
  const auto& memory = *reinterpret_cast<const lane_type<V>(*)[unsigned{Width}]>(from);
  if constexpr (sizeof memory == 8) __asm__("vmovsd {%1, %x0|%x0, %q1}" : "=v"(v) : "m"(memory));
  if constexpr (sizeof memory == 16) __asm__("vmovups {%1, %x0|%x0, %x1}" : "=v"(v) : "m"(memory));
  if constexpr (sizeof memory == 32) __asm__("vmovups {%1, %t0|%t0, %t1}" : "=v"(v) : "m"(memory));
}

/// GCC would load a vector anew for each instruction that uses it, and AVX2 has too few load ports for that.
template <class V>
  requires(sizeof(V) == 32)
COSMITH_INLINE void keep_in_register(V& v) {
  __asm__("" : "+x"(v));
}

template <bool Raise, class V>
  requires(sizeof(V) >= 32 && std::is_floating_point_v<lane_type<V>>)
COSMITH_INLINE void limit_lanes(V& v, const V& limit) {
  constexpr bool single = sizeof(lane_type<V>) == sizeof(float);
  if constexpr (Raise && single) __asm__("vmaxps {%2, %1, %0|%0, %1, %2}" : "=v"(v) : "v"(v), "v"(limit));
  if constexpr (Raise && !single) __asm__("vmaxpd {%2, %1, %0|%0, %1, %2}" : "=v"(v) : "v"(v), "v"(limit));
  if constexpr (!Raise && single) __asm__("vminps {%2, %1, %0|%0, %1, %2}" : "=v"(v) : "v"(v), "v"(limit));
  if constexpr (!Raise && !single) __asm__("vminpd {%2, %1, %0|%0, %1, %2}" : "=v"(v) : "v"(v), "v"(limit));
}

template <bool Raise, class V>
  requires(sizeof(V) == 64 && std::is_integral_v<lane_type<V>>)
COSMITH_INLINE void limit_lanes(V& v, const V& limit) {
  constexpr bool single = sizeof(lane_type<V>) == 4;
  if constexpr (Raise && single) __asm__("vpmaxsd {%2, %1, %0|%0, %1, %2}" : "=v"(v) : "v"(v), "v"(limit));
  if constexpr (Raise && !single) __asm__("vpmaxsq {%2, %1, %0|%0, %1, %2}" : "=v"(v) : "v"(v), "v"(limit));
  if constexpr (!Raise && single) __asm__("vpminsd {%2, %1, %0|%0, %1, %2}" : "=v"(v) : "v"(v), "v"(limit));
  if constexpr (!Raise && !single) __asm__("vpminsq {%2, %1, %0|%0, %1, %2}" : "=v"(v) : "v"(v), "v"(limit));
}

/// An address reaches one of four rows by itself. GCC would work each row out from another, in a long chain.
template <class T>
COSMITH_INLINE T* known_row(T* first, std::ptrdiff_t row, std::ptrdiff_t stride) {
  using byte = std::conditional_t<std::is_const_v<T>, const volatile char, volatile char>;
  const std::ptrdiff_t step = stride * std::ptrdiff_t{sizeof(T)};
  std::ptrdiff_t three_steps = 3 * step;
  byte* group = reinterpret_cast<byte*>(first) + row / 4 * 4 * step;
  COSMITH_HIDE(three_steps);
  if (row >= 4) COSMITH_HIDE(group);
  return const_cast<T*>(reinterpret_cast<volatile T*>(group + (row % 4 == 3 ? three_steps : row % 4 * step)));
}
#endif

// With AVX alone, wide vectors have no instructions for integers.
#if COSMITH_GUIDE_GCC && (defined(__AVX2__) || !defined(__AVX__))
template <class To, class From>
concept x86_widening =
    std::is_same_v<lane_type<To>, std::int32_t> && sizeof(To) >= 32 && sizeof(From) < sizeof(To);

template <class To, class From>
concept x86_narrowing =
    std::is_same_v<lane_type<From>, std::int32_t> && sizeof(From) >= 32 && sizeof(To) < sizeof(From);

template <class To, class From>
  requires x86_widening<To, From>
COSMITH_INLINE void convert_lanes(To& to, const From& from) {
  if constexpr (sizeof(lane_type<From>) == 2)
    __asm__("vpmovsxwd {%1, %0|%0, %1}" : "=v"(to) : "vm"(from));
  else
    __asm__("vpmovzxbd {%1, %0|%0, %1}" : "=v"(to) : "vm"(from));
}

template <class To, class From>
  requires(std::is_same_v<lane_type<To>, i64> && std::is_same_v<lane_type<From>, std::int32_t> &&
           sizeof(To) >= 32)
COSMITH_INLINE void convert_lanes(To& to, const From& from) {
  __asm__("vpmovsxdq {%1, %0|%0, %1}" : "=v"(to) : "vm"(from));
}

/// Every lane must fit its new type.
template <class To, class From>
  requires x86_narrowing<To, From>
COSMITH_INLINE void convert_lanes(To& to, const From& from) {
  constexpr bool to_bytes = sizeof(lane_type<To>) == 1;
  if constexpr (sizeof(From) == 64 && to_bytes) {
    __asm__("vpmovdb {%1, %0|%0, %1}" : "=v"(to) : "v"(from));
  } else if constexpr (sizeof(From) == 64) {
    __asm__("vpmovdw {%1, %0|%0, %1}" : "=v"(to) : "v"(from));
  } else {
    vector_of<std::int16_t, 8> words;
    __asm__("vextracti128 {$1, %1, %0|%0, %1, 1}\n\tvpackssdw {%0, %x1, %0|%0, %x1, %0}"
            : "=&x"(words)
            : "x"(from));
    if constexpr (to_bytes)
      __asm__("vpackuswb {%1, %1, %0|%0, %1, %1}" : "=x"(to) : "x"(words));
    else
      to = words;
  }
}

template <class Pairs>
  requires(sizeof(Pairs) >= 32)
COSMITH_INLINE void multiply_low_halves(Pairs& product, const Pairs& a, const Pairs& b) {
  __asm__("vpmuldq {%2, %1, %0|%0, %1, %2}" : "=v"(product) : "%v"(a), "vm"(b));
}

template <class V, class Sample>
concept packs_halves = std::is_same_v<V, vector_of<float, 8>> &&
                       (std::is_same_v<Sample, std::uint8_t> || std::is_same_v<Sample, std::int16_t>);

/// For an instruction that then saturates, as `to_samples` does. NaN and all that is too large for 32 bits
/// would become the least integer, unless the number `IsModest`.
template <class Sample, bool IsModest, class V>
COSMITH_INLINE void round_for_packing(V& whole, const V& v) {
  constexpr float top = std::numeric_limits<Sample>::max();
  V number = v;
  if constexpr (!IsModest && std::is_signed_v<Sample>)
    __asm__("vcmpordps {%1, %1, %0|%0, %1, %1}\n\tvandps {%1, %0, %0|%0, %0, %1}" : "=&x"(number) : "x"(v));
  if constexpr (!IsModest)
    __asm__("vminps {%2, %1, %0|%0, %1, %2}"
            : "=x"(number)
            : "x"(V{top, top, top, top, top, top, top, top}), "x"(number));
  __asm__("vcvtps2dq {%1, %0|%0, %1}" : "=x"(whole) : "x"(number));
}

/// Stores one half of left and then of right, as samples. The compiler packs once for both halves.
template <int Half, bool AreModest, class Sample, class V>
COSMITH_INLINE void store_halves(Sample* to, const V& left, const V& right) {
  V first, second, packed;
  round_for_packing<Sample, AreModest>(first, left);
  round_for_packing<Sample, AreModest>(second, right);
  __asm__("vpackssdw {%2, %1, %0|%0, %1, %2}" : "=x"(packed) : "x"(first), "x"(second));
  if constexpr (sizeof(Sample) == 1)
    __asm__("vpackuswb {%1, %1, %0|%0, %1, %1}" : "=x"(packed) : "x"(packed));
  auto& row = *reinterpret_cast<Sample(*)[8]>(to);
  if constexpr (Half == 1) __asm__("vextracti128 {$1, %1, %x0|%x0, %1, 1}" : "=x"(packed) : "x"(packed));
  if constexpr (sizeof row == 8) __asm__("vmovq {%x1, %0|%q0, %x1}" : "=m"(row) : "x"(packed));
  if constexpr (sizeof row == 16) __asm__("vmovdqu {%x1, %0|%x0, %x1}" : "=m"(row) : "x"(packed));
}
#else
template <class V, class Sample>
concept packs_halves = false;

template <int Half, bool AreModest, class Sample, class V>
void store_halves(Sample* to, const V& left, const V& right) = delete;
#endif

}  // namespace COSMITH_ISA
}  // namespace cosmith::detail
