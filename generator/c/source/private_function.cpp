#include "private_function.hpp"

#include <cctype>

#include "text.hpp"

namespace cosmith::generator {
namespace {

using std::string;

/// The code starts with a space, and ends a line.
bool mentions(const string& code, const string& name) {
  const auto is_part = [](char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_'; };
  for (std::size_t at = code.find(name, 1); at != string::npos; at = code.find(name, at + 1))
    if (!is_part(code[at - 1]) && !is_part(code[at + name.size()])) return true;
  return false;
}

}  // namespace

string define_function(const c_scope& scope, const string& stem, const string& head,
                       const c_parameters& parameters, const string& statements) {
  string idle;
  for (const c_parameter& each : parameters)
    if (!mentions(statements, each.name)) idle += "  (void)" + each.name + ";\n";
  // Before the last line, since a pragma must come first.
  string body = statements;
  body.insert(body.rfind('\n', body.size() - 2) + 1, idle);
  return scope.define(stem, head + "@self@(" + declarations_of(parameters) + ") {\n" + body + "}\n\n");
}

string return_one(const c_scope& scope) {
  if (!scope.is_tuned()) return "  return 1;\n";
  const char* const text =
      R"(/* A caller that could see this would call, and then return its own 1, in place of a jump. */
@p@inline int @self@(void) {
  int one = 1;
#if @p@gnu
  __asm__("" : "+r"(one));
#endif
  return one;
}

)";
  return "  " + return_call(scope.define("one", filled(text, {{"p", scope.file.prefix()}})), "");
}

}  // namespace cosmith::generator
