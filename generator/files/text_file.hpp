#pragma once

#include <filesystem>
#include <string>
#include <vector>

// The one place that reads a user's text.

namespace cosmith::generator {

struct text_line {
  std::string place;  ///< as in "kernels.txt:2"
  std::string text;
};

/// The lines that are not blank, in UTF-8, whatever the encoding and the line ends. Typographic spaces,
/// dashes and quotes become plain ones. Throws `error` for a file of more than so many MiB, or one that is
/// not text.
std::vector<text_line> read_lines(const std::filesystem::path& path, int most_mebibytes);

}  // namespace cosmith::generator
