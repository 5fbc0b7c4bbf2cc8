#include "lanes.hpp"

#include "c/source/platform.hpp"
#include "text.hpp"

namespace cosmith::generator {
namespace {

using std::string;
using std::to_string;

/// For AT&T's syntax and for Intel's, which has the operands in this order.
string instruction_text(const string& name, const std::vector<string>& operands) {
  return name + " {" + joined({operands.rbegin(), operands.rend()}) + "|" + joined(operands) + "}";
}

}  // namespace

string c_lanes::type(const string& element, int lanes) const {
  const string text = "typedef " + element + " @self@ __attribute__((vector_size(" +
                      to_string(lanes * size_of(element)) +
                      ")));\ntypedef @self@ @self@_unaligned __attribute__((aligned(1), may_alias));\n\n";
  return scope_.define(replaced(element, "_t", "") + "x" + to_string(lanes), text);
}

string c_lanes::helper(const string& stem, const string& result, const string& parameters,
                       const string& body) const {
  return scope_.define(
      stem, inline_storage(scope_, true) + result + " @self@(" + parameters + ") {\n" + body + "}\n\n");
}

string c_lanes::guided(const string& result, const string& instruction, const string& operands,
                       const string& portable) const {
  if (instruction.empty() || scope_.compiled_for.instructions == nullptr) return portable;
  return "#if " + scope_.macro("guides_gcc") + "\n  " + result + " result;\n  __asm__(\"" + instruction +
         "\" : " + operands + ");\n  return result;\n#else\n" + portable + "#endif\n";
}

string c_lanes::all(const string& element, const string& number) const {
  const string lanes = joined(lanes_, [](int /*lane*/) { return string("x"); });
  return scope_.define("all", "#define @self@(x) (" + type(element) + "){" + lanes + "}\n\n") + "(" + number +
         ")";
}

string c_lanes::load(const c_place& from) const {
  const string vector = type(from.type);
  if (from.width == 1) return all(from.type, from.first);
  if (!from.is_adjacent()) return "(" + vector + "){" + joined(from.apart) + "}";
  if (from.width == lanes_) return "*(const " + vector + "_unaligned *)&" + from.first;

  const int bytes = from.width * size_of(from.type);
  const string memory = "*(const " + type(from.type, from.width) + "_unaligned *)from";
  const auto repeated = [&](const char* before, const char* after) {
    return joined(lanes_, [&](int lane) { return before + to_string(lane % from.width) + after; });
  };
  const string portable = filled(R"(  const @part@ part = @memory@;
#if defined(__clang__) || __GNUC__ >= 12
  return __builtin_shufflevector(part, part, @indices@);
#else
  return (@vector@){@lanes@};
#endif
)",
                                 {{"part", type(from.type, from.width)},
                                  {"memory", memory},
                                  {"indices", repeated("", "")},
                                  {"vector", vector},
                                  {"lanes", repeated("part[", "]")}});
  const string instruction = lanes_ * size_of(from.type) < 32 || bytes < 8 ? ""
                             : bytes == 8  ? instruction_text("vmovsd", {"%x0", "%1"})
                             : bytes == 16 ? instruction_text("vmovups", {"%x0", "%1"})
                                           : instruction_text("vmovups", {"%t0", "%1"});
  const string body = guided(vector, instruction, R"("=v"(result) : "m"()" + memory + ")", portable);
  return helper("load", vector, "const " + from.type + " *from", body) + "(&" + from.first + ")";
}

string c_lanes::store(const c_place& to, const string& value) const {
  const string vector = type(to.type);
  if (to.width == 1) return to.first + " = (" + value + ")[0];";
  if (!to.is_adjacent()) {
    const auto lane = [&](int i) { return to.lane(i) + " = lanes[" + to_string(i) + "];"; };
    return "{ const " + vector + " lanes = " + value + "; " + joined(to.width, lane, " ") + " }";
  }
  if (to.width == lanes_) return "*(" + vector + "_unaligned *)&" + to.first + " = " + value + ";";
  const string body = filled(R"(#if defined(__clang__) || __GNUC__ >= 12
  *(@part@_unaligned *)to = __builtin_shufflevector(v, v, @indices@);
#else
  __builtin_memcpy(to, &v, sizeof(@part@));
#endif
)",
                             {{"part", type(to.type, to.width)},
                              {"indices", joined(to.width, [](int lane) { return to_string(lane); })}});
  return helper("store", "void", to.type + " *to, " + vector + " v", body) + "(&" + to.first + ", " + value +
         ");";
}

/// Compilers convert well only by a factor of two in size at a time, or between int32 and floating point.
string c_lanes::portable_conversion(const string& from, const string& to, const string& value) const {
  const bool gives_wide_number = !is_integer(to) || size_of(to) == 8;
  const bool by_int32 = (size_of(from) < 4 && gives_wide_number) || (size_of(from) == 8 && size_of(to) < 4);
  const bool by_int16 = size_of(from) == 4 && size_of(to) == 1;
  if (!by_int32 && !by_int16) return "__builtin_convertvector(" + value + ", " + type(to) + ")";
  const string between = by_int32 ? "int32_t" : "int16_t";
  return converted(between, to, converted(from, between, value));
}

string c_lanes::converted(const string& from, const string& to, const string& value) const {
  if (from == to) return value;
  const int bytes = lanes_ * std::max(size_of(from), size_of(to));
  const bool is_wide = scope_.compiled_for.instructions != nullptr && bytes >= 32;
  const bool widens = is_wide && is_integer(from) && size_of(from) < size_of(to) &&
                      (to == "int32_t" || (to == "int64_t" && from == "int32_t"));
  const bool narrows = is_wide && from == "int32_t" && size_of(to) < 4;
  if (!widens && !narrows) return portable_conversion(from, to, value);

  string instruction, operands = R"("=v"(result) : "v"(v))";
  if (widens) {
    const char* const name = from == "int32_t" ? "vpmovsxdq" : from == "int16_t" ? "vpmovsxwd" : "vpmovzxbd";
    instruction = instruction_text(name, {"%0", "%1"});
    operands = R"("=v"(result) : "vm"(v))";
  } else if (bytes == 64) {
    instruction = instruction_text(to == "uint8_t" ? "vpmovdb" : "vpmovdw", {"%0", "%1"});
  } else {
    instruction =
        "vextracti128 {$1, %1, %x0|%x0, %1, 1}\\n\\t" + instruction_text("vpackssdw", {"%x0", "%x1", "%x0"});
    if (to == "uint8_t") instruction += "\\n\\t" + instruction_text("vpackuswb", {"%x0", "%x0", "%x0"});
    operands = R"("=&x"(result) : "x"(v))";
  }
  const string source = type(from), result = type(to);
  const string portable = "  return " + portable_conversion(from, to, "v") + ";\n";
  return helper("convert", result, source + " v", guided(result, instruction, operands, portable)) + "(" +
         value + ")";
}

/// C has no ?: for vectors.
string c_lanes::limited(bool raises, const string& element, const string& value, const string& bound) const {
  const string vector = type(element), bits = type(size_of(element) == 4 ? "int32_t" : "int64_t");
  const string operation = raises ? "max" : "min";
  const string suffix = element == "float"     ? "ps"
                        : element == "double"  ? "pd"
                        : element == "int32_t" ? "sd"
                                               : "sq";
  string portable = filled(R"(  const @bits@ stays = (@bits@)(v @passes@ limit);
  return (@vector@)(((@bits@)v & stays) | ((@bits@)limit & ~stays));
)",
                           {{"bits", bits}, {"vector", vector}, {"passes", raises ? ">" : "<"}});
  const int bytes = lanes_ * size_of(element);
  if (bytes == 16 && !is_integer(element))
    portable = "#if defined(__SSE2__) && !defined(__clang__)\n  return __builtin_ia32_" + operation + suffix +
               "(v, limit);\n#else\n" + portable + "#endif\n";
  const bool has_instruction = bytes >= 32 && (element != "int64_t" || bytes == 64);
  const string name = (is_integer(element) ? "vp" : "v") + operation + suffix;
  const string body = guided(vector, has_instruction ? instruction_text(name, {"%0", "%1", "%2"}) : "",
                             R"("=v"(result) : "v"(v), "v"(limit))", portable);
  const string limit = all(element, bound);
  return helper(operation, vector, vector + " v, " + vector + " limit", body) + "(" + value + ", " + limit +
         ")";
}

string c_lanes::raised_to(const string& element, const string& value, const string& bound) const {
  return limited(true, element, value, bound);
}

string c_lanes::lowered_to(const string& element, const string& value, const string& bound) const {
  return limited(false, element, value, bound);
}

}  // namespace cosmith::generator
