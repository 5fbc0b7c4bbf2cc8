#pragma once

#include <cosmith/detail/runtime/isa/lanes.hpp>
#include <cosmith/detail/support/arithmetic.hpp>
#include <limits>

// Integer samples for floating-point kernels: rounded to nearest, ties to even, saturated, and 0 for NaN.

namespace cosmith::detail {

template <class T>
concept integer_sample = (std::is_same_v<T, std::uint8_t>) ||
                         (std::is_integral_v<T> && std::is_signed_v<T> && (sizeof(T) == 2 || sizeof(T) == 4));

inline namespace COSMITH_ISA {

template <integer_sample Sample, class Real>
COSMITH_INLINE constexpr Sample to_sample(Real x) {
  constexpr Sample low = std::numeric_limits<Sample>::min(), high = std::numeric_limits<Sample>::max();
  if (x >= static_cast<Real>(high)) return high;
  if (!(x > static_cast<Real>(low))) return x < 0 ? low : Sample{};
  const auto whole = static_cast<std::int32_t>(x);
  const Real twice_the_rest = 2 * (x - static_cast<Real>(whole));
  const bool goes_away = magnitude(twice_the_rest) > 1 || (magnitude(twice_the_rest) == 1 && whole % 2 != 0);
  if (!goes_away) return static_cast<Sample>(whole);
  return static_cast<Sample>(x < 0 ? whole - 1 : whole + 1);
}

#if COSMITH_VECTOR_BYTES > 0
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
#endif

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

/// Adding 1.5·2^(digits-1) leaves the nearest integer in the low bits. Nothing is subtracted in floating
/// point, so -ffast-math has nothing to cancel. |v| must be below 2^(digits-2).
template <class Integers, class V>
COSMITH_INLINE void round_lanes(Integers& whole, const V& v) {
  using real = lane_type<V>;
  constexpr auto shifter = static_cast<real>(i64{3} << (std::numeric_limits<real>::digits - 2));
  whole = __builtin_bit_cast(Integers, v + shifter) - __builtin_bit_cast(lane_type<Integers>, shifter);
}

/// The same as `to_sample`, in each lane.
template <class Samples, class V>
COSMITH_INLINE void to_samples(Samples& samples, const V& v) {
  using real = lane_type<V>;
  using limits = std::numeric_limits<lane_type<Samples>>;
  V clamped = v;
  raise_lanes_to(clamped, 0);
  lower_lanes_to(clamped, static_cast<real>(limits::max()));
  if constexpr (limits::is_signed) {
    V negative = v;
    lower_lanes_to(negative, 0);
    raise_lanes_to(negative, static_cast<real>(limits::min()));
    clamped += negative;
  }
  vector_of<std::conditional_t<sizeof(real) == 4, std::int32_t, i64>, lane_count<V>> whole;
  if constexpr (limits::digits < std::numeric_limits<real>::digits - 2) {
    round_lanes(whole, clamped);
    convert_lanes(samples, whole);
  } else {
    // In two halves. The largest int32 is 2^31 as a float, which must come down by one.
    constexpr int half = 1 << 16;
    decltype(whole) upper;
    round_lanes(upper, clamped * (real{1} / half));
    round_lanes(whole, clamped - __builtin_convertvector(upper, V) * real{half});
    whole += ((half / 2 - 1 - upper) & ~whole) >> 31;
    using wrapping = vector_of<std::uint32_t, lane_count<V>>;
    samples = __builtin_bit_cast(
        Samples, (__builtin_bit_cast(wrapping, upper) << 16) + __builtin_bit_cast(wrapping, whole));
  }
}
#endif

}  // namespace COSMITH_ISA

}  // namespace cosmith::detail
