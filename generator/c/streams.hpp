#pragma once

#include "function.hpp"

namespace cosmith::generator {

/// The struct of a stream or a convolver, and its functions. The declaration has no heading yet.
c_function write_stream(c_file& file, const order& o);

}  // namespace cosmith::generator
