#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

// Putting text together, and taking it apart.

namespace cosmith::generator {

/// Empty items are left out.
inline std::string joined(const std::vector<std::string>& items, std::string_view separator = ", ") {
  std::string text;
  for (const std::string& item : items)
    if (!item.empty()) text.append(text.empty() ? "" : separator).append(item);
  return text;
}

/// Of `item(0)` to `item(count - 1)`.
template <class Item>
std::string joined(int count, const Item& item, std::string_view separator = ", ") {
  std::vector<std::string> items;
  items.reserve(static_cast<std::size_t>(count));
  for (int i = 0; i < count; ++i) items.push_back(item(i));
  return joined(items, separator);
}

inline std::vector<std::string> split(const std::string& text, char separator) {
  std::vector<std::string> parts(1);
  for (const char c : text)
    if (c == separator)
      parts.emplace_back();
    else
      parts.back() += c;
  return parts;
}

inline std::string replaced(std::string_view text, std::string_view from, std::string_view to) {
  std::string result;
  for (std::size_t found = text.find(from); found != std::string_view::npos; found = text.find(from)) {
    result.append(text.substr(0, found)).append(to);
    text.remove_prefix(found + from.size());
  }
  return result.append(text);
}

/// Puts each value in the place of its @name@. The values are worked out in order, unlike the operands of +.
inline std::string filled(std::string text,
                          std::initializer_list<std::pair<std::string, std::string>> values) {
  for (const auto& [name, value] : values) text = replaced(text, "@" + name + "@", value);
  return text;
}

inline std::string lower_case(std::string text) {
  for (char& c : text) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return text;
}

/// For a message, which a stray megabyte must not drown.
inline std::string quoted_briefly(const std::string& text) {
  constexpr std::size_t longest = 200;
  return "'" + text.substr(0, longest) + (text.size() > longest ? "...'" : "'");
}

}  // namespace cosmith::generator
