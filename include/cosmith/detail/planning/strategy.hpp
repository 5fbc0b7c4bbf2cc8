#pragma once

#include <cosmith/detail/planning/family.hpp>

// Chooses the vector width, whether to unroll, and whether the plain matrix wins.

namespace cosmith::detail {

struct strategy {
  cosmith::method method;
  detail::layout layout;
  int cost;
};

/// Past this many instructions the code outgrows the processor's caches, and loops are faster.
constexpr int unroll_limit(const target& t) { return t.compact ? 120 : t.lanes == 1 ? 1100 : 2000; }

constexpr layout layout_for(const target& t, int lanes, bool unrolled) {
  const int max_radix = t.compact ? 8 : lanes == 1 && unrolled ? 128 : 16;
  return {lanes, smaller(lanes, t.cheap_lanes), t.registers, max_radix, unrolled};
}

/// The length of the complex FFT inside a kernel.
constexpr int inner_length(const spec& s) {
  const bool whole =
      s.kind == family::fft || s.kind == family::dct1 || s.kind == family::dst1 || s.n % 2 == 1;
  return whole ? factored_length(s) : s.n / 2;
}

constexpr int fast_cost(const spec& s, const layout& l) {
  const int per_vector = s.kind == family::fft ? 3 : s.kind == family::mdct ? 12 : core_type(s) == 4 ? 8 : 10;
  const int n = inner_length(s);
  return fft_cost(l, n) + per_vector * 2 * divide_up(n, l.lanes) + (core_type(s) == 4 ? 0 : 12);
}

constexpr strategy direct_strategy(const spec& s, const target& t) {
  const int parts = has_complex_output(s) ? 2 : 1, outputs = output_reals(s) / parts;
  const int lanes = smaller(t.lanes, ceil_power_of_two(outputs));
  const int products = input_reals(s) * parts * divide_up(outputs, lanes);
  // Each product loads a constant of its own, so it costs more than the instructions of an FFT.
  return {method::direct, layout_for(t, lanes, products <= unroll_limit(t) / 2), products * 2};
}

constexpr strategy fewest_ops_strategy(const spec& s, const target& t) {
  layout l = layout_for(t, 1, true);
  l.max_radix = 256;
  const int n = inner_length(s);
  l.unrolled = s.n <= 256 && dft_cost(n) <= dft_cost(256);
  if (!l.unrolled) l.max_radix = 64;
  return {s.method, l, 0};
}

constexpr strategy choose_strategy(const spec& s, const target& t) {
  if (s.method == method::direct) return direct_strategy(s, t);
  if (s.method == method::fewest_ops) return fewest_ops_strategy(s, t);

  const int n = inner_length(s);
  strategy best{s.method, layout_for(t, t.lanes, false), 0};
  for (int lanes = t.lanes; lanes >= 1 && (lanes == t.lanes || n < 16 * lanes); lanes /= 2) {
    strategy candidate{s.method, layout_for(t, lanes, true), 0};
    candidate.layout.may_reread = lanes >= 8 && !is_built_transposed(s);
    candidate.layout.unrolled = is_smooth(n) && 8 * n / lanes <= unroll_limit(t) &&
                                (candidate.cost = fast_cost(s, candidate.layout)) <= unroll_limit(t);
    if (!candidate.layout.unrolled) {
      candidate.layout = layout_for(t, lanes, false);
      if (lanes != t.lanes) break;
      candidate.cost = fast_cost(s, candidate.layout);
    }
    if (best.cost == 0 || candidate.cost < best.cost) best = candidate;
  }

  const strategy direct = direct_strategy(s, t);
  // In scalar code the matrix wins only for a few kept outputs, and the fast algorithm sheds work for those
  // too.
  const bool wins =
      direct.layout.lanes > 1 ? direct.cost <= best.cost : s.keep != 0 && 2 * direct.cost <= best.cost;
  return s.method == method::automatic && direct.layout.unrolled && wins ? direct : best;
}

}  // namespace cosmith::detail
