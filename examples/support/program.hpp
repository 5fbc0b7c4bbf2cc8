#pragma once

#include <cmath>
#include <cstdio>
#include <exception>
#include <filesystem>
#include <initializer_list>
#include <stdexcept>
#include <string>
#include <vector>

namespace example {

using arguments = std::vector<std::string>;

/// Calls `body` with the command line, filled up from `defaults`: so many input files, then perhaps an output
/// file and more. An empty default must be given. An exception becomes one line on standard error.
inline int run(int argc, char** argv, const char* usage, std::initializer_list<const char*> defaults,
               void (*body)(const arguments&), std::size_t inputs = 1) try {
  arguments given(argv + 1, argv + argc);
  if (!given.empty() && (given[0] == "--help" || given[0] == "-h")) {
    std::printf("usage: %s\n", usage);
    return 0;
  }
  if (given.size() > defaults.size())
    throw std::runtime_error(std::string("too many arguments; usage: ") + usage);
  given.insert(given.end(), defaults.begin() + given.size(), defaults.end());
  for (std::size_t i = 0; i < inputs; ++i) {
    if (given[i].empty()) throw std::runtime_error(std::string("a file is missing; usage: ") + usage);
    if (std::error_code ignored;
        given.size() > inputs && std::filesystem::equivalent(given[i], given[inputs], ignored))
      throw std::runtime_error("the output would overwrite the input '" + given[i] + "'");
  }
  body(given);
  if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0)
    throw std::runtime_error("cannot write to standard output");
  return 0;
} catch (const std::exception& problem) {
  std::fprintf(stderr, "error: %s\n", problem.what());
  return 1;
}

inline float number_between(const std::string& text, int low, int high, const std::string& what) {
  char* end = nullptr;
  const float value = std::strtof(text.c_str(), &end);
  if (*end == '\0' && value >= static_cast<float>(low) && value <= static_cast<float>(high)) return value;
  throw std::runtime_error(what + " must be a number from " + std::to_string(low) + " to " +
                           std::to_string(high));
}

/// Sums the energy of a signal and of its error.
struct signal_to_noise {
  double signal = 0;
  double noise = 0;

  void add(float reference, float error) {
    signal += static_cast<double>(reference) * static_cast<double>(reference);
    noise += static_cast<double>(error) * static_cast<double>(error);
  }

  double decibels() const { return noise == 0 ? HUGE_VAL : 10 * std::log10(signal / noise); }
};

}  // namespace example
