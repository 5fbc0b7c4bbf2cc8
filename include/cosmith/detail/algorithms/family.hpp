#pragma once

#include <cosmith/detail/algorithms/fourier/framing.hpp>
#include <cosmith/detail/algorithms/rules.hpp>
#include <cosmith/detail/algorithms/trigonometric/mdct.hpp>
#include <cosmith/detail/algorithms/trigonometric/odd_types.hpp>
#include <cosmith/detail/algorithms/trigonometric/type1.hpp>

// Derives every 1-D kernel from the few real algorithms, by signs, reversal, folding and transposition.

namespace cosmith::detail {

/// Whether a kernel is the transpose of what `append_transform` builds for it.
constexpr bool is_built_transposed(const spec& s) {
  // The transposed DCT-4 stores single elements, but it gave the released bits of fixed point.
  if (s.kind == kind::mdct) return s.inverse && s.fixed_point;
  if (s.kind == kind::rfft) return s.inverse;
  if (s.kind == kind::half_mdct) return false;
  return core_type(s) == 2 && input_side(s).shift % 2 == 0;
}

constexpr coefficient gain_of_norm(plan& p, const spec& s) {
  if (s.kind == kind::fft || s.kind == kind::rfft) {
    const int conjugates = s.kind == kind::rfft && s.inverse ? 2 : 1;
    if (s.norm == norm::ortho) return root(p, i64{conjugates} * conjugates, s.n);
    return ratio(p, conjugates, s.inverse != (s.norm == norm::forward) ? s.n : 1);
  }
  // Two applications of a matrix with no gain multiply by L/2; overlapping unwindowed frames doubles
  // that.
  const bool unwindowed = s.kind == kind::mdct && s.window.shape == window_shape::none;
  const int period = doubled_length(s) * (unwindowed ? 2 : 1);
  if (s.norm == norm::ortho) return root(p, 4, period);
  if (s.norm == norm::none) return s.inverse ? ratio(p, 4, period) : one(p);
  return s.inverse == (s.norm == norm::backward) ? ratio(p, 2, period) : ratio(p, 2, 1);
}

constexpr coefficient edge_weight(plan& p, const spec& s) {
  if (s.norm == norm::ortho && s.kind != kind::rfft) return root(p, 1, 2);
  return is_built_transposed(s) ? ratio(p, 1, 2) : one(p);
}

/// Exchanging re and im on both sides turns the DFT into its inverse.
constexpr void append_fft(plan& p, const spec& s, const job& j) {
  const int re = s.inverse ? 1 : 0, im = 1 - re;
  view x[] = {j.x.slice(re, 2), j.x.slice(im, 2)};
  frame(p, x, 2, signal_length(s), s.n, window_length(s) != 0);
  fft(p, {j.n, {x[0], x[1]}, {j.y.slice(re, 2), j.y.slice(im, 2)}, j.gain});
}

constexpr void append_rfft(plan& p, const spec& s, job j) {
  frame(p, &j.x, 1, signal_length(s), s.n, window_length(s) != 0);
  real_fft(p, j.n, j.x, j.gain, [&](const affine& k, const complex_signal& bin) {
    interleaved(j.y).set(k, is_real_bin(k, j.n) ? bin * j.edge : bin);
  });
}

constexpr void append_mdct(plan& p, const spec& s, job j) {
  const bool windowed = window_length(s) != 0;
  if (!s.inverse || is_built_transposed(s)) {
    j.x = fold_frame(p, s.n, j.x, windowed, silent_samples(s));
    return expand_rule(p, 4, s.method, j);
  }
  const view whole_frame = j.y;
  j.y = scratch(p, s.n);
  expand_rule(p, 4, s.method, j);
  unfold_frame(p, s.n, j.y, windowed, whole_frame);
}

/// Minus the DCT-4, with time reversed.
constexpr void append_half_mdct(plan& p, const spec& s, job j) {
  view& time = s.inverse ? j.y : j.x;
  time = time.slice(s.n - 1, -1);
  j.gain = -j.gain;
  expand_rule(p, 4, s.method, j);
}

constexpr void append_transform(plan& p, const spec& s, const view& x, const view& y) {
  job j{s.n, x, y, gain_of_norm(p, s) * ratio(p, s.scale_numerator, s.scale_denominator), edge_weight(p, s)};
  if (s.kind == kind::fft) return append_fft(p, s, j);
  if (s.kind == kind::rfft) return append_rfft(p, s, j);
  if (has_odd_period(s))
    return odd_type(p, 5 + input_side(s).shift % 2 + output_side(s).shift % 2 * 2,
                    row_of(s.kind).period_shift < 0, j);
  if (s.kind == kind::dct1) return dct1_by_extension(p, j);
  if (s.kind == kind::dst1) return dst1_by_extension(p, j);
  if (s.kind == kind::mdct) return append_mdct(p, s, j);
  if (s.kind == kind::half_mdct) return append_half_mdct(p, s, j);
  if (row_of(s.kind).basis == basis::sine) {
    j.x = x.alternated();
    j.y = y.slice(s.n - 1, -1);
  }
  expand_rule(p, core_type(s), s.method, j);
}

}  // namespace cosmith::detail
