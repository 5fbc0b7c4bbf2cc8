#pragma once

#include "c/source/file.hpp"
#include "c/source/ports.hpp"

namespace cosmith::generator {

/// The statements of a strided call that runs a function for adjacent elements, as `run_on_copies` does.
std::string call_on_copies(const c_scope& scope, const c_ports& ports, const std::string& callee,
                           const std::string& more_arguments);

}  // namespace cosmith::generator
