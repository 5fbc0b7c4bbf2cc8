#pragma once

#include <filesystem>
#include <memory>

#include "field.hpp"

// Compiles routes as C, and times them in turns.

namespace tune {

/// One way in which users meet a route.
struct condition {
  std::string compiler;
  std::size_t misalignment;  ///< of both buffers, in bytes
};

struct compiled_kernel {
  std::shared_ptr<void> library;
  void (*run)(const void* in, void* out, void* work);
  std::size_t misalignment;
};

struct entrant {
  detail::sketch sketch;
  std::filesystem::path source;
  std::vector<compiled_kernel> kernels;  ///< one for each condition
  double bytes = 0;                      ///< of code and tables, under the first
  double time = 0;                       ///< in nanoseconds, as a mean over them
};

/// Each has passed the exact check. A sketch with no radices decimates in frequency.
std::vector<entrant> build(const processor& p, const detail::spec& s,
                           const std::vector<detail::sketch>& sketches,
                           const std::vector<condition>& conditions);

/// Gives each its time. Returns whether the machine was quiet.
bool race(const processor& p, std::vector<entrant>& field, int rounds);

/// What llvm-mca expects of an Intel processor.
double intel_cycles(const processor& p, const entrant& e);

}  // namespace tune
