#pragma once

#include <string>

namespace cosmith::generator {

/// Whether a C function may have this name: an identifier that neither the language, its library nor GCC and
/// Clang have taken.
bool is_free_c_name(const std::string& name);

/// Whether a name that C allows would break a header in C++.
bool is_taken_in_cpp(const std::string& name);

/// Whether NAME.h, in a folder on the include path, would hide a header of the C library.
bool is_system_header(const std::string& name);

}  // namespace cosmith::generator
