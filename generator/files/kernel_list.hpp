#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace cosmith::generator {

/// The arguments of one command.
struct listed_command {
  std::string place;  ///< as in "kernels.txt:2"
  std::vector<std::string> words;
};

/// One for each line that has more than a comment. Throws `error`, which names the line.
std::vector<listed_command> read_kernel_list(const std::filesystem::path& path);

}  // namespace cosmith::generator
