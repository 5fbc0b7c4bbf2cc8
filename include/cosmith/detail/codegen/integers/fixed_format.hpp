#pragma once

#include <cosmith/detail/codegen/block.hpp>
#include <cosmith/detail/transforms/definition.hpp>

// What bounds the numbers of a fixed-point program: its results by the definition, and all that lies between
// by the triangle inequality.

namespace cosmith::detail {

constexpr double value_of(const surd& x) {
  return square_root(static_cast<double>(x.p) / static_cast<double>(x.q));
}

constexpr double scale_of(const spec& s) {
  return magnitude(static_cast<double>(s.scale_numerator) / static_cast<double>(s.scale_denominator));
}

constexpr double overall_gain(const spec& s) {
  if (is_block(s)) return overall_gain(along_rows(s)) * overall_gain(down_columns(s));
  return value_of(define(s).gain) * scale_of(s);
}

/// Whether it is a block that makes samples of 16 bits into results that are sure to fit 32.
constexpr bool has_modest_gain(const spec& s) {
  return is_block(s) && is_linear(s) && 2 * overall_gain(s) * input_reals(s) < power_of_two(15);
}

constexpr double weight_at(const matrix_side& side, int i, const double_double* window) {
  const double ends = (i == 0 ? value_of(side.first) : 1) * (i == side.count - 1 ? value_of(side.last) : 1);
  return side.windowed ? ends * magnitude(window[i].hi) : ends;
}

/// The largest sum of magnitudes in a row of a short, real, unwindowed matrix.
constexpr double largest_row_sum(const spec& s) {
  const definition d = define(s);
  const heap_array<double> cosines(d.q);
  for (int angle = 0; angle < d.q; ++angle) cosines.at[angle] = magnitude(cos_pi(angle, d.q).hi);
  double largest = 0;
  for (int k = 0; k < d.out.count; ++k) {
    double sum = 0;
    for (int n = 0; n < d.in.count; ++n)
      sum += cosines.at[(2 * n + d.n_shift) * (2 * k + d.k_shift) % d.q] * weight_at(d.in, n, nullptr);
    largest = larger(largest, sum * weight_at(d.out, k, nullptr));
  }
  return largest * overall_gain(s);
}

/// Taking every |cos| as 1 overstates a row sum by about π/2, which is less than a bit. Two axes would double
/// that, so blocks of cosines use the true sums.
constexpr double row_sum_bound(const spec& s, const double_double* window) {
  if (is_block(s) && is_fourier(s))
    return row_sum_bound(along_rows(s), window) * overall_gain(down_columns(s)) * s.rows;
  if (is_block(s)) return largest_row_sum(along_rows(s)) * largest_row_sum(down_columns(s));
  const definition d = define(s);
  double inputs = 0, output = 0;
  for (int n = 0; n < d.in.count; ++n) inputs += weight_at(d.in, n, window);
  for (int k = 0; k < d.out.count; ++k) output = larger(output, weight_at(d.out, k, window));
  return overall_gain(s) * inputs * output * (d.in.parts == 2 ? square_root(double{2}) : 1);
}

constexpr int output_shift_for(double row_sum) { return larger(0, bits_for(row_sum)); }

/// The largest magnitudes in a program, for inputs up to 1.
struct magnitudes {
  double buffers[plan::max_buffers]{1};
  double value = 1;
  double constant = 1;
  double multiplied = 1;  ///< of the values that are multiplied by a constant

  constexpr magnitudes including(const block& b, const double* table) const {
    magnitudes more = *this;
    more.include(b, table);
    return more;
  }

 private:
  constexpr void include(const block& b, const double* table) {
    const heap_array<double> values(b.slot_count);
    for (const instruction& i : b.code) {
      if (i.op == opcode::measure || i.op == opcode::rescale) continue;
      const cursor& c = b.cursors.at[i.cursor];
      if (i.op == opcode::store || i.op == opcode::narrowed_store) {
        buffers[c.buffer] = larger(buffers[c.buffer], values.at[i.left]);
        continue;
      }
      double bound = i.op == opcode::zero ? 0 : values.at[i.left];
      if (i.op == opcode::load || i.op == opcode::shifted_load) bound = buffers[c.buffer];
      if (uses_constant(i.op)) multiplied = larger(multiplied, bound);
      if (uses_constant(i.op)) bound *= largest_entry(b, table, c.elements.offset, i.offset);
      if (i.op == opcode::sum || i.op == opcode::multiply_add) bound += values.at[i.right];
      values.at[i.result] = bound;
      value = larger(value, bound);
    }
  }

  constexpr double largest_entry(const block& b, const double* table, int start, int offset) {
    double largest = 0;
    for (const table_section& section : b.sections)
      for (int row = 0; row < section.rows && section.start == start; ++row)
        largest = larger(largest, magnitude(table[start + row * section.row_size + offset]));
    constant = larger(constant, largest);
    return largest;
  }
};

struct fixed_format {
  int input_shift;    ///< to the left; negative for a rounding shift to the right
  int fraction_bits;  ///< of the 32-bit constants
  int output_shift;   ///< to the right
  /// Each word that is multiplied is below 2^`fraction_bits`, so it can be shifted to meet a product of
  /// fractions.
  bool operands_have_room = false;
};

/// ½ with 32 fraction bits becomes the largest number below it.
constexpr std::int32_t to_fixed(double x, int fraction_bits) {
  const auto rounded =
      static_cast<i64>(x * power_of_two(fraction_bits) + (x < 0 ? -1 : 1) * power_of_two(-1));
  return static_cast<std::int32_t>(smaller<i64>(rounded, INT32_MAX));
}

}  // namespace cosmith::detail
