#pragma once

#include <cosmith/detail/support/hide_macros.hpp>

#include <array>
#include <cosmith/detail/support/containers.hpp>
#include <cosmith/detail/transforms/spec.hpp>
#include <cstddef>
#include <cstdint>

// The options of a kernel, besides the enumerations `norm` and `method`.

namespace cosmith {
namespace detail {

struct scale_option {
  i64 numerator;
  i64 denominator;
};

struct keep_option {
  i64 count;
};

struct lanes_option {
  i64 count;
};

struct padding_option {
  i64 samples;
};

struct conversion_option {};
struct fixed_point_option {};
struct block_floating_option {};
struct reproducible_option {};

template <class Real, std::size_t Size>
struct window_table {
  Real values[Size > 0 ? Size : 1]{};

  // Implicit, so that `window::table<array>` converts and deduces.
  constexpr window_table(const std::array<Real, Size>& from) {  // NOLINT(*-explicit-*)
    for (std::size_t i = 0; i < Size; ++i) values[i] = from[i];
  }
  constexpr window_table(const Real (&from)[Size > 0 ? Size : 1]) {  // NOLINT(*-explicit-*)
    for (std::size_t i = 0; i < Size; ++i) values[i] = from[i];
  }
};

template <class Real, std::size_t Size>
window_table(const Real (&)[Size]) -> window_table<Real, Size>;

}  // namespace detail

/// A further factor, folded into the constants.
template <std::int64_t Numerator, std::int64_t Denominator = 1>
inline constexpr detail::scale_option scale{Numerator, Denominator};

/// Only the first K outputs are computed and written.
template <std::int64_t K>
inline constexpr detail::keep_option keep{K};

/// An `rfft` or `fft` reads only M inputs, and counts the rest as zeros.
template <std::int64_t M>
inline constexpr detail::padding_option zero_padded{M};

/// A forward FFT gives one real number for each bin: re² + im², or its root.
inline constexpr detail::readout power_output = detail::readout::power;
inline constexpr detail::readout magnitude_output = detail::readout::magnitude;

/// Either side may be `uint8_t`, `int16_t` or `int32_t`. Integer output is rounded, ties to even, and
/// saturates.
inline constexpr detail::conversion_option convert_samples{};

/// At most W vector lanes.
template <std::int64_t W>
inline constexpr detail::lanes_option lanes{W};

/// Elements are `int16_t` (Q15) or `int32_t` (Q31). The output is the result divided by 2^`output_shift(k)`.
inline constexpr detail::fixed_point_option fixed_point{};

/// Elements are `int16_t` or `int32_t`. The call returns e: the transform of the input is the output times
/// 2^e.
inline constexpr detail::block_floating_option block_floating_point{};

/// The same `float` and `double` bits on every target, compiler and vector width, and in constant
/// expressions.
inline constexpr detail::reproducible_option reproducible{};

/// On an FFT each spans the samples that are read, or on its inverse those that are written.
namespace window {

inline constexpr detail::window_spec sine{detail::window_shape::sine, 0, 0};
inline constexpr detail::window_spec vorbis{detail::window_shape::vorbis, 0, 0};

// These are periodic, and for the FFTs alone.
inline constexpr detail::window_spec hann{detail::window_shape::hann, 0, 0};
inline constexpr detail::window_spec sqrt_hann{detail::window_shape::sqrt_hann, 0, 0};
inline constexpr detail::window_spec hamming{detail::window_shape::hamming, 0, 0};
inline constexpr detail::window_spec blackman{detail::window_shape::blackman, 0, 0};
inline constexpr detail::window_spec blackman_harris{detail::window_shape::blackman_harris, 0, 0};

/// Kaiser-Bessel derived, with α = Numerator/Denominator.
template <std::int64_t Numerator, std::int64_t Denominator = 1>
inline constexpr detail::window_spec kbd{detail::window_shape::kaiser_bessel, Numerator, Denominator};

/// Zeros, a Vorbis slope `Width` samples wide, then ones: the shape of Opus. For the MDCT alone.
template <std::int64_t Width>
inline constexpr detail::window_spec low_overlap{detail::window_shape::low_overlap, Width, 0};

/// Your own value for each sample, in a `constexpr` array.
template <detail::window_table Values>
inline constexpr auto table = Values;

}  // namespace window
}  // namespace cosmith

#include <cosmith/detail/support/restore_macros.hpp>
