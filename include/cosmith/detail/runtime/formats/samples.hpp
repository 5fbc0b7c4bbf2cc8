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
