#pragma once

#include "c/source/file.hpp"

// Square roots with no call to libm, as runtime/isa/roots.hpp has them. Each function defines one in the
// file, and returns its name.

namespace cosmith::generator {

/// Of a `float` or a `double`.
std::string define_root(const c_scope& scope, const std::string& real);

/// Of each lane of a vector.
std::string define_roots(const c_scope& scope, const std::string& real, const std::string& vector, int lanes);

}  // namespace cosmith::generator
