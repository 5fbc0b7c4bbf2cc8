#pragma once

#include <cosmith/detail/codegen/block.hpp>
#include <initializer_list>

// A table has a row for each trip, so that a loop reads it straight through. But rows differ with the lanes.
// A long table has a column for each constant where it can, and is then the same for all the variants.

namespace cosmith::detail {

/// Whether the lanes are consecutive steps along one axis.
constexpr bool runs_along(const block& b, const constant& c, int axis) {
  const lane_pattern& pattern = b.patterns.at[c.pattern];
  bool is_in_order = c.section == 1 << axis && pattern.width == b.lanes;
  for (int lane = 0; lane < b.lanes && is_in_order; ++lane) {
    position expected{};
    expected.at[axis] = lane;
    is_in_order = pattern.at[lane] == expected;
  }
  return is_in_order;
}

constexpr bool suits_columns(const block& b) {
  constexpr int fewest_entries = 512;  // below this, the gaps between columns cost what sharing saves
  constexpr int axis = 1;
  if (b.lanes == 1 || b.loops[axis].tile != b.lanes || b.constants.size > most_columns) return false;
  int entries = 0;
  for (const constant& c : b.constants) entries += c.section == 0 ? 0 : b.loops[axis].count;
  if (entries < fewest_entries) return false;
  for (const constant& c : b.constants) {
    const bool is_fixed = c.section == 0 && b.patterns.at[c.pattern].width == 1;
    if (c.term != c.odd_term || !(is_fixed || runs_along(b, c, axis))) return false;
  }
  return true;
}

/// Gives each section a cursor. Vectors go first in a row, so that they are aligned.
constexpr void lay_out_rows(block& b, cursor* walks) {
  bool has_vectors[supplied_section + 1]{};
  for (const bool vectors : {true, false})
    for (constant& c : b.constants) {
      const int width = b.patterns.at[c.pattern].width;
      if ((width > 1) != vectors) continue;
      c.offset = b.sections[c.section].row_size;
      b.sections[c.section].row_size += width;
      has_vectors[c.section] = has_vectors[c.section] || vectors;
    }

  for (int index = 0; index < 1 << axis_count; ++index) {
    table_section& section = b.sections[index];
    if (section.row_size == 0) continue;
    const int alignment = has_vectors[index] ? b.lanes : 1;
    section = {round_up(b.table_size, alignment), round_up(section.row_size, alignment), 1};
    walks[index].elements = fixed(section.start);
    for (int axis = 0; axis < axis_count; ++axis) {
      if ((index >> axis) % 2 == 0) continue;
      walks[index].elements.step[axis] = section.rows * section.row_size;
      section.rows *= b.loops[axis].trips();
    }
    b.table_size = section.start + section.rows * section.row_size;
  }
}

/// Only the two ends of a program have such constants. Those of the first block follow the pointer that the
/// call brings, and those of the last precede it.
constexpr cursor place_supplied(block& b) {
  bool reads_input = false;
  for (const cursor& c : b.cursors) reads_input = reads_input || c.space == space::input;
  table_section& section = b.sections[supplied_section];
  section.start = reads_input ? 0 : -round_up(section.row_size, b.lanes);
  return {space::supplied, 0, fixed(section.start), {}};
}

/// A column is an odd number of the widest vectors long, so that its neighbours fall in other sets of the
/// cache.
constexpr int column_span(const block& b, int section) {
  return section == 0 ? 1 : (divide_up(b.loops[floor_log2(section)].count, max_lanes) | 1) * max_lanes;
}

/// In the order of their terms, which is the same for any lanes and any schedule, and in a transposed plan.
constexpr void lay_out_columns(block& b, cursor* walks) {
  for (constant& c : b.constants) {
    int earlier = 0;
    for (const constant& other : b.constants)
      earlier += other.section == c.section && other.term < c.term ? 1 : 0;
    c.offset = earlier * column_span(b, c.section);
    b.sections[c.section].row_size += column_span(b, c.section);
  }
  for (int index = 0; index < 1 << axis_count; ++index) {
    table_section& section = b.sections[index];
    if (section.row_size == 0) continue;
    section = {round_up(b.table_size, max_lanes), section.row_size, 1};
    walks[index].elements = (index == 0 ? affine{} : along(floor_log2(index))) + section.start;
    b.table_size = section.start + section.row_size;
  }
}

/// Gives the constants that are still in use their places in the table.
constexpr void lay_out_table(block& b, const block& input) {
  static_cast<block_shape&>(b) = input;
  b.code.assign(input.code);
  b.cursors.assign(input.cursors);
  b.patterns.share(input.patterns);
  b.indices.share(input.indices);
  const heap_array<int> renamed(input.constants.size);
  for (const instruction& i : input.code)
    if (uses_constant(i.op) && i.width == 0) renamed.at[i.offset] = 1;
  for (int i = 0; i < input.constants.size; ++i)
    if (renamed.at[i] != 0) renamed.at[i] = b.constants.push(input.constants.at[i]);

  cursor walks[1 << axis_count]{};
  b.has_columns = suits_columns(b);
  (b.has_columns ? lay_out_columns : lay_out_rows)(b, walks);
  int cursors[supplied_section + 1]{};
  for (int index = 0; index < 1 << axis_count; ++index)
    if (b.sections[index].row_size != 0)
      cursors[index] = b.cursors.push({space::table, 0, walks[index].elements, {}});
  if (b.sections[supplied_section].row_size != 0)
    cursors[supplied_section] = b.cursors.push(place_supplied(b));

  for (instruction& i : b.code) {
    if (!uses_constant(i.op) || i.width != 0) continue;
    const constant& c = b.constants.at[renamed.at[i.offset]];
    i.cursor = cursors[c.section];
    i.offset = c.offset;
    i.width = b.patterns.at[c.pattern].width;
  }
}

constexpr bool has_constant(const block& b, const constant& wanted, const lane_pattern& lanes) {
  for (const constant& c : b.constants)
    if (c.term == wanted.term && c.odd_term == wanted.odd_term && c.section == wanted.section &&
        c.offset == wanted.offset)
      return b.patterns.at[c.pattern] == lanes;
  return false;
}

/// Whether two blocks of one plan can share a table.
constexpr bool same_table(const block& a, const block& b) {
  if (a.table_size != b.table_size || a.constants.size != b.constants.size ||
      a.indices.size != b.indices.size || a.has_columns != b.has_columns)
    return false;
  for (int i = 0; i < a.indices.size; ++i)
    if (a.indices.at[i] != b.indices.at[i]) return false;
  for (int axis = 0; axis < axis_count; ++axis)
    if (a.loops[axis] != b.loops[axis]) return false;
  for (const constant& c : a.constants)
    if (!has_constant(b, c, a.patterns.at[c.pattern])) return false;
  return true;
}

}  // namespace cosmith::detail
