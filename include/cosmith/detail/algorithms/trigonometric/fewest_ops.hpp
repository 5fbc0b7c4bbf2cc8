#pragma once

#include <cosmith/detail/algorithms/trigonometric/dct2.hpp>

// The DCTs of Shao and Johnson (2008), for powers of two. They carry the scaling of the modified split radix
// through to the last rotation, where undoing it is free.

namespace cosmith::detail {

constexpr void scaled_dct3(plan& p, int n, const signal* x, int stride, signal* y, int level);

/// With θ = π(2k+1)/4n, X[k] = W[k]·cos θ + V[k]·sin θ and X[n-1-k] = W[k]·sin θ - V[k]·cos θ, where W is the
/// DCT-3 of x[2m-1] + x[2m] and V the DST-3 of x[2m-1] - x[2m]. Without a gain, y[k] = X[k]/s(8n, 2k+1).
constexpr void dct4_from_halves(plan& p, int n, const signal* x, int stride, signal* y,
                                const coefficient* gain) {
  if (n == 1) {
    y[0] = gain == nullptr ? x[0] : x[0] * (cosine(p, 1, 4) * *gain);
    return;
  }
  const int half = n / 2;
  const heap_array<signal> sums(half), differences(half), w(half), v(half);
  sums.at[0] = x[0];
  differences.at[0] = x[(n - 1) * stride];
  for (int m = 1; m < half; ++m) {
    sums.at[m] = x[(2 * m - 1) * stride] + x[2 * m * stride];
    differences.at[half - m] = x[(2 * m - 1) * stride] - x[2 * m * stride];
  }
  scaled_dct3(p, half, sums.at, 1, w.at, 1);
  scaled_dct3(p, half, differences.at, 1, v.at, 1);
  for (int k = 0; k < half; ++k) {
    coefficient c = one(p), s = tangent(p, 2 * k + 1, 4 * n);
    if (gain != nullptr) {
      const coefficient scale = split_radix_scale(p, 2 * n, 2 * k + 1) * *gain;
      c = cosine(p, 2 * k + 1, 4 * n) * scale;
      s = sine(p, 2 * k + 1, 4 * n) * scale;
    }
    const signal sine_sum = k % 2 == 0 ? v.at[k] : -v.at[k];
    y[k] = dot(w.at[k], c, sine_sum, s);
    y[n - 1 - k] = dot(w.at[k], s, sine_sum, -c);
  }
}

/// y[k] = Σ x[m]·cos(πm(2k+1)/2n) / s(4·level·n, 2k+1): a DCT-3 of the even samples ± a DCT-4 of the odd
/// ones.
constexpr void scaled_dct3(plan& p, int n, const signal* x, int stride, signal* y, int level) {
  const auto rescaled = [&](signal a, int k) {
    return a * (split_radix_scale(p, 4 * n, 2 * k + 1) / split_radix_scale(p, 4 * level * n, 2 * k + 1));
  };
  if (n == 1) {
    y[0] = rescaled(x[0], 0);
    return;
  }
  const heap_array<signal> odd(n / 2);
  scaled_dct3(p, n / 2, x, 2 * stride, y, level_of_even_half(level));
  dct4_from_halves(p, n / 2, x + stride, 2 * stride, odd.at, nullptr);
  for (int k = 0; k < n / 2; ++k) {
    const signal u = y[k], v = level == 2 ? rescaled(odd.at[k], k) : odd.at[k];
    y[k] = level == 4 ? rescaled(u + v, k) : u + v;
    y[n - 1 - k] = level == 4 ? rescaled(u - v, n - 1 - k) : u - v;
  }
}

constexpr bool fits_record_algorithm(const plan& p, int n) {
  return is_power_of_two(n) && n <= p.route.max_radix;
}

constexpr void fewest_ops_dct4(plan& p, const task& t) {
  if (!fits_record_algorithm(p, t.n)) return any_dct4(p, t);
  once(p);
  const heap_array<signal> x(t.n), y(t.n);
  for (int n = 0; n < t.n; ++n) x.at[n] = t.x[fixed(n)];
  dct4_from_halves(p, t.n, x.at, 1, y.at, &t.gain);
  for (int k = 0; k < t.n; ++k) t.y.set(fixed(k), y.at[k]);
}

constexpr void fewest_ops_dct2(plan& p, const task& t) {
  if (!fits_record_algorithm(p, t.n)) return dct2_by_real_fft(p, t);
  once(p);
  const heap_array<complex_signal> v(t.n), spectrum(t.n);
  for (int n = 0; n < t.n; ++n) v.at[n % 2 == 0 ? n / 2 : t.n - 1 - n / 2] = {t.x[fixed(n)], zero(p)};
  split_radix(p, t.n, {v.at, t.n}, spectrum.at, 1);
  for (int k = 0; 2 * k <= t.n; ++k)
    rotate_dct2_bin(p, t, fixed(k), spectrum.at[k], split_radix_scale(p, t.n, k));
}

}  // namespace cosmith::detail
