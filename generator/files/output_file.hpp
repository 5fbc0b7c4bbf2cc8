#pragma once

#include <filesystem>
#include <fstream>
#include <random>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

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

/// A plain file is written beside its place, and renamed by `commit`. Until then the old one is as it was.
/// Links are followed. Pipes, devices and open descriptors are written to at once, as they are.
class pending_file {
 public:
  pending_file(std::string name, std::string_view bytes) : name_(std::move(name)) {
    namespace fs = std::filesystem;
    attempt([&] {
      if (names_a_descriptor(name_) || (fs::exists(name_) && !fs::is_regular_file(name_)))
        return write_bytes(name_, bytes, std::ios::app);
      path_ = name_;
      while (fs::is_symlink(path_)) path_ = path_.parent_path() / fs::read_symlink(path_);
      temporary_ = path_.parent_path() / ("." + std::to_string(std::random_device()()) + ".tmp");
      write_bytes(temporary_, bytes, std::ios::trunc);
      if (fs::exists(path_)) fs::permissions(temporary_, fs::status(path_).permissions());
    });
  }

  pending_file(const pending_file&) = delete;
  pending_file& operator=(const pending_file&) = delete;
  ~pending_file() { discard(); }

  void commit() {
    if (!temporary_.empty()) attempt([&] { std::filesystem::rename(temporary_, path_); });
    temporary_.clear();
  }

 private:
  void discard() {
    std::error_code ignored;
    std::filesystem::remove(temporary_, ignored);
  }

  template <class Step>
  void attempt(const Step& step) {
    try {
      step();
    } catch (const std::runtime_error&) {
      discard();
      throw std::runtime_error("cannot write '" + name_ +
                               "'; check that its folder exists, is writable and has room");
    }
  }

  std::string name_;
  std::filesystem::path path_;
  std::filesystem::path temporary_;
};

inline void write_file(const std::string& name, std::string_view bytes) {
  pending_file(name, bytes).commit();
}

}  // namespace cosmith::generator
