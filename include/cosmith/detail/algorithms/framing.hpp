#pragma once

#include <cosmith/detail/plan/view.hpp>

namespace cosmith::detail {

/// n elements: x times its window, if it has one, over `samples`, and zeros around them. A real x has its
/// imaginary parts nowhere.
constexpr complex_view framed(plan& p, const complex_view& x, const interval& samples, int n, bool windowed,
                              neighbour joins) {
  if (samples.size() == n && !windowed) return x;
  const complex_view z{scratch(p, n), x.im.buffer == view::nowhere ? x.im : scratch(p, n)};
  const affine i = repeat_joined(p, samples, joins);
  z.set(i, x[i] * (windowed ? window_at(p, i) : one(p)));
  for (const interval& padding : {interval{0, samples.first}, interval{samples.last, n}})
    if (padding.size() > 0) {
      z.set(repeat_joined(p, padding, joins), {zero(p), zero(p)});
      p.last_stage().continues_pass = true;
    }
  return z;
}

}  // namespace cosmith::detail
