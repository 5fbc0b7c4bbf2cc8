#pragma once

#include <cosmith/detail/numbers/windows.hpp>

namespace cosmith {

/// How a kernel is scaled. All but `none` mean what they mean in `scipy.fft`.
enum class norm : unsigned char { none, backward, ortho, forward };

/// Which algorithm a kernel uses.
enum class method : unsigned char {
  automatic,
  complex_fft,
  shared_twiddle,
  recursive,
  real_fft_dct4,
  real_fft,
  direct,
  fewest_ops
};

namespace detail {

inline constexpr method last_method = method::fewest_ops;

enum class family : unsigned char {
  dct1,
  dct2,
  dct3,
  dct4,
  dst1,
  dst2,
  dst3,
  dst4,
  fft,
  rfft,
  mdct,
  dct2_2d,
  half_mdct,
  dct5,
  dct6,
  dct7,
  dct8,
  dst5,
  dst6,
  dst7,
  dst8
};

/// Which map is wanted, and by which method.
struct spec {
  family kind = family::dct4;
  bool inverse = false;
  int n = 1;     ///< the length, or the number of columns
  int rows = 1;  ///< of a 2-D block
  cosmith::norm norm = cosmith::norm::none;
  cosmith::method method = cosmith::method::automatic;
  i64 scale_numerator = 1;
  i64 scale_denominator = 1;
  int keep = 0;  ///< 0 keeps every output
  window_spec window{};
  bool fixed_point = false;
  bool block_floating = false;  ///< `fixed_point` is then set too
  bool reproducible = false;
  int samples = 0;              ///< if not 0, the inputs of a Fourier transform that come before its padding
  bool careful = false;         ///< of integers: see arithmetic/integer_scaling.hpp
  bool lifts_spectrum = false;  ///< as in `layout`
  int column_bits = 0;          ///< the columns of a block carry a further factor of 2 to this power

  constexpr bool operator==(const spec&) const = default;
};

/// Types 5 to 8, whose period is odd.
constexpr bool is_odd_type(family kind) { return kind >= family::dct5; }
constexpr bool is_cosine_or_sine(family kind) { return kind <= family::dst4 || is_odd_type(kind); }
constexpr bool is_sine(family kind) {
  return (kind >= family::dst1 && kind <= family::dst4) || kind >= family::dst5;
}
constexpr bool is_fourier(family kind) { return kind == family::fft || kind == family::rfft; }
constexpr bool is_lapped(family kind) { return kind == family::mdct || kind == family::half_mdct; }

/// The type, 1 to 8, of the matrix that a DCT or DST applies: types 2 and 3 invert each other, as do 6 and 7.
constexpr int applied_type(const spec& s) {
  const int first = is_odd_type(s.kind) ? static_cast<int>(family::dct5) : 0;
  const int index = s.kind == family::dct2_2d ? 1 : (static_cast<int>(s.kind) - first) % 4;
  return (is_odd_type(s.kind) ? 5 : 1) + (s.inverse && (index == 1 || index == 2) ? 3 - index : index);
}

/// Whether an odd type is that of a sequence which is even about a sample, and not odd about one.
constexpr bool extends_evenly(family kind) {
  return (kind >= family::dct5 && kind <= family::dct7) || kind == family::dst8;
}

constexpr bool has_complex_input(const spec& s) {
  return s.kind == family::fft || (s.kind == family::rfft && s.inverse);
}

constexpr bool has_complex_output(const spec& s) {
  return s.kind == family::fft || (s.kind == family::rfft && !s.inverse);
}

/// Elements on the signal's side of the transform. A window has as many values.
constexpr int signal_length(const spec& s) {
  if (s.samples != 0) return s.samples;
  return s.kind == family::mdct ? 2 * s.n : s.n * s.rows;
}

constexpr int window_length(const spec& s) {
  return s.window.shape == window_shape::none ? 0 : signal_length(s);
}

/// The samples at each end of a frame that lie under the zeros of its window. They are not read, so that a
/// NaN there does not spread.
constexpr int silent_samples(const spec& s) {
  const bool has_zeros = s.window.shape == window_shape::low_overlap && !s.inverse && !s.fixed_point;
  return has_zeros ? (s.n - static_cast<int>(s.window.p)) / 2 : 0;
}

/// Real numbers on the signal's side, and on the spectrum's.
constexpr int signal_reals(const spec& s) { return (s.kind == family::fft ? 2 : 1) * signal_length(s); }

constexpr int spectrum_reals(const spec& s) {
  if (s.kind == family::fft) return 2 * s.n;
  return s.kind == family::rfft ? s.n / 2 * 2 + 2 : s.n * s.rows;
}

constexpr int input_reals(const spec& s) { return s.inverse ? spectrum_reals(s) : signal_reals(s); }

constexpr int output_reals(const spec& s) {
  if (s.keep != 0) return (has_complex_output(s) ? 2 : 1) * s.keep;
  return s.inverse ? signal_reals(s) : spectrum_reals(s);
}

/// The number whose factors decide the algorithm.
constexpr int factored_length(const spec& s) {
  if (is_odd_type(s.kind)) return extends_evenly(s.kind) ? 2 * s.n - 1 : 2 * s.n + 1;
  if (s.kind == family::dct1) return s.n - 1;
  return s.kind == family::dst1 ? s.n + 1 : s.n;
}

/// Twice the L of docs/kernels.md.
constexpr int doubled_length(const spec& s) {
  return is_odd_type(s.kind) ? factored_length(s) : 2 * factored_length(s);
}

/// Primes up to here have algorithms of their own. Any larger go through a chirp.
inline constexpr int largest_rader_prime = 257;

/// The sizes of version 1.0, which may keep any amount of scratch on the stack.
constexpr bool is_released_size(const spec& s) {
  return s.n <= 8192 && largest_prime_factor(factored_length(s)) <= largest_rader_prime;
}

/// Any other needs a workspace for more bytes of scratch than these.
inline constexpr int most_scratch_on_stack = 64 << 10;

/// The 1-D transform along the rows of a block (n = its columns) or down them. The rows carry the scale.
constexpr spec along_rows(spec s) {
  s.kind = family::dct2;
  s.rows = 1;
  s.column_bits = 0;
  return s;
}

constexpr spec down_columns(spec s) {
  s.n = s.rows;
  s.scale_numerator = i64{1} << larger(0, s.column_bits);
  s.scale_denominator = i64{1} << larger(0, -s.column_bits);
  return along_rows(s);
}

}  // namespace detail
}  // namespace cosmith
