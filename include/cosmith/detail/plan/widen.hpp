#pragma once

#include <cosmith/detail/plan/plan.hpp>

// Runs one arithmetic in any number of lanes, for the kernels whose bits must not depend on the machine.

namespace cosmith::detail {

/// Vector instructions in the unrolled plan, but for its shuffles.
constexpr i64 unrolled_size(const plan& p, int lanes) {
  i64 size = 0;
  for (const stage& s : p.stages) size += i64{divide_up(s.repetitions(), lanes)} * s.nodes.size();
  return size;
}

/// The widest vectors, up to `most`, that the arithmetic of a plan keeps mostly full.
constexpr int lanes_filled(const plan& p, int most) {
  int lanes = most;
  // Halving the lanes is worth it if that adds less than half as many instructions again.
  while (lanes > 1 && 2 * unrolled_size(p, lanes / 2) < 3 * unrolled_size(p, lanes)) lanes /= 2;
  return lanes;
}

/// Lays out a finished plan for another machine. Each number goes through the same operations as before.
constexpr void widen(plan& p, const machine& m, bool unrolled) {
  static_cast<machine&>(p.layout) = narrowed(m, lanes_filled(p, m.lanes));
  p.layout.unrolled = unrolled;
}

}  // namespace cosmith::detail
