#pragma once

#include <cosmith/detail/algorithms/fourier/real_fft.hpp>
#include <cosmith/detail/algorithms/trigonometric/task.hpp>

// Types 1 and 5 to 8, by the real FFT of one whole period of m samples. The shorter ways divide by sines, and
// lose accuracy.

namespace cosmith::detail {

/// X[k] = ½·Re FFT(x[0], x[1] … x[1])[k], for types 1 and 5 of the DCT.
constexpr void even_extension(plan& p, const task& t, int m) {
  const view period = scratch(p, m);
  const neighbour joins = before_real_fft(m, neighbour::none);
  repeat_joined(p, {0, 1}, joins);
  period.set(fixed(0), t.x[fixed(0)] * (one(p) / t.edge));
  if (m % 2 == 0) period.set(fixed(m / 2), t.x[fixed(m / 2)] * (one(p) / t.edge));
  if (m > 2) {
    const affine n = repeat_joined(p, {1, (m + 1) / 2}, joins);
    const signal sample = t.x[n];
    period.set(n, sample);
    period.set(m - n, sample);
  }
  const complex_view spectrum = real_fft(p, m, period, t.gain * ratio(p, 1, 2));
  for (const interval& run : runs_of_bins(m)) {
    const affine k = repeat_joined(p, run, neighbour::previous);
    t.y.set(k, spectrum[k].re * (is_real_bin(k, m) ? t.edge : one(p)));
  }
}

/// X[k] = -½·Im FFT(0, x[0], x[1] … -x[1], -x[0])[k+1], for types 1 and 5 of the DST.
constexpr void odd_extension(plan& p, const task& t, int m) {
  const view period = scratch(p, m);
  const neighbour joins = before_real_fft(m, neighbour::none);
  repeat_joined(p, {0, 1}, joins);
  period.set(fixed(0), zero(p));
  if (m % 2 == 0) period.set(fixed(m / 2), zero(p));
  const affine n = repeat_joined(p, {0, t.n}, joins);
  const signal sample = t.x[n];
  period.set(n + 1, sample);
  period.set(m - 1 - n, -sample);
  const complex_view spectrum = real_fft(p, m, period, t.gain * ratio(p, 1, 2));
  const affine k = repeat_joined(p, {0, t.n}, neighbour::previous);
  t.y.set(k, -spectrum[k + 1].im);
}

/// With an odd period m, an index n + ½ is m/2 - j for a whole j that counts backwards. The m/2 turns into
/// signs that alternate along the other side. So types 6 to 8 are a type 5 with its sides reversed and
/// alternated.
constexpr void by_extension(plan& p, task t, int m, bool inputs_are_between, bool outputs_are_between) {
  if (inputs_are_between) t.x = t.x.slice(t.n - 1, -1);
  if (outputs_are_between) t.y = t.y.slice(t.n - 1, -1);
  if (inputs_are_between) t.y = t.y.alternated();
  if (outputs_are_between) t.x = t.x.alternated();
  if (inputs_are_between && outputs_are_between && t.n % 2 == 0) t.gain = -t.gain;
  (m < 2 * t.n ? even_extension : odd_extension)(p, t, m);
}

}  // namespace cosmith::detail
