#pragma once

#include <cosmith/detail/support/arithmetic.hpp>

// Where a transform is to run.

namespace cosmith::detail {

inline constexpr int max_lanes = 16;

/// What a processor offers for one element type.
struct machine {
  int lanes = 1;
  int cheap_lanes = 1;  ///< shuffles are cheapest inside groups of this many lanes
  int registers = 16;
  bool compact = false;      ///< prefer loops to unrolling
  bool moves_parts = false;  ///< a load can take every other element, and a store interleave two vectors
  bool pays_for_copies =
      false;                  ///< a multiply-add whose addend lives on costs as much as a product and a sum
  bool spares_stack = false;  ///< a kernel that needs no workspace in one lane must need none in these
  bool packs_pairs = false;   ///< the two lanes are one complex sample, which one operation can rotate

  constexpr bool operator==(const machine&) const = default;
};

/// For `lanes` numbers of `size` bytes.
constexpr machine machine_with(int lanes, int size, int registers) {
  // Shuffles that stay within 128 bits are the quickest everywhere, and on AVX2 the only single instructions.
  return {lanes, smaller(lanes, larger(1, 16 / size)), lanes > 1 ? registers : 16};
}

constexpr machine narrowed(const machine& m, int lanes) {
  return {lanes,
          smaller(lanes, m.cheap_lanes),
          m.registers,
          m.compact,
          m.moves_parts && lanes == m.lanes,
          m.pays_for_copies && lanes > 1,
          m.spares_stack && lanes > 1,
          m.packs_pairs && lanes == m.lanes};
}

/// Only AVX2 lacks an instruction that takes any lanes of two vectors.
constexpr bool has_wide_shuffles(const machine& m) { return m.lanes == m.cheap_lanes || m.registers > 16; }

/// How the input or the output is cut into two rows that lie apart.
enum class cut : unsigned char {
  none,
  parts,  ///< the real parts, then the imaginary ones
  halves  ///< the earlier half of a frame, then the later
};

/// A machine, and how a call has laid out its data.
struct target {
  detail::machine machine{};
  int batch = 1;  ///< transforms computed side by side
  cut input = cut::none;
  cut output = cut::none;
  bool output_is_write_only = false;  ///< it cannot hold partial results
  bool is_fallback = false;  ///< most processors will run a wider variant, so this one should be small

  constexpr bool operator==(const target&) const = default;
};

}  // namespace cosmith::detail
