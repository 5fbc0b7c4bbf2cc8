#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace cosmith::generator {

struct library {
  std::string header;
  std::string source;
  std::vector<std::filesystem::path> inputs;  ///< the list, and the tables of its windows
};

/// NAME.h and NAME.c, for the functions of a list. Throws `error`, which names the line.
library make_library(const std::string& name, const std::filesystem::path& list);

}  // namespace cosmith::generator
