#pragma once

#include <cosmith/detail/algorithms/fourier/real_fft.hpp>
#include <cosmith/detail/algorithms/trigonometric/job.hpp>

// Type 1 by the real FFT of one whole period. The shorter routes divide by sines and lose accuracy.

namespace cosmith::detail {

/// X[k] = ½·Re FFT(x[0] … x[L], x[L-1] … x[1])[k], with L = N - 1
constexpr void dct1_by_extension(plan& p, const job& j) {
  const int l = j.n - 1;
  const view period = scratch(p, 2 * l);
  once(p);
  for (const int end : {0, l}) period.set(fixed(end), j.x[fixed(end)] * (one(p) / j.edge));
  if (l > 1) {
    const affine n = repeat(p, l - 1) + 1;
    const signal sample = j.x[n];
    period.set(n, sample);
    period.set(2 * l - n, sample);
  }
  real_fft(p, 2 * l, period, j.gain * ratio(p, 1, 2), [&](const affine& k, const complex_signal& bin) {
    j.y.set(k, is_real_bin(k, 2 * l) ? bin.re * j.edge : bin.re);
  });
}

/// X[k] = -½·Im FFT(0, x[0] … x[N-1], 0, -x[N-1] … -x[0])[k+1]
constexpr void dst1_by_extension(plan& p, const job& j) {
  const int l = j.n + 1;
  const view period = scratch(p, 2 * l);
  once(p);
  for (const int end : {0, l}) period.set(fixed(end), zero(p));
  const affine n = repeat(p, j.n);
  const signal sample = j.x[n];
  period.set(n + 1, sample);
  period.set(2 * l - 1 - n, -sample);
  real_fft(p, 2 * l, period, j.gain * ratio(p, 1, 2), [&](const affine& k, const complex_signal& bin) {
    if (!is_real_bin(k, 2 * l)) j.y.set(k + -1, -bin.im);
  });
}

}  // namespace cosmith::detail
