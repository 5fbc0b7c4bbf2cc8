#pragma once

#include <cosmith/detail/formulas/exact/number.hpp>
#include <cosmith/detail/transforms/spec.hpp>

namespace cosmith::detail {

constexpr exact::number cosine_sum_at(const cosine_sum& terms, int i, int length) {
  exact::number sum = terms.weights[0];
  for (int k = 1; k < 4 && terms.weights[k] != 0; ++k)
    sum += terms.weights[k] * exact::cos_pi(2 * k * i, length);
  return sum / terms.denominator;
}

/// The denominator of the angles in a window's numbers.
constexpr i64 window_angle(const spec& s) {
  const window_shape shape = s.window.shape;
  if (shape == window_shape::sine || shape == window_shape::sqrt_hann) return 2 * i64{window_length(s)};
  if (is_periodic(shape)) return window_length(s);
  return shape == window_shape::none || shape == window_shape::table ? 1 : 4;  // for the middle of a slope
}

/// Value i of the window of S, whose numbers are `values`.
///
/// The sine window and the periodic ones are cosines. Of the other built-in ones we keep what codecs rely on:
/// the squares of mirrored values add up to one. Each such pair is the sine and the cosine of an unknown
/// angle, the same one wherever the same slope is used. A table counts as the numbers that it holds.
constexpr exact::number window_number(const spec& s, const double_double* values, int i) {
  const auto [shape, p, q] = s.window;
  const int length = window_length(s), rising = smaller(i, length - 1 - i);
  if (shape == window_shape::table) return exact::number(single(term_kind::literal, values[i]));
  // As cosines, so that the denominator is the one that the field was chosen for.
  if (shape == window_shape::sine) return exact::cos_pi(length - (2 * i + 1), 2 * length);
  if (shape == window_shape::sqrt_hann) return exact::cos_pi(length - 2 * i, 2 * length);
  if (is_periodic(shape)) return cosine_sum_at(cosine_sum_of(shape), i, length);

  const auto unknown = [&](u64 name, bool is_cosine) {
    return exact::number(
        single(term_kind::slope, values[i], static_cast<i64>(name >> 3 << 1) + (is_cosine ? 1 : 0)));
  };
  // At an odd length no two values make such a pair.
  if (length % 2 == 1)
    return unknown(scrambled_bits(~(static_cast<u64>(length) << 32 | static_cast<u64>(rising))), false);
  const int width = shape == window_shape::low_overlap ? static_cast<int>(p) : length / 2;
  const int on_slope = rising - (length / 2 - width) / 2, mirror = width - 1 - on_slope;
  if (on_slope < 0 || mirror < 0) return on_slope < 0 ? 0 : 1;
  if (on_slope == mirror) return exact::cos_pi(1, 4);
  u64 name = scrambled_bits(static_cast<u64>(width) << 32 | static_cast<u64>(smaller(on_slope, mirror)));
  if (shape == window_shape::kaiser_bessel)
    for (const i64 part : {p, q}) name = scrambled_bits(name + static_cast<u64>(part / gcd(p, q)) + 1);
  return unknown(name, mirror < on_slope);
}

}  // namespace cosmith::detail
