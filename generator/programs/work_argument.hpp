#pragma once

#include <cosmith/detail/algorithms/whole_plan.hpp>
#include <cosmith/detail/codegen/vectoriser/memory_map.hpp>
#include <memory>

// Whether a function takes `work` is part of its signature, so it may not change as the planner improves. It
// does where the scratch of version 1.1 was too large for the stack.

namespace cosmith::generator {

/// 1.1 took the chirp between two complex buffers, of 4, 5 or 6 times a power of two.
inline int released_chirp_scratch(const detail::spec& s, const detail::target& t) {
  const int whole = inner_length(s), least = detail::smallest_prime_factor(whole);
  const bool is_odd_and_real =
      s.kind != detail::kind::fft && whole % 2 == 1 && (s.n % 2 == 1 || has_odd_period(s));
  const bool has_real_pass = is_odd_and_real && detail::is_smooth(least);
  const int points = has_real_pass ? whole / least * (least / 2 + 1) : whole;
  const int rough = detail::split_off_large_primes(whole).rough;
  const int eighth = detail::ceil_power_of_two(2 * rough - 1) / 8;
  const int eighths = detail::divide_up(2 * rough - 1, eighth);
  const int part = points / rough * eighth * (eighths == 7 ? 8 : eighths);
  const bool one_fits_output = !t.output_is_write_only && part <= output_reals(s);
  return (one_fits_output ? 3 : 4) * detail::room_for(part, t.machine.lanes);
}

/// Its other routes were those in frequency.
inline int released_scratch(const detail::spec& s, const detail::target& t) {
  if (detail::has_chirp(factored_length(s))) return released_chirp_scratch(s, t);
  const auto p = std::make_unique<detail::plan>();
  const bool is_estimated = t.machine.lanes > 1 && can_be_sketched(s);
  build_plan(*p, s, t, is_estimated ? single_route(s, t.machine) : choose_route(s, t));
  return map_scratch(*p).size;
}

inline bool takes_work(const detail::spec& s, const detail::target& t, int word_size) {
  if (is_block(s)) return !may_fill_stack(s);
  // There 1.1 left gaps between its buffers.
  const bool had_gaps =
      s.kind == detail::kind::mdct && s.inverse && (s.n == 8234 || s.n == 8474 || s.n == 10258);
  if (had_gaps) return true;
  return !may_fill_stack(s) && released_scratch(s, t) > detail::most_scratch_on_stack / word_size;
}

}  // namespace cosmith::generator
