#pragma once

#include <filesystem>
#include <memory>

#include "field.hpp"

// Compiles routes as C, and times them in turns.

namespace tune {

struct entrant {
  detail::sketch sketch;
  std::filesystem::path source;
  std::shared_ptr<void> library;
  void (*run)(const void* in, void* out, void* work) = nullptr;
  double bytes = 0;  ///< of code and tables
  double time = 0;   ///< in nanoseconds
};

/// Each has passed the exact check. A sketch with no radices decimates in frequency.
std::vector<entrant> build(const processor& p, const detail::spec& s,
                           const std::vector<detail::sketch>& sketches);

/// Gives each its time, and sorts them by that. Returns whether the machine was quiet.
bool race(const processor& p, std::vector<entrant>& field, int rounds);

/// What llvm-mca expects of an Intel processor.
double intel_cycles(const processor& p, const entrant& e);

}  // namespace tune
