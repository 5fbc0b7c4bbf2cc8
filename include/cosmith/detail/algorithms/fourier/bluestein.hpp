#pragma once

#include <cosmith/detail/algorithms/fourier/passes.hpp>
#include <initializer_list>

// Bluestein's algorithm. Since 2jk = j² + k² - (k-j)², a DFT of any length is a convolution with the chirp
// e^(iπd²/n), between two products with its conjugate.

namespace cosmith::detail {

/// The shortest length of 4, 5 or 6 times a power of two that holds the convolution.
constexpr int chirp_length(int n) {
  const int power = ceil_power_of_two(2 * n - 1);
  for (const int eighths : {5, 6})
    if (power / 8 * eighths >= 2 * n - 1) return power / 8 * eighths;
  return power;
}

/// e^(-iπj²/n)
constexpr complex_coefficient chirp_at(plan& p, const affine& j, int n) {
  return {indexed(p, term_kind::chirp, j, 0, 2 * n), indexed(p, term_kind::chirp, j, n, 2 * n)};
}

/// DFTs of length n over x[t + count·j], for each t < count. The result is at y[t + count·k].
constexpr void bluestein(plan& p, const fft_task& task, int n, fft_algorithm inner_fft) {
  const int count = task.n / n, length = chirp_length(n);
  const auto transformed = [&](const complex_view& x) {
    const complex_view y = complex_scratch(p, count * length);
    p.batch *= count;
    inner_fft(p, {length, rebatched(p, x), rebatched(p, y), one(p)});
    p.batch /= count;
    return y;
  };

  const complex_view samples = complex_scratch(p, count * length);
  const auto [t, j] = repeat(p, count, n);
  const affine index = t + count * j;
  samples.set(index, task.x[index] * chirp_at(p, j, n));
  samples.set(repeat(p, count * (length - n)) + count * n, {zero(p), zero(p)});

  // With re and im exchanged on both sides, the second FFT is the inverse.
  const complex_view spectrum = transformed(samples), product = complex_scratch(p, count * length);
  repeat(p, count, length);
  const complex_coefficient kernel{indexed(p, term_kind::chirp_spectrum, j, n, length, false),
                                   indexed(p, term_kind::chirp_spectrum, j, n, length, true)};
  with_parts_exchanged(product).set(index, spectrum[index] * kernel);
  const complex_view sums = transformed(product);

  repeat(p, count, n);
  task.y.set(index, with_parts_exchanged(sums)[index] * chirp_at(p, j, n) * task.gain);
  sums.discard(repeat(p, count * (length - n)) + count * n);
}

}  // namespace cosmith::detail
