#pragma once

#include <cosmith/detail/planner/line_routes.hpp>

// When a kernel works inside its output, so that its stack does not grow with N.

namespace cosmith::detail {

constexpr route route_in_output(const spec& s, const machine& m) {
  constexpr int without_constants = 4;  // those inside longer butterflies are above ½
  constexpr int in_registers = 8;       // of a Cortex-M4
  constexpr int codec_factors = 30;     // 2·3·5, as in 120, 480 and 1920
  const int longest = is_power_of_two(inner_length(s)) || m.compact ? in_registers : codec_factors;
  return {.machine = m,
          .storage = storage::output,
          .max_radix = s.block_floating ? without_constants : longest,
          .halves_each_pass = s.block_floating};
}

constexpr bool can_work_in_output(const spec& s, const machine& m) {
  constexpr int fewest_reals = 32;  // shorter ones fit in the registers and a few dozen words of stack
  const bool is_plain = s.method == method::automatic && s.keep == 0 && is_linear(s) &&
                        (reduction_of(s) == reduction::mdct ? silent_samples(s) == 0 : !is_framed(s));
  const bool has_algorithm = reduction_of(s) == reduction::complex_fft ||
                             (s.n % 4 == 0 && (reduction_of(s) == reduction::real_fft || core_type(s) == 4));
  return is_plain && has_algorithm && 2 * inner_length(s) >= fewest_reals &&
         palindrome(inner_length(s), route_in_output(s, m).max_radix).passes.size > 0;
}

constexpr bool gains_by_working_in_output(const spec& s, const target& t) {
  // Straight-line code spills all its data, which is more than a small stack can spare past this many reals.
  constexpr int most_reals_unrolled = 64;
  const bool may_read_output = !t.output_is_write_only && t.output == t.input;
  return t.machine.lanes == 1 && may_read_output && can_work_in_output(s, t.machine) &&
         (2 * inner_length(s) > most_reals_unrolled || t.machine.compact);
}

}  // namespace cosmith::detail
