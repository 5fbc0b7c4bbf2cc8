#pragma once

#include <cosmith/detail/fourier/matrix_fft.hpp>
#include <cosmith/detail/fourier/rader.hpp>
#include <cosmith/detail/planning/radices.hpp>

namespace cosmith::detail {

constexpr int fft_cost(const layout& l, int n) {
  const int in_passes = factorise(l, n, 1).cost;
  return l.may_reread ? smaller(in_passes, matrix_fft_cost(n, l.lanes)) : in_passes;
}

/// The complex FFT of any length, as a chain of passes.
constexpr void fft(plan& p, const fft_job& job) {
  const factorisation split = factorise(p.layout, job.n, p.batch);
  if (p.layout.may_reread && p.batch == 1 && matrix_fft_cost(job.n, p.layout.lanes) < split.cost)
    return matrix_fft(p, job);
  complex_view x = job.x;
  int stride = 1;
  for (const int radix : split.radices) {
    const bool first = stride == 1, last = stride * radix == job.n;
    // The gain joins constants that are there anyway.
    const bool scales = job.after.is_trivial() ? first : last;
    const fft_job pass{job.n,
                       x,
                       last ? job.y : complex_scratch(p, job.n),
                       scales ? job.gain : one(p),
                       first ? job.before : twist{},
                       last ? job.after : twist{}};
    if (is_smooth(radix))
      stockham_pass(p, pass, radix, stride);
    else
      rader_pass(p, pass, radix, stride, fft);
    x = pass.y, stride *= radix;
  }
}

}  // namespace cosmith::detail
