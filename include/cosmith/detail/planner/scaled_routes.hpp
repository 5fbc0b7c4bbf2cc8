#pragma once

#include <cosmith/detail/planner/output_routes.hpp>

// The routes of block floating point that scale between their passes.

namespace cosmith::detail {

/// Block floating point has one arithmetic for every target, and it scales between its passes where it can.
constexpr bool scales_each_pass(const spec& s) {
  return s.block_floating && (is_fourier(s) || s.kind == kind::dct4) && is_power_of_two(s.n) &&
         can_work_in_output(s, {});
}

/// In Q15 each product is then that of a sample and a 16-bit constant, and exact.
constexpr bool has_short_products(const spec& s) { return s.sample_bits == 16 && scales_each_pass(s); }

/// Short products come before the butterflies, where the numbers are still samples. Long ones are at most ½.
constexpr route scaled_route(const spec& s, const machine& m) {
  route r = route_in_output(s, m);
  r.halves_each_pass = !has_short_products(s);
  r.ffts.push(cheapest_fft(r, inner_length(s), 1));
  if (has_short_products(s)) r.ffts.at[0].decimation = decimation::in_time;
  return r;
}

/// As much of a machine as they can use.
constexpr machine scaled_machine(const spec& s, const machine& m) {
  // A pass in the output exchanges squares of four by four, and shorter transforms have too few of those.
  constexpr int side = 4;
  if (!has_short_products(s)) return {};
  if (m.lanes >= side && inner_length(s) >= side * side * side) return {side, side, m.registers};
  return m.packs_pairs ? m : machine{};
}

/// Scaled passes work in the output even where it has gaps, since they have nowhere else. Parts that lie
/// apart go one by one.
constexpr target as_used(const spec& s, const target& t) {
  if (!scales_each_pass(s)) return t;
  const bool is_cut = t.input != cut::none || t.output != cut::none;
  return {.machine = is_cut ? machine{} : scaled_machine(s, t.machine), .input = t.input, .output = t.output};
}

/// In Q31 each pass with constants halves its results. Untangling a real spectrum counts for two, less the
/// half that it would have anyway. In Q15 it only loses that half.
constexpr int halvings(const spec& s) {
  if (!scales_each_pass(s)) return 0;
  const bool untangles = reduction_of(s) == reduction::real_fft;
  if (has_short_products(s)) return untangles ? -1 : 0;
  const int in_fft = scaled_route(s, {}).ffts.at[0].passes.size - 1;
  return in_fft + (untangles ? 1 : core_type(s) == 4 ? 2 : 0);
}

}  // namespace cosmith::detail
