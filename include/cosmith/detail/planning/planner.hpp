#pragma once

#include <cosmith/detail/planning/image.hpp>

namespace cosmith::detail {

/// The way into the algorithms. `s` must be free of faults.
constexpr plan make_plan(const spec& s, const target& t) {
  if (t.batch > 1) return side_by_side(staged_plan(for_lanes(s), {s.method, lane_layout(t), 0}), t);
  if (s.kind != family::dct2_2d) {
    strategy chosen = choose_strategy(s, t);
    // Straight-line scalar code is as fast as it has few operations.
    const bool straight = chosen.layout.lanes == 1 && chosen.layout.unrolled;
    spec line = straight ? for_lanes(s) : s;
    if (straight && s.method == method::fewest_ops)
      line.method = chosen.method = leanest_method(s, chosen.layout);
    return line_plan(line, chosen);
  }
  return s.inverse && s.method != method::direct ? transposed(separable_plan(s, t)) : separable_plan(s, t);
}

}  // namespace cosmith::detail
