#pragma once

#include <cosmith/detail/transforms/target.hpp>

// How much code suits a machine. The unit is one vector instruction.

namespace cosmith::detail {

/// The most instructions that are worth unrolling.
constexpr int unroll_limit(const machine& m) {
  constexpr int one_small_loop = 120;      // no longer than the loops that would replace it
  constexpr int small_flash = 1100;        // keeps a 64-point DCT-4 within 8 KB of Thumb code
  constexpr int instruction_cache = 2000;  // with spills, about 28 KB of the usual 32
  if (m.compact) return one_small_loop;
  return m.lanes == 1 ? small_flash : instruction_cache;
}

/// The same for a fast 1-D algorithm. In vectors its loops are as quick as longer code, and compile much
/// sooner.
constexpr int fast_unroll_limit(const machine& m) {
  constexpr int decoded_cache =
      700;  // some 6 KB, which the processor keeps decoded beside the caller's own code
  return m.lanes == 1 ? unroll_limit(m) : smaller(unroll_limit(m), decoded_cache);
}

/// The longest DFT that one stage may hold.
constexpr int largest_radix(const machine& m, bool unrolled) {
  constexpr int compact_butterfly = 8;  // about 60 instructions
  constexpr int all_registers = 16;     // 16 complex numbers fill 32 registers
  constexpr int whole_transform = 128;  // straight-line scalar code is one split radix
  if (m.compact) return compact_butterfly;
  return m.lanes == 1 && unrolled ? whole_transform : all_registers;
}

/// From this length on a twiddle is two products, from short tables. One table as long as the data would cost
/// more: in the cache, and far more in the compiler.
inline constexpr int shortest_with_two_twiddles = 8192;

/// Transforms with at most this many reals on each side can run side by side, one in each lane.
inline constexpr int longest_lane_transform = 32;
/// The same where code must be small.
inline constexpr int longest_compact_lane_transform = 8;

}  // namespace cosmith::detail
