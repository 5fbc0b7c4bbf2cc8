#pragma once

#include <cosmith/detail/numbers/real_ring.hpp>

// The built-in windows. Those of the MDCT are symmetric, so only their rising half is computed. The others
// are periodic.

namespace cosmith::detail {

enum class window_shape : unsigned char {
  none,
  sine,
  vorbis,
  kaiser_bessel,
  low_overlap,
  table,
  hann,
  hamming,
  blackman,
  blackman_harris,
  sqrt_hann
};

constexpr bool is_periodic(window_shape shape) {
  return shape == window_shape::hann || shape == window_shape::hamming || shape == window_shape::blackman ||
         shape == window_shape::blackman_harris || shape == window_shape::sqrt_hann;
}

struct window_spec {
  window_shape shape;
  i64 p;  ///< α = p/q for Kaiser-Bessel; the width of the slope for low overlap; the length of a table
  i64 q;  ///< no value of a table is above 2^q

  constexpr bool operator==(const window_spec&) const = default;
};

/// sin(π/2 · sin²(π(i + ½)/length)), in the rising half.
constexpr double_double vorbis_slope(real_ring& ring, int i, int length) {
  // The upper half is the cosine of the mirrored sample's angle, which keeps the series within π/4.
  const bool lower = 2 * (2 * i + 1) <= length;
  const double_double sine = ring.wave((lower ? 2 * i + 1 : length - (2 * i + 1)) - length, 2 * i64{length});
  return taylor_series(pi * sine * sine * double_double{power_of_two(-1), 0}, lower ? 1 : 0, 7);
}

/// I0(πα·√(1 - (2j/N - 1)²)), for j from 0 to N/2: half of Kaiser's symmetric kernel.
constexpr double_double kaiser_kernel(const window_spec& window, int j, int n) {
  const double_double beta = pi * real_ring::ratio(window.p, window.q);
  const double_double quarter_square = beta * beta * real_ring::ratio(i64{j} * (n - j), i64{n} * n);
  constexpr double kaiser_precision = power_of_two(-70), visible = power_of_two(-18);
  double_double sum{1, 0}, term{1, 0};
  for (double k = 1; term.hi > sum.hi * kaiser_precision; ++k) {
    // Terms far down the tail cannot be seen in the sum, so plain doubles will do for them.
    term = term.hi > sum.hi * visible ? term * quarter_square / double_double{k * k, 0}
                                      : double_double{term.hi * quarter_square.hi / (k * k), 0};
    sum = sum + term;
  }
  return sum;
}

/// The n + 1 running sums of the whole kernel, from its first half.
constexpr void accumulate_kaiser(const double_double* kernel, int n, double_double* sums) {
  double_double sum{};
  for (int j = 0; j <= n; ++j) {
    sum = sum + kernel[2 * j <= n ? j : n - j];
    sums[j] = sum;
  }
}

/// w[i] = Σ weights[k]·cos(2πki/length) / denominator
struct cosine_sum {
  int weights[4];
  int denominator;
};

/// The weights are those of Harris (1978); his own window is the one with side lobes at -92 dB.
constexpr cosine_sum cosine_sum_of(window_shape shape) {
  if (shape == window_shape::hann) return {{1, -1}, 2};
  if (shape == window_shape::hamming) return {{54, -46}, 100};
  if (shape == window_shape::blackman) return {{42, -50, 8}, 100};
  return {{35875, -48829, 14128, -1168}, 100000};
}

constexpr double_double periodic_value(real_ring& ring, window_shape shape, int i, int length) {
  if (shape == window_shape::hann || shape == window_shape::sqrt_hann) {
    // As a square, Hann's window keeps its precision near zero.
    const double_double sine = ring.wave(2 * i - length, 2 * i64{length});
    return shape == window_shape::hann ? sine * sine : sine;
  }
  const cosine_sum terms = cosine_sum_of(shape);
  double_double sum = from_integer(terms.weights[0]);
  for (int k = 1; k < 4 && terms.weights[k] != 0; ++k)
    sum = sum + from_integer(terms.weights[k]) * ring.wave(2 * i64{k} * i, length);
  return sum / from_integer(terms.denominator);
}

/// w[i] in the rising half of a symmetric window. `kaiser_sums` is read only by the Kaiser-Bessel derived
/// one.
constexpr double_double rising_value(real_ring& ring, const window_spec& window, int i, int length,
                                     const double_double* kaiser_sums) {
  if (window.shape == window_shape::sine) return ring.wave(2 * i + 1 - length, 2 * i64{length});
  if (window.shape == window_shape::vorbis) return vorbis_slope(ring, i, length);
  const int n = length / 2;
  if (window.shape == window_shape::kaiser_bessel) return square_root(kaiser_sums[i] / kaiser_sums[n]);
  const int width = static_cast<int>(window.p), on_slope = i - (n - width) / 2;
  if (on_slope < 0 || on_slope >= width) return from_integer(on_slope < 0 ? 0 : 1);
  return vorbis_slope(ring, on_slope, 2 * width);
}

}  // namespace cosmith::detail
