#pragma once

#include <cosmith/detail/planner/scaled_routes.hpp>

// The table of machines. The headers take the row that the flags show, and generated C holds them all.

namespace cosmith::detail {

/// What the planner needs to know of an instruction set.
struct vector_unit {
  int bytes = 0;  ///< 0 for none
  int registers = 16;
  int widest_integer = 0;         ///< in bytes; fixed point in wider words would gain nothing in its lanes
  bool has_rough_floats = false;  ///< no doubles, and subnormal numbers are flushed
  bool moves_parts = false;       ///< as in `machine`
  bool pays_for_copies = false;   ///< likewise
  bool spares_stack = false;      ///< likewise
  bool packs_samples = false;  ///< an ordinary register holds two 16-bit numbers, and multiplies them at once
  bool is_faster_at_any_width = false;  ///< than the set before it, as one that brings FMA is
};

namespace units {

inline constexpr vector_unit scalar{};
inline constexpr vector_unit simd128{.bytes = 16};  ///< SSE2 and WebAssembly
inline constexpr vector_unit avx{.bytes = 32};
inline constexpr vector_unit avx2{.bytes = 32, .widest_integer = 8, .is_faster_at_any_width = true};
inline constexpr vector_unit avx512{.bytes = 64, .registers = 32, .widest_integer = 8};
inline constexpr vector_unit neon64{
    .bytes = 16, .registers = 32, .widest_integer = 4, .moves_parts = true, .pays_for_copies = true};
inline constexpr vector_unit neon32{.bytes = 16, .has_rough_floats = true, .packs_samples = true};
inline constexpr vector_unit arm_dsp{.packs_samples = true};  ///< Cortex-M4, M7 and M33
inline constexpr vector_unit helium{.bytes = 16,
                                    .registers = 8,
                                    .has_rough_floats = true,
                                    .moves_parts = true,
                                    .pays_for_copies = true,
                                    .spares_stack = true,
                                    .packs_samples = true};

constexpr vector_unit rvv(int bits) {
  return {
      .bytes = bits / 8, .registers = 32, .moves_parts = true, .pays_for_copies = true, .spares_stack = true};
}

}  // namespace units

inline constexpr machine packed_pairs{.lanes = 2, .cheap_lanes = 2, .packs_pairs = true};

/// What a unit offers for numbers of `size` bytes.
constexpr machine machine_of(const vector_unit& unit, int size, int most_lanes, bool compact) {
  const int lanes = floor_power_of_two(smaller(larger(1, unit.bytes / size), most_lanes));
  machine m = machine_with(lanes, size, unit.registers);
  m.compact = compact;
  m.moves_parts = unit.moves_parts && lanes * size == unit.bytes;
  m.pays_for_copies = unit.pays_for_copies && lanes > 1;
  m.spares_stack = unit.spares_stack && lanes > 1;
  return m;
}

/// For `float` or `double`.
constexpr machine floating_machine(const vector_unit& unit, int size, int most_lanes, bool compact,
                                   bool is_reproducible = false) {
  const bool is_too_rough = unit.has_rough_floats && (size != sizeof(float) || is_reproducible);
  return machine_of(unit, size, is_too_rough ? 1 : most_lanes, compact);
}

/// For the integer kernel `s`, with its scaling, in words of `size` bytes.
constexpr machine integer_machine(const vector_unit& unit, const spec& s, int size, int most_lanes) {
  const machine in_lanes = machine_of(unit, size, size <= unit.widest_integer ? most_lanes : 1, false);
  if (!scales_each_pass(s)) return in_lanes;
  const machine in_vectors = scaled_machine(s, in_lanes);
  return in_vectors.lanes == 1 && unit.packs_samples && most_lanes > 1 ? scaled_machine(s, packed_pairs)
                                                                       : in_vectors;
}

}  // namespace cosmith::detail
