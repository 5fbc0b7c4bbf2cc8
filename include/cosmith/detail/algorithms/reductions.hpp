#pragma once

#include <cosmith/detail/algorithms/trigonometric/dct2_in_output.hpp>
#include <cosmith/detail/algorithms/trigonometric/extension.hpp>
#include <cosmith/detail/algorithms/trigonometric/fewest_ops.hpp>
#include <cosmith/detail/algorithms/trigonometric/mdct.hpp>
#include <cosmith/detail/planner/routes.hpp>
#include <cosmith/detail/transforms/shared_body.hpp>

// Derives every 1-D kernel from the few real algorithms, by signs, reversal, folding and transposition.

namespace cosmith::detail {

/// What a method means for the DCT-2, and below for the DCT-4.
constexpr algorithm dct2_by(method how) {
  if (how == method::recursive) return recursive_dct2;
  if (how == method::real_fft_dct4) return dct2_by_real_fft_and_dct4;
  return how == method::fewest_ops ? fewest_ops_dct2 : dct2_by_real_fft;
}

constexpr algorithm dct4_by(method how) {
  if (how == method::shared_twiddle) return dct4_by_shared_twiddle;
  return how == method::fewest_ops ? fewest_ops_dct4 : any_dct4;
}

constexpr coefficient gain_of_norm(plan& p, const spec& s) {
  if (is_fourier(s)) {
    const int conjugates = input_side(s).length == extent::half_spectrum ? 2 : 1;
    if (s.norm == norm::ortho) return root(p, i64{conjugates} * conjugates, s.n);
    return ratio(p, conjugates, s.inverse != (s.norm == norm::forward) ? s.n : 1);
  }
  // Two applications of a matrix with no gain multiply by L/2; overlapping unwindowed frames doubles
  // that.
  const bool unwindowed = reduction_of(s) == reduction::mdct && s.window.shape == window_shape::none;
  const int period = doubled_length(s) * (unwindowed ? 2 : 1);
  if (s.norm == norm::ortho) return root(p, 4, period);
  if (s.norm == norm::none) return s.inverse ? ratio(p, 4, period) : one(p);
  return s.inverse == (s.norm == norm::backward) ? ratio(p, 2, period) : ratio(p, 2, 1);
}

constexpr coefficient edge_weight(plan& p, const spec& s) {
  if (s.norm == norm::ortho && !is_fourier(s)) return root(p, 1, 2);
  return is_built_transposed(s) ? ratio(p, 1, 2) : one(p);
}

/// The neighbour of a stage that an option adds. In unrolled code it costs nothing as it is. The frozen
/// shifts of fixed point were placed with it apart. And apart it can save a copy of scratch, which may decide
/// whether a call needs a workspace.
constexpr neighbour for_option(const plan& p, const spec& s, neighbour joins) {
  const bool is_in_time = p.route.ffts.size > 0 && p.route.ffts.at[0].decimation == decimation::in_time;
  const bool is_in_one_buffer = (s.kind == kind::fft && is_in_time) || has_chirp(factored_length(s));
  const bool is_near_limit =
      !may_fill_stack(s) && s.n <= most_scratch_on_stack / int{sizeof(float)} && !is_in_one_buffer;
  return p.layout.unrolled || (s.fixed_point && !s.block_floating) || is_near_limit ? neighbour::none : joins;
}

constexpr complex_view framed_for_spectrum(plan& p, const spec& s, const complex_view& x) {
  return framed(p, x, {0, signal_length(s)}, s.n, window_length(s) != 0, for_option(p, s, neighbour::next));
}

/// Exchanging re and im on both sides turns the DFT into its inverse.
constexpr void append_fft(plan& p, const spec& s, const task& t) {
  const complex_view x = interleaved(t.x), y = interleaved(t.y);
  if (s.inverse && !is_built_transposed(s))
    return fft(p, {t.n, with_parts_exchanged(x), with_parts_exchanged(y), t.gain});
  fft(p, {t.n, framed_for_spectrum(p, s, x), y, t.gain});
}

constexpr void append_rfft(plan& p, const spec& s, const task& t) {
  if (works_in_output(p)) return real_fft_in_output(p, t.n, t.gain, s.inverse);
  const complex_view spectrum = real_fft(p, t.n, framed_for_spectrum(p, s, {t.x, nowhere(p)}).re, t.gain);
  for (const interval& run : runs_of_bins(t.n)) {
    const affine k = repeat_joined(p, run, neighbour::previous);
    interleaved(t.y).set(k, spectrum[k] * (is_real_bin(k, t.n) ? t.edge : one(p)));
  }
}

constexpr void append_mdct(plan& p, const spec& s, const task& t) {
  const view u = room_for_results(p, s.n);
  if (s.inverse && !is_built_transposed(s)) {
    dct4_by(p.route.method)(p, {t.n, t.x, u, t.gain, t.edge});
    unfold_frame(p, s.n, u, t.y, window_length(s) != 0);
  } else {
    fold_frame(p, s.n, t.x, u, window_length(s) != 0, silent_samples(s));
    dct4_by(p.route.method)(p, {t.n, u, t.y, t.gain, t.edge});
  }
}

/// A DST is the DCT with alternating signs and reversed output.
constexpr task as_sines(const task& t) {
  return {t.n, t.x.alternated(), t.y.slice(t.n - 1, -1), t.gain, t.edge};
}

/// The factor of the inputs joins the constants of the first pass, unless those are contracted and would
/// multiply.
constexpr void append_shared_body(plan& p, const task& t) {
  const fft_route& chosen = fft_of(p.route, t.n / 2, p.batch);
  const bool is_contracted =
      chosen.decimation == decimation::in_time && chosen.interleaving == interleaving::none;
  const auto factor = [&](end_factor which, bool stands_alone = false) {
    return indexed(p, term_kind::window, fixed(static_cast<int>(which)), stands_alone ? 1 : 0).id;
  };
  fft_task between = fft_for_dct4(as_sines({t.n, t.x, t.y, one(p), t.edge}));
  between.x.im.factor = factor(end_factor::odd_inputs, is_contracted);
  between.y.re.factor = factor(end_factor::odd_outputs);
  between.y.im.factor = factor(end_factor::even_outputs);
  p.layout.supplies_window = true;
  fft(p, between);
}

/// Minus the DCT-4, with time reversed.
constexpr void append_half_mdct(plan& p, const spec& s, task t) {
  if (s.has_open_ends) return append_shared_body(p, t);
  view& time = s.inverse ? t.y : t.x;
  time = time.slice(s.n - 1, -1);
  t.gain = -t.gain;
  dct4_by(p.route.method)(p, t);
}

constexpr task as_cosines(const spec& s, const task& t) {
  return row_of(s.kind).basis == basis::cosine ? t : as_sines(t);
}

constexpr coefficient gain_of(plan& p, const spec& s) {
  return gain_of_norm(p, s) * ratio(p, s.scale_numerator, s.scale_denominator);
}

/// The kernel, or its transpose if it `is_built_transposed`.
constexpr void append_transform(plan& p, const spec& s, const view& x, const view& y) {
  const task t{s.n, x, y, gain_of(p, s), edge_weight(p, s)};
  switch (reduction_of(s)) {
    case reduction::extension:
      return by_extension(p, t, doubled_length(s), input_side(s).shift % 2 == 1,
                          output_side(s).shift % 2 == 1);
    case reduction::type_2:
      return (works_in_output(p) ? dct2_in_output : dct2_by(p.route.method))(p, as_cosines(s, t));
    case reduction::type_4: return dct4_by(p.route.method)(p, as_cosines(s, t));
    case reduction::complex_fft: return append_fft(p, s, t);
    case reduction::real_fft: return append_rfft(p, s, t);
    case reduction::mdct: return append_mdct(p, s, t);
    case reduction::half_mdct: return append_half_mdct(p, s, t);
    case reduction::block: generator_limit_exceeded();
  }
}

}  // namespace cosmith::detail
