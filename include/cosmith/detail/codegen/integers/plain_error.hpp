#pragma once

#include <cosmith/detail/codegen/integers/integer_scaling.hpp>

// Estimates the worst error of plain scaling, in LSB, to tell which kernels must be careful. The numbers were
// fitted to searches for bad inputs. They decide frozen bits, so they are frozen too.

namespace cosmith::detail {

/// The largest row sum, as a share of `row_sum_bound`. Cosines average 2/π, unless a row has only ±1.
constexpr double share_of_bound(const spec& s) {
  if (is_block(s)) return 1;
  const definition d = define(s);
  const bool has_flat_row = d.k_shift == 0 || 2 * (2 * (d.out.count - 1) + d.k_shift) == d.q;
  if (d.in.parts == 2) return square_root(double{8}) / pi.hi;
  return has_flat_row ? 1 : 2 / pi.hi;
}

/// The gain of the columns of a block. The rows make up for it.
constexpr double column_gain(const spec& s) { return is_block(s) ? overall_gain(down_columns(s)) : 1; }

/// How many times as many numbers as its inputs a padded kernel spreads them over.
constexpr double padding_of(const spec& s) {
  return smaller<double>(convolved_length(s), static_cast<double>(padded_reals(s)) / input_reals(s));
}

/// Q15 loses by rounding: that of the inputs, whose errors can all have one sign, and noise from the rest.
/// `reach` is the output for inputs of 1 LSB.
constexpr double rounding_error(const spec& s, const fixed_format& format, double reach) {
  constexpr double half = power_of_two(-1), peak_noise = 5 * half;
  // An inverse block starts with its columns, and what they round off is magnified by the rows.
  const double shrinking = s.inverse && s.method != method::direct ? smaller<double>(1, column_gain(s)) : 1;
  const double step = power_of_two(-format.input_shift) / shrinking;
  // Each input is off by up to half a step, and the ties of the first products add a little.
  const double of_inputs = step > 1 ? half * step + (step - 1) / 5 : 0;
  const int periods = s.kind == kind::dct1 || s.kind == kind::dst1 ? 2 : 1;
  constexpr int roundings_of_few_inputs = 128;  // they still pass through every stage
  const double roundings =
      periods * smaller<double>(padded_reals(s), input_reals(s) * padding_of(s) + roundings_of_few_inputs);
  const double noise = peak_noise * square_root(roundings) * overall_gain(as_generated(s)) / shrinking *
                       power_of_two(-format.output_shift);
  return half + of_inputs * reach + noise;
}

/// The error of the constant that carries the gain of a 1-D kernel, as a share of it.
constexpr double error_of_gain(const spec& s, int fraction_bits) {
  const int share = s.kind == kind::dct1 ? 4 : s.kind == kind::rfft && !s.inverse ? 2 : 1;
  const double carrier = overall_gain(as_generated(s)) / share;
  return magnitude(to_fixed(carrier, fraction_bits) * power_of_two(-fraction_bits) / carrier - 1);
}

/// These have few constants, and lucky ones: no input takes them more than 7 LSB off.
constexpr bool is_small_plain_block(const spec& s) {
  constexpr int longest_side = 8;
  return is_block(s) && longest_side % s.n == 0 && longest_side % s.rows == 0 && s.norm == norm::none &&
         s.method == method::automatic && s.scale_numerator == s.scale_denominator;
}

/// Q31 loses by its constants, above all by small ones: a gain, a quiet window, or Rader's spectrum.
constexpr double constant_error(const spec& s, const fixed_format& format, double reach) {
  if (s.scale_numerator == 0 || is_small_plain_block(s)) return 0;
  const double step = power_of_two(-format.fraction_bits), full_scale = power_of_two(31) * reach;
  if (is_block(s)) {
    const double row_gain = overall_gain(as_generated(s)) / column_gain(s);
    const int tenths_of_a_step = is_smooth(s.n * s.rows) ? 7 : 12;
    return full_scale * step * tenths_of_a_step / 10 * (1 / column_gain(s) + 1 / row_gain);
  }
  const int quiet_bits = s.window.shape == window_shape::table ? larger(0, -static_cast<int>(s.window.q)) : 0;
  const double of_spectrum = convolved_length(s) > 1 ? 4 * square_root(padding_of(s)) - 11 / double{4} : 0;
  // Summing the errors over every row shows that short kernels lose less than the rest would suggest.
  const int longest_short = convolved_length(s) == 1 ? 128 : 32;
  const bool is_short = s.n <= longest_short && s.window.shape != window_shape::table;
  const double of_tangents = s.method == method::fewest_ops && !is_short ? 3 / double{2} : 0;
  const double of_others = step * (power_of_two(quiet_bits) + of_spectrum + of_tangents);
  // The others' errors seldom peak in the row where that of the gain does.
  return full_scale * larger(of_others, error_of_gain(s, format.fraction_bits) + 3 * of_others / 5) -
         (is_short ? power_of_two(-1) : 0);
}

/// The spec with the scaling that it needs for samples of 16 or 32 bits. `plain` is that of its plain
/// program.
constexpr spec with_scaling(spec s, double row_sum, const magnitudes& plain, int sample_bits) {
  // The estimates were not fitted to these.
  if (is_fourier(s) && (is_block(s) || (s.inverse && is_framed(s)))) {
    s.careful = true;
    return s;
  }
  constexpr int stated_in_q15 = 2, stated_in_q31 = 8;
  const fixed_format format = choose_format(s, row_sum, plain, sample_bits);
  const double reach = row_sum * share_of_bound(s) * power_of_two(-output_shift_for(row_sum));
  s.careful = sample_bits == 16 ? rounding_error(s, format, reach) > stated_in_q15
                                : constant_error(s, format, reach) > stated_in_q31;
  s.lifts_spectrum = s.careful && sample_bits == 32 && padding_of(s) > 1;
  return s;
}

/// Block floating point has no frozen bits, and must keep quiet results too.
constexpr spec with_block_scaling(spec s, int sample_bits) {
  s.sample_bits = sample_bits;
  s.careful = !scales_each_pass(s);
  return s;
}

}  // namespace cosmith::detail
