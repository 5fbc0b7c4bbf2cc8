#pragma once

#include <filesystem>
#include <vector>

namespace cosmith::generator {

/// The `count` values of a window, none of which is above `loudest`. Throws `error`, which names the line.
std::vector<double> read_window_file(const std::filesystem::path& path, int count, double loudest);

}  // namespace cosmith::generator
