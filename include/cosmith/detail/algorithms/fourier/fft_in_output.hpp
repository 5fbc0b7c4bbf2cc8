#pragma once

#include <cosmith/detail/algorithms/fourier/dft.hpp>
#include <cosmith/detail/plan/view.hpp>

// FFTs that need no scratch, for scalar code. With radices that read the same in both directions, sorting the
// digits is a matter of exchanging each with its mirror image, and the later passes do that as they store
// (Johnson and Burrus, 1984; Temperton, 1991). Every repetition of a stage writes just the places that it has
// read.

namespace cosmith::detail {

/// n = outer[0]·outer[1]·…·middle·…·outer[1]·outer[0]
struct palindrome {
  bounded_vector<int, 12> outer;
  int middle;
};

/// What each pass that has constants multiplies by: `first` in the first of them, and `later` in the rest.
struct pass_gains {
  coefficient first;
  coefficient later;

  constexpr coefficient next() {
    const coefficient gain = first;
    first = later;
    return gain;
  }
};

/// Transforms x[start + step·t] over t, and multiplies bin k by gain·e^(-2πi jk/length).
constexpr void twiddled_dft(plan& p, const complex_view& x, const affine& start, int step, int radix,
                            const affine& j, int length, coefficient gain, complex_signal* bins) {
  const heap_array<complex_signal> in(radix);
  for (int t = 0; t < radix; ++t) in.at[t] = x[start + step * t];
  dft(p, radix, in.at, bins);
  for (int k = 0; k < radix; ++k) bins[k] = bins[k] * twiddle(p, 2 * k * j, length, gain);
}

/// Leaves the digit of the frequency where that of the time was.
constexpr void plain_pass(plan& p, const complex_view& x, const complex_view& y, int blocks, int radix,
                          int groups, coefficient gain) {
  const auto [j, block] = repeat(p, groups, blocks);
  const affine start = j + radix * groups * block;
  const heap_array<complex_signal> bins(radix);
  twiddled_dft(p, x, start, groups, radix, j, radix * groups, gain, bins.at);
  for (int k = 0; k < radix; ++k) y.set(start + groups * k, bins.at[k]);
}

/// Exchanges it with its mirror digit, which takes `radix` butterflies at once.
constexpr void exchanging_pass(plan& p, const complex_view& y, int n, int radix, int low, coefficient gain) {
  const int high = n / (low * radix), between = high / (low * radix);
  p.begin_stage(between, low, low);
  const affine j = counter(1, low),
               start = j + low * radix * counter(0, between) + high * radix * counter(2, low);
  const heap_array<complex_signal> bins(radix);
  for (int c = 0; c < radix; ++c) {
    twiddled_dft(p, y, start + high * c, low, radix, j, radix * low, gain, bins.at);
    for (int k = 0; k < radix; ++k) y.set(start + low * c + high * k, bins.at[k]);
  }
}

/// y = DFT(x), where y may be x. The last pass has no constants, unless it is the only one.
constexpr void fft_in_output(plan& p, int n, const palindrome& radices, complex_view x, const complex_view& y,
                             pass_gains& gains) {
  int done = 1;
  for (const int radix : radices.outer) {
    plain_pass(p, x, y, done, radix, n / done / radix, gains.next());
    x = y;
    done *= radix;
  }
  if (radices.middle > 1) plain_pass(p, x, y, done, radices.middle, done, gains.next());
  for (int i = radices.outer.size - 1; i >= 0; --i) {
    done /= radices.outer.at[i];
    exchanging_pass(p, y, n, radices.outer.at[i], done, i == 0 ? one(p) : gains.next());
  }
}

/// Begins a stage for the few elements that the loop before it has left.
constexpr void finish_pass(plan& p) {
  once(p);
  p.stages.at[p.stages.size - 1].continues_pass = true;
}

/// From the FFT z of the even and odd samples to gain·2·V, the spectrum of n real ones. n is a multiple of 4.
constexpr void untangle_in_output(plan& p, int n, const complex_view& z, coefficient gain) {
  const int m = n / 2;
  const affine k = repeat(p, m / 2 - 1) + 1;
  const complex_signal a = z[k], b = conjugate(z[m - k]);
  const complex_signal even = (a + b) * gain, odd = (a - b) * twiddle(p, 4 * k + n, 2 * n, gain);
  z.set(k, even + odd);
  z.set(m - k, conjugate(even - odd));

  finish_pass(p);
  const coefficient twice = gain * ratio(p, 2, 1);
  const complex_signal dc = z[fixed(0)], middle = z[fixed(m / 2)];
  z.set(fixed(0), {(dc.re + dc.im) * twice, zero(p)});
  z.set(fixed(m), {(dc.re - dc.im) * twice, zero(p)});
  z.set(fixed(m / 2), conjugate(middle) * twice);
}

/// The way back, from V to the z whose inverse FFT, with no scaling, is gain·n times the samples.
constexpr void tangle_into_output(plan& p, int n, const complex_view& v, const complex_view& z,
                                  coefficient gain) {
  const int m = n / 2;
  const affine k = repeat(p, m / 2 - 1) + 1;
  const complex_signal a = v[k], b = conjugate(v[m - k]);
  const complex_signal even = (a + b) * gain, odd = (a - b) * conjugate(twiddle(p, 4 * k + n, 2 * n, gain));
  z.set(k, even + odd);
  z.set(m - k, conjugate(even - odd));

  finish_pass(p);
  const signal dc = v.re[fixed(0)], nyquist = v.re[fixed(m)];
  const complex_signal middle = v[fixed(m / 2)];
  z.set(fixed(0), complex_signal{dc + nyquist, dc - nyquist} * gain);
  z.set(fixed(m / 2), conjugate(middle) * (gain * ratio(p, 2, 1)));
}

}  // namespace cosmith::detail
