#pragma once

#include <cosmith/detail/codegen/block.hpp>
#include <cosmith/detail/numbers/terms/evaluator.hpp>

// Which term stands at each place of a table. A long table is filled in pieces, so each walk has a `wanted`
// interval of places.

namespace cosmith::detail {

/// Some lanes of one constant. Place `start` + lane holds the term at `origin` + `offsets[lane]`.
struct entry_run {
  int term;
  position origin;
  const position* offsets;
  int start;
  int first_lane;
  int last_lane;
  int lane_step;

  constexpr position position_of(int lane) const {
    const int *at = origin.at, *offset = offsets[lane].at;
    return {{at[0] + offset[0], at[1] + offset[1], at[2] + offset[2], at[3] + offset[3]}};
  }
};

/// The values of a term at each step along one axis.
struct table_column {
  int term;
  int axis;
  interval places;
};

constexpr table_column column_for(const block& b, const constant& c) {
  const int start = b.sections[c.section].start + c.offset, axis = floor_log2(c.section);
  return {c.term, axis, {start, start + (c.section == 0 ? 1 : b.loops[axis].count)}};
}

constexpr void for_each_run(const table_column& c, const interval& wanted, const auto& visit) {
  position offsets[max_lanes]{};
  for (int lane = 0; lane < max_lanes; ++lane) offsets[lane].at[c.axis] = lane;
  const int last = smaller(c.places.last, wanted.last);
  for (int start = larger(c.places.first, wanted.first); start < last; start += max_lanes) {
    position origin{};
    origin.at[c.axis] = start - c.places.first;
    visit(entry_run{c.term, origin, offsets, start, 0, smaller(max_lanes, last - start), 1});
  }
}

/// Where the tile starts that a row of a section belongs to.
constexpr position tile_of_row(const block& b, int section, int row) {
  position trip{};
  for (int axis = 0; axis < axis_count; ++axis) {
    if ((section >> axis) % 2 == 0) continue;
    trip.at[axis] = row % b.loops[axis].trips();
    row /= b.loops[axis].trips();
  }
  return b.tile_start(trip);
}

constexpr void for_each_run_in_row(const block& b, int section, int row, const interval& wanted,
                                   const auto& visit) {
  const position tile = tile_of_row(b, section, row);
  const int row_start = b.sections[section].start + row * b.sections[section].row_size;
  for (const constant& c : b.constants) {
    if (c.section != section) continue;
    const lane_pattern& lanes = b.patterns.at[c.pattern];
    const int start = row_start + c.offset, first = wanted.first > start ? wanted.first - start : 0,
              last = wanted.last < start + lanes.width ? wanted.last - start : lanes.width;
    if (c.term == c.odd_term) {
      visit(entry_run{c.term, tile, lanes.at, start, first, last, 1});
    } else {
      visit(entry_run{c.term, tile, lanes.at, start, first + first % 2, last, 2});
      visit(entry_run{c.odd_term, tile, lanes.at, start, first | 1, last, 2});
    }
  }
}

constexpr void for_each_run(const block& b, const interval& wanted, const auto& visit) {
  if (b.has_columns) {
    for (const constant& c : b.constants) for_each_run(column_for(b, c), wanted, visit);
    return;
  }
  for (int index = 0; index < 1 << axis_count; ++index) {
    const table_section& section = b.sections[index];
    if (section.row_size == 0) continue;
    const int rows = smaller(section.rows, divide_up(wanted.last - section.start, section.row_size));
    for (int row = larger(0, (wanted.first - section.start) / section.row_size); row < rows; ++row)
      for_each_run_in_row(b, index, row, wanted, visit);
  }
}

/// Calls `put(place, value)` for each wanted entry, padding apart. The Table is a block, or its columns.
template <class Table, class Ring>
constexpr void evaluate_table(const Table& table, evaluator<Ring>& value_of, const interval& wanted,
                              const auto& put) {
  for_each_run(table, wanted, [&](const entry_run& run) {
    for (int lane = run.first_lane; lane < run.last_lane; lane += run.lane_step)
      put(run.start + lane, value_of(run.term, run.position_of(lane)));
  });
}

}  // namespace cosmith::detail
