#pragma once

#include <cosmith/detail/transforms/spec.hpp>

namespace cosmith::detail {

/// What a kernel takes and gives, counted in reals.
struct signature {
  int inputs;
  int outputs;
  bool complex_input = false;
  bool complex_output = false;
  bool fixed_point = false;
  bool reproducible = false;
  bool converts = false;
  int row_length = 0;  ///< 0 unless it is 2-D
  bool block_floating = false;
  bool is_formula = false;  ///< its sizes count reals, on a complex side too
};

}  // namespace cosmith::detail
