#pragma once

#include <cosmith/detail/algorithms/trigonometric/dct4_in_output.hpp>
#include <cosmith/detail/planner/strategy.hpp>

// Scalar plans that keep their partial results in the output, for machines with little stack.

namespace cosmith::detail {

/// Square factors go outside, 4 first. A middle of 0 means that no butterfly is long enough for the rest.
constexpr palindrome palindrome_for(int n, int longest_middle) {
  palindrome radices{{}, n};
  for (const int radix : {4, 3, 2})
    while (radices.middle % (radix * radix) == 0 &&
           (radices.outer.size == 0 || radices.middle > longest_middle)) {
      radices.outer.push(radix);
      radices.middle /= radix * radix;
    }
  if (radices.outer.size == 0 || radices.middle > longest_middle || !is_smooth(radices.middle))
    radices.middle = 0;
  return radices;
}

constexpr palindrome palindrome_for(const spec& s, const target& t) {
  constexpr int without_constants = 4;  // those inside longer butterflies are above ½
  constexpr int in_registers = 8;       // of a Cortex-M4
  constexpr int codec_factors = 30;     // 2·3·5, as in 120, 480 and 1920
  const int n = inner_length(s);
  if (s.block_floating) return palindrome_for(n, without_constants);
  return palindrome_for(n, is_power_of_two(n) || t.compact ? in_registers : codec_factors);
}

constexpr bool can_work_in_output(const spec& s, const target& t) {
  // Shorter ones fit in the registers and a few dozen words of stack.
  constexpr int fewest_reals = 32;
  const bool is_plain = s.method == method::automatic && s.keep == 0 && s.samples == 0 &&
                        silent_samples(s) == 0 && (s.kind == kind::mdct || window_length(s) == 0);
  const bool has_algorithm =
      s.kind == kind::fft || (s.n % 4 == 0 && (s.kind == kind::rfft || core_type(s) == 4));
  return is_plain && has_algorithm && 2 * inner_length(s) >= fewest_reals && palindrome_for(s, t).middle != 0;
}

/// Block floating point has one program for every target, and it scales after each pass where it can.
constexpr bool scales_each_pass(const spec& s) {
  return s.block_floating && (is_fourier(s) || s.kind == kind::dct4) && is_power_of_two(s.n) &&
         can_work_in_output(s, {});
}

/// Each pass with constants then halves its results, so that every constant fits a 32-bit fraction.
/// Untangling a real spectrum adds two numbers first, and halves once more.
constexpr int halvings(const spec& s) {
  if (!scales_each_pass(s)) return 0;
  const palindrome radices = palindrome_for(s, {});
  const int in_fft = 2 * radices.outer.size - (radices.middle > 1 ? 0 : 1);
  if (s.kind == kind::rfft) return in_fft + 1;
  return s.kind == kind::dct4 ? in_fft + 2 : in_fft;
}

constexpr bool works_in_output(const spec& s, const target& t) {
  // Straight-line code spills all its data, which is more than a small stack can spare past this many reals.
  constexpr int most_reals_unrolled = 64;
  const bool may_read_output = !t.output_is_write_only && t.output == t.input;
  return t.lanes == 1 && may_read_output && !s.reproducible && can_work_in_output(s, t) &&
         (2 * inner_length(s) > most_reals_unrolled || t.compact);
}

constexpr complex_view with_parts_exchanged(const complex_view& z) { return {z.im, z.re}; }

constexpr void append_real_fft_in_output(plan& p, const spec& s, const palindrome& radices,
                                         pass_gains& gains) {
  const complex_view x = interleaved({&p, input_buffer}), y = interleaved({&p, output_buffer});
  const coefficient half = ratio(p, 1, 2), joining = s.block_floating ? ratio(p, 1, 4) : one(p);
  // The FFT's first pass takes the rest of the factor that makes the whole right.
  gains.first = gains.first * (s.block_floating ? one(p) : half);
  if (s.inverse) {
    tangle_into_output(p, s.n, x, y, joining);
    fft_in_output(p, s.n / 2, radices, with_parts_exchanged(y), with_parts_exchanged(y), gains);
  } else {
    fft_in_output(p, s.n / 2, radices, x, y, gains);
    untangle_in_output(p, s.n, y, joining);
  }
}

constexpr void append_type_4_in_output(plan& p, const spec& s, const palindrome& radices, pass_gains& gains) {
  view x{&p, input_buffer}, y{&p, output_buffer};
  const bool windowed = window_length(s) != 0;
  if (s.kind == kind::mdct && !s.inverse) {
    fold_in_output(p, s.n, x, y, windowed, false);
    x = y;
  } else if (s.kind == kind::half_mdct) {
    view& time = s.inverse ? y : x;
    time = time.slice(s.n - 1, -1);
    gains.first = -gains.first;
  } else if (s.kind == kind::dst4) {
    x = x.alternated();
    y = y.slice(s.n - 1, -1);
  }
  dct4_in_output(p, s.n, radices, x, y, gains);
  if (s.kind == kind::mdct && s.inverse) fold_in_output(p, s.n, y, y, windowed, true);
}

constexpr void plan_in_output(plan& p, const spec& s, const target& t) {
  p.open(input_reals(s), output_reals(s), layout_for(t, 1, false));
  const palindrome radices = palindrome_for(s, t);
  const coefficient each = s.block_floating ? ratio(p, 1, 2) : one(p);
  const coefficient whole = gain_of_norm(p, s) * ratio(p, s.scale_numerator, s.scale_denominator);
  pass_gains gains{whole * (ratio(p, i64{1} << halvings(s), 1) * each), each};
  if (s.kind == kind::fft) {
    const complex_view x = interleaved({&p, input_buffer}), y = interleaved({&p, output_buffer});
    fft_in_output(p, s.n, radices, s.inverse ? with_parts_exchanged(x) : x,
                  s.inverse ? with_parts_exchanged(y) : y, gains);
  } else if (s.kind == kind::rfft) {
    append_real_fft_in_output(p, s, radices, gains);
  } else {
    append_type_4_in_output(p, s, radices, gains);
  }
  p.close_stage();
}

}  // namespace cosmith::detail
