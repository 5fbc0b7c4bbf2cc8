#pragma once

#include <cosmith/detail/numbers/estimate.hpp>
#include <cosmith/detail/support/stored.hpp>
#include <cosmith/detail/transforms/definition.hpp>

// A kernel's definition, in doubles.

namespace cosmith::detail {

/// cos(πi/Q) over half a turn.
template <int Q>
struct half_turn : table_of<double, Q + 1, 8192> {
  static constexpr void fill(double* out, int first, int last) {
    real_ring ring;
    for (int i = first; i < last; ++i) *out++ = ring.wave(i, Q).hi;
  }
};

constexpr double signed_weight(const matrix_side& side, int i, const double_double* window) {
  double weight = side.windowed ? window[i].hi : 1;
  if (i == 0) weight *= real_ring::root(side.first.p, side.first.q).hi;
  if (i == side.count - 1) weight *= real_ring::root(side.last.p, side.last.q).hi;
  return weight;
}

/// y = matrix·x, or the same with its transpose, for a 1-D kernel. The zeros of x cost nothing.
template <spec S, class Window, bool Transposed>
constexpr void apply_definition(const estimate* x, estimate* y) {
  constexpr definition d = define(S);
  constexpr matrix_side from = Transposed ? d.out : d.in, to = Transposed ? d.in : d.out;
  constexpr int inputs = Transposed ? output_reals(S) : input_reals(S),
                outputs = Transposed ? input_reals(S) : output_reals(S);
  constexpr double gain =
      (real_ring::root(d.gain.p, d.gain.q) * real_ring::ratio(S.scale_numerator, S.scale_denominator)).hi;
  constexpr i64 turn = 2 * i64{d.q}, to_shift = Transposed ? d.n_shift : d.k_shift;
  const double* const cosines = tabulated<half_turn<d.q>>().at;
  double size = 0, inherited = 0;
  int terms = 0;
  for (int j = 0; j < outputs; ++j) y[j].value = 0;
  for (int i = 0; i < inputs; ++i) {
    if (x[i].value == 0 && x[i].error == 0) continue;
    const double weight = signed_weight(from, i / from.parts, Window::values()), sample = x[i].value * weight;
    size += sample < 0 ? -sample : sample;
    inherited += x[i].error * (weight < 0 ? -weight : weight);
    ++terms;
    const i64 frequency = 2 * (i / from.parts) + (Transposed ? d.k_shift : d.n_shift);
    for (int part = 0; part < to.parts; ++part) {
      const int shift =
          Transposed ? d.angle_shift(i % from.parts, part) : d.angle_shift(part, i % from.parts);
      i64 angle = modulo(frequency * to_shift + shift, turn);
      for (int j = part; j < outputs; j += to.parts, angle = (angle + 2 * frequency) % turn)
        y[j].value += sample * cosines[angle <= d.q ? angle : turn - angle];
    }
  }
  // A term is rounded in each addition, and in its cosine, its weights and its gain.
  constexpr int roundings_of_a_term = 7;
  const double error = inherited + size * (terms + roundings_of_a_term) * double_roundoff;
  for (int j = 0; j < outputs; ++j) {
    const bool is_plain = !to.windowed && j >= to.parts && j < (to.count - 1) * to.parts;
    const double factor = is_plain ? gain : gain * signed_weight(to, j / to.parts, Window::values());
    y[j] = {y[j].value * factor, error * (factor < 0 ? -factor : factor)};
  }
}

}  // namespace cosmith::detail
