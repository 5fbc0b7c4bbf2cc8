#pragma once

#include <cosmith/detail/plan/view.hpp>

// The plans that work beside a transform: the copy that a stream keeps, and the seams between MDCT frames.

namespace cosmith::detail {

constexpr void copy_plan(plan& p, int count, const machine& m) {
  p.open(count, count, {.machine = narrowed(m, smaller(m.lanes, floor_power_of_two(count)))});
  p.layout.rows.are_apart = true;
  copy(p, count, input_of(p), output_of(p));
  p.close_stage();
}

/// Rotates `count` pairs of samples that mirror each other about a seam, from pair `first` on.
constexpr void rotate_across_seam(plan& p, int length, int first, int count, bool unfolds) {
  const view x = input_of(p), y = output_of(p);
  const affine i = repeat(p, count) + first, mirror = length - 1 - i;
  const signal a = x[i], b = x[mirror];
  const coefficient c = supplied_at(p, mirror), s = unfolds ? -supplied_at(p, i) : supplied_at(p, i);
  y.set(i, dot(a, c, b, s));
  y.set(mirror, dot(b, c, a, -s));
}

/// It works in place, so vectors must not overlap: what whole ones leave goes to ever narrower ones.
constexpr void seam_plan(plan& p, int length, bool unfolds, const machine& m) {
  p.open(length, length, {.machine = narrowed(m, smaller(m.lanes, floor_power_of_two(length / 2)))});
  for (int done = 0, width = p.layout.lanes; width >= 1; width /= 2) {
    const int count = (length / 2 - done) / width * width;
    if (count > 0) rotate_across_seam(p, length, done, count, unfolds);
    done += count;
  }
  p.close_stage();
}

}  // namespace cosmith::detail
