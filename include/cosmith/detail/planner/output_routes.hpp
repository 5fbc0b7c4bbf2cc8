#pragma once

#include <cosmith/detail/planner/line_routes.hpp>

// When a kernel works inside its output, so that its stack does not grow with N.

namespace cosmith::detail {

/// The radix whose sorted pass takes samples in Makhoul's order to the places that they came from.
inline constexpr int makhouls_radix = 4;

/// The FFT inside a DCT-2: that pass, and then one butterfly or a palindrome, whose first two digits may
/// share a pass. It has no passes if neither fits.
constexpr fft_route makhouls_fft(int n, int longest) {
  constexpr int longest_shared = 16;  // a longer butterfly spills what the saved pass would have stored
  fft_route chosen = in_frequency(n, 1, 0);
  if (n % makhouls_radix != 0) return chosen;
  const int rest = n / makhouls_radix;
  const bool is_one_butterfly = rest <= longest && is_smooth(rest);
  const fft_route later = palindrome(rest, longest);
  if (!is_one_butterfly && later.passes.size == 0) return chosen;

  chosen.passes.push({makhouls_radix, butterfly::straight_line, placing::sorted});
  if (is_one_butterfly) {
    chosen.passes.push({rest, butterfly::straight_line, placing::in_place});
    return chosen;
  }
  const fft_pass &first = later.passes.at[0], &second = later.passes.at[1];
  const bool shares =
      second.placing == placing::in_place && first.radix * second.radix <= smaller(longest, longest_shared);
  chosen.passes.push({first.radix * (shares ? second.radix : 1), first.by, first.placing});
  for (int i = shares ? 2 : 1; i < later.passes.size; ++i) chosen.passes.push(later.passes.at[i]);
  return chosen;
}

constexpr route route_in_output(const spec& s, const machine& m) {
  constexpr int without_constants = 4;  // those inside longer butterflies are above ½
  constexpr int in_registers = 8;       // of a Cortex-M4
  constexpr int codec_factors = 30;     // 2·3·5, as in 120, 480 and 1920
  const int longest = is_power_of_two(inner_length(s)) || m.compact ? in_registers : codec_factors;
  route r{.machine = m,
          .storage = storage::output,
          .max_radix = s.block_floating ? without_constants : longest,
          .halves_each_pass = s.block_floating};
  if (reduction_of(s) == reduction::type_2) r.ffts.push(makhouls_fft(inner_length(s), r.max_radix));
  return r;
}

constexpr bool can_work_in_output(const spec& s, const machine& m) {
  constexpr int fewest_reals = 32;  // shorter ones fit in the registers and a few dozen words of stack
  const bool is_plain = s.method == method::automatic && s.keep == 0 && is_linear(s) &&
                        (reduction_of(s) == reduction::mdct ? silent_samples(s) == 0 : !is_framed(s));
  const bool has_half_length =
      reduction_of(s) == reduction::real_fft || reduction_of(s) == reduction::type_2 || core_type(s) == 4;
  const bool has_algorithm = reduction_of(s) == reduction::complex_fft || (has_half_length && s.n % 4 == 0);
  if (!is_plain || !has_algorithm || 2 * inner_length(s) < fewest_reals) return false;
  route r = route_in_output(s, m);
  return fft_of(r, inner_length(s), 1).passes.size > 0;
}

/// Short radices of 2 and 3 make many passes. Past this size a DCT-2 of them may exceed a compiler's limit
/// for a constant expression, where the one with scratch does not.
constexpr bool has_too_many_passes(const spec& s, const machine& m) {
  constexpr int longest_compact = 2048;
  return reduction_of(s) == reduction::type_2 && m.compact && s.n > longest_compact && !is_power_of_two(s.n);
}

constexpr bool gains_by_working_in_output(const spec& s, const target& t) {
  // Straight-line code spills all its data, which is more than a small stack can spare past this many reals.
  constexpr int most_reals_unrolled = 64;
  const bool may_read_output = !t.output_is_write_only && t.output == t.input;
  return t.machine.lanes == 1 && may_read_output && can_work_in_output(s, t.machine) &&
         !has_too_many_passes(s, t.machine) &&
         (2 * inner_length(s) > most_reals_unrolled || t.machine.compact);
}

}  // namespace cosmith::detail
