#pragma once

#include <cosmith/detail/algorithms/framing.hpp>
#include <cosmith/detail/plan/nest.hpp>

namespace cosmith::detail {

/// The MDCT is the DCT-4 of the windowed frame, folded from quarters (a, b, c, d) to u = (-c' - d, a - b'), a
/// prime marking reversal. The first and the last `silent` samples lie under zeros, and are not used.
constexpr void fold_frame(plan& p, int n, const view& x, const view& u, bool windowed, int silent) {
  if (silent > 0) {
    const affine i = repeat(p, silent);
    x.discard(i);
    x.discard(2 * n - 1 - i);
  }
  const view z = framed(p, {x, nowhere(p)}, {silent, 2 * n - silent}, 2 * n, windowed, neighbour::next).re;
  const int h = n / 2;
  const auto fold = [&](const affine& i, const affine& j) {
    const signal a = z[j], b = z[n - 1 - j], c = z[3 * h - 1 - i], d = z[i + 3 * h];
    u.set(i, -c - d);
    u.set(j + h, a - b);
  };
  // The zeros of a and of d fall in one loop.
  for (const affine& i :
       repeat_mirrored(p, h - silent, p.route.fuses_ends && silent == 0 ? neighbour::next : neighbour::none))
    fold(i, i + silent);
  if (silent == 0) return;
  const affine j = repeat(p, silent);
  p.last_stage().continues_pass = true;
  fold(j + (h - silent), j);
}

/// Its transpose.
constexpr void unfold_frame(plan& p, int n, const view& u, const view& x, bool windowed) {
  plan folding;
  folding.open(2 * n, n, p.route);
  fold_frame(folding, n, input_of(folding), output_of(folding), windowed, 0);
  folding.close_stage();
  nest_transposed(p, folding, u, x);
}

}  // namespace cosmith::detail
