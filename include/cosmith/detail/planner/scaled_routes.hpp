#pragma once

#include <cosmith/detail/planner/output_routes.hpp>

// The routes of block floating point that scale between their passes.

namespace cosmith::detail {

/// Block floating point has one program for every target, and it scales before each pass where it can.
constexpr bool scales_each_pass(const spec& s) {
  return s.block_floating && (is_fourier(s) || s.kind == kind::dct4) && is_power_of_two(s.n) &&
         can_work_in_output(s, {});
}

/// Scaled passes are scalar, and work in the output even where it has gaps, since they have nowhere else.
constexpr target as_used(const spec& s, const target& t) {
  return scales_each_pass(s) ? target{.input = t.input, .output = t.output} : t;
}

/// Each pass with constants then halves its results. Untangling a real spectrum counts for two, less the half
/// that it would have anyway.
constexpr int halvings(const spec& s) {
  if (!scales_each_pass(s)) return 0;
  const int in_fft = cheapest_fft(route_in_output(s, {}), inner_length(s), 1).passes.size - 1;
  return in_fft + (reduction_of(s) == reduction::real_fft ? 1 : core_type(s) == 4 ? 2 : 0);
}

}  // namespace cosmith::detail
