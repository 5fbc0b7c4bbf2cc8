#pragma once

#include <cosmith/detail/algorithms/trigonometric/mdct.hpp>
#include <cosmith/detail/planner/strategy.hpp>

// The plans that work beside a transform: the copy that a stream keeps, and the seams between MDCT frames.

namespace cosmith::detail {

constexpr void copy_plan(plan& p, int count, const target& t) {
  p.open(count, count, layout_for(t, smaller(t.lanes, floor_power_of_two(count)), false));
  p.layout.rows.are_apart = true;
  copy(p, count, view{&p, input_buffer}, view{&p, output_buffer});
  p.close_stage();
}

/// It works in place, so vectors must not overlap: what whole ones leave goes to ever narrower ones.
constexpr void seam_plan(plan& p, int length, bool unfolds, const target& t) {
  p.open(length, length, layout_for(t, smaller(t.lanes, floor_power_of_two(length / 2)), false));
  p.layout.window_is_given = true;
  for (int done = 0, width = p.layout.lanes; width >= 1; width /= 2) {
    const int count = (length / 2 - done) / width * width;
    if (count > 0) rotate_across_seam(p, length, done, count, unfolds);
    done += count;
  }
  p.close_stage();
}

}  // namespace cosmith::detail
