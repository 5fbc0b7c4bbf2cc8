#pragma once

#include <cosmith/detail/planner/measured_routes.hpp>

// When an FFT decimates in time, and by which sketch.

namespace cosmith::detail {

constexpr bool is_for(const measured_route& row, const spec& s, const machine& m) {
  return row.n == s.n && row.family == family_of(s) && row.machine == m;
}

/// From the table, or else from the model that was fitted to the same machine. One that moves parts goes by
/// counts of instructions. On others there is none.
constexpr sketch measured_sketch(const spec& s, const machine& m) {
  if (m.moves_parts) return fitted_sketch(s, m, counted_weights);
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
  return cheapest_radices(m, guessed_weights, inner_length(s), sketch::split | sketch::two_twiddles,
                          largest_radix(m, false))
      .sketch;
}

/// The same layout in less code and shorter tables, for up to about a third more time.
constexpr sketch lightened(const sketch& k, const spec& s, const machine& m) {
  constexpr int longest_radix = 6;            // code grows faster than the radix
  constexpr int shortest_for_twiddles = 256;  // below this the second product takes more room than it saves
  if (k.has(sketch::unrolled)) return k;
  const int n = inner_length(s);
  const int choices = (k.choices & ~(sketch::overlapped | sketch::mirrored)) |
                      (n >= shortest_for_twiddles ? sketch::two_twiddles : 0);
  auto [light, cost] = cheapest_radices(m, guessed_weights, n, choices, longest_radix);
  if (cost == no_way) return k;
  // The longest table is that of the last pass but one. It is short if the last radix is not.
  int* const last = light.radices + light.passes() - 1;
  if (light.passes() > 2 && last[-1] > last[0]) std::swap(last[-1], last[0]);
  return light;
}

}  // namespace cosmith::detail
