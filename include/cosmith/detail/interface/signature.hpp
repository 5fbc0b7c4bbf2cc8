#pragma once

#include <cosmith/detail/spec/spec.hpp>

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
};

}  // namespace cosmith::detail
