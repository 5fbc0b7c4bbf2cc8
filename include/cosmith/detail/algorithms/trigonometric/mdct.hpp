#pragma once

#include <cosmith/detail/algorithms/trigonometric/job.hpp>

namespace cosmith::detail {

/// The MDCT is the DCT-4 of the windowed frame z, folded from quarters (a, b, c, d) to (-c' - d, a - b'), a
/// prime marking reversal. The first and the last `silent` samples lie under zeros, and are not used.
constexpr view fold_frame(plan& p, int n, const view& x, bool windowed, int silent) {
  const int h = n / 2;
  const view u = scratch(p, n);
  const auto z = [&](const affine& i) { return windowed ? x[i] * window_at(p, i) : x[i]; };
  const affine i = repeat(p, h - silent), j = i + silent;
  const signal a = z(j), b = z(n - 1 - j), c = z(3 * h - 1 - i), d = z(i + 3 * h);
  u.set(i, -c - d);
  u.set(j + h, a - b);
  if (silent == 0) return u;

  const affine m = repeat(p, silent), l = m + (h - silent);
  x.discard(m);
  x.discard(l + 3 * h);
  u.set(l, -z(3 * h - 1 - l));
  u.set(m + h, -z(n - 1 - m));
  return u;
}

/// Its transpose, for a window that is used throughout.
constexpr void unfold_frame(plan& p, int n, const view& u, bool windowed, const view& x) {
  const int h = n / 2;
  const auto put = [&](const affine& i, signal z) { x.set(i, windowed ? z * window_at(p, i) : z); };
  const affine i = repeat(p, h);
  const signal later = u[i], earlier = u[i + h];
  put(i, earlier);
  put(n - 1 - i, -earlier);
  put(3 * h - 1 - i, -later);
  put(i + 3 * h, -later);
}

/// Rotates `count` pairs of samples that mirror each other about a seam, from pair `first` on.
constexpr void rotate_across_seam(plan& p, int length, int first, int count, bool unfolds) {
  const view x{&p, input_buffer}, y{&p, output_buffer};
  const affine i = repeat(p, count) + first, mirror = length - 1 - i;
  const signal a = x[i], b = x[mirror];
  const coefficient c = window_at(p, mirror), s = unfolds ? -window_at(p, i) : window_at(p, i);
  y.set(i, a * c + b * s);
  y.set(mirror, b * c - a * s);
}

}  // namespace cosmith::detail
