#include "function.hpp"

#include <algorithm>

#include "c/bodies/body.hpp"
#include "c/calls/call.hpp"
#include "c/source/platform.hpp"
#include "heading.hpp"
#include "streams.hpp"
#include "text.hpp"

namespace cosmith::generator {
namespace {

using std::string;
using std::to_string;

string heading(const orders& sizes, int work_length) {
  lines all{sizes[0].name, ""};
  for (const string& line : usage_lines(sizes, work_length)) all.push_back(line);
  all.insert(all.end(), {"", "Made by: " + sizes[0].command});
  return comment_text(all);
}

c_function slope(c_file& file, const order& o) {
  const c_dialect dialect({file, as_asked, all_variants}, o, 1);
  std::vector<string> entries;
  for (const detail::double_double& x : std::span(o.window).first(static_cast<std::size_t>(o.spec.n)))
    entries.push_back(dialect.number(x));
  const string array = "const " + o.output_type + " " + o.name;
  return {heading({o}, 0) + "extern " + array + "[" + to_string(o.spec.n) + "];\n",
          array + array_text(entries)};
}

/// Each is the most that any size needs.
string length_macros(const orders& sizes, int work_length) {
  if (sizes[0].is_seam()) return "";
  int lengths[] = {0, 0, work_length};
  for (const order& o : sizes) {
    const c_ports ports(o, false);
    lengths[0] = std::max(lengths[0], ports.in.length);
    lengths[1] = std::max(lengths[1], ports.out.length);
  }
  const std::vector<string> names = public_names(sizes[0]);
  string text;
  for (std::size_t i = 0; i < std::size(lengths); ++i)
    if (lengths[i] > 0) text += "#define " + names[i + 1] + " " + to_string(lengths[i]) + "\n";
  return text;
}

string call_text(const c_call& call) { return call.name + "(" + arguments_of(call.parameters) + ");"; }

string switch_text(const orders& sizes, const std::vector<c_call>& calls) {
  string cases;
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    const string call = call_text(calls[i]);
    cases += "    case " + to_string(sizes[i].spec.n) + ": " +
             (sizes[i].spec.block_floating ? "*exponent = " + call + " return 1;" : "return " + call) + "\n";
  }
  return "  switch (n) {\n" + cases + "    default: return 0;\n  }\n";
}

}  // namespace

std::vector<string> public_names(const order& o) {
  if (o.subject == subject::slope || o.is_seam()) return {o.name};
  std::vector<string> names{o.name, o.name + "_input_length", o.name + "_output_length",
                            o.name + "_work_length"};
  if (o.has_state())
    for (const char* function : {"_init", "_reset", "_process", "_set_response"})
      names.push_back(o.name + function);
  return names;
}

c_function write_function(c_file& file, const orders& sizes) {
  const order& first = sizes[0];
  if (first.type == element::twice) require_double_constants(file);
  if (first.subject == subject::slope) return slope(file, first);
  if (first.spec.reproducible && !first.spec.fixed_point) require_exact_rounding(file);
  if (first.has_state()) {
    const c_function stream = write_stream(file, first);
    return {heading(sizes, 0) + stream.declaration + length_macros(sizes, 0), stream.definition};
  }
  std::vector<c_call> calls;
  for (const order& o : sizes) calls.push_back(write_call(file, o));
  const c_call& hungriest = *std::ranges::max_element(calls, {}, &c_call::work_length);

  const bool is_list = sizes.size() > 1, has_exponent = first.spec.block_floating;
  c_parameters parameters = hungriest.parameters;
  if (is_list) parameters = c_parameters{{"int ", "n"}} + parameters;
  if (is_list && has_exponent) parameters.push_back({"int *", "exponent"});
  const string signature =
      (is_list || has_exponent ? "int " : "void ") + first.name + "(" + declarations_of(parameters) + ")";
  const string statements =
      is_list ? switch_text(sizes, calls) : (has_exponent ? "  return " : "  ") + call_text(calls[0]) + "\n";
  return {
      heading(sizes, hungriest.work_length) + signature + ";\n" + length_macros(sizes, hungriest.work_length),
      signature + " {\n" + statements + "}\n\n"};
}

}  // namespace cosmith::generator
