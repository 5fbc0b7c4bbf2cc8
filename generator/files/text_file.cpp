#include "text_file.hpp"

#include <algorithm>
#include <fstream>
#include <string_view>

#include "error.hpp"

namespace cosmith::generator {
namespace {

using namespace std::string_view_literals;
using std::string;
using std::u32string;

/// It reads no further than the limit, since a pipe or a device has no size to ask for.
string read_bytes(const std::filesystem::path& path, int most_mebibytes) {
  const std::size_t limit = static_cast<std::size_t>(most_mebibytes) << 20;
  std::ifstream file(path, std::ios::binary);
  string bytes(limit + 1, '\0');
  file.read(bytes.data(), std::ssize(bytes));
  bytes.resize(static_cast<std::size_t>(file.gcount()));
  if (bytes.size() > limit)
    throw error("'" + path.string() + "' is past the limit of " + std::to_string(most_mebibytes) +
                " MiB; check that it is the right file");
  if (!file.eof()) throw error("cannot read '" + path.string() + "'; check that it is a file, and readable");
  return bytes;
}

constexpr char32_t unreadable = 0xfffd;

/// UTF-16 or UTF-32.
u32string from_units(std::string_view bytes, std::size_t size, bool is_big_endian) {
  u32string text;
  for (; bytes.size() >= size; bytes.remove_prefix(size)) {
    char32_t unit = 0;
    for (std::size_t i = 0; i < size; ++i)
      unit = unit << 8 | static_cast<unsigned char>(bytes[is_big_endian ? i : size - 1 - i]);
    const bool ends_pair = unit >> 10 == 0x37 && !text.empty() && text.back() >> 10 == 0x36;
    if (ends_pair)
      text.back() = 0x10000 + ((text.back() & 0x3ff) << 10 | (unit & 0x3ff));
    else
      text += unit;
  }
  return bytes.empty() ? text : text + unreadable;
}

char32_t from_windows_1252(unsigned char byte) {
  switch (byte) {
    case 0x93: return U'“';
    case 0x94: return U'”';
    case 0x96: return U'–';
    case 0x97: return U'—';
    default: return byte;
  }
}

/// A byte that is no part of UTF-8 is taken for Windows-1252.
u32string from_utf_8(std::string_view bytes) {
  u32string text;
  while (!bytes.empty()) {
    const auto first = static_cast<unsigned char>(bytes[0]);
    const std::size_t more = first < 0xc2 || first > 0xf4 ? 0 : first < 0xe0 ? 1 : first < 0xf0 ? 2 : 3;
    const std::string_view rest = bytes.substr(1, more);
    const bool is_sequence = more > 0 && rest.size() == more &&
                             std::ranges::all_of(rest, [](char c) { return (c & 0xc0) == 0x80; });
    char32_t point = first & 0x3fU >> more;
    for (const char c : rest) point = point << 6 | (static_cast<unsigned char>(c) & 0x3fU);
    text += is_sequence ? point : from_windows_1252(first);
    bytes.remove_prefix(is_sequence ? 1 + more : 1);
  }
  return text;
}

/// With no byte-order mark, the zero in the first character shows UTF-16.
u32string decoded(std::string_view bytes) {
  if (bytes.starts_with("\xff\xfe\0\0"sv)) return from_units(bytes, 4, false);
  if (bytes.starts_with("\0\0\xfe\xff"sv)) return from_units(bytes, 4, true);
  if (bytes.starts_with("\xff\xfe") || bytes.find('\0') == 1) return from_units(bytes, 2, false);
  if (bytes.starts_with("\xfe\xff") || bytes.starts_with('\0')) return from_units(bytes, 2, true);
  return from_utf_8(bytes);
}

string in_utf_8(char32_t point) {
  if (point < 0x80) return {static_cast<char>(point)};
  const int more = point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
  string bytes{static_cast<char>(0xff80U >> more | point >> 6 * more)};
  for (int left = more - 1; left >= 0; --left) bytes += static_cast<char>(0x80 | (point >> 6 * left & 0x3f));
  return bytes;
}

/// What the user typed, before an editor improved on it.
string as_typed(char32_t point, char32_t before, char32_t next) {
  constexpr std::u32string_view invisible = U"\ufeff\u200b\u200e\u200f\x1a",
                                spaces = U"\f\v\u00a0\u2009\u202f\u3000";
  const auto is_in = [&](std::u32string_view set) { return set.find(point) != std::u32string_view::npos; };
  if (is_in(invisible)) return "";
  if (is_in(spaces)) return " ";
  if (is_in(U"“”„")) return "\"";
  if (point == U'−') return "-";
  if (is_in(U"–—") && (before <= U' ' || before == U',' || before == U';' || before == U'"' || next <= U'9'))
    return next >= U'a' && next <= U'z' ? "--" : "-";
  return in_utf_8(point);
}

}  // namespace

std::vector<text_line> read_lines(const std::filesystem::path& path, int most_mebibytes) {
  const u32string text = U'\n' + decoded(read_bytes(path, most_mebibytes)) + U"\n\n";
  std::vector<text_line> lines;
  string line;
  int number = 1;
  const auto place = [&] { return path.string() + ":" + std::to_string(number); };
  for (std::size_t i = 1; i + 1 < text.size(); ++i) {
    if (text[i] == U'\r' && (text[i + 1] == U'\n' || text.compare(i + 1, 2, U"\r\n") == 0)) continue;
    if (text[i] == U'\r' || text[i] == U'\n') {
      if (line.find_first_not_of(" \t") != string::npos) lines.push_back({place(), line});
      line.clear();
      ++number;
      continue;
    }
    const string typed = as_typed(text[i], text[i - 1], text[i + 1]);
    if (text[i] < U' ' && typed != "\t" && typed != " " && !typed.empty())
      throw error(place() + ": this is not text; save the file as plain text or CSV");
    line += typed;
  }
  return lines;
}

}  // namespace cosmith::generator
