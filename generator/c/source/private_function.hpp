#pragma once

#include "file.hpp"
#include "ports.hpp"

// A private function that stands for a whole call returns an int: the exponent of block floating point, or
// else 1. So a list of sizes has its result, and every step from a public function to a program can be a
// jump.

namespace cosmith::generator {

/// Returns its name. `head` is all that goes before that.
std::string define_function(const c_scope& scope, const std::string& stem, const std::string& head,
                            const c_parameters& parameters, const std::string& statements);

/// The statement that returns 1.
std::string return_one(const c_scope& scope);

inline std::string return_call(const std::string& callee, const std::string& arguments) {
  return "return " + callee + "(" + arguments + ");\n";
}

}  // namespace cosmith::generator
