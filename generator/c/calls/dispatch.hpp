#pragma once

#include "c/source/file.hpp"
#include "c/source/ports.hpp"

namespace cosmith::generator {

/// Defines a function that calls the entry of the best variant, and returns its name. There is an entry for
/// each row of `variants`.
std::string define_dispatch(c_file& file, const std::string& stem, const c_parameters& parameters,
                            const std::vector<std::string>& entries);

}  // namespace cosmith::generator
