#include "order.hpp"

#include <algorithm>
#include <charconv>
#include <cosmith/detail/planning/validate.hpp>
#include <string_view>

#include "names.hpp"

namespace cosmith::generator {
namespace {

using detail::i64;

template <class Value>
Value look_up(const std::map<std::string, Value>& table, const std::string& word, const std::string& what) {
  if (const auto found = table.find(word); found != table.end()) return found->second;
  std::string choices;
  for (const auto& entry : table) choices += (choices.empty() ? "" : ", ") + entry.first;
  throw error("unknown " + what + " '" + word + "'; use one of " + choices);
}

/// A number too long for 64 bits saturates, and is then refused for its size.
i64 whole_number(std::string_view text, const std::string& what) {
  i64 value = 0;
  const auto [end, status] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (status == std::errc::invalid_argument || end != text.data() + text.size())
    throw error(what + " must be a whole number, not '" + std::string(text) + "'");
  return status == std::errc() ? value : text[0] == '-' ? INT64_MIN : INT64_MAX;
}

void refuse_if(detail::fault found) {
  if (found != detail::fault::none) throw error(describe(found));
}

/// NAME, or NAME:P, or kbd:P/Q
detail::window_spec read_window(const std::string& text) {
  using detail::window_shape;
  static const std::map<std::string, window_shape> shapes{{"none", window_shape::none},
                                                          {"sine", window_shape::sine},
                                                          {"vorbis", window_shape::vorbis},
                                                          {"kbd:ALPHA", window_shape::kaiser_bessel},
                                                          {"low_overlap:WIDTH", window_shape::low_overlap}};
  const std::size_t colon = text.find(':'), slash = text.find('/');
  const std::string name = text.substr(0, colon);
  if (colon == std::string::npos || (name != "kbd" && name != "low_overlap"))
    return {look_up(shapes, text, "window"), 0, 0};
  if (name == "low_overlap")
    return {window_shape::low_overlap, whole_number(text.substr(colon + 1), "the overlap"), 0};
  const std::string part = "each part of the alpha in kbd:P or kbd:P/Q";
  return {window_shape::kaiser_bessel, whole_number(text.substr(colon + 1, slash - colon - 1), part),
          slash == std::string::npos ? 1 : whole_number(text.substr(slash + 1), part)};
}

bool is_free_identifier(const std::string& name) {
  static const std::string taken =
      " auto break case char const continue default do double else enum extern float for goto if inline int "
      "long"
      " register restrict return short signed sizeof static struct switch typedef union unsigned void "
      "volatile"
      " while main alignas alignof bool constexpr false nullptr static_assert thread_local true typeof asm"
      " NULL offsetof ptrdiff_t size_t wchar_t int16_t int32_t int64_t ";
  const auto is_letter = [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); };
  const auto is_part = [&](char c) { return is_letter(c) || c == '_' || (c >= '0' && c <= '9'); };
  const bool starts_well =
      !name.empty() &&
      (is_letter(name[0]) || (name.size() > 1 && name[0] == '_' && name[1] >= 'a' && name[1] <= 'z'));
  return starts_well && std::ranges::all_of(name, is_part) &&
         taken.find(' ' + name + ' ') == std::string::npos;
}

std::string command_for(const arguments& typed) {
  const arguments defaults;
  std::string command = "cosmith-gen " + typed.kind + " " + typed.size;
  const auto add = [&](const char* flag, const std::optional<std::string>& value,
                       const std::string& usual = "") {
    if (value && *value != usual) command += std::string(" --") + flag + " " + *value;
  };
  add("type", typed.type, defaults.type), add("norm", typed.norm, defaults.norm),
      add("method", typed.method, defaults.method);
  add("keep", typed.keep), add("window", typed.window), add("name", typed.name),
      add("emit", typed.emit, defaults.emit);
  return command;
}

}  // namespace

order read_order(const arguments& typed) {
  static const std::map<std::string, element> types{
      {"float", element::single}, {"double", element::twice}, {"q15", element::q15}, {"q31", element::q31}};
  const auto [kind, inverse] = look_up(kinds(), typed.kind, "kind");
  const bool image = kind == detail::family::dct2_2d;
  const std::size_t cross = image ? typed.size.find('x') : std::string::npos;
  const i64 n = whole_number(typed.size.substr(cross + 1), "the size");
  const i64 rows = image ? whole_number(typed.size.substr(0, cross), "the number of rows") : 1;
  refuse_if(detail::size_fault(kind, rows, n));

  order o{{kind, inverse, static_cast<int>(n), static_cast<int>(rows)},
          look_up(types, typed.type, "type"),
          {},
          command_for(typed)};
  o.spec.norm = look_up(norms(), typed.norm, "norm");
  o.spec.method = look_up(methods(), typed.method, "method");
  o.spec.fixed_point = o.type == element::q15 || o.type == element::q31;
  if (typed.window) o.spec.window = read_window(*typed.window);
  if (typed.keep) {
    const i64 count = whole_number(*typed.keep, "--keep");
    refuse_if(detail::keep_fault(o.spec, count));
    o.spec.keep = static_cast<int>(count);
  }
  refuse_if(detail::options_fault(o.spec));

  o.name =
      typed.name.value_or(typed.kind + "_" + (image ? std::to_string(rows) + "x" : "") + std::to_string(n));
  if (!is_free_identifier(o.name))
    throw error("--name must be a C identifier that is no keyword and not reserved, not '" + o.name + "'");
  return o;
}

}  // namespace cosmith::generator
