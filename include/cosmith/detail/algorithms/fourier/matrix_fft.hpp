#pragma once

#include <cosmith/detail/algorithms/fourier/passes.hpp>

// An FFT so short that its butterflies would leave most lanes empty. Here every real output has a lane of its
// own, and both Cooley-Tukey passes are small matrices with all the twiddles folded in. Each input is read
// many times, so a plan with these stages cannot be transposed.

namespace cosmith::detail {

/// y[i1 + inner·i2] = gain·Σ x[index(t)]·e^(-iπ·angle(t)/q), on interleaved numbers. Axis 0 is the part. The
/// sine terms are summed where they arise, and change parts once, at the end.
template <class Index, class Angle>
constexpr view matrix_pass(plan& p, const view& x, int inner, int outer, int terms, const Index& index,
                           const Angle& angle, int q, coefficient gain) {
  const int n = inner * outer;
  const affine part = along(0), k = 2 * (along(1) + inner * along(2));

  p.begin_stage(2, inner, outer);
  signal cosines = zero(p), sines = zero(p);
  for (int t = 0; t < terms; ++t) {
    const signal sample = x[2 * index(t) + part];
    cosines = cosines + sample * twiddle(p, angle(t), q, gain).re;
    sines = sines + sample * twiddle(p, angle(t) + q * part, q, gain).im;
  }
  const view straight = scratch(p, 2 * n);
  straight.set(k + part, cosines);
  if (sines.id == 0) return straight;

  const view crossed = scratch(p, 2 * n), y = scratch(p, 2 * n);
  crossed.set(k + part, sines);
  p.begin_stage(2, inner, outer);
  const signal own = straight[k + part];
  y.set(k + part, own + crossed[k + (1 - part)]);
  return y;
}

/// With n = a·b: u[j, k] = Σ x[j + bt]·e^(-2πi kt/a), and X[m] = Σ u[j, m mod a]·e^(-2πi jm/n). The rotation
/// of sample j + bt is split between the two.
constexpr void matrix_fft(plan& p, const fft_task& task) {
  const int n = task.n, a = matrix_fft_radix(n), b = n / a;
  const rotation &before = task.before, &after = task.after;
  const int q = lcm(n, lcm(before.q, after.q)), turn = 2 * q / n;
  const affine inner = along(1), outer = along(2), m = inner + a * outer;

  const view x = scratch(p, 2 * n);
  interleave(p, n, task.x.re, task.x.im, x);
  const view u = matrix_pass(
      p, x, b, a, a, [&](int t) { return inner + b * t; },
      [&](int t) { return b * t * (turn * outer + q / before.q * before.step); }, q, one(p));
  const view spectrum = matrix_pass(
      p, u, a, b, b, [&](int j) { return b * inner + j; },
      [&](int j) { return turn * j * m + before.angle(fixed(j), q) + after.angle(m, q); }, q, task.gain);
  copy(p, n, interleaved(spectrum), task.y);
}

}  // namespace cosmith::detail
