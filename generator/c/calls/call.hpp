#pragma once

#include "c/source/file.hpp"
#include "c/source/ports.hpp"

namespace cosmith::generator {

/// A private function that does a whole call of one order, in the best variant.
struct c_call {
  std::string name;
  c_parameters parameters;
  int work_length;  ///< 0 unless it takes `work`
};

c_call write_call(c_file& file, const order& o);

}  // namespace cosmith::generator
