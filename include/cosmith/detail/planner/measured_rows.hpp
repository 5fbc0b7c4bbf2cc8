#pragma once

#include <cosmith/detail/planner/fitted_sketch.hpp>

// The words in which measured_routes.hpp is written.

namespace cosmith::detail {

/// Kernels that differ only in signs, scales and windows, and so share their routes.
enum class family : unsigned char { fft, rfft, irfft, dct2, dct3, dct4, mdct, imdct };

/// Of a kernel that `can_be_sketched`.
constexpr family family_of(const spec& s) {
  switch (reduction_of(s)) {
    case reduction::complex_fft: return family::fft;
    case reduction::real_fft: return s.inverse ? family::irfft : family::rfft;
    case reduction::type_2: return is_built_transposed(s) ? family::dct3 : family::dct2;
    case reduction::mdct: return s.inverse ? family::imdct : family::mdct;
    default: return family::dct4;
  }
}

struct measured_machine {
  detail::machine machine;
  work_list weights;
};

struct measured_route {
  detail::machine machine;
  detail::family family;
  int n;
  detail::sketch sketch;
};

namespace measured {

using enum family;
using enum sketch::choice;

inline constexpr machine sse2_floats = machine_with(4, 4, 16), sse2_doubles = machine_with(2, 8, 16);
inline constexpr machine avx2_floats = machine_with(8, 4, 16), avx2_doubles = machine_with(4, 8, 16);
inline constexpr machine avx512_floats = machine_with(16, 4, 32), avx512_doubles = machine_with(8, 8, 32);
inline constexpr sketch in_frequency{};

}  // namespace measured
}  // namespace cosmith::detail
