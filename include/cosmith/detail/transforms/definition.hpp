#pragma once

#include <cosmith/detail/transforms/spec.hpp>

// What each kernel is, entry by entry. Programs are verified against this file. No fast algorithm uses it.

namespace cosmith::detail {

/// √(p/q)
struct surd {
  i64 p = 1;
  i64 q = 1;
};

/// One side of a matrix: its indices, and the weights of the first and the last.
struct matrix_side {
  int count = 1;
  int parts = 1;  ///< 2 for complex numbers
  surd first{};
  surd last{};
  bool windowed = false;
  int silent = 0;  ///< indices at each end whose weight is 0
};

/// Entry (k, n) is scale·gain·weights·cos(π·angle/q), with angle = (2n + n_shift)(2k + k_shift)
/// + phase. Crossing from a real part to an imaginary one turns the angle by `quarter`.
struct definition {
  matrix_side in{};
  matrix_side out{};
  surd gain{};
  int q = 1;
  int n_shift = 0;
  int k_shift = 0;
  int phase = 0;
  int quarter = 0;

  constexpr int angle_shift(int out_part, int in_part) const {
    return phase + (out_part - in_part) * quarter;
  }
};

/// `shared_weight` is that of the ends which the side shares with their mirror images.
constexpr matrix_side define_side(const kind_side& side, const spec& s, bool is_signal,
                                  const surd& shared_weight) {
  matrix_side defined{is_signal ? signal_length(s) : spectrum_length(s), side.parts};
  if (side.ends == shared::first || side.ends == shared::both) defined.first = shared_weight;
  if (side.ends == shared::last || side.ends == shared::both) defined.last = shared_weight;
  defined.windowed = is_signal && window_length(s) != 0;
  defined.silent = is_signal ? silent_samples(s) : 0;
  return defined;
}

/// The table of scalings in docs/kernels.md.
constexpr surd define_gain(const spec& s) {
  if (is_fourier(s)) {
    if (s.norm == norm::ortho) return {1, s.n};
    return {1, s.inverse != (s.norm == norm::forward) ? i64{s.n} * s.n : 1};
  }
  // Overlapping halves sum to w[n]² + w[n+N]², which is 1 for a proper window and 2 for none.
  const bool overlaps_bare = row_of(s.kind).signal.length == extent::twice_n && window_length(s) == 0;
  const i64 period = doubled_length(s) * (overlaps_bare ? 2 : 1);
  if (s.norm == norm::ortho) return {4, period};
  if (s.norm == norm::none) return s.inverse ? surd{16, period * period} : surd{};
  return {4, s.inverse == (s.norm == norm::backward) ? period * period : 1};
}

/// The matrix of a 1-D kernel, before `scale` and `keep`.
constexpr definition define(const spec& s) {
  const kind_side &in = input_side(s), &out = output_side(s);
  const bool ortho = s.norm == norm::ortho;
  definition d{.in = define_side(in, s, !s.inverse, {1, ortho ? 2 : 4}),
               .out = define_side(out, s, s.inverse, {1, ortho ? 2 : 1}),
               .gain = define_gain(s),
               .q = doubled_length(s) * (is_fourier(s) ? 1 : 2),
               .n_shift = in.shift + in.shift_per_n * s.n,
               .k_shift = out.shift + out.shift_per_n * s.n};
  if (row_of(s.kind).basis == basis::sine) d.phase = -d.q / 2;
  if (is_fourier(s)) d.quarter = s.inverse ? -s.n : s.n;
  if (in.length == extent::half_spectrum) {  // Every bin stands for its conjugate too, except DC and Nyquist.
    d.gain.p *= 4;
    d.in.first = {1, 4};
    if (s.n % 2 == 0) d.in.last = {1, 4};
  }
  return d;
}

}  // namespace cosmith::detail
