#pragma once

#include <cosmith/detail/plan/signal.hpp>

// The modified split radix of Johnson and Frigo (2007). Sub-transforms come out divided by s(n, k), which
// turns most twiddles into 1 - i·tan θ: half the multiplications, and each of them fuses with an addition.

namespace cosmith::detail {

/// s(n, k): symmetric in k, with period n/4.
constexpr coefficient split_radix_scale(plan& p, int n, int k) {
  if (n <= 4) return one(p);
  const int folded = smaller(k % (n / 4), n / 4 - k % (n / 4));
  return folded == 0 ? one(p) : split_radix_scale(p, n / 4, folded) * cosine(p, 2 * folded, n);
}

constexpr coefficient tangent(plan& p, int angle, int q) { return sine(p, angle, q) / cosine(p, angle, q); }

/// e^(-2πik/n)·s(n/4, k)/s(n, k), for k < n/4
constexpr complex_coefficient tangent_twiddle(plan& p, int n, int k) {
  if (8 * k <= n) return {one(p), -tangent(p, 2 * k, n)};
  return {tangent(p, n / 2 - 2 * k, n), -one(p)};
}

/// The scaling that a transform with scaling `level` asks of its even half.
constexpr int level_of_even_half(int level) { return level == 4 ? 2 : 2 * level; }

/// The samples first, first + stride, … of a periodic sequence whose period is a power of two.
struct cyclic_samples {
  const complex_signal* x;
  int period;
  int first = 0;
  int stride = 1;

  constexpr cyclic_samples slice(int start, int step) const {
    return {x, period, (first + stride * start + period) % period, stride * step};
  }
};

/// y[k] = DFT(x)[k] / s(level·n, k), where level is 0 (no scaling), 1, 2 or 4.
constexpr void split_radix(plan& p, int n, const cyclic_samples& x, complex_signal* y, int level = 0) {
  if (n <= 2) {
    const complex_signal a = x.x[x.first], b = x.x[(x.first + x.stride) % x.period];
    y[0] = n == 1 ? a : a + b;
    if (n == 2) y[1] = level == 4 ? (a - b) * root(p, 2, 1) : a - b;
    return;
  }
  const int quarter = n / 4;
  split_radix(p, n / 2, x.slice(0, 2), y, level_of_even_half(level));
  split_radix(p, quarter, x.slice(1, 4), y + 2 * quarter, 1);
  split_radix(p, quarter, x.slice(-1, 4), y + 3 * quarter, 1);

  const auto rescaled = [&](const complex_signal& z, int k) {
    return z * (split_radix_scale(p, n, k) / split_radix_scale(p, level * n, k));
  };
  for (int k = 0; k < quarter; ++k) {
    complex_coefficient w = level == 0 ? twiddle(p, 2 * k, n) : tangent_twiddle(p, n, k);
    if (level == 0) w = {w.re * split_radix_scale(p, quarter, k), w.im * split_radix_scale(p, quarter, k)};
    const complex_signal a = y[k + 2 * quarter] * w, b = y[k + 3 * quarter] * conjugate(w);
    const complex_signal odd[2] = {a + b, times_i(b - a)};
    for (int j = k; j < 2 * quarter; j += quarter) {
      const complex_signal u = y[j], v = level == 2 ? rescaled(odd[j / quarter], j) : odd[j / quarter];
      y[j] = level == 4 ? rescaled(u + v, j) : u + v;
      y[j + n / 2] = level == 4 ? rescaled(u - v, j + n / 2) : u - v;
    }
  }
}

}  // namespace cosmith::detail
