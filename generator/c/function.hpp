#pragma once

#include "c/source/file.hpp"
#include "orders/order.hpp"

namespace cosmith::generator {

/// What a user sees of one line of a list: a function, or an array.
struct c_function {
  std::string declaration;  ///< with its heading and the macros of its lengths
  std::string definition;   ///< which follows the private part of the file
};

c_function write_function(c_file& file, const orders& sizes);

/// Those that its declaration may bring.
std::vector<std::string> public_names(const order& o);

inline constexpr const char* standard_includes = "#include <stddef.h>\n#include <stdint.h>\n\n";

}  // namespace cosmith::generator
