#pragma once

#include <cosmith/detail/numbers/estimate.hpp>
#include <cosmith/detail/support/stored.hpp>
#include <cosmith/detail/transforms/definition.hpp>

// A kernel's definition, in doubles.

namespace cosmith::detail {

/// cos(πi/q) for some i from 0 to q.
constexpr void fill_half_turn(int q, double* out, const interval& part) {
  real_ring ring;
  for (int i = part.first; i < part.last; ++i) *out++ = ring.wave(i, q).hi;
}

template <int Q>
struct half_turn : table_of<double, Q + 1, 8192> {
  static constexpr void fill(double* out, int first, int last) { fill_half_turn(Q, out, {first, last}); }
};

constexpr double signed_weight(const matrix_side& side, int i, const double_double* window) {
  double weight = side.windowed ? window[i].hi : 1;
  if (i == 0) weight *= real_ring::root(side.first.p, side.first.q).hi;
  if (i == side.count - 1) weight *= real_ring::root(side.last.p, side.last.q).hi;
  return weight;
}

/// The matrix of a 1-D kernel, or its transpose, with what does not depend on the entry worked out.
struct line_matrix {
  definition defined;
  bool is_transposed;
  int inputs;
  int outputs;
  double gain;

  static constexpr line_matrix of(const spec& s, bool transposed) {
    const definition d = define(s);
    return {
        d, transposed, transposed ? output_reals(s) : input_reals(s),
        transposed ? input_reals(s) : output_reals(s),
        (real_ring::root(d.gain.p, d.gain.q) * real_ring::ratio(s.scale_numerator, s.scale_denominator)).hi};
  }
};

/// y = matrix·x, given the `half_turn` of its definition. The zeros of x cost nothing.
constexpr void apply_definition(const line_matrix& matrix, const double* cosines, const double_double* window,
                                const estimate* x, estimate* y) {
  const definition& d = matrix.defined;
  const bool transposed = matrix.is_transposed;
  const matrix_side &from = transposed ? d.out : d.in, &to = transposed ? d.in : d.out;
  const int inputs = matrix.inputs, outputs = matrix.outputs, parts = to.parts;
  const i64 q = d.q, turn = 2 * q, to_shift = transposed ? d.n_shift : d.k_shift;
  double size = 0, inherited = 0;
  int terms = 0;
  for (int j = 0; j < outputs; ++j) y[j].value = 0;
  for (int i = 0; i < inputs; ++i) {
    if (x[i].value == 0 && x[i].error == 0) continue;
    const double weight = signed_weight(from, i / from.parts, window), sample = x[i].value * weight;
    size += sample < 0 ? -sample : sample;
    inherited += x[i].error * (weight < 0 ? -weight : weight);
    ++terms;
    const i64 frequency = 2 * (i / from.parts) + (transposed ? d.k_shift : d.n_shift);
    for (int part = 0; part < parts; ++part) {
      const int shift =
          transposed ? d.angle_shift(i % from.parts, part) : d.angle_shift(part, i % from.parts);
      i64 angle = modulo(frequency * to_shift + shift, turn);
      for (int j = part; j < outputs; j += parts, angle = (angle + 2 * frequency) % turn)
        y[j].value += sample * cosines[angle <= q ? angle : turn - angle];
    }
  }
  // A term is rounded in each addition, and in its cosine, its weights and its gain.
  constexpr int roundings_of_a_term = 7;
  // Each term may underflow, and so may the factor of their sum.
  const double lost = (terms + size) * underflow_loss, gain = matrix.gain,
               error = inherited + lost + size * (terms + roundings_of_a_term) * double_roundoff;
  const int last_plain = to.windowed ? 0 : (to.count - 1) * parts;
  for (int j = 0; j < outputs; ++j) {
    const double factor = j >= parts && j < last_plain ? gain : gain * signed_weight(to, j / parts, window);
    y[j] = {y[j].value * factor, error * (factor < 0 ? -factor : factor) + lost};
  }
}

/// The rows of any linear kernel.
struct definition_rows {
  /// A transposed matrix, and its `half_turn`.
  struct axis {
    line_matrix matrix;
    const double* cosines;
  };

  spec kernel;
  const double_double* window;
  axis across;
  axis down;  ///< of a block

  constexpr void fill(int row, estimate* entries) const {
    if (is_block(kernel))
      fill_block(row / output_row(kernel), row % output_row(kernel), entries);
    else
      fill_line(across, row, entries);
  }

 private:
  constexpr void fill_line(const axis& along, int row, estimate* entries) const {
    const heap_array<estimate> impulse(along.matrix.inputs);
    impulse.at[row] = {1, 0};
    apply_definition(along.matrix, along.cosines, window, impulse.at, entries);
  }

  /// Between the two axes of a Fourier transform a number has two parts, and each entry sums over them. An
  /// inverse starts with its columns.
  constexpr void fill_block(int k, int l, estimate* entries) const {
    const int parts = down.matrix.defined.in.parts, width = across.matrix.outputs;
    const heap_array<estimate> a(down.matrix.outputs), b(width);
    for (int i = 0; i < kernel.rows * width; ++i) entries[i] = {};
    for (int part = 0; part < parts; ++part) {
      fill_line(down, k * parts + (kernel.inverse ? part : l % parts), a.at);
      fill_line(across, kernel.inverse ? l : l - l % parts + part, b.at);
      for (int i = 0; i < kernel.rows; ++i)
        for (int j = 0; j < width; ++j) {
          const estimate term = kernel.inverse ? a.at[i * parts + j % parts] * b.at[j - j % parts + part]
                                               : a.at[i * parts + part] * b.at[j];
          entries[i * width + j] = entries[i * width + j] + term;
        }
    }
  }
};

/// The 1-D kernel along the rows of a block, or down its columns. Any other kernel stands for itself.
constexpr line_matrix transposed_axis(const spec& s, bool is_down) {
  return line_matrix::of(!is_block(s) ? s : is_down ? down_columns(s) : along_rows(s), true);
}

}  // namespace cosmith::detail
