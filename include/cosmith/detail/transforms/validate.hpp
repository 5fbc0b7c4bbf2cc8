#pragma once

#include <cosmith/detail/algorithms/rules.hpp>
#include <cosmith/detail/transforms/faults.hpp>

namespace cosmith::detail {

inline constexpr int max_size = 65536;

constexpr fault size_fault(family kind, i64 rows, i64 n) {
  if (n < (kind == family::dct1 ? 2 : 1) || rows < 1) return fault::size_too_small;
  if (kind == family::dct2_2d) return unless(n <= 256 && rows <= 256, fault::block_too_large);
  if (n > max_size) return fault::size_too_large;
  return unless(!is_lapped(kind) || n % 2 == 0, fault::odd_mdct);
}

constexpr fault method_fault(const spec& s) {
  if (s.method == method::automatic || s.method == method::fewest_ops) return fault::none;
  if (s.method == method::direct) return unless(s.n <= 64 && s.rows <= 64, fault::direct_too_large);
  const int type = core_type(s), any_even_size = 2;
  if (!has_rule(type, s.method, any_even_size)) return fault::method_misplaced;
  const bool fits =
      has_rule(type, s.method, s.n) && (s.kind != family::dct2_2d || has_rule(type, s.method, s.rows));
  return unless(fits, fault::method_needs_even_size);
}

constexpr fault window_fault(const spec& s) {
  const auto [shape, p, q] = s.window;
  const bool suits_spectra = shape == window_shape::hann || shape == window_shape::table;
  const bool applies = s.kind == family::mdct ? shape != window_shape::hann
                                              : is_fourier(s.kind) && !s.inverse && suits_spectra;
  if (shape != window_shape::none && !applies) return fault::window_misplaced;
  if (shape == window_shape::kaiser_bessel)
    return q == 0 ? fault::zero_denominator
                  : unless(p >= 0 && q > 0 && (p - 1) / 32 < q, fault::kaiser_alpha);
  if (shape == window_shape::low_overlap)
    return unless(p >= 2 && p <= s.n && p % 2 == 0, fault::overlap_width);
  return unless(shape != window_shape::table || p == signal_length(s), fault::window_length);
}

constexpr fault keep_fault(const spec& s, i64 count) {
  if (s.inverse || s.kind == family::dct2_2d) return fault::keep_misplaced;
  return unless(count >= 1 && count <= (s.kind == family::rfft ? s.n / 2 + 1 : s.n),
                fault::keep_out_of_range);
}

constexpr fault padding_fault(const spec& s, i64 samples) {
  if (s.inverse || !is_fourier(s.kind)) return fault::padding_misplaced;
  return unless(samples >= 1 && samples <= s.n, fault::padding_out_of_range);
}

/// What is wrong with the options of a spec whose sizes are right.
constexpr fault options_fault(const spec& s) {
  if (s.norm > norm::forward || s.method > last_method) return fault::unknown_option;
  if (is_lapped(s.kind) && s.norm != norm::none && s.norm != norm::ortho) return fault::mdct_norm;
  if (s.scale_denominator == 0) return fault::zero_denominator;
  const i64 limit = s.fixed_point ? INT32_MAX : INT64_MAX;
  for (const i64 part : {s.scale_numerator, s.scale_denominator})
    if (part < -limit || part > limit) return fault::scale_out_of_range;
  if (s.fixed_point && larger(s.n, s.rows) > (s.kind == family::dct2_2d ? 64 : 2048))
    return fault::fixed_point_too_large;
  if (s.fixed_point && !is_released_size(s)) return fault::prime_too_large;
  return first_of(method_fault(s), window_fault(s));
}

}  // namespace cosmith::detail
