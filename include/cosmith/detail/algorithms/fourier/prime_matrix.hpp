#pragma once

#include <cosmith/detail/algorithms/fourier/passes.hpp>

namespace cosmith::detail {

/// `prime_dft` with its outputs in the lanes, for a prime too long for one butterfly and too short to repay
/// Rader's permutations. It transforms x[t + count·j] for each t < count. Each sum is read many times, so a
/// plan with these stages cannot be transposed.
constexpr void prime_by_matrix(plan& p, const fft_task& task, int prime) {
  const int count = task.n / prime, half = prime / 2, each = half + 1;
  const complex_view sums = complex_scratch(p, count * each), differences = complex_scratch(p, count * half);
  const complex_view even = complex_scratch(p, count * each), odd = complex_scratch(p, count * each);

  // The first sample has no partner. The others lie in rows of `count`, mirrored about the middle.
  const affine t = repeat(p, count);
  sums.set(t, task.x[t]);
  const auto [u, j] = repeat(p, count, half);
  const complex_signal a = task.x[u + count * (j + 1)], b = task.x[u + count * (prime - 1 - j)];
  sums.set(u + count * (j + 1), a + b);
  differences.set(u + count * j, a - b);

  // Two running sums of each kind halve the chain of dependent additions.
  const auto [k, v] = repeat(p, each, count);
  const complex_signal nothing{zero(p), zero(p)};
  complex_signal cosines[2] = {sums[v], nothing}, sines[2] = {nothing, nothing};
  for (int n = 1; n <= half; ++n) {
    cosines[n % 2] = cosines[n % 2] + sums[v + count * n] * cosine(p, 4 * n * k, 2 * prime);
    sines[n % 2] = sines[n % 2] + differences[v + count * (n - 1)] * cosine(p, 4 * n * k + -prime, 2 * prime);
  }
  even.set(k + each * v, cosines[0] + cosines[1]);
  odd.set(k + each * v, sines[0] + sines[1]);

  repeat(p, each, count);
  const complex_signal lower = even[k + each * v];
  task.y.set(v + count * k, (lower - times_i(odd[k + each * v])) * task.gain);
  repeat(p, half, count);
  const affine mirror = half - k + each * v;
  const complex_signal upper = even[mirror];
  task.y.set(v + count * (k + each), (upper + times_i(odd[mirror])) * task.gain);
}

}  // namespace cosmith::detail
