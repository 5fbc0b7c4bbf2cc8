#pragma once

#include "file.hpp"

// What a source with variants must find out about its compiler and its processor.

namespace cosmith::generator {

/// Defines `variants`, which has a bit for each that the build holds, and the macros that their code uses.
void define_platform(c_file& file);

/// What goes before the result type of a function: one of its own, or one that is always inlined.
std::string apart_storage(const c_scope& scope, bool has_vectors);
std::string inline_storage(const c_scope& scope, bool has_vectors);

/// The variable that holds the bit of the processor's best variant, or 0; and the function that sets it.
struct processor_record {
  std::string variable;
  std::string maker;
};

processor_record define_record(c_file& file);

/// Stops a build in which `reproducible` cannot hold.
void require_exact_rounding(c_file& file);

}  // namespace cosmith::generator
