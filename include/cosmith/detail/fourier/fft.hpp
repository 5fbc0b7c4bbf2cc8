#pragma once

#include <cosmith/detail/fourier/matrix_fft.hpp>
#include <cosmith/detail/fourier/rader.hpp>

namespace cosmith::detail {

/// The complex FFT of any length, as a chain of passes.
constexpr void fft(plan& p, const fft_job& job) {
  const fft_route route = p.layout.route_fft(p.layout, job.n, p.batch);
  if (route.by_matrices) return matrix_fft(p, job);
  complex_view x = job.x;
  int stride = 1;
  for (const int radix : route.radices) {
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
    x = pass.y;
    stride *= radix;
  }
}

}  // namespace cosmith::detail
