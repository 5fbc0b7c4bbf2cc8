#pragma once

#include <cosmith/detail/algorithms/trigonometric/dct2.hpp>
#include <cosmith/detail/planner/output_routes.hpp>

// Makhoul's DCT-2 with no scratch, for a multiple of 8. Each repetition writes the places that it reads.
//
// Neither of its permutations takes a pass. The FFT keeps its real parts in one half of the output and its
// imaginary parts in the other, so two mirrored bins lie where their four cosines belong. And a sorted first
// pass of radix 4 leads from Makhoul's order to just that layout.

namespace cosmith::detail {

/// Butterfly j of the first pass over v[2i] + i·v[2i+1], where v is x in Makhoul's order. It reads half of
/// the places that it writes, and half of those of its mirror image.
constexpr void makhouls_butterfly(plan& p, const task& t, const affine& j, const complex_view& z) {
  constexpr int radix = makhouls_radix;
  const int m = t.n / 2, groups = m / radix;
  const complex_view rising{t.x.slice(0, 4), t.x.slice(2, 4)};
  const complex_view falling{t.x.slice(t.n - 1, -4), t.x.slice(t.n - 3, -4)};
  const complex_signal in[radix] = {rising[j], rising[j + groups], falling[j], falling[j + groups]};
  complex_signal out[radix]{};
  dft(p, radix, in, out);
  for (int k = 0; k < radix; ++k) z.set(radix * j + k, out[k] * twiddle(p, 2 * k * j, m, one(p)));
}

constexpr void makhouls_pass(plan& p, const task& t, const complex_view& z) {
  const int groups = t.n / 2 / makhouls_radix;
  for (const affine& j : repeat_mirrored(p, groups)) makhouls_butterfly(p, t, j, z);
  if (groups % 2 == 0) return;
  once(p);
  p.last_stage().continues_pass = true;
  makhouls_butterfly(p, t, fixed(groups / 2), z);
}

/// The first `pass_in_place` of `run` interleaved FFTs. It leaves its results as passes of radix `lowest` and
/// radix/`lowest` would, so that the last pass finds the digit that it exchanges on top.
constexpr void pass_of_two_digits(plan& p, int n, const complex_view& z, int radix, int run, int lowest) {
  const int groups = n / (run * radix);
  p.begin_stage(run, groups, 1);
  const affine j = counter(1, groups), start = counter(0, run) + run * j;
  const heap_array<complex_signal> in(radix), out(radix);
  for (int i = 0; i < radix; ++i) in.at[i] = z[start + run * groups * i];
  dft(p, radix, in.at, out.at);
  for (int k = 0; k < radix; ++k) {
    const int place = k % lowest * (radix / lowest) + k / lowest;
    z.set(start + run * groups * place, out.at[k] * twiddle(p, 2 * k * j, radix * groups, one(p)));
  }
}

/// An `exchanging_pass` of `run` interleaved FFTs. Those take an axis, so the digits between the two that are
/// exchanged share one with the digits above them.
constexpr void exchanging_pass_over_runs(plan& p, int n, const complex_view& z, int radix, int run, int low) {
  const int high = n / (run * low * radix), between = high / (low * radix);
  p.begin_stage(run, low, between * low);
  affine block = counter(2, between * low);
  if (low > 1) {
    for (int above = 0; above < low; ++above)
      for (int i = 0; i < between; ++i) p.add_index(low * i + high * above);
    block = along(scrambled_axis);
  }
  const affine j = counter(1, low), start = counter(0, run) + run * (j + radix * block);
  for (int c = 0; c < radix; ++c)
    append_butterfly(p, z, z,
                     {radix,
                      start + run * high * c,
                      run * low,
                      start + run * low * c,
                      run * high,
                      {{}, 2 * j, radix * low}});
}

/// From the FFT of the pairs to the DFT of v, and on to the cosines. The bins that are their own mirror
/// images leave the loop, so that each place is read once.
constexpr void untangle_to_cosines(plan& p, const task& t, const complex_view& z) {
  const int m = t.n / 2;
  const affine k = repeat(p, m / 2 - 1) + 1;
  const mirrored_bins doubled = untangled(p, t.n, k, {z[k], z[m - k]}, one(p));
  rotate_dct2_bin(p, t, k, doubled.bin, ratio(p, 1, 2));
  rotate_dct2_bin(p, t, m - k, doubled.mirror, ratio(p, 1, 2));

  once(p);
  p.last_stage().continues_pass = true;
  const complex_signal sums = z[fixed(0)];
  rotate_dct2_bin(p, t, fixed(0), {sums.re + sums.im, zero(p)}, one(p));
  rotate_dct2_bin(p, t, fixed(m), {sums.re - sums.im, zero(p)}, one(p));
  rotate_dct2_bin(p, t, fixed(m / 2), conjugate(z[fixed(m / 2)]), one(p));
}

constexpr void dct2_in_output(plan& p, const task& t) {
  constexpr int run = makhouls_radix;
  const int m = t.n / 2;
  const complex_view z{t.y, t.y.slice(m)};
  const auto& passes = fft_of(p.route, m, 1).passes;
  int done = 1;
  for (const fft_pass& pass : passes) {
    if (done == 1)
      makhouls_pass(p, t, z);
    else if (done == run)
      pass_of_two_digits(p, m, z, pass.radix, run, passes.at[passes.size - 1].radix);
    else if (pass.placing == placing::in_place)
      pass_in_place(p, {m, z, z, one(p)}, pass.radix, run, done / run);
    else
      exchanging_pass_over_runs(p, m, z, pass.radix, run, m / done / pass.radix);
    done *= pass.radix;
  }
  untangle_to_cosines(p, t, z);
}

}  // namespace cosmith::detail
