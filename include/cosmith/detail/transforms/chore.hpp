#pragma once

#include <cosmith/detail/transforms/target.hpp>

// A chore is a short program that works beside a transform. Its factors come with the call.

namespace cosmith::detail {

enum class chore_kind : unsigned char {
  copy,
  fold,    ///< in place, around a seam of the MDCT
  unfold,  ///< its transpose
  multiply,
  multiply_conjugate,
  multiply_add,
  first_partition,  ///< of a convolver: the product of two packed spectra
  more_partitions   ///< adds such products to that
};

/// A packed spectrum of `length` bins has their real parts and then their imaginary ones, where that of DC
/// gives way to the real bin at Nyquist. A product of two is wrong in those two places, and is followed by
/// what belongs there.
struct chore {
  chore_kind kind;
  int length;  ///< in real numbers, or in complex ones from `multiply` on
  cut input = cut::none;
  cut factors = cut::none;
  cut output = cut::none;
  int partitions = 1;  ///< whose spectra lie one after another

  constexpr bool operator==(const chore&) const = default;
};

constexpr bool is_seam(const chore& c) { return c.kind == chore_kind::fold || c.kind == chore_kind::unfold; }
constexpr bool is_packed_product(const chore& c) {
  return c.kind == chore_kind::first_partition || c.kind == chore_kind::more_partitions;
}
constexpr bool is_pointwise(const chore& c) {
  return c.kind != chore_kind::copy && !is_seam(c) && !is_packed_product(c);
}
constexpr bool adds_to_output(const chore& c) {
  return c.kind == chore_kind::multiply_add || c.kind == chore_kind::more_partitions;
}

/// There are as many factors, unless it is a copy.
constexpr int input_reals(const chore& c) {
  return is_pointwise(c) || is_packed_product(c) ? 2 * c.length * c.partitions : c.length;
}
constexpr int output_reals(const chore& c) {
  return is_packed_product(c) ? 2 * c.length + 2 : input_reals(c);
}

/// Whether the parts of its complex numbers are neighbours throughout.
constexpr bool is_interleaved(const chore& c) {
  return is_pointwise(c) && c.input == cut::none && c.factors == cut::none && c.output == cut::none;
}

/// The lanes that it can fill.
constexpr int widest_lanes_of(const chore& c) {
  return floor_power_of_two(is_seam(c) ? c.length / 2 : is_interleaved(c) ? 2 * c.length : c.length);
}

constexpr target target_of(const chore& c, const machine& m) {
  return {.machine = narrowed(m, smaller(m.lanes, widest_lanes_of(c))),
          .output_is_write_only = !adds_to_output(c)};
}

}  // namespace cosmith::detail
