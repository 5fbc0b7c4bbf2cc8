#pragma once

#include <cosmith/detail/planner/sketch.hpp>

// The cost model of an FFT that decimates in time. It counts each kind of work that a pass does, and `./dev
// tune` fits their weights to the clock.

namespace cosmith::detail {

enum class work : unsigned char {
  arithmetic,
  near_shuffle,  ///< within the cheap lanes
  far_shuffle,
  access,  ///< a load or a store of data
  spill,   ///< a vector of a butterfly that has no register
  twiddle_load,
  far_access,   ///< once more, where the data has outgrown the first-level cache
  far_twiddle,  ///< the same for a table
  conflict,     ///< once more, where the rows of a butterfly evict each other
  idle_access,  ///< once more, where the butterfly is so short that its stores set the pace
  block         ///< the start of an inner loop
};

inline constexpr int kinds_of_work = static_cast<int>(work::block) + 1;

/// How much there is of each, or what each costs.
using work_list = fixed_array<int, kinds_of_work>;

/// The weights before any timing, with 20 for an arithmetic instruction.
inline constexpr work_list guessed_weights{{20, 25, 25, 8, 45, 10, 6, 8, 90, 25, 80}};

/// For machines that have not been timed, but whose instructions have been counted. Two neighbouring vectors
/// often take one load or store. The caches of such machines vary too much to weigh.
inline constexpr work_list counted_weights{{20, 20, 20, 14, 150, 12, 0, 0, 0, 0, 60}};

/// The usual 32 KB, of which the input and the output want their shares.
inline constexpr int vectors_in_near_cache = 256;

/// Whether more rows fall in one set of that cache than it has ways.
constexpr bool rows_conflict(const machine& m, int rows, int reals_apart) {
  constexpr int ways = 8, groups_in_way = 256;  // of 16 bytes
  const int way = groups_in_way * m.cheap_lanes;
  return rows * gcd(reals_apart, way) > ways * way;
}

/// The work of the pass that follows radices whose product is `done`.
constexpr work_list work_of_pass(const machine& m, int n, int choices, int done, int radix) {
  const bool is_first = done == 1, is_last = done * radix == n;
  const int width = is_first ? first_width(m, choices) : later_width(m, choices), parts = 2 * width / m.lanes;
  const int vectors = parts * radix, trips = divide_up(n / radix, width);
  const int products =
      is_first ? 0 : (radix - 1) * (is_last && (choices & sketch::two_twiddles) != 0 ? 2 : 1);
  const int turns = parts == 1 ? (radix - 1) / 2 + products : 0;
  const int near_levels = floor_log2(m.cheap_lanes), far_levels = floor_log2(m.lanes) - near_levels;
  // The first pass transposes. Parts that lie apart have been parted there, and are joined in the last.
  const int parting = (choices & sketch::all_interleaved) != 0 ? -1 : parts - 1 - (m.moves_parts ? 1 : 0);
  const int shuffles = is_first ? near_levels + parting : is_last && !m.moves_parts ? parts - 1 : 0;
  // Half the results of a mirrored butterfly wait for those of its image.
  // Loads and stores of parts want neighbouring registers, which leaves gaps.
  const int waiting = m.moves_parts ? vectors : vectors / 2, gaps = m.moves_parts ? vectors / 4 : 0;
  const int live =
      vectors + (is_last && (choices & sketch::mirrored) != 0 ? waiting : 0) + working_registers + gaps;
  // Even with fewer, a radix of 4 spills less than two passes of 2 would load and store.
  constexpr int fewest_registers = 12;
  const int registers = larger(m.registers, fewest_registers);
  const bool holds_twiddles = !is_last && live + 2 * products <= registers;
  const int blocks = is_first || is_last ? 1 : divide_up(done, width);
  // Middle passes run depth first, so a small block is still there from the pass before.
  const bool is_fresh = blocks > 1 && 2 * (2 * n / blocks) / m.lanes <= vectors_in_near_cache;
  const bool is_far = 2 * n / m.lanes > vectors_in_near_cache && !is_fresh;
  const bool has_far_table = is_last && products < radix && 2 * trips * products > vectors_in_near_cache;
  return {{trips * (dft_cost(radix) * parts / 2 + 2 * parts * products), trips * (turns + vectors * shuffles),
           is_first ? trips * vectors * far_levels : 0, trips * 2 * vectors,
           trips * larger(0, live - registers), holds_twiddles ? 0 : trips * 2 * products,
           is_far ? trips * 2 * vectors : 0, has_far_table ? trips * 2 * products : 0,
           rows_conflict(m, radix, 2 * n / radix / blocks) ? trips * vectors : 0,
           radix < 4 ? trips * vectors : 0, blocks}};
}

constexpr int weighed(const work_list& amounts, const work_list& weights) {
  int cost = 0;
  for (int i = 0; i < kinds_of_work; ++i) cost += amounts.at[i] * weights.at[i];
  return cost;
}

struct costed_sketch {
  detail::sketch sketch;
  int cost;
};

/// The cheapest radices for these choices. There are none if no first radix fills the vectors.
constexpr costed_sketch cheapest_radices(const machine& m, const work_list& weights, int n, int choices,
                                         int longest) {
  const int max_radix = largest({longest, largest_prime_factor(n), m.lanes});
  const auto cost_of = [&](int done, const waypoint& radix) {
    const bool fits = done > 1 || (radix.value % later_width(m, choices) == 0 && radix.value < n);
    return fits ? weighed(work_of_pass(m, n, choices, done, radix.value), weights) : no_way;
  };
  const radix_path path = cheapest_path(n, max_radix, cost_of);
  costed_sketch found{{{}, choices}, path.radices.size <= sketch::most_passes ? path.cost : no_way};
  for (int i = 0; found.cost != no_way && i < path.radices.size; ++i)
    found.sketch.radices[i] = path.radices.at[i];
  return found;
}

}  // namespace cosmith::detail
