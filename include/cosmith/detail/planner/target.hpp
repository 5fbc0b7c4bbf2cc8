#pragma once

#include <cosmith/detail/transforms/spec.hpp>

// Every number that describes a machine. The unit of cost is one vector instruction.

namespace cosmith::detail {

/// How the input or the output is cut into two rows that lie apart.
enum class cut : unsigned char {
  none,
  parts,  ///< the real parts, then the imaginary ones
  halves  ///< the earlier half of a frame, then the later
};

/// What the machine offers for one element type, and how a call has laid out its data.
struct target {
  int lanes = 1;
  int cheap_lanes = 1;  ///< shuffles are cheapest inside groups of this many lanes
  int registers = 16;
  bool compact = false;  ///< prefer loops to unrolling
  int batch = 1;         ///< transforms computed side by side
  cut input = cut::none;
  cut output = cut::none;
  bool output_is_write_only = false;  ///< it cannot hold partial results
};

/// For `lanes` numbers of `size` bytes.
constexpr target target_for_vectors(int lanes, int size, int registers) {
  // Shuffles that stay within 128 bits are the quickest everywhere, and on AVX2 the only single instructions.
  return {lanes, smaller(lanes, larger(1, 16 / size)), lanes > 1 ? registers : 16};
}

/// The targets whose arithmetic every machine follows where bits must not change. Version 1.0 froze the
/// first.
inline constexpr target fixed_point_target{.compact = true, .output_is_write_only = true};
inline constexpr target reproducible_target{16, 4, 32};

/// Only AVX2 lacks an instruction that takes any lanes of two vectors.
constexpr bool has_wide_shuffles(const target& t) { return t.lanes == t.cheap_lanes || t.registers > 16; }

constexpr target with_batch(target t, int batch) {
  t.batch = batch;
  return t;
}

/// The most instructions that are worth unrolling.
constexpr int unroll_limit(const target& t) {
  constexpr int one_small_loop = 120;      // no longer than the loops that would replace it
  constexpr int small_flash = 1100;        // keeps a 64-point DCT-4 within 8 KB of Thumb code
  constexpr int instruction_cache = 2000;  // with spills, about 28 KB of the usual 32
  if (t.compact) return one_small_loop;
  return t.lanes == 1 ? small_flash : instruction_cache;
}

/// The same for a fast 1-D algorithm. In vectors its loops are as quick as longer code, and compile much
/// sooner.
constexpr int fast_unroll_limit(const target& t) {
  constexpr int decoded_cache =
      700;  // some 6 KB, which the processor keeps decoded beside the caller's own code
  return t.lanes == 1 ? unroll_limit(t) : smaller(unroll_limit(t), decoded_cache);
}

/// The longest DFT that one stage may hold.
constexpr int largest_radix(const target& t, int lanes, bool unrolled) {
  constexpr int compact_butterfly = 8;  // about 60 instructions
  constexpr int all_registers = 16;     // 16 complex numbers fill 32 registers
  constexpr int whole_transform = 128;  // straight-line scalar code is one split radix
  if (t.compact) return compact_butterfly;
  return lanes == 1 && unrolled ? whole_transform : all_registers;
}

/// Transforms with at most this many reals on each side can run side by side, one in each lane.
inline constexpr int longest_lane_transform = 32;
/// The same where code must be small.
inline constexpr int longest_compact_lane_transform = 8;

}  // namespace cosmith::detail
