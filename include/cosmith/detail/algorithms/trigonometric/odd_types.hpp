#pragma once

#include <cosmith/detail/algorithms/fourier/real_fft.hpp>
#include <cosmith/detail/algorithms/trigonometric/job.hpp>

// Types 5 to 8, by the real FFT of one whole period.

namespace cosmith::detail {

/// X[k] = ½·Re FFT(x[0] … x[N-1], x[N-1] … x[1])[k]
constexpr void dct5_by_extension(plan& p, const job& j) {
  const int m = 2 * j.n - 1;
  const view period = scratch(p, m);
  once(p);
  period.set(fixed(0), j.x[fixed(0)] * (one(p) / j.edge));
  if (j.n > 1) {
    const affine n = repeat(p, j.n - 1) + 1;
    const signal sample = j.x[n];
    period.set(n, sample);
    period.set(m - n, sample);
  }
  real_fft(p, m, period, j.gain * ratio(p, 1, 2), [&](const affine& k, const complex_signal& bin) {
    j.y.set(k, is_real_bin(k, m) ? bin.re * j.edge : bin.re);
  });
}

/// X[k] = -½·Im FFT(0, x[0] … x[N-1], -x[N-1] … -x[0])[k+1]
constexpr void dst5_by_extension(plan& p, const job& j) {
  const int m = 2 * j.n + 1;
  const view period = scratch(p, m);
  once(p);
  period.set(fixed(0), zero(p));
  const affine n = repeat(p, j.n);
  const signal sample = j.x[n];
  period.set(n + 1, sample);
  period.set(m - 1 - n, -sample);
  real_fft(p, m, period, j.gain * ratio(p, 1, 2), [&](const affine& k, const complex_signal& bin) {
    if (!is_real_bin(k, m)) j.y.set(k + -1, -bin.im);
  });
}

/// With an odd period M, an index n + ½ is M/2 - m for a whole m that counts backwards. The M/2 turns into
/// signs that alternate along the other side. So types 6 to 8 are a type 5 with its sides reversed and
/// alternated.
constexpr void odd_type(plan& p, int type, bool extends_evenly, job j) {
  const bool inputs_are_between = type % 2 == 0, outputs_are_between = type >= 7;
  if (inputs_are_between) j.x = j.x.slice(j.n - 1, -1);
  if (outputs_are_between) j.y = j.y.slice(j.n - 1, -1);
  if (inputs_are_between) j.y = j.y.alternated();
  if (outputs_are_between) j.x = j.x.alternated();
  if (type == 8 && j.n % 2 == 0) j.gain = -j.gain;
  (extends_evenly ? dct5_by_extension : dst5_by_extension)(p, j);
}

}  // namespace cosmith::detail
