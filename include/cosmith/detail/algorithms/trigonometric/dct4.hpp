#pragma once

#include <cosmith/detail/algorithms/fourier/real_fft.hpp>
#include <cosmith/detail/algorithms/trigonometric/task.hpp>

namespace cosmith::detail {

/// x[2n] + i·x[N-1-2n]
constexpr complex_view paired_ends(const view& x, int n) { return {x.slice(0, 2), x.slice(n - 1, -2)}; }

/// X[2k] - i·X[N-1-2k] = e^(-iπ(k+¼)/N)·FFT(e^(-iπn/N)·(x[2n] + i·x[N-1-2n]))[k]
constexpr fft_task fft_for_dct4(const task& t) {
  return {.n = t.n / 2,
          .x = paired_ends(t.x, t.n),
          .y = conjugate(paired_ends(t.y, t.n)),
          .gain = t.gain,
          .before = {.step = 1, .q = t.n},
          .after = {.offset = 1, .step = 4, .q = 4 * t.n}};
}

constexpr void dct4_by_complex_fft(plan& p, const task& t) { fft(p, fft_for_dct4(t)); }

/// The same with e^(-iπ(n+⅛)/N) on both sides. The two rotations stay stages of their own, and share one
/// table.
constexpr void dct4_by_shared_twiddle(plan& p, const task& t) {
  const int m = t.n / 2;
  const rotation both{.offset = 1, .step = 8, .q = 8 * t.n};
  const complex_view z = complex_scratch(p, m), spectrum = complex_scratch(p, m),
                     result = complex_scratch(p, m);
  rotate(p, m, paired_ends(t.x, t.n), z, both, one(p), neighbour::none);
  fft(p, {m, z, spectrum, t.gain});
  rotate(p, m, spectrum, result, both, one(p), neighbour::none);
  move_to_both_ends(p, m, {.first = m}, result, conjugate(paired_ends(t.y, t.n)));
}

/// Odd N = 2h + 1. In Makhoul's order, with the odd samples negated, the DCT-4 is a DFT at frequencies k + ½.
/// Alternating signs shift those by N/2, to whole numbers: X[h+k] - i·X[h-k] = e^(-iπ(2k+N)/4N)·V[k].
constexpr void odd_dct4(plan& p, const task& t) {
  const view v = scratch(p, t.n);
  put_in_makhouls_order(p, t.n, t.x.slice(0, 2), t.x.slice(1, 2).negated(), v.alternated(),
                        before_real_fft(t.n, neighbour::none));
  const complex_view spectrum = real_fft(p, t.n, v, one(p));
  for (const interval& run : runs_of_bins(t.n)) {
    const affine k = repeat_joined(p, run, neighbour::previous);
    const complex_signal z = spectrum[k] * twiddle(p, 2 * k + t.n, 4 * t.n, t.gain);
    t.y.set(k + t.n / 2, z.re);
    if (!is_real_bin(k, t.n)) t.y.set(t.n / 2 - k, -z.im);
  }
}

constexpr void any_dct4(plan& p, const task& t) { (t.n % 2 == 0 ? dct4_by_complex_fft : odd_dct4)(p, t); }

}  // namespace cosmith::detail
