#pragma once

#include <cosmith/detail/transforms/faults.hpp>
#include <map>
#include <string>
#include <utility>

// The words of the command line, and what they stand for.

namespace cosmith::generator {

/// For each kernel, its family and whether it is the inverse.
inline const std::map<std::string, std::pair<detail::family, bool>>& kinds() {
  using detail::family;
  static const auto table = [] {
    const std::pair<const char*, family> forward[] = {
        {"dct1", family::dct1}, {"dct2", family::dct2}, {"dct3", family::dct3}, {"dct4", family::dct4},
        {"dst1", family::dst1}, {"dst2", family::dst2}, {"dst3", family::dst3}, {"dst4", family::dst4},
        {"dct5", family::dct5}, {"dct6", family::dct6}, {"dct7", family::dct7}, {"dct8", family::dct8},
        {"dst5", family::dst5}, {"dst6", family::dst6}, {"dst7", family::dst7}, {"dst8", family::dst8},
        {"fft", family::fft},   {"rfft", family::rfft}, {"mdct", family::mdct}, {"dct2_2d", family::dct2_2d}};
    std::map<std::string, std::pair<family, bool>> all;
    for (const auto& [name, kind] : forward) {
      all[name] = {kind, false};
      all[std::string("i") + name] = {kind, true};
    }
    all["half_mdct"] = {family::half_mdct, false};
    all["half_imdct"] = {family::half_mdct, true};
    return all;
  }();
  return table;
}

inline const std::map<std::string, norm>& norms() {
  static const std::map<std::string, norm> table{
      {"none", norm::none}, {"backward", norm::backward}, {"ortho", norm::ortho}, {"forward", norm::forward}};
  return table;
}

inline const std::map<std::string, method>& methods() {
  static const std::map<std::string, method> table{{"automatic", method::automatic},
                                                   {"complex_fft", method::complex_fft},
                                                   {"shared_twiddle", method::shared_twiddle},
                                                   {"recursive", method::recursive},
                                                   {"real_fft_dct4", method::real_fft_dct4},
                                                   {"real_fft", method::real_fft},
                                                   {"direct", method::direct},
                                                   {"fewest_ops", method::fewest_ops}};
  return table;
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
