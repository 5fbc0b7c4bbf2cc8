#pragma once

#include <cosmith/detail/support/containers.hpp>

namespace cosmith::detail {

/// How to compute one complex FFT.
struct fft_route {
  bounded_vector<int, 20> radices;  ///< of its passes, in order
  bool by_matrices = false;         ///< two small matrices instead of passes
  int chirped = 0;                  ///< the last radix, if Bluestein's algorithm takes it
  int matrix_prime = 0;             ///< the last radix, if it is a matrix
  int cost = 0;
};

/// The input or the output may be cut into rows that need not be adjacent, as in an image. 0 means one piece.
struct row_lengths {
  int input;
  int output;
  bool are_apart;  ///< the input and the output may not share memory

  constexpr bool operator==(const row_lengths&) const = default;
};

/// How a plan becomes code: the choices that planning hands down to the algorithms and the passes.
struct layout {
  int lanes = 1;
  int cheap_lanes = 1;
  int registers = 16;
  int max_radix = 32;         ///< the longest DFT that one stage may hold
  bool unrolled = false;      ///< all stages in one block, with scratch in registers
  bool paired_order = false;  ///< lanes are filled in the order that parting pairs gives; see `lane_order`
  int in_place_lanes = 0;     ///< if not 0, passes may share a buffer where that is safe with so many lanes
  bool has_wide_shuffles = true;   ///< any two vectors can be shuffled by one instruction
  bool window_is_given = false;    ///< window terms are read from an array that the call passes
  bool output_is_scratch = false;  ///< scratch may lie in the output, once the input has been read
  bool rounds_products =
      false;  ///< every product is rounded before it is added, whatever the compiler contracts
  bool may_reread_primes = false;  ///< the plan is vector code, and will not be transposed
  bool may_reread = false;         ///< the plan is unrolled vector code, and will not be transposed
  bool lifts_spectrum = false;  ///< Rader's constants are scaled up, so that as integers they have more bits
  row_lengths rows{};
  /// The route for `batch` FFTs of length n, side by side.
  fft_route (*route_fft)(const layout&, int n, int batch) = nullptr;
};

}  // namespace cosmith::detail
