#pragma once

#include <sstream>

#include "field.hpp"

// The text of planner/measured_routes.hpp.

namespace tune {

struct table {
  std::vector<detail::measured_machine> machines{std::begin(detail::measured::machines),
                                                 std::end(detail::measured::machines)};
  std::vector<detail::measured_route> routes{std::begin(detail::measured::routes),
                                             std::end(detail::measured::routes)};
};

inline std::string list_of(const int* numbers, int count) {
  std::string text;
  for (int i = 0; i < count; ++i) text += (i > 0 ? ", " : "") + std::to_string(numbers[i]);
  return "{" + text + "}";
}

inline std::string text_of(const detail::sketch& k) {
  if (k.passes() == 0) return "in_frequency";
  static const char* const names[] = {"first_interleaved", "all_interleaved", "unrolled",  "two_twiddles",
                                      "mirrored",          "fused_ends",      "overlapped"};
  std::string choices =
      k.has(detail::sketch::first_interleaved) || k.has(detail::sketch::all_interleaved) ? "" : "split";
  for (int bit = 0; bit < std::ssize(names); ++bit)
    if ((k.choices >> bit) % 2 == 1) choices += (choices.empty() ? "" : " | ") + std::string(names[bit]);
  return "{" + list_of(k.radices, k.passes()) + ", " + choices + "}";
}

inline std::string text_of(const table& t) {
  static const char* const algorithms[] = {"fft", "rfft", "irfft", "dct2", "dct3", "dct4", "mdct", "imdct"};
  std::ostringstream machines, routes;
  for (const processor& p : processors()) {
    for (const detail::measured_machine& row : t.machines)
      if (row.machine == p.machine)
        machines << "    {" << p.name << ", {" << list_of(row.weights.at, detail::kinds_of_work) << "}},\n";
    for (const detail::measured_route& row : t.routes)
      if (row.machine == p.machine)
        routes << "    {" << p.name << ", " << algorithms[static_cast<int>(row.family)] << ", " << row.n
               << ", " << text_of(row.sketch) << "},\n";
  }
  return R"(#pragma once

#include <cosmith/detail/planner/measured_rows.hpp>

// Written by `./dev tune`. A size has a row only where the clock found a better route than the model does.

namespace cosmith::detail::measured {

// clang-format off
COSMITH_PRIVATE inline constexpr measured_machine machines[] = {
)" + machines.str() +
         "};\n\nCOSMITH_PRIVATE inline constexpr measured_route routes[] = {\n" + routes.str() +
         "};\n// clang-format on\n\n}  // namespace cosmith::detail::measured\n";
}

}  // namespace tune
