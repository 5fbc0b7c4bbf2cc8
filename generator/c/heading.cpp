#include "heading.hpp"

#include "c/source/ports.hpp"
#include "definition_text.hpp"
#include "text.hpp"

namespace cosmith::generator {
namespace {

using std::string;
using std::to_string;

string length_line(const order& o) {
  std::vector<string> lengths;
  for (const c_port& port : c_ports(o, false).distinct())
    lengths.push_back(joined(port.pointers(), " and ") + (port.is_split ? " each hold " : " holds ") +
                      to_string(port.length) + " " + port.type);
  return joined(lengths, "; ") + ".";
}

string stride_line(const c_port& port) {
  const string pointers = port.is_split ? " of both parts" : "";
  switch (port.spaced) {
    case c_port::spacing::rows:
    case c_port::spacing::rows_of_pairs:
      return "Row r of " + port.name + " starts at " + port.name + "[r * " + port.row_step() + "].";
    case c_port::spacing::pairs:
      return "Complex number i of " + port.name + " is the pair at " + port.name + "[2 * i * " +
             port.stride() + "].";
    default: return "Number i" + pointers + " of " + port.name + " is at index i * " + port.stride() + ".";
  }
}

}  // namespace

lines result_lines(const order& o, const string& exponent) {
  lines all = definition_text(o);
  if (o.spec.block_floating)
    all.push_back("That result is the output times 2^e, where e is " + exponent + ". No input can overflow.");
  else if (o.spec.fixed_point)
    all.push_back("The output is that result divided by 2^" + to_string(o.output_shift) +
                  ". No input can overflow.");
  if (o.spec.careful && !o.spec.block_floating) all.emplace_back("It has careful scaling.");
  return all;
}

string overlap_line(const order& o) {
  const c_ports ports(o, false);
  const bool is_one_form = ports.in.is_split == ports.out.is_split && ports.in.spaced == ports.out.spaced;
  const bool may_coincide = o.input_type == o.output_type && is_one_form;
  if (!may_coincide) return "out must not overlap in.";
  return ports.out.name + " may be the same address as " + (o.is_pointwise() ? "a or b" : "in") +
         (o.is_strided ? ", with the same stride." : ".");
}

lines usage_lines(const orders& sizes, int work_length) {
  const order& first = sizes[0];
  const bool is_list = sizes.size() > 1;
  lines all;
  if (is_list) all.emplace_back("Returns 1, or 0 with nothing written if n is none of these sizes.");
  for (const order& o : sizes) {
    if (is_list) all.push_back("Size " + to_string(o.spec.n) + ":");
    lines own = result_lines(o, is_list ? "*exponent" : "the return value");
    if (o.subject != subject::slope) own.push_back(length_line(o));
    for (const string& line : own) all.push_back(is_list ? "  " + line : line);
  }
  const c_ports ports(first, false);
  for (const c_port& port : ports.distinct())
    if (first.is_strided) all.push_back(stride_line(port));
  if (first.is_batch)
    all.emplace_back("It does count transforms. Each starts where the one before would go on.");
  if (work_length > 0)
    all.push_back("work is room for " + to_string(work_length) + " " + ports.real_type +
                  ", apart from both. It needs no initialisation.");
  if (first.subject != subject::slope && !first.is_seam()) all.push_back(overlap_line(first));
  return all;
}

string comment_text(const lines& all) {
  string text;
  for (string line : all) {
    // The name of a file could hold the end of a comment, or a trigraph.
    for (const char* pair : {"*/", "/*", "??", "??"})
      line = replaced(line, pair, string{pair[0], ' ', pair[1]});
    text += (text.empty() ? "/*" : " *") + (line.empty() ? line : " " + line) + "\n";
  }
  return text + " */\n";
}

}  // namespace cosmith::generator
