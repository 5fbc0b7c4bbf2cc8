#pragma once

#include <cosmith/detail/fourier/dft.hpp>
#include <cosmith/detail/graph/view.hpp>

namespace cosmith::detail {

/// Multiplies element n by e^(-iπ(offset + step·n)/q).
struct twist {
  int offset = 0;
  int step = 0;
  int q = 1;

  constexpr bool is_trivial() const { return offset == 0 && step == 0; }

  /// The angle at n in units of π/`multiple`, a multiple of q.
  constexpr affine angle(const affine& n, int multiple) const { return multiple / q * (step * n + offset); }

  constexpr complex_coefficient at(plan& p, const affine& n, coefficient gain) const {
    return twiddle(p, step * n + offset, q, gain);
  }
};

/// y = gain·after·DFT(before·x), or one pass of it.
struct fft_job {
  int n;
  complex_view x;
  complex_view y;
  coefficient gain;
  twist before{};
  twist after{};
};

/// One pass of Stockham's self-sorting FFT. `stride` is the product of the earlier radices:
///   y[i + stride·(radix·j + k)] = e^(-2πi jk/length)·DFT(x[i + stride·(j + groups·t)], over t)[k]
constexpr void stockham_pass(plan& p, const fft_job& job, int radix, int stride) {
  const int length = job.n / stride, groups = length / radix;
  const auto [i, j] = repeat(p, stride, groups);
  const heap_array<complex_signal> in(radix), out(radix);

  // The twist of sample j + groups·t splits into a constant for each t, and a part that joins the twiddle.
  const twist& before = job.before;
  for (int t = 0; t < radix; ++t) {
    const int angle = before.step * groups * t + (groups == 1 ? before.offset : 0);
    in.at[t] = job.x[i + stride * (j + groups * t)];
    if (angle != 0) in.at[t] = in.at[t] * twiddle(p, angle, before.q);
  }
  dft(p, radix, in.at, out.at);

  const int q = lcm(length, before.q);
  for (int k = 0; k < radix; ++k) {
    const affine index = i + stride * (radix * j + k);
    const affine angle = 2 * k * (q / length) * j + before.angle(j, q);
    job.y.set(index,
              out.at[k] * (groups == 1 ? job.after.at(p, index, job.gain) : twiddle(p, angle, q, job.gain)));
  }
}

}  // namespace cosmith::detail
