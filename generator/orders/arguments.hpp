#pragma once

#include <optional>
#include <string>
#include <vector>

// The command line, as typed.

namespace cosmith::generator {

/// Those that describe one function.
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
  std::optional<std::string> hop;
  std::optional<std::string> max_taps;
  std::optional<std::string> lanes;
  bool reproducible = false;
  bool block_floating_point = false;
  bool power_output = false;
  bool magnitude_output = false;
  bool strided = false;
  bool split_complex = false;
  bool batch = false;
  bool dispatch = false;
  std::optional<std::string> name;
  std::string emit = "c";
};

struct command_line {
  arguments function;  ///< unless there is a library
  std::optional<std::string> library;
  std::string kernels;
  std::optional<std::string> dependency_file;
  std::optional<std::string> output;
};

/// Gives nothing if it has answered --help or --version. Both throw `error` for a wrong word.
std::optional<command_line> read_command_line(int argc, const char* const* argv);
arguments read_arguments(const std::vector<std::string>& words);

/// A command that generates the same again.
std::string command_for(const arguments& typed);

}  // namespace cosmith::generator
