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

constexpr std::string_view beside_comma = " \t;\"[]{}", any_separator = " \t;\"[]{},";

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

/// As in 6,393.
bool may_be_thousands(const std::vector<string>& parts) {
  const string whole = parts[0].substr(std::min(parts[0].find_first_not_of("+-"), parts[0].size()));
  return parts[1].size() == 3 && whole.size() <= 3 && !whole.starts_with('0');
}

/// Commas are decimal marks where the file has no point, and each that stands between digits could be one.
/// To choose by the count instead would take half a window for a whole one.
bool has_decimal_commas(const std::vector<text_line>& lines) {
  const text_line* first_with_comma = nullptr;
  bool is_in_doubt = true;
  for (const text_line& line : lines) {
    if (line.text.find('.') != string::npos) return false;
    for (const string& field : fields_of(line.text, beside_comma)) {
      const std::vector<string> parts = fields_of(field, ",");
      if (parts.size() > 2) return false;
      if (parts.size() < 2) continue;
      if (first_with_comma == nullptr) first_with_comma = &line;
      is_in_doubt = is_in_doubt && may_be_thousands(parts);
    }
  }
  if (first_with_comma != nullptr && is_in_doubt)
    throw error(first_with_comma->place +
                ": these commas could mark decimals or thousands; save the values with points");
  return first_with_comma != nullptr;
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

/// Whether the rows could be an index or a time, and then a value. That comes before any decimal comma.
bool is_numbered(const std::vector<text_line>& lines) {
  constexpr std::size_t fewest_rows = 3;  // fewer may count up by chance
  std::vector<double> firsts;
  for (const text_line& line : lines) {
    const std::vector<string> fields = fields_of(line.text, any_separator);
    if (fields.size() != 2) return false;
    firsts.push_back(number_in(fields[0]).value_or(0));
  }
  if (firsts.size() < fewest_rows || firsts[1] < firsts[0] + 1) return false;
  const auto is_uneven = [step = firsts[1] - firsts[0]](double first, double next) {
    return next != first + step;
  };
  return std::ranges::adjacent_find(firsts, is_uneven) == firsts.end();
}

}  // namespace

std::vector<double> read_window_file(const std::filesystem::path& path, int count, double loudest) {
  std::vector<text_line> lines = read_lines(path, longest_table);
  const std::optional<text_line> heading = leave_numbers(lines);
  if (is_numbered(lines))
    throw error(lines[0].place +
                ": the first column only counts the rows; save the values alone, with points");
  const bool with_decimal_commas = has_decimal_commas(lines);
  std::vector<double> values;
  string place_of_end = path.string() + ":1";
  for (const text_line& line : lines) {
    const auto row =
        at_place(line.place, [&] { return numbers_of(line.text, with_decimal_commas, loudest); });
    if (std::ssize(values) <= count) place_of_end = line.place;
    values.insert(values.end(), row.begin(), row.end());
  }
  if (std::ssize(values) != count)
    throw error(place_of_end + ": the window table has " + std::to_string(values.size()) + " values, not " +
                std::to_string(count) + (with_decimal_commas ? ", with its commas as decimal marks" : "") +
                (heading ? ", after the heading at " + heading->place : "") +
                "; give it 2N for the MDCT, and one for each input of an FFT");
  return values;
}

}  // namespace cosmith::generator
