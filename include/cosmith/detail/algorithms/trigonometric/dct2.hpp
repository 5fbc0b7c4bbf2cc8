#pragma once

#include <cosmith/detail/algorithms/trigonometric/dct4.hpp>

namespace cosmith::detail {

/// X[k] - i·X[N-k] = e^(-iπk/2N)·V[k]. `scale` restores a bin that was computed divided by it.
constexpr void rotate_dct2_bin(plan& p, const task& t, const affine& k, const complex_signal& bin,
                               coefficient scale) {
  const bool first = k == fixed(0);
  const complex_signal z = bin * twiddle(p, k, 2 * t.n, scale * (first ? t.gain * t.edge : t.gain));
  t.y.set(k, z.re);
  if (!is_real_bin(k, t.n)) t.y.set(t.n - k, -z.im);
}

/// V is the DFT of x in Makhoul's order.
constexpr void dct2_by_real_fft(plan& p, const task& t) {
  // Where a batch fills the lanes, the first pass can pick its samples at no cost.
  const bool lanes_are_full = p.layout.lanes > 1 && p.batch >= p.layout.lanes;
  const view v = scratch(p, t.n);
  put_in_makhouls_order(
      p, t.n, t.x.slice(0, 2), t.x.slice(1, 2), v,
      before_real_fft(t.n, lanes_are_full || p.route.fuses_ends ? neighbour::next : neighbour::none));
  const complex_view spectrum = real_fft(p, t.n, v, one(p));
  for (const interval& run : runs_of_bins(t.n)) {
    const affine k = repeat_joined(p, run, neighbour::previous);
    rotate_dct2_bin(p, t, k, spectrum[k], one(p));
  }
}

/// With u[n] = x[n] + x[N-1-n] and d[n] = x[n] - x[N-1-n]: X[2k] = DCT-2(u)[k] and X[2k+1] = DCT-4(d)[k].
constexpr void split_dct2(plan& p, const task& t, algorithm even_half) {
  const int m = t.n / 2;
  const view u = scratch(p, m), d = scratch(p, m), even = scratch(p, m), odd = scratch(p, m);
  const affine n = repeat(p, m);
  const signal a = t.x[n], b = t.x[t.n - 1 - n];
  u.set(n, a + b);
  d.set(n, a - b);
  even_half(p, {m, u, even, t.gain, t.edge});
  any_dct4(p, {m, d, odd, t.gain, one(p)});
  interleave(p, m, even, odd, t.y);
}

/// Straight-line scalar code splits all the way down. Elsewhere each level would add stages too short for the
/// vectors or the loops, so the half is left to the real FFT.
constexpr void recursive_dct2(plan& p, const task& t) {
  const bool splits_again = t.n % 4 == 0 && p.layout.lanes == 1 && p.layout.unrolled;
  split_dct2(p, t, splits_again ? recursive_dct2 : dct2_by_real_fft);
}

/// X[2k] = Re(e^(-iπk/N)·FFT(v)[k]), where v[n] = x[2n] + x[N-1-2n] is u in Makhoul's order.
constexpr void dct2_by_real_fft_and_dct4(plan& p, const task& t) { split_dct2(p, t, dct2_by_real_fft); }

}  // namespace cosmith::detail
