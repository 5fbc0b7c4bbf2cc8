#pragma once

#include <cosmith/detail/planner/fitted_model.hpp>

// The sketch of a size that has no row in the table. The model weighs the passes of the FFT. What suits the
// two ends of each kind is a rule, which the rows of the table bear out.

namespace cosmith::detail {

/// Where it costs nothing to part the numbers, only a long first butterfly gains by keeping them together.
constexpr bounded_vector<int, 2> layouts_with_parts(const spec& s, const machine& m) {
  constexpr int few_registers = 8, longest_in_frequency = 8;  // in vectors
  const int n = inner_length(s);
  const bool has_registers = m.registers > few_registers;
  const bool counts_less_in_frequency = core_type(s) == 2 || (is_built_transposed(s) && has_registers) ||
                                        (is_fourier(s) && n <= longest_in_frequency * m.lanes);
  if (counts_less_in_frequency && n < shortest_with_two_twiddles) return {};
  const bool may_interleave = is_fourier(s) && !is_built_transposed(s) && can_interleave(m) && has_registers;
  return {{sketch::split, sketch::first_interleaved}, may_interleave ? 2 : 1};
}

/// The layouts to weigh. With none, the FFT is better off in frequency.
constexpr bounded_vector<int, 2> layouts_for(const spec& s, const machine& m) {
  // Interleaved twiddles take twice the room, which the shorter code makes up for only so far.
  constexpr int most_interleaved_vectors = 128;
  const int n = inner_length(s), vectors = 2 * n / m.lanes;
  // Shorter ones leave lanes empty between the FFT and their other passes.
  if (n <= m.lanes || (!is_all_pairs(s) && n < 2 * m.lanes)) return {};
  if (m.moves_parts) return layouts_with_parts(s, m);
  // The transpose of a route in frequency is in time already.
  if (is_built_transposed(s)) return {{sketch::split}, n >= shortest_with_two_twiddles ? 1 : 0};
  if (core_type(s) == 4 && n % (m.lanes * m.lanes) == 0) return {{sketch::split}, 1};
  if (!can_interleave(m)) return {};
  if (vectors > most_interleaved_vectors) return {{sketch::first_interleaved}, 1};
  if (is_fourier(s)) return {{sketch::first_interleaved, sketch::all_interleaved}, 2};
  // The first radix must fill a vector. A DCT-4 loses more than it gains unless the first pass fills them
  // too.
  const int needed = core_type(s) == 4 ? m.lanes * m.lanes / 2 : m.lanes;
  return {{n % needed == 0 ? sketch::first_interleaved : sketch::all_interleaved}, 1};
}

constexpr int choices_with(int layout, const spec& s, const machine& m) {
  const int n = inner_length(s);
  // In vectors. The stages around an FFT gain more from having no loops than its own do.
  const int longest_unrolled = is_fourier(s) ? 16 : 24;
  const bool unrolls = !m.compact && 2 * n <= (m.moves_parts ? m.registers / 2 : longest_unrolled) * m.lanes;
  const bool fuses = has_ends_to_fuse(s) && !is_built_transposed(s) &&
                     (core_type(s) == 2 || layout != sketch::all_interleaved);
  return layout | (unrolls ? sketch::unrolled : 0) | (!unrolls && core_type(s) == 4 ? sketch::mirrored : 0) |
         (n >= shortest_with_two_twiddles ? sketch::two_twiddles : 0) | (fuses ? sketch::fused_ends : 0);
}

constexpr sketch fitted_sketch(const spec& s, const machine& m, const work_list& weights) {
  if (is_unrolled(direct_route(s, m).storage) && line_route(s, m).method == method::direct) return {};
  costed_sketch best{{}, no_way};
  for (const int layout : layouts_for(s, m)) {
    const costed_sketch found =
        cheapest_radices(m, weights, inner_length(s), choices_with(layout, s, m), largest_radix(m, false));
    if (found.cost < best.cost) best = found;
  }
  if (best.cost != no_way && !can_be_mirrored(best.sketch, m)) best.sketch.choices &= ~sketch::mirrored;
  return best.sketch;
}

}  // namespace cosmith::detail
