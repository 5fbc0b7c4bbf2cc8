#pragma once

#include <filesystem>
#include <fstream>
#include <random>
#include <stdexcept>
#include <string>
#include <string_view>

// How cosmith-gen and the examples write a file.

namespace cosmith::generator {

/// Whether the name leads to a file that is open already, as /dev/stdout does. Only its opener may truncate
/// it.
inline bool names_a_descriptor(std::filesystem::path path) {
  namespace fs = std::filesystem;
  constexpr int longest_chain_of_links = 40;
  for (int links = 0; links < longest_chain_of_links; ++links) {
    const fs::path folder = fs::weakly_canonical(fs::absolute(path).parent_path());
    if (folder == "/dev/fd" || (folder.string().starts_with("/proc/") && folder.filename() == "fd"))
      return true;
    if (!fs::is_symlink(path)) return false;
    path = folder / fs::read_symlink(path);
  }
  throw std::runtime_error("the links form a loop");
}

inline void write_bytes(const std::filesystem::path& path, std::string_view bytes, std::ios::openmode mode) {
  std::ofstream file(path, std::ios::binary | mode);
  file << bytes;
  file.close();
  if (!file) throw std::runtime_error("the write failed");
}

/// A plain file is written beside its place and renamed, so that a failure leaves the old one as it was.
/// Links are followed. Pipes, devices and open descriptors are written to as they are.
inline void write_file(const std::string& name, std::string_view bytes) {
  namespace fs = std::filesystem;
  fs::path temporary;
  try {
    if (names_a_descriptor(name) || (fs::exists(name) && !fs::is_regular_file(name)))
      return write_bytes(name, bytes, std::ios::app);
    fs::path path = name;
    while (fs::is_symlink(path)) path = path.parent_path() / fs::read_symlink(path);
    temporary = path.parent_path() / ("." + std::to_string(std::random_device()()) + ".tmp");
    write_bytes(temporary, bytes, std::ios::trunc);
    if (fs::exists(path)) fs::permissions(temporary, fs::status(path).permissions());
    fs::rename(temporary, path);
  } catch (const std::runtime_error&) {
    std::error_code ignored;
    fs::remove(temporary, ignored);
    throw std::runtime_error("cannot write '" + name +
                             "'; check that its folder exists, is writable and has room");
  }
}

}  // namespace cosmith::generator
