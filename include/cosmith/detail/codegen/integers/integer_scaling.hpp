#pragma once

#include <cosmith/detail/codegen/integers/fixed_format.hpp>
#include <cosmith/detail/plan/scaling.hpp>
#include <cosmith/detail/planner/routes.hpp>

// Where an integer kernel puts its powers of two. It works in words twice as wide as the samples, and shifts
// the input so that the bound on every intermediate leaves one bit spare for rounding.
//
// Plain scaling gives the whole map a gain of about 1, and trusts the triangle inequality. Its bits are
// frozen. Where it would miss the stated error, `careful` scaling takes its place: each factor of the map has
// a gain of about 1, and intermediates have a closer bound.

namespace cosmith::detail {

/// Careful scaling divides a window by 2 to this power.
constexpr int window_bits(const spec& s) {
  return s.careful && s.window.shape == window_shape::table ? static_cast<int>(s.window.q) : 0;
}

/// The DCT-1 takes a quarter of its gain into the FFT, which would leave that constant too few bits.
constexpr int lifted_bits(const spec& s) { return s.careful && s.kind == kind::dct1 ? 2 : 0; }

/// The rows of a block, or any other kernel as a whole, are divided by 2 to this power.
constexpr int line_bits(const spec& s) {
  if (s.careful && is_block(s)) return bits_for(overall_gain(along_rows(s)));
  return bits_for(overall_gain(s)) + halvings(s) - lifted_bits(s);
}

constexpr int column_bits(const spec& s) {
  return s.careful && is_block(s) ? bits_for(overall_gain(down_columns(s))) : 0;
}

/// The program computes the transform divided by 2 to this power.
constexpr int excess_bits(const spec& s) { return line_bits(s) + column_bits(s) + window_bits(s); }

/// The map that a kernel's program computes.
constexpr spec as_generated(const spec& s) {
  if (!s.fixed_point) return s;
  spec generated = s;
  const int bits = line_bits(s);
  (bits > 0 ? generated.scale_denominator : generated.scale_numerator) *= i64{1} << magnitude(bits);
  generated.column_bits = -column_bits(s);
  generated.careful = false;
  return generated;
}

/// The prime of the longest convolution in a 1-D kernel, or 1.
constexpr int convolved_length(const spec& s) {
  return is_smooth(factored_length(s)) ? 1 : largest_prime_factor(factored_length(s));
}

/// The real inputs, with the zeros that pad them.
constexpr int padded_reals(spec s) {
  s.samples = 0;
  return input_reals(s);
}

/// No intermediate of a careful program is above this, for inputs up to 1, but by what its spare bit holds.
///
/// Each is a partial sum of an FFT, whose inputs have magnitudes that add up to at most 2√2·W, where W is the
/// sum of the weights of the kernel's own M inputs. In Rader's convolution of length p, the Cauchy-Schwarz
/// inequality puts 1.1·√(W·min(M, pW)) in the place of W; the triangle inequality would lose √p and more. A
/// butterfly's own sums add a factor of at most 2√2.
constexpr double intermediate_ceiling(const spec& s, double row_sum) {
  constexpr int slack = 8;
  const double whole = padded_reals(s);
  if (s.inverse || !is_framed(s) || row_sum == 0) return slack * whole;
  const auto weights = larger<double>(1, row_sum / overall_gain(s) * power_of_two(-window_bits(s)));
  return slack * square_root(weights * smaller(whole, convolved_length(s) * weights));
}

constexpr fixed_format format_of_scaled_passes(const spec& s) {
  return {0, has_short_products(s) ? short_fraction_bits : 32, 0};
}

/// Block floating point shifts by instructions, of which the first may go as far as `input_shift` would.
constexpr fixed_format with_no_shifts(const fixed_format& format) {
  return {0, format.fraction_bits, 0, format.operands_have_room};
}

/// `largest` is that of the program of `as_generated(s)`, and `row_sum` is the `row_sum_bound`.
constexpr fixed_format choose_format(const spec& s, double row_sum, const magnitudes& largest,
                                     int sample_bits) {
  if (scales_each_pass(s)) return format_of_scaled_passes(s);
  const double bound = s.careful ? smaller(largest.value, intermediate_ceiling(s, row_sum)) : largest.value;
  const int input_shift = sample_bits - 1 - bits_for(bound);
  const int output_shift = input_shift + output_shift_for(row_sum) - excess_bits(s);
  // A constant that is a power of two can make do with the largest integer below it.
  const int fraction_bits = (s.careful ? 31 : 30) - bits_for(largest.constant);
  constexpr double with_rounding = 1.25;  // far more than it can add
  const bool has_room =
      bits_for(largest.multiplied * with_rounding) + input_shift + sample_bits - 1 <= fraction_bits;
  return {input_shift, fraction_bits, smaller(output_shift, 2 * sample_bits - 1),
          sample_bits == 16 && (has_room || fraction_bits == 31)};
}

}  // namespace cosmith::detail
