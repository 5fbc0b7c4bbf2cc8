#pragma once

#include <cosmith/detail/trigonometric/job.hpp>

namespace cosmith::detail {

/// The MDCT is the DCT-4 of the windowed frame z, folded from quarters (a, b, c, d) to (-c' - d, a - b'), a
/// prime marking reversal.
constexpr view fold_frame(plan& p, int n, const view& x, bool windowed) {
  const int h = n / 2;
  const view u = scratch(p, n);
  const auto z = [&](const affine& i) { return windowed ? x[i] * window_at(p, i) : x[i]; };
  const affine i = repeat(p, h);
  const signal a = z(i), b = z(n - 1 - i), c = z(3 * h - 1 - i), d = z(i + 3 * h);
  u.set(i, -c - d);
  u.set(i + h, a - b);
  return u;
}

}  // namespace cosmith::detail
