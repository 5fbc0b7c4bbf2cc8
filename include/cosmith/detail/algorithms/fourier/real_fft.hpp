#pragma once

#include <cosmith/detail/algorithms/fourier/fft.hpp>

// The DFT of real input: the bins V[k] for 0 <= k <= n/2.

namespace cosmith::detail {

constexpr bool is_real_bin(const affine& k, int n) {
  return k.axes() == 0 && (k.offset == 0 || 2 * k.offset == n);
}

/// DC, Nyquist and the rest apart, so that a stage over one of them has only real bins, or none.
constexpr bounded_vector<interval, 3> runs_of_bins(int n) {
  bounded_vector<interval, 3> runs{{{0, 1}}, 1};
  if (n % 2 == 0) runs.push({n / 2, n / 2 + 1});
  if (n > 2) runs.push({1, (n + 1) / 2});
  return runs;
}

/// The spectrum of x[first + stride·t], t < n.
constexpr void real_dft(plan& p, int n, const view& x, const affine& first, int stride,
                        complex_signal* spectrum) {
  const heap_array<complex_signal> in(n);
  for (int t = 0; t < n; ++t) in.at[t] = {x[first + stride * t], zero(p)};
  dft(p, n, in.at, spectrum);
}

struct mirrored_bins {
  complex_signal bin;
  complex_signal mirror;
};

/// v[k] = gain·((z[k] + z*[m-k]) - i·e^(-2πik/n)·(z[k] - z*[m-k])), with m = n/2, and v[m-k] likewise. The
/// way back has the conjugate twiddle.
constexpr mirrored_bins untangled(plan& p, int n, const affine& k, const mirrored_bins& z, coefficient gain,
                                  bool back = false) {
  const complex_signal a = z.bin, b = conjugate(z.mirror);
  const complex_coefficient w = twiddle(p, 4 * k + n, 2 * n, gain);
  const complex_signal even = (a + b) * gain, odd = (a - b) * (back ? conjugate(w) : w);
  return {even + odd, conjugate(even - odd)};
}

/// For k from 1 to `count`, and for their mirror images.
constexpr void untangle(plan& p, int n, int count, const complex_view& z, const complex_view& v,
                        coefficient gain, bool back = false) {
  const affine k = repeat(p, count) + 1;
  const auto [bin, mirror] = untangled(p, n, k, {z[k], z[n / 2 - k]}, gain, back);
  v.set(k, bin);
  v.set(n / 2 - k, mirror);
}

/// DC and Nyquist, from z[0].
constexpr void untangle_ends(plan& p, int n, const complex_view& z, const complex_view& v, coefficient gain) {
  once(p);
  const complex_signal sums = z[fixed(0)];
  v.set(fixed(0), {(sums.re + sums.im) * (gain * ratio(p, 2, 1)), zero(p)});
  v.set(fixed(n / 2), {(sums.re - sums.im) * (gain * ratio(p, 2, 1)), zero(p)});
}

/// Even n: the FFT of x[2j] + i·x[2j+1], halved and untangled.
constexpr void even_real_fft(plan& p, int n, const view& x, const complex_view& v, coefficient gain) {
  const bool is_interleaved = fft_of(p.route, n / 2, p.batch).interleaving == interleaving::all;
  const complex_view z = is_interleaved ? interleaved(scratch(p, n)) : complex_scratch(p, n / 2);
  fft(p, {n / 2, interleaved(x), z, gain * ratio(p, 1, 2)});
  untangle_ends(p, n, z, v, one(p));
  if (n == 2) return;
  untangle(p, n, n / 4, z, v, one(p));
  p.last_stage().is_interleaved = is_interleaved;
  p.last_stage().continues_pass = true;
}

/// The same in the output, for a multiple of 4; or its inverse, with no scaling. The middle bin is its own
/// mirror image, and leaves the loop so that each place is read once, unless it is needed to fill a vector.
constexpr void real_fft_in_output(plan& p, int n, coefficient gain, bool inverse) {
  const complex_view x = interleaved(input_of(p)), y = interleaved(output_of(p));
  const coefficient joining = pass_gain(p) * pass_gain(p),
                    rest = gain * ratio(p, p.route.halves_each_pass ? 4 : 1, 2);
  if (!inverse) fft(p, {n / 2, x, y, rest});
  const complex_view& from = inverse ? x : y;
  const bool loops_over_middle = p.layout.lanes > 2;
  untangle(p, n, loops_over_middle ? n / 4 : n / 4 - 1, from, y, joining, inverse);
  if (inverse) {
    once(p);
    const signal dc = x.re[fixed(0)], nyquist = x.re[fixed(n / 2)];
    y.set(fixed(0), complex_signal{dc + nyquist, dc - nyquist} * joining);
  } else {
    untangle_ends(p, n, y, y, joining);
  }
  p.last_stage().continues_pass = true;
  if (!loops_over_middle) y.set(fixed(n / 4), conjugate(from[fixed(n / 4)]) * (joining * ratio(p, 2, 1)));
  if (inverse) fft(p, {n / 2, with_parts_exchanged(y), with_parts_exchanged(y), rest});
}

constexpr bool has_chirp(int n) { return largest_prime_factor(n) > largest_rader_prime; }

/// The sequences of a real pass are more than half the data, and a chirp needs three times their room. From a
/// radix of 9 on that is within four copies.
constexpr int real_radix(int n) {
  constexpr int least_before_chirp = 9;
  for (int radix = has_chirp(n) ? least_before_chirp : 3; radix <= largest_matrix_prime; radix += 2)
    if (n % radix == 0) return radix;
  return 1;
}

constexpr bool is_one_chirp(int n) { return n % 2 == 1 && has_chirp(n) && real_radix(n) == 1; }

/// Half the bins take a convolution that is shorter by a quarter.
constexpr void real_fft_by_chirp(plan& p, int n, const view& x, const complex_view& v, coefficient gain) {
  p.route.ffts.push(by_one_chirp(n, p.batch));
  bluestein convolution(p, n, 1, n / 2 + 1);
  convolution.transform({x, nowhere(p)});
  convolution.deliver({0, 1}, {v.re, nowhere(p)}, gain);
  if (p.batch > 1) once(p);  // That stage has no axis for a short batch.
  v.im.set(fixed(0), zero(p));
  convolution.deliver({1, n / 2 + 1}, v, gain);
  p.last_stage().continues_pass = true;
  convolution.discard_the_rest();
}

/// Odd n = radix·m: one real pass leaves sequences c = 0 … radix/2, the rest being their conjugates. The FFT
/// of sequence c is V[c + radix·k].
constexpr void odd_real_fft(plan& p, int n, const view& x, const complex_view& v, coefficient gain) {
  if (is_one_chirp(n)) return real_fft_by_chirp(p, n, x, v, gain);
  const int radix = real_radix(n);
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
  v.set(fixed(0), {z[fixed(0)].re, zero(p)});
  for (int c = 1; c < sequences; ++c) v.set(fixed(c), z[fixed(c)]);
  const affine k = repeat(p, m / 2) + 1;
  p.last_stage().continues_pass = true;
  for (int c = 0; c < sequences; ++c) v.set(radix * k + c, z[sequences * k + c]);
  for (int c = 1; c < sequences; ++c) v.set(radix * k + -c, conjugate(z[sequences * (m - k) + c]));
  z.discard(sequences * (m - k));
}

/// Stages over `runs_of_bins` that join their previous neighbour take the bins at no cost.
constexpr complex_view real_fft(plan& p, int n, const view& x, coefficient gain) {
  const complex_view v = complex_scratch(p, n / 2 + 1);
  const bool lanes_are_full = p.batch >= p.layout.lanes;
  if (is_smooth(n) && (smallest_prime_factor(n) == n || (lanes_are_full && n <= p.route.max_radix))) {
    once(p);
    const heap_array<complex_signal> spectrum(n);
    real_dft(p, n, x, fixed(0), 1, spectrum.at);
    for (int k = 0; 2 * k <= n; ++k) v.set(fixed(k), spectrum.at[k] * gain);
  } else {
    (n % 2 == 0 ? even_real_fft : odd_real_fft)(p, n, x, v, gain);
  }
  return v;
}

}  // namespace cosmith::detail
