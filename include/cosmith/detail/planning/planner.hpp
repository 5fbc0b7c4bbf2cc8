#pragma once

#include <cosmith/detail/planning/image.hpp>

namespace cosmith::detail {

constexpr void batch_plan(plan& p, const spec& s, const target& t) {
  plan scalar;
  staged_plan(scalar, for_lanes(s), {s.method, lane_layout(t), 0});
  side_by_side(p, scalar, t);
}

constexpr void single_plan(plan& p, const spec& s, const target& t) {
  strategy chosen = choose_strategy(s, t);
  // Straight-line scalar code is as fast as it has few operations.
  const bool straight = chosen.layout.lanes == 1 && chosen.layout.unrolled;
  spec line = straight ? for_lanes(s) : s;
  if (straight && s.method == method::fewest_ops) {
    chosen.method = leanest_method(s, chosen.layout);
    line.method = chosen.method;
  }
  line_plan(p, line, chosen);
}

constexpr void image_plan(plan& p, const spec& s, const target& t) {
  if (!s.inverse || s.method == method::direct) return separable_plan(p, s, t);
  plan forward;
  separable_plan(forward, s, t);
  transpose_plan(p, forward);
}

/// The way into planning. `p` must be empty, and `s` free of faults.
constexpr void make_plan(plan& p, const spec& s, const target& t) {
  if (t.batch > 1) return batch_plan(p, s, t);
  if (s.kind == family::dct2_2d) return image_plan(p, s, t);
  single_plan(p, s, t);
}

}  // namespace cosmith::detail
