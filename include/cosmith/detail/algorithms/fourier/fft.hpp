#pragma once

#include <cosmith/detail/algorithms/fourier/bluestein.hpp>
#include <cosmith/detail/algorithms/fourier/in_place_passes.hpp>
#include <cosmith/detail/algorithms/fourier/matrix_fft.hpp>
#include <cosmith/detail/algorithms/fourier/prime_matrix.hpp>
#include <cosmith/detail/algorithms/fourier/rader.hpp>

namespace cosmith::detail {

constexpr void fft(plan& p, const fft_job& job);

/// What one pass has to do, of a job whose earlier passes have left x.
constexpr fft_job share_of(plan& p, const fft_job& job, const complex_view& x, bool first, bool last) {
  // The gain joins constants that are there anyway.
  const bool scales = job.after.is_trivial() ? first : last;
  return {job.n,
          x,
          last ? job.y : complex_scratch(p, job.n),
          scales ? job.gain : one(p),
          first ? job.before : twist{},
          last ? job.after : twist{}};
}

/// The complex FFT of any length, as a chain of passes. The result says where its bins lie: a `run` of 0
/// means in order.
constexpr last_passes fft_passes(plan& p, const fft_job& job, bins wanted) {
  const fft_route route = p.layout.route_fft(p.layout, job.n, p.batch);
  if (route.by_matrices) {
    matrix_fft(p, job);
    return {};
  }
  const last_passes last = last_passes_of(p, route, job.n);
  complex_view x = job.x;
  int stride = 1;
  for (const int radix : route.radices) {
    if (stride == last.run) {
      if (wanted == bins::anywhere_in_scratch &&
          !fills_whole_vectors(last.run, last.first, p.layout.in_place_lanes))
        wanted = bins::sorted_in_scratch;
      finish_in_place(p, share_of(p, job, x, false, true), last, wanted);
      return wanted == bins::anywhere_in_scratch ? last : last_passes{};
    }
    const fft_job pass = share_of(p, job, x, stride == 1, stride * radix == job.n);
    if (is_smooth(radix))
      stockham_pass(p, pass, radix, stride);
    else if (radix == route.chirped)
      bluestein(p, pass, radix, fft);
    else if (radix == route.matrix_prime)
      prime_by_matrix(p, pass, radix);
    else
      rader_pass(p, pass, radix, stride, fft);
    x = pass.y;
    stride *= radix;
  }
  return {};
}

constexpr void fft(plan& p, const fft_job& job) { fft_passes(p, job, bins::sorted); }

}  // namespace cosmith::detail
