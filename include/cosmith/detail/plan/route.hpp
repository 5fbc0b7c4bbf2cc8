#pragma once

#include <cosmith/detail/support/containers.hpp>
#include <cosmith/detail/transforms/spec.hpp>
#include <cosmith/detail/transforms/target.hpp>

// A route is every choice that goes into a plan, as a plain value. The planner makes one, a test or a
// benchmark may write its own, and the algorithms follow it.

namespace cosmith::detail {

/// How a pass computes its DFTs.
enum class butterfly : unsigned char {
  straight_line,  ///< with the fewest operations
  multiply_adds,  ///< with the fewest instructions, where a product and a sum are one
  matrix,
  rader,
  chirp
};

/// Where a pass leaves its digit of the frequency.
enum class placing : unsigned char {
  sorted,     ///< above those of the earlier passes, in another buffer
  in_place,   ///< where that of the time was
  exchanged,  ///< where its mirror digit was, in the same buffer
  mirrored    ///< sorted, and together with the mirror image of each bin
};

/// Which passes keep the parts of a number in neighbouring lanes, and not in two vectors. That halves the
/// registers of a butterfly and spares the shuffles at both ends, but each product with i is a shuffle.
enum class interleaving : unsigned char { none, first_pass, all };

/// Whether each pass applies its twiddles after its butterflies, or before them.
enum class decimation : unsigned char { in_frequency, in_time };

struct fft_pass {
  int radix;
  butterfly by;
  detail::placing placing;
};

/// How to compute `batch` complex FFTs of length n, side by side.
///
/// In the output, passes in place are followed by those that exchange, whose radices mirror the first ones.
/// Elsewhere the first pass is sorted, and up to three of the last may be in place.
struct fft_route {
  int n;
  int batch;
  bounded_vector<fft_pass, 20> passes;  ///< none where two small matrices take their place
  int cost;
  detail::decimation decimation;
  detail::interleaving interleaving;
  bool has_two_twiddles;  ///< the last pass takes two products from short tables, and not one from a long one
};

/// Where partial results are kept.
enum class storage : unsigned char {
  straight_line,   ///< in the scalar registers of one stage, whose trivial twiddles fold
  registers,       ///< all the stages are one block of code
  scratch,         ///< each stage is a loop, and writes a buffer of its own
  shared_scratch,  ///< the last passes of an FFT may write over what they read
  output  ///< every repetition writes just the places that it has read, for machines with little stack
};

constexpr bool is_unrolled(storage where) { return where <= storage::registers; }

struct route {
  cosmith::method method = method::automatic;
  detail::machine machine{};  ///< with the lanes that are used
  detail::storage storage = storage::scratch;
  int max_radix = 32;           ///< the longest DFT that one stage may hold
  bool paired_order = false;    ///< lanes are filled in the order that parting pairs gives; see `lane_order`
  bool overlaps = false;        ///< the schedule hides latencies, and not only saves registers
  bool fuses_ends = false;      ///< the fold of an MDCT, or the order of a DCT-2, is no pass of its own
  bool may_reread = false;      ///< matrices may read an element many times, since nothing will be transposed
  bool lifts_spectrum = false;  ///< as in `spec`
  bool halves_each_pass = false;  ///< so that every constant fits a fraction of 32 bits
  bool widens = false;            ///< the arithmetic is that of `machine`, but runs in the target's lanes
  int cost = 0;                   ///< the planner's estimate, in instructions
  /// An FFT that is not listed is left to the cost model, which adds its choice.
  bounded_vector<fft_route, 16> ffts{};
};

}  // namespace cosmith::detail
