#pragma once

#include <cosmith/detail/algorithms/fourier/dft.hpp>
#include <cosmith/detail/plan/view.hpp>

namespace cosmith::detail {

/// From this length on a twiddle is two products, from short tables. One table as long as the data would cost
/// more: in the cache, and far more in the compiler.
inline constexpr int shortest_with_two_twiddles = 8192;

/// Multiplies element n by e^(-iπ(offset + step·n)/q).
struct twist {
  int offset = 0;
  int step = 0;
  int q = 1;

  constexpr bool is_trivial() const { return offset == 0 && step == 0; }

  /// The angle at n in units of π/`multiple`, a multiple of q.
  constexpr affine angle(const affine& n, int multiple) const { return multiple / q * (step * n + offset); }

  constexpr complex_coefficient at(plan& p, const affine& n, coefficient gain) const {
    return twiddle(p, step * n + offset, q, gain);
  }

  /// z times the twist at n, of `length`. In a long transform the fixed part of n is a product of its own, so
  /// that all the outputs of a butterfly share one table.
  constexpr complex_signal applied(plan& p, const complex_signal& z, const affine& n, int length,
                                   coefficient gain) const {
    if (length < shortest_with_two_twiddles || is_trivial()) return z * at(p, n, gain);
    return z * twiddle(p, step * n.offset, q) * at(p, n + -n.offset, gain);
  }
};

/// y = gain·after·DFT(before·x), or one pass of it.
struct fft_job {
  int n;
  complex_view x;
  complex_view y;
  coefficient gain;
  twist before{};
  twist after{};
};

using fft_algorithm = void (*)(plan&, const fft_job&);

/// How many groups of a first pass the inner of two loops covers, or 0 for one loop.
constexpr int groups_in_inner_loop(int n, int groups) {
  constexpr int most = 128, fewest = 32;  // whole vectors, and a table that stays in the cache
  for (int inner = most; n >= shortest_with_two_twiddles && inner >= fewest; --inner)
    if (groups % inner == 0) return inner;
  return 0;
}

/// One pass of Stockham's self-sorting FFT. `stride` is the product of the earlier radices:
///   y[i + stride·(radix·j + k)] = e^(-2πi jk/length)·DFT(x[i + stride·(j + groups·t)], over t)[k]
constexpr void stockham_pass(plan& p, const fft_job& job, int radix, int stride) {
  const int length = job.n / stride, groups = length / radix;
  const int inner_groups = stride == 1 ? groups_in_inner_loop(job.n, groups) : 0;
  const auto [inner, outer] =
      inner_groups == 0 ? repeat(p, stride, groups) : repeat(p, inner_groups, groups / inner_groups);
  const affine i = inner_groups == 0 ? inner : affine{}, fine = inner_groups == 0 ? outer : inner;
  const affine coarse = inner_groups * outer, j = fine + coarse;
  const heap_array<complex_signal> in(radix), out(radix);

  // The twist of sample j + groups·t splits into a constant for each t, and a part that joins the twiddle.
  const twist& before = job.before;
  for (int t = 0; t < radix; ++t) {
    const int angle = before.step * groups * t + (groups == 1 ? before.offset : 0);
    in.at[t] = job.x[i + stride * (j + groups * t)];
    if (angle != 0) in.at[t] = in.at[t] * twiddle(p, angle, before.q);
  }
  dft(p, radix, in.at, out.at);

  const int q = lcm(length, before.q);
  for (int k = 0; k < radix; ++k) {
    const affine index = i + stride * (radix * j + k);
    if (groups == 1) {
      job.y.set(index, job.after.applied(p, out.at[k], index, job.n, job.gain));
      continue;
    }
    const int turn = 2 * k * (q / length);
    const complex_signal z = out.at[k] * twiddle(p, turn * fine + before.angle(fine, q), q, job.gain);
    job.y.set(index, inner_groups == 0
                         ? z
                         : z * twiddle(p, (turn + q / before.q * before.step) * coarse, q, one(p)));
  }
}

}  // namespace cosmith::detail
