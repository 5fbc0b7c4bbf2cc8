#pragma once

#include <cstdint>
#include <string>

// What is known of a type of number, by its name in C.

namespace cosmith::generator {

inline bool is_integer(const std::string& type) { return type.ends_with("_t"); }

/// In bytes.
inline int size_of(const std::string& type) {
  return type == "double" || type.ends_with("64_t") ? 8 : type == "int16_t" ? 2 : type == "uint8_t" ? 1 : 4;
}

/// Of an integer sample.
inline std::int64_t highest(const std::string& sample) {
  return sample == "uint8_t" ? UINT8_MAX : sample == "int16_t" ? INT16_MAX : INT32_MAX;
}
inline std::int64_t lowest(const std::string& sample) {
  return sample == "uint8_t" ? 0 : -highest(sample) - 1;
}

}  // namespace cosmith::generator
