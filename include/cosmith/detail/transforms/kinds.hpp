#pragma once

#include <cosmith/detail/support/platform.hpp>

// Every transform is one row of `kinds`. Its definition, its validation, the planner, cosmith-gen and the
// sweeps all read that row.

namespace cosmith::detail {

enum class kind : unsigned char {
  // clang-format off
  dct1, dct2, dct3, dct4, dst1, dst2, dst3, dst4, fft, rfft, mdct, dct2_2d, half_mdct,
  dct5, dct6, dct7, dct8, dst5, dst6, dst7, dst8, fft_2d, rfft_2d
  // clang-format on
};

/// The algorithm that a kind comes down to; see algorithms/reductions.hpp.
enum class reduction : unsigned char {
  extension,
  type_2,
  type_4,
  complex_fft,
  real_fft,
  mdct,
  half_mdct,
  block
};

enum class basis : unsigned char { cosine, sine, exponential };

/// The ends that lie on an axis of even symmetry. Such an element is shared with its mirror image.
enum class shared : unsigned char { none, first, last, both };

enum class extent : unsigned char { n, twice_n, half_spectrum };

/// The signal's side of a matrix, or the spectrum's. Index i stands at i + (shift + shift_per_n·N)/2.
struct kind_side {
  int shift = 0;
  shared ends = shared::none;
  int parts = 1;  ///< 2 for complex numbers
  extent length = extent::n;
  int shift_per_n = 0;
};

enum class windows : unsigned char { none, lapped, spectral };

struct kind_options {
  bool any_norm = true;  ///< or only `none` and `ortho`
  bool odd_sizes = true;
  bool keep = true;
  bool padding = false;
  detail::windows windows = windows::none;
};

/// Entry (k, n) is the basis function at π·n·k/L, or at twice that for an exponential, with n and k shifted.
struct kind_row {
  const char* name;
  const char* inverse_name;
  detail::reduction reduction;
  detail::basis basis;
  int period_shift;  ///< 2L - 2N
  kind_side signal;
  kind_side spectrum;
  kind_options options{};
  kind along_rows{};  ///< of a block
};

inline constexpr kind_options for_spectra{.padding = true, .windows = windows::spectral};
inline constexpr kind_options for_frames{.any_norm = false, .odd_sizes = false, .windows = windows::lapped};
inline constexpr kind_options for_blocks{.keep = false};
inline constexpr kind_options for_half_frames{.any_norm = false, .odd_sizes = false};

// clang-format off
COSMITH_PRIVATE inline constexpr kind_row kinds[] = {
    {"dct1", "idct1", reduction::extension, basis::cosine, -2, {0, shared::both},  {0, shared::both}},
    {"dct2", "idct2", reduction::type_2,    basis::cosine,  0, {1},                {0, shared::first}},
    {"dct3", "idct3", reduction::type_2,    basis::cosine,  0, {0, shared::first}, {1}},
    {"dct4", "idct4", reduction::type_4,    basis::cosine,  0, {1},                {1}},
    {"dst1", "idst1", reduction::extension, basis::sine,    2, {2},                {2}},
    {"dst2", "idst2", reduction::type_2,    basis::sine,    0, {1},                {2, shared::last}},
    {"dst3", "idst3", reduction::type_2,    basis::sine,    0, {2, shared::last},  {1}},
    {"dst4", "idst4", reduction::type_4,    basis::sine,    0, {1},                {1}},
    {"fft", "ifft", reduction::complex_fft, basis::exponential, 0, {.parts = 2}, {.parts = 2}, for_spectra},
    {"rfft", "irfft", reduction::real_fft, basis::exponential, 0,
     {}, {.parts = 2, .length = extent::half_spectrum}, for_spectra},
    {"mdct", "imdct", reduction::mdct, basis::cosine, 0,
     {.shift = 1, .length = extent::twice_n, .shift_per_n = 1}, {1}, for_frames},
    {"dct2_2d", "idct2_2d", reduction::block, basis::cosine, 0, {1}, {0, shared::first}, for_blocks, kind::dct2},
    {"half_mdct", "half_imdct", reduction::half_mdct, basis::cosine, 0,
     {.shift = 1, .shift_per_n = 2}, {1}, for_half_frames},
    {"dct5", "idct5", reduction::extension, basis::cosine, -1, {0, shared::first}, {0, shared::first}},
    {"dct6", "idct6", reduction::extension, basis::cosine, -1, {1, shared::last},  {0, shared::first}},
    {"dct7", "idct7", reduction::extension, basis::cosine, -1, {0, shared::first}, {1, shared::last}},
    {"dct8", "idct8", reduction::extension, basis::cosine,  1, {1},                {1}},
    {"dst5", "idst5", reduction::extension, basis::sine,    1, {2},                {2}},
    {"dst6", "idst6", reduction::extension, basis::sine,    1, {1},                {2}},
    {"dst7", "idst7", reduction::extension, basis::sine,    1, {2},                {1}},
    {"dst8", "idst8", reduction::extension, basis::sine,   -1, {1, shared::last},  {1, shared::last}},
    {"fft_2d", "ifft_2d", reduction::block, basis::exponential, 0,
     {.parts = 2}, {.parts = 2}, for_blocks, kind::fft},
    {"rfft_2d", "irfft_2d", reduction::block, basis::exponential, 0,
     {}, {.parts = 2, .length = extent::half_spectrum}, for_blocks, kind::rfft}};
// clang-format on

inline constexpr int kind_count = sizeof kinds / sizeof *kinds;

constexpr const kind_row& row_of(kind k) { return kinds[static_cast<int>(k)]; }

}  // namespace cosmith::detail
