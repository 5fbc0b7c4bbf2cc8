#pragma once

#include <cosmith/detail/support/bounded_vector.hpp>

namespace cosmith::detail {

/// How to compute one complex FFT.
struct fft_route {
  bounded_vector<int, 20> radices;  ///< of its passes, in order
  bool by_matrices = false;         ///< two small matrices instead of passes
  int cost = 0;
};

/// How a plan becomes code: the choices that planning hands down to the algorithms and the passes.
struct layout {
  int lanes = 1;
  int cheap_lanes = 1;
  int registers = 16;
  int max_radix = 32;       ///< the longest DFT that one stage may hold
  bool unrolled = false;    ///< all stages in one block, with scratch in registers
  bool may_reread = false;  ///< the plan is unrolled vector code, and will not be transposed
  int row_length = 0;       ///< if not 0, input and output are images whose rows need not be adjacent
  /// The route for `batch` FFTs of length n, side by side.
  fft_route (*route_fft)(const layout&, int n, int batch) = nullptr;
};

}  // namespace cosmith::detail
