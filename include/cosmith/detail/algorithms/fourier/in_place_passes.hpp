#pragma once

#include <cosmith/detail/algorithms/fourier/stockham.hpp>

// Once the first passes have made runs as long as a vector, the others need not move anything. They work in
// one buffer, which halves the scratch and what must stay in the cache, and the last pass sorts as it stores.

namespace cosmith::detail {

/// After the self-sorting passes, whose radices multiply to `run`, the digits of a frequency are
/// k = i + run·(k1 + first·(k2 + second·k3)). A radix of 1 stands for no pass.
struct last_passes {
  int run;
  int first;
  int second;
  int third;

  constexpr int length() const { return run * first * second * third; }

  /// Begins a stage over i, k1 and k2.
  constexpr void repeat(plan& p) const { p.begin_stage(run, first, second); }

  constexpr affine frequency(int k3) const {
    return counter(0, run) + run * (counter(1, first) + first * (counter(2, second) + second * k3));
  }

  /// Each pass leaves its digit where it found one, so they end up in reverse order.
  constexpr affine place(int k3) const {
    return counter(0, run) + run * (third * (counter(2, second) + second * counter(1, first)) + k3);
  }
};

/// Vectors that overlap would transform some elements twice.
constexpr bool fills_whole_vectors(int run, int groups, int lanes) {
  return run % lanes == 0 || (lanes % run == 0 && groups % (lanes / run) == 0);
}

/// The last passes of a route, as many as three, or a `run` of 0 if they cannot work in place.
constexpr last_passes last_passes_of(const plan& p, const fft_route& route, int n) {
  const int count = route.radices.size, lanes = p.layout.in_place_lanes;
  if (lanes == 0 || p.batch > 1 || count < 2 || !is_smooth(n)) return {};
  const int* const end = route.radices.end();
  last_passes last{1, count > 3 ? end[-3] : 1, count > 2 ? end[-2] : 1, end[-1]};
  if (count == 3) last = {1, end[-2], 1, end[-1]};
  last.run = n / last.length();
  return fills_whole_vectors(last.run, last.third, lanes) ? last : last_passes{};
}

/// One pass over `blocks` sequences of radix·groups runs each, which writes the places that it reads.
constexpr void pass_in_place(plan& p, const complex_view& x, const complex_view& y, int run, int radix,
                             int groups, int blocks) {
  p.begin_stage(run, groups, blocks);
  const affine j = counter(1, groups),
               start = counter(0, run) + run * (j + groups * radix * counter(2, blocks));
  const heap_array<complex_signal> in(radix), out(radix);
  for (int t = 0; t < radix; ++t) in.at[t] = x[start + run * groups * t];
  dft(p, radix, in.at, out.at);
  for (int k = 0; k < radix; ++k)
    y.set(start + run * groups * k, out.at[k] * twiddle(p, 2 * k * j, radix * groups, one(p)));
}

/// Where a caller would have the bins of an FFT.
enum class bins : unsigned char {
  sorted,
  sorted_in_scratch,  ///< job.y is fresh scratch that the stage which writes the output will read
  anywhere_in_scratch
};

/// Finishes `job`, whose self-sorting passes have left job.x. Bin k goes to job.y[k], or else to its `place`.
constexpr void finish_in_place(plan& p, const fft_job& job, const last_passes& last, bins wanted) {
  const bool sorts = wanted != bins::anywhere_in_scratch;
  complex_view x = job.x;
  if (last.first > 1) {
    // Neither job.x nor job.y can lie in the output, but a buffer between them can, and they then share one
    // place.
    const complex_view y = wanted == bins::sorted_in_scratch ? complex_scratch(p, job.n) : written_over(p, x);
    pass_in_place(p, x, y, last.run, last.first, last.second * last.third, 1);
    x = y;
  }
  if (last.second > 1) {
    const complex_view y = written_over(p, x);
    pass_in_place(p, x, y, last.run, last.second, last.third, last.first);
    x = y;
  }
  last.repeat(p);
  const heap_array<complex_signal> in(last.third), out(last.third);
  for (int t = 0; t < last.third; ++t) in.at[t] = x[last.place(t)];
  dft(p, last.third, in.at, out.at);
  for (int k = 0; k < last.third; ++k)
    job.y.set(sorts ? last.frequency(k) : last.place(k),
              job.after.applied(p, out.at[k], last.frequency(k), job.n, job.gain));
  if (sorts && (wanted == bins::sorted || last.first > 1)) return;
  p.hosts.at[job.y.re.buffer] = p.host_of(x.re.buffer);
  p.hosts.at[job.y.im.buffer] = p.host_of(x.im.buffer);
}

}  // namespace cosmith::detail
