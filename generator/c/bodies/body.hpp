#pragma once

#include "dialect.hpp"
#include "programs/call_programs.hpp"

namespace cosmith::generator {

/// One program as C. Its tables and helpers are in the file.
struct c_body {
  std::string attributes;  ///< that its function needs, where the processor is unknown
  c_parameters parameters;
  std::string statements;
  std::string ends;  ///< of a shared body: the last argument before any `work`, which makes it this kernel
};

c_body write_body(const c_scope& scope, const order& o, const checked_program& p, c_ports ports);

/// The definition of a constant array, after its type and name.
std::string array_text(const std::vector<std::string>& entries, const std::string& attributes = "",
                       int in_line = 4);

}  // namespace cosmith::generator
