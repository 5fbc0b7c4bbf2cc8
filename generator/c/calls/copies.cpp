#include "copies.hpp"

#include <cosmith/detail/runtime/jobs/copy_job.hpp>

#include "c/bodies/lanes.hpp"
#include "c/source/platform.hpp"
#include "c/source/private_function.hpp"
#include "text.hpp"

namespace cosmith::generator {
namespace {

using detail::space;
using std::string;
using std::to_string;

/// The same as `copy_job`: from an input to its copy, or from a copy to its output.
string define_copy(const c_scope& scope, const c_port& strided) {
  constexpr int most_lanes = detail::copy_job<float>::most_lanes;
  const int lanes = machine_of(scope.compiled_for.unit, size_of(strided.type), most_lanes, false).lanes;
  const bool gathers = strided.where == space::input;
  c_port from{space::input, "from", strided.type}, to{space::output, "to", strided.type};
  (gathers ? from : to).spaced = strided.spaced;

  string statements = "  ptrdiff_t i = 0;\n";
  if (lanes > 1) {
    const c_lanes vectors(scope, lanes);
    const string value = vectors.load(from.place("", "i", lanes));
    statements += filled("  @hint@for (; i < count / @lanes@ * @lanes@; i += @lanes@) @move@\n",
                         {{"hint", loop_hint(scope)},
                          {"lanes", to_string(lanes)},
                          {"move", vectors.store(to.place("", "i", lanes), value)}});
  }
  statements += "  " + loop_hint(scope) + "for (; i < count; ++i) " + to.place("", "i", 1).first + " = " +
                from.place("", "i", 1).first + ";\n";
  return define_function(scope, gathers ? "gather" : "scatter", apart_storage(scope, lanes > 1) + "void ",
                         from.parameters() + to.parameters() + c_parameters{{"ptrdiff_t ", "count"}},
                         statements);
}

/// The pattern, for each pointer of the port.
std::vector<string> for_pointers(const c_scope& scope, const c_port& port, const string& pattern) {
  std::vector<string> texts;
  for (const string& pointer : port.pointers())
    texts.push_back(filled(pattern, {{"type", port.type},
                                     {"own", pointer},
                                     {"copy", pointer + "_copy"},
                                     {"stride", port.stride()},
                                     {"length", to_string(port.length)},
                                     {"widest", to_string(widest_vector)},
                                     {"move", define_copy(scope, port)}}));
  return texts;
}

}  // namespace

string call_on_copies(const c_scope& scope, const c_ports& ports, const string& callee,
                      const string& more_arguments) {
  const string copy = "  @type@ @copy@[@length@] __attribute__((aligned(@widest@)));\n";
  const string gather = R"(  if (@stride@ != 1) {
    @move@(@own@, @stride@, @copy@, @length@);
    @own@ = @copy@;
  }
)";
  const string scatter = "  if (@stride@ != 1) @move@(@copy@, @own@, @stride@, @length@);\n";
  const string before = joined(for_pointers(scope, ports.in, copy + gather), "");
  const string room = joined(for_pointers(scope, ports.out, copy), "");
  const string outputs = joined(for_pointers(scope, ports.out, "@stride@ == 1 ? @own@ : @copy@"));
  const string after = joined(for_pointers(scope, ports.out, scatter), "");
  return before + room + "  const int result = " + callee + "(" +
         joined({joined(ports.in.pointers()), outputs, more_arguments}) + ");\n" + after +
         "  return result;\n";
}

}  // namespace cosmith::generator
