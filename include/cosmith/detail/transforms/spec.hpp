#pragma once

#include <cosmith/detail/numbers/windows.hpp>
#include <cosmith/detail/transforms/kinds.hpp>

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

struct method_row {
  const char* name;
  int core_type;  ///< of the DCT that it computes, or 0 if it serves every kind
  bool needs_even_size;
};

/// In the order of `method`.
COSMITH_PRIVATE inline constexpr method_row methods[] = {
    {"automatic", 0, false}, {"complex_fft", 4, true},   {"shared_twiddle", 4, true},
    {"recursive", 2, true},  {"real_fft_dct4", 2, true}, {"real_fft", 2, false},
    {"direct", 0, false},    {"fewest_ops", 0, false}};

inline constexpr int method_count = sizeof methods / sizeof *methods;

/// What a forward FFT gives for each bin.
enum class readout : unsigned char { linear, power, magnitude };

/// Which map is wanted, and by which method.
struct spec {
  detail::kind kind = kind::dct4;
  bool inverse = false;
  int n = 1;     ///< the length, or the number of columns
  int rows = 1;  ///< of a 2-D block
  cosmith::norm norm = cosmith::norm::none;
  cosmith::method method = cosmith::method::automatic;
  i64 scale_numerator = 1;
  i64 scale_denominator = 1;
  int keep = 0;  ///< of a forward kernel; 0 keeps every output
  window_spec window{};
  bool fixed_point = false;
  bool block_floating = false;  ///< `fixed_point` is then set too
  bool reproducible = false;
  int samples = 0;  ///< if not 0, those of a Fourier transform's signal that are read, or written
  detail::readout readout = readout::linear;
  // Of integers; codegen/integers/ chooses these.
  bool careful = false;
  bool lifts_spectrum = false;  ///< Rader's constants are scaled up, so that as integers they have more bits
  int column_bits = 0;          ///< the columns of a block carry a further factor of 2 to this power
  int sample_bits = 0;  ///< if not 0, the program has the shifts of block floating point for such samples
  bool has_open_ends = false;  ///< it serves several kernels; see shared_body.hpp

  constexpr bool operator==(const spec&) const = default;
};

constexpr reduction reduction_of(const spec& s) { return row_of(s.kind).reduction; }
constexpr bool is_block(const spec& s) { return reduction_of(s) == reduction::block; }
constexpr bool is_fourier(const spec& s) { return row_of(s.kind).basis == basis::exponential; }
constexpr bool has_odd_period(const spec& s) { return row_of(s.kind).period_shift % 2 != 0; }

/// The type of DCT that a kernel is built on, or 0.
constexpr int core_type(const spec& s) {
  if (reduction_of(s) == reduction::extension || is_fourier(s)) return 0;
  return reduction_of(s) == reduction::type_2 || is_block(s) ? 2 : 4;
}

constexpr const kind_side& input_side(const spec& s) {
  return s.inverse ? row_of(s.kind).spectrum : row_of(s.kind).signal;
}
constexpr const kind_side& output_side(const spec& s) {
  return s.inverse ? row_of(s.kind).signal : row_of(s.kind).spectrum;
}
constexpr bool has_complex_input(const spec& s) { return input_side(s).parts == 2; }
constexpr bool is_linear(const spec& s) { return s.readout == readout::linear; }
constexpr int output_parts(const spec& s) { return is_linear(s) ? output_side(s).parts : 1; }
constexpr bool has_complex_output(const spec& s) { return output_parts(s) == 2; }

constexpr spec linear_part(spec s) {
  s.readout = readout::linear;
  return s;
}

constexpr int length_of(const kind_side& side, const spec& s) {
  if (side.length == extent::n) return s.n * s.rows;
  return side.length == extent::twice_n ? 2 * s.n : (s.n / 2 + 1) * s.rows;
}

/// Elements on the signal's side of the transform. A window has as many values.
constexpr int signal_length(const spec& s) {
  return s.samples != 0 ? s.samples : length_of(row_of(s.kind).signal, s);
}
constexpr int spectrum_length(const spec& s) { return length_of(row_of(s.kind).spectrum, s); }

/// To keep some samples of an inverse is the transpose of padding them.
constexpr void keep_first(spec& s, int count) { (s.inverse ? s.samples : s.keep) = count; }

constexpr int window_length(const spec& s) {
  return s.window.shape == window_shape::none ? 0 : signal_length(s);
}

/// Whether the signal has a window, or fewer samples than the transform.
constexpr bool is_framed(const spec& s) { return s.samples != 0 || window_length(s) != 0; }

/// The samples at each end of a frame that lie under the zeros of its window. They are not read, so that a
/// NaN there does not spread.
constexpr int silent_samples(const spec& s) {
  const bool has_zeros = s.window.shape == window_shape::low_overlap && !s.inverse && !s.fixed_point;
  return has_zeros ? (s.n - static_cast<int>(s.window.p)) / 2 : 0;
}

/// Real numbers on the signal's side, and on the spectrum's.
constexpr int signal_reals(const spec& s) { return row_of(s.kind).signal.parts * signal_length(s); }
constexpr int spectrum_reals(const spec& s) { return row_of(s.kind).spectrum.parts * spectrum_length(s); }

constexpr int input_reals(const spec& s) { return s.inverse ? spectrum_reals(s) : signal_reals(s); }

constexpr int output_reals(const spec& s) {
  if (s.keep != 0) return output_parts(s) * s.keep;
  return output_parts(s) * (s.inverse ? signal_length(s) : spectrum_length(s));
}

/// Twice the L of docs/kernels.md.
constexpr int doubled_length(const spec& s) { return 2 * s.n + row_of(s.kind).period_shift; }

/// The number whose factors decide the algorithm.
constexpr int factored_length(const spec& s) { return doubled_length(s) / (has_odd_period(s) ? 1 : 2); }

/// Primes up to here have algorithms of their own. Any larger go through a chirp.
inline constexpr int largest_rader_prime = 257;

/// Kernels of these sizes may keep any amount of scratch on the stack.
constexpr bool may_fill_stack(const spec& s) {
  if (is_block(s)) return s.n <= 256 && s.rows <= 256;
  return s.n <= 8192 && largest_prime_factor(factored_length(s)) <= largest_rader_prime;
}

/// Any other needs a workspace for more bytes of scratch than these.
inline constexpr int most_scratch_on_stack = 64 << 10;

/// The 1-D transform along the rows of a block (n = its columns) or down them. The rows carry the scale.
constexpr spec along_rows(spec s) {
  s.kind = row_of(s.kind).along_rows;
  s.rows = 1;
  s.column_bits = 0;
  return s;
}

constexpr spec down_columns(spec s) {
  if (is_fourier(s)) s.kind = kind::fft_2d;
  s.readout = readout::linear;
  s.n = s.rows;
  s.scale_numerator = i64{1} << larger(0, s.column_bits);
  s.scale_denominator = i64{1} << larger(0, -s.column_bits);
  return along_rows(s);
}

/// Real numbers in a row of the input, and of the output; 0 unless it is a block.
constexpr int input_row(const spec& s) { return is_block(s) ? input_reals(s) / s.rows : 0; }
constexpr int output_row(const spec& s) { return is_block(s) ? output_reals(s) / s.rows : 0; }

}  // namespace detail
}  // namespace cosmith
