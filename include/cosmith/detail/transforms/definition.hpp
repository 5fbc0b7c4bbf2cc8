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

/// Entry (k, n) is scale·gain·weights·cos(π·angle/q), with angle = (n_step·n + n_shift)(k_step·k + k_shift)
/// + phase. Crossing from a real part to an imaginary one turns the angle by `quarter`.
struct definition {
  matrix_side in{};
  matrix_side out{};
  surd gain{};
  int q = 1;
  int n_step = 1, n_shift = 0, k_step = 1, k_shift = 0;
  int phase = 0;
  int quarter = 0;

  constexpr int angle_shift(int out_part, int in_part) const {
    return phase + (out_part - in_part) * quarter;
  }
};

constexpr definition define_cosine_or_sine(const spec& s) {
  const int type = applied_type(s), period = doubled_length(s);
  const bool sine = is_sine(s.kind), ortho = s.norm == norm::ortho;
  definition d{.in = {s.n}, .out = {s.n}, .q = 2 * period, .n_step = 2, .k_step = 2};
  const int on_sample = sine ? 2 : 0, between_samples = 1;
  d.n_shift = type % 2 == 0 ? between_samples : on_sample;
  d.k_shift = (type - 1) % 4 >= 2 ? between_samples : on_sample;
  d.phase = sine ? -period : 0;

  // A sample on an axis of even symmetry is shared with its mirror image, so it counts half.
  const surd shared_in{1, ortho ? 2 : 4}, shared_out{1, ortho ? 2 : 1};
  if (type == 3) (sine ? d.in.last : d.in.first) = shared_in;
  if (type == 2) (sine ? d.out.last : d.out.first) = shared_out;
  if (type == 1 && !sine) {
    d.in.first = d.in.last = shared_in;
    d.out.first = d.out.last = shared_out;
  }

  if (is_odd_type(s.kind) && extends_evenly(s.kind)) {
    (type == 5 || type == 7 ? d.in.first : d.in.last) = shared_in;
    (type == 5 || type == 6 ? d.out.first : d.out.last) = shared_out;
  }

  const surd per_length{4, i64{period} * period}, two{4, 1};
  if (ortho) d.gain = {4, period};
  if (s.norm == norm::none && s.inverse) d.gain = {4 * per_length.p, per_length.q};
  if (s.norm == norm::backward) d.gain = s.inverse ? per_length : two;
  if (s.norm == norm::forward) d.gain = s.inverse ? two : per_length;
  return d;
}

constexpr definition define_fourier(const spec& s) {
  const matrix_side time{.count = signal_length(s), .parts = 2, .windowed = window_length(s) != 0};
  definition d{.in = time, .out = {s.n, 2}, .q = 2 * s.n, .n_step = 2, .k_step = 2};
  d.quarter = s.inverse ? -s.n : s.n;
  if (s.norm == norm::ortho)
    d.gain = {1, s.n};
  else if (s.inverse != (s.norm == norm::forward))
    d.gain = {1, i64{s.n} * s.n};
  if (s.kind == family::fft) return d;

  (s.inverse ? d.out : d.in).parts = 1;
  (s.inverse ? d.in : d.out).count = s.n / 2 + 1;
  if (s.inverse) {  // Every bin stands for its conjugate too, except DC and Nyquist.
    d.gain.p *= 4;
    d.in.first = {1, 4};
    if (s.n % 2 == 0) d.in.last = {1, 4};
  }
  return d;
}

constexpr definition define_lapped(const spec& s) {
  const bool windowed = s.window.shape != window_shape::none;
  const matrix_side time{.count = signal_length(s), .windowed = windowed, .silent = silent_samples(s)},
      frequency{s.n};
  definition d{.in = s.inverse ? frequency : time, .out = s.inverse ? time : frequency};
  d.q = 4 * s.n;
  d.n_step = d.k_step = 2;
  // The half transform keeps the middle of the frame, which starts N/2 later.
  const int time_shift = 1 + (s.kind == family::half_mdct ? 2 * s.n : s.n);
  d.n_shift = s.inverse ? 1 : time_shift;
  d.k_shift = s.inverse ? time_shift : 1;
  // Overlapping halves sum to w[n]² + w[n+N]², which is 1 for a proper window and 2 for none.
  const i64 needed = windowed || s.kind == family::half_mdct ? 2 : 1;
  if (s.norm == norm::ortho)
    d.gain = {needed, s.n};
  else if (s.inverse)
    d.gain = {needed * needed, i64{s.n} * s.n};
  return d;
}

/// The matrix of a 1-D kernel, before `scale` and `keep`.
constexpr definition define(const spec& s) {
  if (is_cosine_or_sine(s.kind)) return define_cosine_or_sine(s);
  return is_lapped(s.kind) ? define_lapped(s) : define_fourier(s);
}

}  // namespace cosmith::detail
