#pragma once

#include <cosmith/detail/codegen/integers/fixed_format.hpp>
#include <cosmith/detail/transforms/target.hpp>
#include <optional>
#include <stdexcept>
#include <string>

namespace cosmith::generator {

/// A mistake of the user's, or a failure to be reported in one line.
struct error : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The command line, as typed.
struct arguments {
  std::string kind;
  std::string size;
  std::string type = "float";
  std::string norm = "none";
  std::string method = "automatic";
  std::optional<std::string> keep;
  std::optional<std::string> window;
  std::optional<std::string> scale;
  std::optional<std::string> zero_padded;
  std::optional<std::string> convert_samples;
  std::string lanes = "1";
  bool reproducible = false;
  bool block_floating_point = false;
  std::optional<std::string> name;
  std::string emit = "c";
};

enum class element : unsigned char { single, twice, q15, q31 };

/// What to generate.
struct order {
  detail::spec spec;
  element type = element::single;
  detail::target target;
  /// In place of the planner's. The command line has no flag for it.
  std::optional<detail::route> route;
  /// Of integers.
  int output_shift = 0;
  detail::fixed_format format{};
  /// The C types of the two buffers.
  std::string input_type;
  std::string output_type;
  std::string name;
  /// A command that generates the same again.
  std::string command;
};

/// Throws `error` for bad arguments.
order read_order(arguments typed);

}  // namespace cosmith::generator
