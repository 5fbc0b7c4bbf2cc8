#pragma once

#include <cosmith/detail/algorithms/fourier/fft.hpp>

// The DFT of real input. Each bin V[k], 0 <= k <= n/2, is handed to `use(k, V[k])` inside the last stages, so
// a caller's twiddles need no pass of their own. The real bins, DC and Nyquist, always come with a constant
// k.

namespace cosmith::detail {

constexpr bool is_real_bin(const affine& k, int n) {
  return k.axes() == 0 && (k.offset == 0 || 2 * k.offset == n);
}

/// The spectrum of x[first + stride·t], t < n.
constexpr void real_dft(plan& p, int n, const view& x, const affine& first, int stride,
                        complex_signal* spectrum) {
  const heap_array<complex_signal> in(n);
  for (int t = 0; t < n; ++t) in.at[t] = {x[first + stride * t], zero(p)};
  dft(p, n, in.at, spectrum);
}

/// Even n: Z is the FFT of x[2j] + i·x[2j+1], and V[k] = (Z[k] + Z*[m-k])/2 - i·e^(-2πik/n)·(Z[k] -
/// Z*[m-k])/2.
template <class Use>
constexpr void even_real_fft(plan& p, int n, const view& x, coefficient gain, const Use& use) {
  const int m = n / 2;
  const complex_view z = complex_scratch(p, m);
  // Samples that are not the input have had a stage of their own, which serves as the buffer between.
  fft_passes(p, {m, interleaved(x), z, gain * ratio(p, 1, 2)},
             x.buffer == input_buffer ? bins::sorted_in_scratch : bins::sorted);

  once(p);
  const complex_signal dc = z[fixed(0)];
  use(fixed(0), {(dc.re + dc.im) * ratio(p, 2, 1), zero(p)});
  use(fixed(m), {(dc.re - dc.im) * ratio(p, 2, 1), zero(p)});
  if (m == 1) return;

  const affine k = repeat(p, m / 2) + 1;
  const complex_signal a = z[k], b = conjugate(z[m - k]);
  const complex_signal even = a + b, odd = (a - b) * twiddle(p, 4 * k + n, 2 * n, one(p));
  use(k, even + odd);
  use(m - k, conjugate(even - odd));
}

/// Odd n = radix·m: one real pass leaves sequences c = 0 … radix/2, the rest being their conjugates. The FFT
/// of sequence c is V[c + radix·k].
template <class Use>
constexpr void odd_real_fft(plan& p, int n, const view& x, coefficient gain, const Use& use) {
  const int radix = is_smooth(smallest_prime_factor(n)) ? smallest_prime_factor(n) : 1;
  const int m = n / radix, sequences = radix / 2 + 1;
  const complex_view z = complex_scratch(p, m * sequences);
  if (radix == 1) {
    fft(p, {n, {x, nowhere(p)}, z, gain});
  } else {
    const complex_view y = complex_scratch(p, m * sequences);
    const affine j = repeat(p, m);
    complex_signal spectrum[largest_matrix_prime]{};
    real_dft(p, radix, x, j, m, spectrum);
    for (int c = 0; c < sequences; ++c)
      y.set(sequences * j + c, spectrum[c] * twiddle(p, 2 * c * j, n, gain));
    p.batch *= sequences;
    fft(p, {m, rebatched(p, y), rebatched(p, z), one(p)});
    p.batch /= sequences;
  }

  once(p);
  use(fixed(0), {z[fixed(0)].re, zero(p)});
  for (int c = 1; c < sequences; ++c) use(fixed(c), z[fixed(c)]);

  const affine k = repeat(p, m / 2) + 1;
  for (int c = 0; c < sequences; ++c) use(radix * k + c, z[sequences * k + c]);
  for (int c = 1; c < sequences; ++c) use(radix * k + -c, conjugate(z[sequences * (m - k) + c]));
  z.discard(sequences * (m - k));
}

template <class Use>
constexpr void real_fft(plan& p, int n, const view& x, coefficient gain, const Use& use) {
  const bool lanes_are_full = p.batch >= p.layout.lanes;
  if (is_smooth(n) && (smallest_prime_factor(n) == n || (lanes_are_full && n <= p.layout.max_radix))) {
    once(p);
    const heap_array<complex_signal> spectrum(n);
    real_dft(p, n, x, fixed(0), 1, spectrum.at);
    for (int k = 0; 2 * k <= n; ++k) use(fixed(k), spectrum.at[k] * gain);
  } else if (n % 2 == 0) {
    even_real_fft(p, n, x, gain, use);
  } else {
    odd_real_fft(p, n, x, gain, use);
  }
}

}  // namespace cosmith::detail
