#pragma once

#include <cosmith/detail/transforms/faults.hpp>
#include <cosmith/detail/transforms/spec.hpp>
#include <map>
#include <string>
#include <utility>

// The words of the command line, and what they stand for.

namespace cosmith::generator {

/// For each kernel, its kind and whether it is the inverse.
inline std::map<std::string, std::pair<detail::kind, bool>> kinds() {
  std::map<std::string, std::pair<detail::kind, bool>> all;
  for (int index = 0; const detail::kind_row& row : detail::kinds) {
    all[row.name] = {static_cast<detail::kind>(index), false};
    all[row.inverse_name] = {static_cast<detail::kind>(index), true};
    ++index;
  }
  return all;
}

inline const std::map<std::string, norm>& norms() {
  static const std::map<std::string, norm> table{
      {"none", norm::none}, {"backward", norm::backward}, {"ortho", norm::ortho}, {"forward", norm::forward}};
  return table;
}

inline std::map<std::string, method> methods() {
  std::map<std::string, method> all;
  for (int index = 0; index < detail::method_count; ++index)
    all[detail::methods[index].name] = static_cast<method>(index);
  return all;
}

/// The text of the library's own refusal.
inline const char* describe(detail::fault found) {
#define COSMITH_DESCRIBE(name, text) \
  if (found == detail::fault::name) return text;
  COSMITH_SPEC_FAULTS(COSMITH_DESCRIBE)
#undef COSMITH_DESCRIBE
  return "";
}

}  // namespace cosmith::generator
