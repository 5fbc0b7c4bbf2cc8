#include "window_file.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <optional>
#include <sstream>

#include "error.hpp"
#include "text.hpp"
#include "text_file.hpp"

namespace cosmith::generator {
namespace {

using std::string;

constexpr int longest_table = 16;  // MiB: the longest window, with 60 characters for each value in UTF-16

/// What lies between the separators.
std::vector<string> fields_of(const string& text, std::string_view separators) {
  std::vector<string> fields;
  for (std::size_t start = text.find_first_not_of(separators); start != string::npos;) {
    const std::size_t end = text.find_first_of(separators, start);
    fields.push_back(text.substr(start, end - start));
    start = text.find_first_not_of(separators, end);
  }
  return fields;
}

constexpr std::string_view beside_comma = " \t;\"", any_separator = " \t;\",";

/// With C's suffix too. NaN and infinity count as numbers here, so that they are not taken for a heading.
std::optional<double> number_in(const string& field) {
  char* end = nullptr;
  const double value = std::strtod(field.c_str(), &end);
  const string rest = lower_case(end);
  return end != field.c_str() && (rest.empty() || rest == "f") ? std::optional(value) : std::nullopt;
}

/// A spreadsheet's #N/A or #DIV/0! is no comment, but a value that went wrong.
string without_comment(const string& text) {
  const std::size_t mark = text.find('#');
  if (mark == string::npos) return text;
  const string word = text.substr(mark, text.find_first_of(any_separator, mark) - mark);
  const bool is_capitals = word.find_first_not_of("#/0!?ABCDEFGHIJKLMNOPQRSTUVWXYZ") == string::npos;
  return is_capitals && word.find_first_of("/!?") != string::npos && word.size() > 3 ? text
                                                                                     : text.substr(0, mark);
}

/// Comments go, and so do the lines before the first that starts with a number. Returns the last of those.
std::optional<text_line> leave_numbers(std::vector<text_line>& lines) {
  for (text_line& line : lines) line.text = without_comment(line.text);
  std::erase_if(lines, [](const text_line& line) { return fields_of(line.text, any_separator).empty(); });
  const auto first = std::ranges::find_if(lines, [](const text_line& line) {
    const string field = fields_of(line.text, any_separator)[0];
    return number_in(field) || field.find_first_of("0123456789+-.#") == 0;
  });
  const std::optional<text_line> heading = first == lines.begin() ? std::nullopt : std::optional(first[-1]);
  lines.erase(lines.begin(), first);
  return heading;
}

/// Commas are decimal marks where the file has no point, and each that stands between digits could be one.
/// To choose by the count instead would take half a window for a whole one.
bool has_decimal_commas(const std::vector<text_line>& lines) {
  bool has_any = false;
  for (const text_line& line : lines) {
    if (line.text.find('.') != string::npos) return false;
    for (const string& field : fields_of(line.text, beside_comma)) {
      const std::size_t parts = fields_of(field, ",").size();
      if (parts > 2) return false;
      has_any = has_any || parts == 2;
    }
  }
  return has_any;
}

std::vector<double> numbers_of(const string& text, bool with_decimal_commas, double loudest) {
  std::vector<double> numbers;
  for (const string& field : fields_of(text, with_decimal_commas ? beside_comma : any_separator)) {
    const string digits = joined(fields_of(field, ","), ".");
    if (digits.empty()) continue;
    const std::optional<double> value = number_in(digits);
    if (!value) throw error(quoted_briefly(field) + " is not a number; write values as in 0.25 or 2.5e-1");
    if (!(std::abs(*value) <= loudest))
      throw error(quoted_briefly(field) + " is not finite, or is above " +
                  (std::ostringstream() << loudest).str() + "; correct the table");
    numbers.push_back(*value);
  }
  return numbers;
}

/// Whether each row is an index and a value.
bool is_numbered(const std::vector<std::vector<double>>& rows) {
  constexpr std::size_t fewest_rows = 3;  // fewer may count up by chance
  const auto is_pair = [](const std::vector<double>& row) { return row.size() == 2; };
  const auto skips = [](const auto& row, const auto& next) { return next[0] != row[0] + 1; };
  return rows.size() >= fewest_rows && std::ranges::all_of(rows, is_pair) &&
         std::ranges::adjacent_find(rows, skips) == rows.end();
}

}  // namespace

std::vector<double> read_window_file(const std::filesystem::path& path, int count, double loudest) {
  std::vector<text_line> lines = read_lines(path, longest_table);
  const std::optional<text_line> heading = leave_numbers(lines);
  const bool with_decimal_commas = has_decimal_commas(lines);
  std::vector<std::vector<double>> rows;
  std::vector<double> values;
  string place_of_end = path.string() + ":1";
  for (const text_line& line : lines) {
    rows.push_back(at_place(line.place, [&] { return numbers_of(line.text, with_decimal_commas, loudest); }));
    if (std::ssize(values) <= count) place_of_end = line.place;
    values.insert(values.end(), rows.back().begin(), rows.back().end());
  }
  if (is_numbered(rows))
    throw error(lines[0].place + ": the first column only counts the rows; save the values alone");
  if (std::ssize(values) != count)
    throw error(place_of_end + ": the window table has " + std::to_string(values.size()) + " values, not " +
                std::to_string(count) + (with_decimal_commas ? ", with its commas as decimal marks" : "") +
                (heading ? ", after the heading at " + heading->place : "") +
                "; give it 2N for the MDCT, and one for each input of an FFT");
  return values;
}

}  // namespace cosmith::generator
