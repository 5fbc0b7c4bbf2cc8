#pragma once

#include <cosmith/detail/codegen/meaning.hpp>
#include <cosmith/detail/codegen/pipeline.hpp>

namespace cosmith::detail {

/// An instruction with its address worked out as far as it is known. Each name in here costs the compiler
/// time for each instruction, so there are no more than needed.
struct resolved_instruction {
  int result;
  int left;
  int right;
  int base;  ///< an index into `bases`
  int row;
  int offset;
  int width;
  int executor;  ///< an index into `executors`
  detail::space space;
  lane_mask mask;
};

constexpr int narrowing_of(const resolved_instruction& store) { return store.mask[narrowing_lane]; }

template <int Size, int Cursors>
struct resolved_block {
  static constexpr int size = Size;
  resolved_instruction code[unsigned{larger(1, Size)}];
  /// The cursors, less those that move alike. Each starts at 0.
  bounded_vector<cursor, larger(1, Cursors)> bases;
};

template <int Size, int Cursors>
constexpr resolved_block<Size, Cursors> resolve(const block& b) {
  resolved_block<Size, Cursors> result{};
  int base_of[unsigned{larger(1, Cursors)}]{};
  for (int i = 0; i < Cursors; ++i) {
    const cursor& c = b.cursors.at[i];
    base_of[i] = result.bases.intern({c.space, 0, c.elements + -c.elements.offset, c.rows});
  }
  if (Cursors == 0) result.bases.push({});

  resolved_instruction* out = result.code;
  for (const instruction& i : b.code) {
    if (i.width == 0) {
      *out++ = {i.result, i.left, i.right, 0, 0, 0, 0, executor_of(i), space::table, i.mask};
      continue;
    }
    const cursor& c = b.cursors.at[i.cursor];
    const int length = row_length_in(b.rows, c.space), row = length == 0 ? 0 : i.offset / length;
    *out++ = {i.result, i.left,
              i.right,  base_of[i.cursor],
              row,      c.elements.offset + i.offset - row * length,
              i.width,  executor_of(i),
              c.space,  i.mask};
  }
  return result;
}

template <class Source, int Block>
COSMITH_PRIVATE inline constexpr auto indices_of = [] {
  fixed_array<std::uint16_t, block_of<Source, Block>().indices.size> narrow{};
  for (int i = 0; i < narrow.size; ++i)
    narrow.at[i] = static_cast<std::uint16_t>(block_of<Source, Block>().indices.at[i]);
  return narrow;
}();

/// Makes an argument a literal, so that no call refers to the program itself.
template <int Value>
inline constexpr int literal = Value;

template <class Source, int Block>
constexpr auto resolve_block() {
  return resolve<block_of<Source, Block>().code.size, block_of<Source, Block>().cursors.size>(
      block_of<Source, Block>());
}

template <class Source, int Block>
constexpr const auto& resolved_block_of() {
  return stored<resolve_block<Source, Block>>::get();
}

}  // namespace cosmith::detail
