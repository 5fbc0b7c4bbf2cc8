#include "files.hpp"

#include <fstream>
#include <sstream>
#include <stdexcept>

namespace example {

std::string read_bytes(const std::string& path) {
  const std::ifstream file(path, std::ios::binary);
  std::ostringstream bytes;
  if (!(bytes << file.rdbuf())) throw std::runtime_error("it is missing, empty or not readable");
  return bytes.str();
}

}  // namespace example
