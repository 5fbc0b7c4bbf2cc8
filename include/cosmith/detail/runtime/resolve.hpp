#pragma once

#include <cosmith/detail/codegen/meaning.hpp>
#include <cosmith/detail/codegen/pipeline.hpp>

namespace cosmith::detail {

/// An instruction with its address worked out as far as it is known.
struct resolved_instruction : instruction {
  detail::space space;
  int base;  ///< an index into `bases`
  int row;
  int narrowing;  ///< as in its `scaling`
  int executor;   ///< an index into `executors`
};

template <int Size, int Cursors>
struct resolved_block {
  bounded_vector<resolved_instruction, larger(1, Size)> code;
  /// The cursors, less those that move alike. Each starts at 0.
  bounded_vector<cursor, larger(1, Cursors)> bases;
};

template <int Size, int Cursors>
constexpr resolved_block<Size, Cursors> resolve(const block& b) {
  resolved_block<Size, Cursors> result;
  for (const instruction& i : b.code) {
    resolved_instruction& r = result.code.at[result.code.size];
    result.code.push({i, space::table, 0, 0,
                      i.op == opcode::narrowed_store ? scaling_in(i.mask).narrowing : 0, executor_of(i)});
    if (i.width == 0) continue;
    const cursor& c = b.cursors.at[i.cursor];
    const int row_length = row_length_in(b.rows, c.space);
    r.space = c.space;
    r.row = row_length == 0 ? 0 : i.offset / row_length;
    r.offset = c.elements.offset + i.offset - r.row * row_length;
    r.base = result.bases.intern({c.space, 0, c.elements + -c.elements.offset, c.rows});
  }
  if (result.bases.size == 0) result.bases.push({});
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
struct outline_of {
  static constexpr block_shape shape = block_of<Source, Block>();
  static constexpr int length = block_of<Source, Block>().code.size;
  static constexpr int constants = block_of<Source, Block>().constants.size;
};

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
