#pragma once

#include <cosmith/detail/algorithms/fourier/real_fft.hpp>
#include <cosmith/detail/algorithms/trigonometric/job.hpp>

namespace cosmith::detail {

/// x[2n] + i·x[N-1-2n]
constexpr complex_view paired_ends(const view& x, int n) { return {x.slice(0, 2), x.slice(n - 1, -2)}; }

/// Room for Z, held as its conjugate so that `unpair_ends` only moves numbers.
constexpr complex_view conjugated_scratch(plan& p, int n) { return {scratch(p, n), scratch(p, n).negated()}; }

/// X[2k] = Re Z[k] and X[N-1-2k] = -Im Z[k]
constexpr void unpair_ends(plan& p, int n, const complex_view& z, const view& y) {
  // Where y runs backwards in memory, so does the count.
  if (y.stride < 0)
    return interleave(p, n / 2, z.im.negated(), z.re.slice(n / 2 - 1, -1), y.slice(n - 1, -1));
  interleave(p, n / 2, z.re, z.im.slice(n / 2 - 1, -1).negated(), y);
}

/// The same for a scrambled Z. Mirroring a frequency mirrors each of its digits, and so its place.
constexpr void unpair_ends(plan& p, const last_passes& order, const complex_view& z, const view& y) {
  order.repeat(p);
  const int last = order.length() - 1;
  for (int k = 0; k < order.third; ++k) {
    const affine place = order.place(k);
    if (y.stride < 0)
      interleaved(y.slice(2 * last + 1, -1)).set(order.frequency(k), {-z.im[place], z.re[last - place]});
    else
      interleaved(y).set(order.frequency(k), {z.re[place], -z.im[last - place]});
  }
}

/// Z = e^(-iπ(k+¼)/N)·FFT(e^(-iπn/N)·(x[2n] + i·x[N-1-2n]))
constexpr void dct4_by_complex_fft(plan& p, const job& j) {
  const complex_view z = conjugated_scratch(p, j.n / 2);
  const last_passes order =
      fft_passes(p, {j.n / 2, paired_ends(j.x, j.n), z, j.gain, {0, 1, j.n}, {1, 4, 4 * j.n}},
                 bins::anywhere_in_scratch);
  if (order.run != 0) return unpair_ends(p, order, z, j.y);
  unpair_ends(p, j.n, z, j.y);
}

/// The same with e^(-iπ(n+⅛)/N) on both sides. The two twist stages are alike, so they share one table.
constexpr void dct4_by_shared_twiddle(plan& p, const job& j) {
  const int m = j.n / 2;
  const auto twisted = [&](const complex_view& from) {
    const complex_view to = complex_scratch(p, m);
    const affine n = repeat(p, m);
    to.set(n, from[n] * twiddle(p, 8 * n + 1, 8 * j.n, one(p)));
    return to;
  };
  const complex_view y = twisted(paired_ends(j.x, j.n)), spectrum = complex_scratch(p, m);
  fft(p, {m, y, spectrum, j.gain});
  unpair_ends(p, j.n, twisted(spectrum), j.y);
}

/// Odd N = 2h + 1. In Makhoul's order, with the odd samples negated, the DCT-4 is a DFT at frequencies k + ½.
/// Alternating signs shift those by N/2, to whole numbers: X[h+k] - i·X[h-k] = e^(-iπ(2k+N)/4N)·V[k].
constexpr void odd_dct4(plan& p, const job& j) {
  const view v = scratch(p, j.n);
  fold_odd_samples_back(p, j.n, j.x.slice(0, 2), j.x.slice(1, 2).negated(), v.alternated());
  real_fft(p, j.n, v, one(p), [&](const affine& k, const complex_signal& bin) {
    const complex_signal z = bin * twiddle(p, 2 * k + j.n, 4 * j.n, j.gain);
    j.y.set(k + j.n / 2, z.re);
    if (!is_real_bin(k, j.n)) j.y.set(j.n / 2 - k, -z.im);
  });
}

constexpr void any_dct4(plan& p, const job& j) { (j.n % 2 == 0 ? dct4_by_complex_fft : odd_dct4)(p, j); }

}  // namespace cosmith::detail
