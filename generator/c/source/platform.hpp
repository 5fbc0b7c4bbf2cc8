#pragma once

#include "file.hpp"

// What a source with variants must find out about its compiler and its processor.

namespace cosmith::generator {

/// Defines `variants`, which has a bit for each that the build holds, and the macros that their code uses.
void define_platform(c_file& file);

/// What goes before the result type of a function: one of its own, or one that is always inlined.
std::string apart_storage(const c_scope& scope, bool has_vectors);
std::string inline_storage(const c_scope& scope, bool has_vectors);

/// What goes before a `for`, so that it stays a loop.
std::string loop_hint(const c_scope& scope);

/// Has the compiler say so, if it or its flags lack the vectors of `--lanes`.
void warn_of_missing_vectors(const c_scope& scope, int bytes);

/// Stops a build that would round the constants of doubles to floats.
void require_double_constants(c_file& file);

/// Stops a build in which `reproducible` cannot hold.
void require_exact_rounding(c_file& file);

}  // namespace cosmith::generator
