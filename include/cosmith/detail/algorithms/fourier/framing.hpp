#pragma once

#include <cosmith/detail/plan/view.hpp>
#include <initializer_list>

namespace cosmith::detail {

/// Copies `samples` elements of each of the `parts` sequences to new scratch, which takes its place, windowed
/// or not, with zeros after them up to n.
constexpr void frame(plan& p, view* x, int parts, int samples, int n, bool windowed) {
  if (samples == n && !windowed) return;
  const affine i = repeat(p, samples);
  for (int c = 0; c < parts; ++c) {
    const signal sample = x[c][i];
    x[c] = scratch(p, n);
    x[c].set(i, windowed ? sample * window_at(p, i) : sample);
  }
  if (samples == n) return;
  const affine padding = repeat(p, n - samples) + samples;
  for (int c = 0; c < parts; ++c) x[c].set(padding, zero(p));
}

}  // namespace cosmith::detail
