#pragma once

#include <cosmith/detail/formulas/exact/number.hpp>
#include <cosmith/detail/transforms/spec.hpp>

namespace cosmith::detail {

/// Value i of the window of S, whose numbers are `values`.
///
/// The sine and Hann windows are cosines. Of the other built-in ones we keep what codecs rely on: the squares
/// of mirrored values add up to one. Each such pair is the sine and the cosine of an unknown angle, the same
/// one wherever the same slope is used. A table counts as the numbers that it holds.
constexpr exact::number window_number(const spec& s, const double_double* values, int i) {
  const auto [shape, p, q] = s.window;
  if (shape == window_shape::table) return exact::number(single(term_kind::literal, values[i]));
  if (shape == window_shape::hann) return (1 - exact::cos_pi(2 * i, window_length(s))) / 2;
  // As a cosine, so that the denominator is the one that the field was chosen for.
  if (shape == window_shape::sine) return exact::cos_pi(2 * s.n - (2 * i + 1), 4 * s.n);

  const int width = shape == window_shape::low_overlap ? static_cast<int>(p) : s.n;
  const int on_slope = smaller(i, 2 * s.n - 1 - i) - (s.n - width) / 2, mirror = width - 1 - on_slope;
  if (on_slope < 0 || mirror < 0) return on_slope < 0 ? 0 : 1;
  u64 name = scrambled_bits(static_cast<u64>(width) << 32 | static_cast<u64>(smaller(on_slope, mirror)));
  if (shape == window_shape::kaiser_bessel)
    for (const i64 part : {p, q}) name = scrambled_bits(name + static_cast<u64>(part / gcd(p, q)) + 1);
  return exact::number(
      single(term_kind::slope, values[i], static_cast<i64>(name >> 3 << 1) + (mirror < on_slope ? 1 : 0)));
}

}  // namespace cosmith::detail
