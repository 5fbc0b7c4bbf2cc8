#pragma once

#include <cosmith/detail/transforms/faults.hpp>
#include <cosmith/detail/transforms/spec.hpp>

namespace cosmith::detail {

inline constexpr int max_size = 65536;

/// Of the values in a window's table.
inline constexpr long double loudest_window = 1e300L;
inline constexpr int loudest_integer_window = 256;

constexpr fault size_fault(kind k, i64 rows, i64 n) {
  // L must be positive.
  if (n < 1 || rows < 1 || (n == 1 && row_of(k).period_shift == -2)) return fault::size_too_small;
  const int longest_side = row_of(k).basis == basis::exponential ? 1024 : 256;
  if (row_of(k).reduction == reduction::block)
    return unless(larger(n, rows) <= longest_side, fault::block_too_large);
  if (n > max_size) return fault::size_too_large;
  return unless(row_of(k).options.odd_sizes || n % 2 == 0, fault::odd_mdct);
}

constexpr fault slope_fault(i64 length) {
  return unless(length >= 2 && length <= max_size && length % 2 == 0, fault::slope_size);
}

constexpr fault pointwise_fault(i64 count) {
  return unless(count >= 1 && count <= 1 << 24, fault::pointwise_size);
}

/// An exact run in the compiler keeps all its data after each slice.
constexpr fault proof_fault(int reals) { return unless(reals <= 2 * max_size, fault::too_large_to_verify); }

constexpr fault method_fault(const spec& s) {
  if (s.method == method::direct) return unless(s.n <= 64 && s.rows <= 64, fault::direct_too_large);
  const method_row& row = methods[static_cast<int>(s.method)];
  if (row.core_type != 0 && row.core_type != core_type(s)) return fault::method_misplaced;
  const bool is_even = s.n % 2 == 0 && (!is_block(s) || s.rows % 2 == 0);
  return unless(is_even || !row.needs_even_size, fault::method_needs_even_size);
}

constexpr bool takes_window(const spec& s) {
  const window_shape shape = s.window.shape;
  switch (row_of(s.kind).options.windows) {
    case windows::lapped: return !is_periodic(shape);
    case windows::spectral: return shape != window_shape::low_overlap;
    default: return shape == window_shape::none;
  }
}

constexpr fault window_fault(const spec& s) {
  const auto [shape, p, q] = s.window;
  if (!takes_window(s)) return fault::window_misplaced;
  if (shape == window_shape::kaiser_bessel) {
    if (signal_length(s) % 2 == 1) return fault::odd_kaiser;
    return q == 0 ? fault::zero_denominator
                  : unless(p >= 0 && q > 0 && (p - 1) / 32 < q, fault::kaiser_alpha);
  }
  if (shape == window_shape::low_overlap)
    return unless(p >= 2 && p <= s.n && p % 2 == 0, fault::overlap_width);
  return unless(shape != window_shape::table || p == signal_length(s), fault::window_length);
}

constexpr fault keep_fault(const spec& s, i64 count) {
  const kind_options& taken = row_of(s.kind).options;
  if (!(s.inverse ? taken.padding : taken.keep)) return fault::keep_misplaced;
  return unless(count >= 1 && count <= (s.inverse ? s.n : spectrum_length(s)), fault::keep_out_of_range);
}

constexpr fault padding_fault(const spec& s, i64 samples) {
  if (s.inverse || !row_of(s.kind).options.padding) return fault::padding_misplaced;
  return unless(samples >= 1 && samples <= s.n, fault::padding_out_of_range);
}

/// What is wrong with the options of a spec whose sizes are right.
constexpr fault options_fault(const spec& s) {
  if (s.norm > norm::forward || static_cast<int>(s.method) >= method_count) return fault::unknown_option;
  if (!row_of(s.kind).options.any_norm && s.norm != norm::none && s.norm != norm::ortho)
    return fault::mdct_norm;
  if (s.scale_denominator == 0) return fault::zero_denominator;
  const i64 limit = s.fixed_point ? INT32_MAX : INT64_MAX;
  for (const i64 part : {s.scale_numerator, s.scale_denominator})
    if (part < -limit || part > limit) return fault::scale_out_of_range;
  if (s.fixed_point && larger(s.n, s.rows) > (is_block(s) ? 64 : 2048)) return fault::fixed_point_too_large;
  if (s.fixed_point && !may_fill_stack(s)) return fault::prime_too_large;
  if (!is_linear(s) && (s.inverse || !is_fourier(s))) return fault::readout_misplaced;
  if (!is_linear(s) && s.fixed_point) return fault::readout_in_integers;
  return first_of(method_fault(s), window_fault(s));
}

}  // namespace cosmith::detail
