#pragma once

#include <cosmith/detail/algorithms/trigonometric/dct4.hpp>

namespace cosmith::detail {

/// X[k] - i·X[N-k] = e^(-iπk/2N)·V[k]. `scale` restores a bin that was computed divided by it.
constexpr void rotate_dct2_bin(plan& p, const job& j, const affine& k, const complex_signal& bin,
                               coefficient scale) {
  const bool first = k == fixed(0);
  const complex_signal z = bin * twiddle(p, k, 2 * j.n, scale * (first ? j.gain * j.edge : j.gain));
  j.y.set(k, z.re);
  if (!is_real_bin(k, j.n)) j.y.set(j.n - k, -z.im);
}

/// Where a batch fills the lanes, the first pass can pick its samples for itself, if its radix is even.
constexpr bool folds_as_it_reads(const plan& p, const job& j) {
  const bool has_signs = j.x.sign_offset != 0 || j.x.sign_step != 0;
  if (p.layout.lanes == 1 || p.batch < p.layout.lanes || j.n % 4 != 0 || has_signs) return false;
  return p.layout.route_fft(p.layout, j.n / 2, p.batch).radices.at[0] % 2 == 0;
}

constexpr void dct2_by_real_fft(plan& p, const job& j) {
  const bool has_own_stage = !folds_as_it_reads(p, j);
  const view v = has_own_stage ? scratch(p, j.n) : j.x.folded(j.n);
  if (has_own_stage) fold_odd_samples_back(p, j.n, j.x.slice(0, 2), j.x.slice(1, 2), v);
  real_fft(p, j.n, v, one(p),
           [&](const affine& k, const complex_signal& bin) { rotate_dct2_bin(p, j, k, bin, one(p)); });
}

/// With u[n] = x[n] + x[N-1-n] and d[n] = x[n] - x[N-1-n]: X[2k] = DCT-2(u)[k] and X[2k+1] = DCT-4(d)[k].
constexpr void split_dct2(plan& p, const job& j, algorithm even_half) {
  const int m = j.n / 2;
  const view u = scratch(p, m), d = scratch(p, m), even = scratch(p, m), odd = scratch(p, m);
  const affine n = repeat(p, m);
  const signal a = j.x[n], b = j.x[j.n - 1 - n];
  u.set(n, a + b);
  d.set(n, a - b);
  even_half(p, {m, u, even, j.gain, j.edge});
  any_dct4(p, {m, d, odd, j.gain, one(p)});
  interleave(p, m, even, odd, j.y);
}

/// Straight-line scalar code splits all the way down. Elsewhere each level would add stages too short for the
/// vectors or the loops, so the half is left to the real FFT.
constexpr void recursive_dct2(plan& p, const job& j) {
  const bool splits_again = j.n % 4 == 0 && p.layout.lanes == 1 && p.layout.unrolled;
  split_dct2(p, j, splits_again ? recursive_dct2 : dct2_by_real_fft);
}

/// X[2k] = Re(e^(-iπk/N)·FFT(v)[k]), where v[n] = x[2n] + x[N-1-2n] is u in Makhoul's order.
constexpr void dct2_by_real_fft_and_dct4(plan& p, const job& j) { split_dct2(p, j, dct2_by_real_fft); }

}  // namespace cosmith::detail
