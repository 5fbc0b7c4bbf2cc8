#pragma once

#include <cosmith/detail/plan/plan.hpp>

// The program format. A program is a list of blocks; a block is straight-line vector code inside three loops.
// Blocks run one after another, unless they share a band.

namespace cosmith::detail {

enum class opcode : unsigned char {
  none,  ///< removed by a lowering
  zero,
  load,            ///< `width` elements; one element fills every lane
  store,           ///< the first `width` lanes of left
  load_part,       ///< every other one of `width` elements, from the one that lane 0 of `mask` names
  store_parts,     ///< `width` elements: the lanes of left and of right in turn
  shuffled_store,  ///< a shuffle into `result`, and a store of that
  shuffle,         ///< lanes of left and right, picked by `mask`
  gather,          ///< lanes of any number of values; `regroup` turns it into shuffles
  measure,         ///< a load, whose significant bits are noted
  rescale,         ///< chooses a shift by the bits that were noted, and adds it to the exponent
  shifted_load,    ///< a load, shifted so
  narrowed_store,  ///< a store, rounded and perhaps measured on its way through `result`
  copy,            ///< ±left
  sum,             ///< ±left ± right
  power,           ///< left² + right²; with a `hidden_zero` as its mask, each square is rounded
  root,            ///< of left
  product,         ///< ±left·constant
  multiply_add,    ///< ±left·constant ± right
  rotation         ///< left·constant, where each two lanes are a complex number
};

inline constexpr int opcode_count = static_cast<int>(opcode::rotation) + 1;

constexpr bool is_load(opcode op) { return op == opcode::load || op == opcode::load_part; }
constexpr bool is_store(opcode op) {
  return op == opcode::store || op == opcode::store_parts || op == opcode::shuffled_store;
}

constexpr bool has_result(opcode op) {
  return !is_store(op) && op != opcode::narrowed_store && op != opcode::measure && op != opcode::rescale;
}

/// For each lane of a shuffle, its source: 0 … lanes-1 in left, then those of right; -1 if any will do.
struct lane_mask {
  u64 low;
  u64 high;

  constexpr int operator[](int lane) const {
    return static_cast<int>((lane < 8 ? low : high) >> (lane % 8 * 8) & 0xff) - 1;
  }

  /// Each lane may be set once.
  constexpr void set(int lane, int source) {
    (lane < 8 ? low : high) |= static_cast<u64>(source + 1) << (lane % 8 * 8);
  }
};

constexpr lane_mask mask_of_part(int part) { return {static_cast<u64>(part + 1), 0}; }

/// Repeats the first `width` lanes in all the others.
constexpr lane_mask first_lanes(int width) {
  lane_mask mask{};
  for (int lane = 0; lane < max_lanes; ++lane) mask.set(lane, lane % width);
  return mask;
}

/// Which half of its left and then of its right a shuffle takes, or -1 if it does anything else.
constexpr int half_taken(const lane_mask& mask, int lanes) {
  const int half = lanes / 2, first = mask[0];
  for (int lane = 0; lane < lanes; ++lane)
    if (mask[lane] != first + lane % half + lane / half * lanes) return -1;
  return first % half == 0 ? first / half : -1;
}

/// The mask of a `zero` whose value the optimiser must not know.
inline constexpr lane_mask hidden_zero{1, 0};

/// The instructions of block floating point have their numbers in place of lanes.
constexpr lane_mask as_mask(const scaling& how) {
  const int numbers[] = {how.filled_bits,
                         how.most_up,
                         how.most_down,
                         how.narrowing,
                         how.measures_results ? 1 : 0,
                         how.widening,
                         how.rounds_early ? 1 : 0};
  lane_mask mask{};
  int lane = 0;
  for (const int number : numbers) mask.set(lane++, number);
  return mask;
}

inline constexpr int narrowing_lane = 3;

constexpr scaling scaling_in(const auto& mask) {
  return {scaling_role::shifts, mask[0],      mask[1], mask[2],
          mask[narrowing_lane], mask[4] == 1, mask[5], mask[6] == 1};
}

/// Until `assign_slots`, a value is named by the index of its instruction, and 0 names none.
struct instruction {
  opcode op;
  int left;
  int right;
  bool negate_left;
  bool negate_right;
  /// Memory or a constant is `width` elements at `offset` from a cursor. Until `lay_out_table`, the offset of
  /// a constant is its index in `constants`; that of a gather is where its lanes start in `gathered`.
  int cursor;
  int offset;
  int width;
  int result;
  lane_mask mask;
};

/// A supplied factor has its address from the start, and a `mask` if its lanes are not in order.
constexpr bool uses_constant(opcode op) { return op >= opcode::product; }

enum class space : unsigned char { input, output, scratch, table, supplied };

constexpr space space_of(int buffer) {
  if (buffer >= first_scratch_buffer) return space::scratch;
  return buffer == input_buffer ? space::input : space::output;
}

/// The length of the rows of a space, or 0 if it has none.
constexpr int row_length_in(const row_lengths& rows, space where) {
  if (where > space::output) return where == space::supplied ? rows.supplied : 0;
  return where == space::input ? rows.input : rows.output;
}

/// An address that moves with the loops. In an image the rows may lie anywhere, so steps from row to row are
/// kept apart.
struct cursor {
  detail::space space;
  int buffer;  ///< of the plan
  affine elements;
  affine rows;

  constexpr bool operator==(const cursor&) const = default;
};

/// Covers `count` repetitions, `tile` at a time. The last tile overlaps the one before it, so none is
/// partial.
struct loop {
  int count;
  int tile;

  constexpr int trips() const { return (count + tile - 1) / tile; }
  constexpr int start(int trip) const { return trip * tile < count - tile ? trip * tile : count - tile; }
  constexpr bool operator==(const loop&) const = default;
};

/// The position of each lane, from the start of the tile.
struct lane_pattern {
  position at[max_lanes];
  int width;  ///< 1 if all lanes agree

  constexpr bool operator==(const lane_pattern& other) const {
    for (int lane = 0; lane < width; ++lane)
      if (!(at[lane] == other.at[lane])) return false;
    return width == other.width;
  }
};

/// The constants that the call brings. No loop changes them.
inline constexpr int supplied_section = 1 << axis_count;

struct constant {
  int term;
  int odd_term;  ///< in the odd lanes, where an interleaved stage has its imaginary parts
  int pattern;
  int section;  ///< a bit for each loop that it changes with, or `supplied_section`
  int offset;   ///< in a row of its section

  constexpr bool operator==(const constant&) const = default;
};

/// Of a table in columns: a cache line, and as many streams as a processor follows.
inline constexpr int column_bytes = 64, most_columns = 24;

/// A part of the table: one row of constants for each trip of the loops that they change with, or one row of
/// whole columns.
struct table_section {
  int start;
  int row_size;
  int rows;
};

/// Blocks that take turns: each runs one of `slices` equal shares of its outer loop, while the data of that
/// share is in the cache. Most bands are one block, and one slice.
struct band {
  interval blocks;
  int slices;
};

/// One turn of a block. A program starts with the turn {0, 0}.
struct turn {
  int block;
  int slice;
};

constexpr turn next_turn(const turn& now, const band& in) {
  if (now.block + 1 < in.blocks.last) return {now.block + 1, now.slice};
  return now.slice + 1 < in.slices ? turn{in.blocks.first, now.slice + 1} : turn{in.blocks.last, 0};
}

/// A block, but for its lists.
struct block_shape : layout {
  detail::band band{{0, 1}, 1};
  detail::scaling scaling{};
  loop loops[axis_count]{{1, 1}, {1, 1}, {1, 1}};
  int index_limit = 0;
  int slot_count = 0;
  int table_size = 0;
  bool has_columns = false;  ///< see lowerings/table_layout.hpp
  table_section sections[supplied_section + 1]{};

  constexpr int trips() const { return loops[0].trips() * loops[1].trips() * loops[2].trips(); }
  constexpr int trips_in_turn() const { return trips() / band.slices; }

  /// Any other cursor moves by position.
  constexpr bool moves_by_trip(space where) const { return where == space::table && !has_columns; }

  /// The counters of the loops on one of the `trips()`; axis 0 is the innermost.
  constexpr position counters(int trip) const {
    const int inner = loops[0].trips(), middle = loops[1].trips();
    return {{trip % inner, trip / inner % middle, trip / inner / middle, 0}};
  }
};

struct block : block_shape {
  list<instruction> code;
  list<cursor> cursors;
  list<constant> constants;
  list<lane_pattern> patterns;
  /// Lanes of gathers, each as value·max_lanes + lane; 0 if any will do.
  list<int> gathered;

  /// The scrambled coordinate on each trip of the outer loop.
  list<int> indices;

  /// Where the tile of these counters starts.
  constexpr position tile_start(const position& trip) const {
    return {{loops[0].start(trip.at[0]), loops[1].start(trip.at[1]), loops[2].start(trip.at[2]),
             index_limit == 0 ? 0 : indices.at[trip.at[2]]}};
  }

  constexpr room capacities() const {
    return {{code.capacity(), cursors.capacity(), constants.capacity(), patterns.capacity(),
             gathered.capacity(), indices.capacity()}};
  }

  /// Takes all but the code, for a lowering that writes the code anew.
  constexpr void follow(const block& earlier) {
    static_cast<block_shape&>(*this) = earlier;
    cursors.share(earlier.cursors);
    constants.share(earlier.constants);
    patterns.share(earlier.patterns);
    indices.share(earlier.indices);
  }
};

/// A block that can be a constexpr variable. `build(block&)` fills it.
template <room Room>
struct stored_block : block {
  template <class Build>
  constexpr explicit stored_block(const Build& build) {
    code.live_in(code_);
    cursors.live_in(cursors_);
    constants.live_in(constants_);
    patterns.live_in(patterns_);
    gathered.live_in(gathered_);
    indices.live_in(indices_);
    build(*this);
  }

 private:
  fixed_array<instruction, Room.at[0]> code_{};
  fixed_array<cursor, Room.at[1]> cursors_{};
  fixed_array<constant, Room.at[2]> constants_{};
  fixed_array<lane_pattern, Room.at[3]> patterns_{};
  fixed_array<int, Room.at[4]> gathered_{};
  fixed_array<int, Room.at[5]> indices_{};
};

/// How often each value is used by instructions that lead to a store. Operands precede their users.
struct use_counts : heap_array<int> {
  constexpr explicit use_counts(const block& b) : heap_array(b.code.size) {
    for (int id = b.code.size - 1; id > 0; --id) {
      const instruction& i = b.code.at[id];
      if (at[id] == 0 && !is_store(i.op)) continue;
      ++at[i.left];
      ++at[i.right];
      if (i.op == opcode::gather)
        for (int lane = 0; lane < b.lanes; ++lane) ++at[b.gathered.at[i.offset + lane] / max_lanes];
    }
  }
};

}  // namespace cosmith::detail
