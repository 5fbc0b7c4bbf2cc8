#include "kernel_list.hpp"

#include <algorithm>

#include "error.hpp"
#include "text.hpp"
#include "text_file.hpp"

namespace cosmith::generator {
namespace {

using std::string;

constexpr int longest_list = 1;         // MiB: some twenty thousand lines
constexpr std::size_t most_words = 99;  // every option together takes about thirty

/// What follows the first cell, if the line is a row of a spreadsheet, and otherwise 0. A kind has no comma,
/// so one that follows the first word is no part of a list of sizes.
char cell_separator(const string& line) {
  std::size_t end = line.find_first_of(" \t,;#");
  if (line.starts_with('"')) {
    for (end = 0; end < line.size() && line[end] == '"'; ++end)
      end = std::min(line.find('"', end + 1), line.size());
    if (end >= line.size()) return end == line.size() ? ',' : '\0';
  }
  const std::size_t next = line.find_first_not_of(' ', end);
  if (next == string::npos) return '\0';
  const bool is_separator =
      line[next] == ',' || line[next] == ';' || (line.starts_with('"') && line[next] == '\t');
  return is_separator ? line[next] : '\0';
}

/// The text of the cells, with spaces between. Inside a quoted cell, two quotes stand for one.
string without_cells(string line) {
  line.erase(line.find_last_not_of(" \t,;") + 1);
  line.erase(0, line.find_first_not_of(" \t"));
  const char separator = cell_separator(line);
  if (separator == '\0') return line;
  string text;
  bool is_quoted = false, starts_cell = true;
  for (std::size_t i = 0; i < line.size(); ++i) {
    const bool ends_cell = !is_quoted && line[i] == separator;
    if (is_quoted && line.compare(i, 2, "\"\"") == 0)
      text += line[++i];
    else if (line[i] == '"' && (is_quoted || starts_cell))
      is_quoted = !is_quoted;
    else
      text += ends_cell ? ' ' : line[i];
    starts_cell = ends_cell || (starts_cell && line[i] == ' ');
  }
  return text;
}

/// As a shell would split it, but that a backslash is an ordinary character. A whole command will do.
std::vector<string> words_of(const string& line) {
  std::vector<string> words;
  bool is_in_word = false;
  char quote = '\0';
  for (const char c : line) {
    if (quote == '\0' && c == '#') break;
    const bool is_gap = quote == '\0' && (c == ' ' || c == '\t');
    const bool goes_on = !words.empty() && words.back().ends_with(',') && c != '-';  // as in 8, 16
    if (!is_gap && !is_in_word && !goes_on) words.emplace_back();
    is_in_word = !is_gap;
    if (quote == '\0' ? c == '"' || c == '\'' : c == quote)
      quote = quote == '\0' ? c : '\0';
    else if (!is_gap)
      words.back() += c;
  }
  if (quote != '\0') throw error(string("a ") + quote + " is not closed; close it, or remove it");
  if (words.size() > 1 && words[0] == "cosmith-gen") words.erase(words.begin());
  if (words.size() > most_words)
    throw error("the line has too many words; give each function a line of its own");
  return words;
}

/// Excel may begin a CSV file with the separator.
bool names_separator(const string& line) { return line.size() <= 5 && lower_case(line).starts_with("sep="); }

}  // namespace

std::vector<listed_command> read_kernel_list(const std::filesystem::path& path) {
  std::vector<listed_command> commands;
  for (const text_line& line : read_lines(path, longest_list)) {
    if (commands.empty() && names_separator(line.text)) continue;
    const auto words = at_place(line.place, [&] { return words_of(without_cells(line.text)); });
    if (!words.empty()) commands.push_back({line.place, words});
  }
  if (commands.empty())
    throw error(path.string() + ":1: the list is empty; give it a line such as 'dct4 1024'");
  return commands;
}

}  // namespace cosmith::generator
