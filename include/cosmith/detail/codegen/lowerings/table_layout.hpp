#pragma once

#include <cosmith/detail/codegen/block.hpp>
#include <initializer_list>

namespace cosmith::detail {

/// Gives the constants that are still in use their places in the table, vectors first so that they are
/// aligned.
constexpr void lay_out_table(block& b, const block& input) {
  static_cast<block_shape&>(b) = input;
  b.code.assign(input.code);
  b.cursors.assign(input.cursors);
  b.patterns.share(input.patterns);
  b.indices.share(input.indices);
  const heap_array<int> renamed(input.constants.size);
  for (const instruction& i : input.code)
    if (uses_constant(i.op) && i.width == 0 && renamed.at[i.offset] == 0)
      renamed.at[i.offset] = 1 + b.constants.push(input.constants.at[i.offset]);

  bool has_vectors[1 << axis_count]{};
  for (const bool vectors : {true, false})
    for (constant& c : b.constants) {
      const int width = b.patterns.at[c.pattern].width;
      if ((width > 1) != vectors) continue;
      c.offset = b.sections[c.section].row_size;
      b.sections[c.section].row_size += width;
      has_vectors[c.section] = has_vectors[c.section] || vectors;
    }

  int cursors[1 << axis_count]{};
  for (int index = 0; index < 1 << axis_count; ++index) {
    table_section& section = b.sections[index];
    if (section.row_size == 0) continue;
    const int alignment = has_vectors[index] ? b.lanes : 1;
    section = {round_up(b.table_size, alignment), round_up(section.row_size, alignment), 1};
    cursor walk{space::table, 0, fixed(section.start), {}};
    for (int axis = 0; axis < axis_count; ++axis) {
      if ((index >> axis) % 2 == 0) continue;
      walk.elements.step[axis] = section.rows * section.row_size;
      section.rows *= b.loops[axis].trips();
    }
    cursors[index] = b.cursors.push(walk);
    b.table_size = section.start + section.rows * section.row_size;
  }

  for (instruction& i : b.code) {
    if (!uses_constant(i.op) || i.width != 0) continue;
    const constant& c = b.constants.at[renamed.at[i.offset] - 1];
    i.cursor = cursors[c.section];
    i.offset = c.offset;
    i.width = b.patterns.at[c.pattern].width;
  }
}

/// Whether two blocks of one plan can share a table.
constexpr bool same_table(const block& a, const block& b) {
  if (a.constants.size != b.constants.size || a.indices.size != b.indices.size) return false;
  for (int i = 0; i < a.indices.size; ++i)
    if (a.indices.at[i] != b.indices.at[i]) return false;
  for (int axis = 0; axis < axis_count; ++axis)
    if (a.loops[axis] != b.loops[axis]) return false;
  for (int i = 0; i < a.constants.size; ++i)
    if (a.constants.at[i] != b.constants.at[i]) return false;
  for (int i = 0; i < smaller(a.patterns.size, b.patterns.size); ++i)
    if (a.patterns.at[i] != b.patterns.at[i]) return false;
  return true;
}

}  // namespace cosmith::detail
