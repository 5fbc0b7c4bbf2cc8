#pragma once

#include <cosmith/detail/transforms/chore.hpp>
#include <cosmith/detail/transforms/faults.hpp>
#include <cosmith/detail/transforms/spec.hpp>
#include <map>
#include <string>

#include "error.hpp"
#include "text.hpp"

// The words of the command line, and what they stand for.

namespace cosmith::generator {

enum class subject : unsigned char { transform, chore, slope, analysis, synthesis, convolver };

struct named_kind {
  generator::subject subject;
  detail::kind kind = detail::kind::mdct;
  bool inverse = false;
  detail::chore_kind chore = detail::chore_kind::copy;
};

inline std::map<std::string, named_kind> kinds() {
  using enum detail::chore_kind;
  const auto chore = [](detail::chore_kind kind) {
    return named_kind{.subject = subject::chore, .chore = kind};
  };
  std::map<std::string, named_kind> all{{"tdac_fold", chore(fold)},
                                        {"tdac_unfold", chore(unfold)},
                                        {"pointwise_multiply", chore(multiply)},
                                        {"pointwise_multiply_conjugate", chore(multiply_conjugate)},
                                        {"pointwise_multiply_add", chore(multiply_add)},
                                        {"window_values", {subject::slope}},
                                        {"mdct_stream", {subject::analysis}},
                                        {"imdct_stream", {subject::synthesis, detail::kind::mdct, true}},
                                        {"stft_stream", {subject::analysis, detail::kind::rfft}},
                                        {"istft_stream", {subject::synthesis, detail::kind::rfft}},
                                        {"convolver", {subject::convolver}}};
  for (int index = 0; const detail::kind_row& row : detail::kinds) {
    all[row.name] = {subject::transform, static_cast<detail::kind>(index), false};
    all[row.inverse_name] = {subject::transform, static_cast<detail::kind>(index), true};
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

inline std::string size_text(const detail::spec& s) {
  return (is_block(s) ? std::to_string(s.rows) + "x" : "") + std::to_string(s.n);
}

template <class Value>
std::string choices_in(const std::map<std::string, Value>& table) {
  std::string choices;
  for (const auto& entry : table) choices += (choices.empty() ? "" : ", ") + entry.first;
  return choices;
}

template <class Value>
Value look_up(const std::map<std::string, Value>& table, const std::string& word, const std::string& what) {
  if (const auto found = table.find(word); found != table.end()) return found->second;
  throw error("unknown " + what + " " + quoted_briefly(word) + "; use one of " + choices_in(table));
}

/// The text of the library's own refusal.
inline const char* describe(detail::fault found) {
#define COSMITH_DESCRIBE(name, text) \
  if (found == detail::fault::name) return text;
  COSMITH_SPEC_FAULTS(COSMITH_DESCRIBE)
#undef COSMITH_DESCRIBE
  return "";
}

inline void refuse_if(detail::fault found) {
  if (found != detail::fault::none) throw error(describe(found));
}

}  // namespace cosmith::generator
