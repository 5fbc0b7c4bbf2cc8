#pragma once

#include <cosmith/detail/planner/measured_routes.hpp>

// When an FFT decimates in time, and by which sketch.

namespace cosmith::detail {

constexpr bool is_for(const measured_route& row, const spec& s, const machine& m) {
  return row.n == s.n && row.family == family_of(s) && row.machine == m;
}

/// From the table, or else from the model that was fitted to the same machine. On others there is none.
constexpr sketch measured_sketch(const spec& s, const machine& m) {
  for (const measured_machine& known : measured::machines) {
    if (known.machine != m) continue;
    for (const measured_route& row : measured::routes)
      if (is_for(row, s, m)) return row.sketch;
    return fitted_sketch(s, m, known.weights);
  }
  return {};
}

/// In frequency only the last few passes can work in place, and a long power of two may have more.
constexpr bool saves_a_copy_in_time(const spec& s, const route& r) {
  const int n = inner_length(s);
  return can_be_sketched(s) && is_power_of_two(n) && n >= shortest_with_two_twiddles &&
         cheapest_fft(r, n, 1).passes.at[1].placing == placing::sorted;
}

constexpr sketch lean_sketch(const spec& s, const machine& m) {
  return cheapest_radices(m, guessed_weights, inner_length(s), sketch::split | sketch::two_twiddles).sketch;
}

}  // namespace cosmith::detail
