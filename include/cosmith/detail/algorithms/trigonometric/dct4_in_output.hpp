#pragma once

#include <cosmith/detail/algorithms/fourier/fft_in_output.hpp>
#include <initializer_list>

// The DCT-4 and the MDCT with no scratch.

namespace cosmith::detail {

/// `dct4_by_complex_fft`, for a multiple of 4. Numbers n and N/2 - 1 - n come from, and go to, the same four
/// places.
constexpr void dct4_in_output(plan& p, int n, const palindrome& radices, const view& x, const view& y,
                              pass_gains& gains) {
  const complex_view z = interleaved(y);
  const affine i = repeat(p, n / 4), mirror = n / 2 - 1 - i;
  const coefficient first_gain = gains.next();
  for (const affine& j : {i, mirror})
    z.set(j, complex_signal{x[2 * j], x[n - 1 - 2 * j]} * twiddle(p, j, n, first_gain));

  fft_in_output(p, n / 2, radices, z, z, gains);

  repeat(p, n / 4);
  const coefficient last_gain = gains.next();
  for (const affine& k : {i, mirror}) {
    const complex_signal bin = z[k] * twiddle(p, 4 * k + 1, 4 * n, last_gain);
    y.set(2 * k, bin.re);
    y.set(n - 1 - 2 * k, -bin.im);
  }
}

/// `fold_frame` into the first half of the frame's own place, or `unfold_frame` from there.
constexpr void fold_in_output(plan& p, int n, const view& x, const view& y, bool windowed, bool unfolds) {
  const int h = n / 2;
  const auto weighted = [&](signal z, const affine& i) { return windowed ? z * window_at(p, i) : z; };
  const affine first = repeat(p, h / 2);
  for (const affine& i : {first, h - 1 - first}) {
    const affine a = i, b = n - 1 - i, c = 3 * h - 1 - i, d = i + 3 * h;
    if (unfolds) {
      const signal later = x[i], earlier = x[i + h];
      y.set(a, weighted(earlier, a));
      y.set(b, -weighted(earlier, b));
      y.set(c, -weighted(later, c));
      y.set(d, -weighted(later, d));
    } else {
      y.set(i, -weighted(x[c], c) - weighted(x[d], d));
      y.set(i + h, weighted(x[a], a) - weighted(x[b], b));
    }
  }
}

}  // namespace cosmith::detail
