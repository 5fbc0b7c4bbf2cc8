#pragma once

#include <concepts>
#include <cosmith/version.hpp>

namespace cosmith::detail {

/// A place in the user's code. Line 0 is none.
struct source_line {
  const char* file;
  int line;
};

/// As a default argument, the place of the call.
struct callers_line : source_line {
  constexpr callers_line(const char* in_file = __builtin_FILE(),  // NOLINT(*-explicit-*)
                         int at_line = __builtin_LINE())
      : source_line{in_file, at_line} {}
};

/// An operator can have no default argument, but the conversion of its operand can.
template <class Operand>
struct placed {
  template <std::convertible_to<Operand> Given>
  constexpr placed(Given&& given, const char* file = __builtin_FILE(),  // NOLINT(*-explicit-*)
                   int line = __builtin_LINE())
      : value(static_cast<Given&&>(given)), where{file, line} {}

  Operand value;
  source_line where;
};

}  // namespace cosmith::detail
