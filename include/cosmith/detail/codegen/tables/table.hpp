#pragma once

#include <cosmith/detail/codegen/block.hpp>
#include <cosmith/detail/numbers/terms/evaluator.hpp>

namespace cosmith::detail {

/// Calls `put(index, value)` for the entries of a block's table from `first` to `last`, padding apart.
template <class Ring, class Put>
constexpr void evaluate_table(const block& b, evaluator<Ring>& value_of, int first, int last,
                              const Put& put) {
  for (int index = 0; index < 1 << axis_count; ++index) {
    const table_section& section = b.sections[index];
    if (section.row_size == 0) continue;
    for (int row = larger(0, (first - section.start) / section.row_size); row < section.rows; ++row) {
      const int row_start = section.start + row * section.row_size;
      if (row_start >= last) break;
      position trip{};
      for (int axis = 0, rest = row; axis < axis_count; ++axis) {
        if ((index >> axis) % 2 == 0) continue;
        trip.at[axis] = rest % b.loops[axis].trips();
        rest /= b.loops[axis].trips();
      }
      const position tile = b.tile_start(trip);

      for (const constant& c : b.constants) {
        if (c.section != index) continue;
        const lane_pattern& pattern = b.patterns.at[c.pattern];
        const int start = row_start + c.offset, end = smaller(pattern.width, last - start);
        for (int lane = larger(0, first - start); lane < end; ++lane) {
          const int* at = pattern.at[lane].at;
          put(start + lane, value_of(c.term, {{tile.at[0] + at[0], tile.at[1] + at[1], tile.at[2] + at[2],
                                               tile.at[3] + at[3]}}));
        }
      }
    }
  }
}

}  // namespace cosmith::detail
