#include "order.hpp"

#include <algorithm>
#include <charconv>
#include <cosmith/detail/codegen/block.hpp>
#include <cosmith/detail/transforms/validate.hpp>
#include <string_view>

#include "c_names.hpp"
#include "names.hpp"
#include "program.hpp"

namespace cosmith::generator {
namespace {

using detail::i64;

template <class Value>
Value look_up(const std::map<std::string, Value>& table, const std::string& word, const std::string& what) {
  if (const auto found = table.find(word); found != table.end()) return found->second;
  std::string choices;
  for (const auto& entry : table) choices += (choices.empty() ? "" : ", ") + entry.first;
  throw error("unknown " + what + " '" + word + "'; use one of " + choices);
}

/// A number too long for 64 bits saturates, and is then refused for its size.
i64 whole_number(std::string_view text, const std::string& what) {
  i64 value = 0;
  const auto [end, status] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (status == std::errc::invalid_argument || end != text.data() + text.size())
    throw error(what + " must be a whole number, not '" + std::string(text) + "'");
  return status == std::errc() ? value : text[0] == '-' ? INT64_MIN : INT64_MAX;
}

void refuse_if(detail::fault found) {
  if (found != detail::fault::none) throw error(describe(found));
}

/// NAME, or NAME:P, or kbd:P/Q
detail::window_spec read_window(const std::string& text) {
  using detail::window_shape;
  static const std::map<std::string, window_shape> shapes{{"none", window_shape::none},
                                                          {"sine", window_shape::sine},
                                                          {"vorbis", window_shape::vorbis},
                                                          {"hann", window_shape::hann},
                                                          {"kbd:ALPHA", window_shape::kaiser_bessel},
                                                          {"low_overlap:WIDTH", window_shape::low_overlap}};
  const std::size_t colon = text.find(':'), slash = text.find('/');
  const std::string name = text.substr(0, colon);
  if (colon == std::string::npos || (name != "kbd" && name != "low_overlap"))
    return {look_up(shapes, text, "window"), 0, 0};
  if (name == "low_overlap")
    return {window_shape::low_overlap, whole_number(text.substr(colon + 1), "the overlap"), 0};
  const std::string part = "each part of the alpha in kbd:P or kbd:P/Q";
  return {window_shape::kaiser_bessel, whole_number(text.substr(colon + 1, slash - colon - 1), part),
          slash == std::string::npos ? 1 : whole_number(text.substr(slash + 1), part)};
}

void read_scale(const std::string& text, detail::spec& s) {
  const std::size_t slash = text.find('/');
  const std::string part = "each part of --scale NUM or NUM/DEN";
  const auto read_part = [&](const std::string& digits) {
    const i64 value = whole_number(digits, part);
    if (value == INT64_MAX && digits != std::to_string(value)) refuse_if(detail::fault::scale_out_of_range);
    return value;
  };
  s.scale_numerator = read_part(text.substr(0, slash));
  s.scale_denominator = slash == std::string::npos ? 1 : read_part(text.substr(slash + 1));
}

detail::target read_lanes(const std::string& text, element type) {
  const i64 lanes = whole_number(text, "--lanes");
  if (!detail::is_power_of_two(lanes) || lanes > detail::max_lanes)
    throw error("--lanes must be 1, 2, 4, 8 or 16");
  const int size = type == element::single || type == element::q15 ? 4 : 8;
  return {detail::machine_with(static_cast<int>(lanes), size, lanes * size >= 64 ? 32 : 16)};
}

/// FROM,TO
void read_sample_types(const std::string& text, order& o) {
  if (o.spec.fixed_point) refuse_if(detail::fault::conversion_misplaced);
  const std::map<std::string, std::string> samples{
      {"uint8", "uint8_t"}, {"int16", "int16_t"}, {"int32", "int32_t"}, {o.input_type, o.input_type}};
  const std::size_t comma = text.find(',');
  if (comma == std::string::npos) throw error("--convert-samples takes two types, as in int16,float");
  o.input_type = look_up(samples, text.substr(0, comma), "sample type");
  o.output_type = look_up(samples, text.substr(comma + 1), "sample type");
  o.target.output_is_write_only = o.output_type.ends_with("_t");
}

void place_shifts(order& o) {
  const integer_program scalar = generate_integer(o.spec, o.type == element::q15 ? 16 : 32);
  o.spec = scalar.spec;
  o.output_shift = scalar.output_shift;
  o.format = scalar.format;
}

/// All but the function's name.
void to_lower_case(arguments& typed) {
  const auto lower = [](std::string& text) {
    for (char& c : text) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  };
  for (std::string* text : {&typed.kind, &typed.size, &typed.type, &typed.norm, &typed.method, &typed.emit})
    lower(*text);
  for (std::optional<std::string>* text : {&typed.window, &typed.convert_samples})
    if (*text) lower(**text);
}

std::string command_for(const arguments& typed) {
  const arguments defaults;
  std::string command = "cosmith-gen " + typed.kind + " " + typed.size;
  const auto add = [&](const char* flag, const std::optional<std::string>& value,
                       const std::string& usual = "") {
    if (value && *value != usual) command += std::string(" --") + flag + " " + *value;
  };
  add("type", typed.type, defaults.type);
  add("norm", typed.norm, defaults.norm);
  add("method", typed.method, defaults.method);
  add("keep", typed.keep);
  add("window", typed.window);
  add("scale", typed.scale);
  add("zero-padded", typed.zero_padded);
  add("convert-samples", typed.convert_samples);
  add("lanes", typed.lanes, defaults.lanes);
  if (typed.block_floating_point) command += " --block-floating-point";
  if (typed.reproducible) command += " --reproducible";
  add("name", typed.name);
  add("emit", typed.emit, defaults.emit);
  return command;
}

}  // namespace

order read_order(arguments typed) {
  to_lower_case(typed);
  static const std::map<std::string, element> types{
      {"float", element::single}, {"double", element::twice}, {"q15", element::q15}, {"q31", element::q31}};
  const auto [kind, inverse] = look_up(kinds(), typed.kind, "kind");
  const bool image = row_of(kind).reduction == detail::reduction::block;
  const std::size_t cross = image ? typed.size.find('x') : std::string::npos;
  const i64 n = whole_number(typed.size.substr(cross + 1), "the size");
  const i64 rows = image ? whole_number(typed.size.substr(0, cross), "the number of rows") : 1;
  refuse_if(detail::size_fault(kind, rows, n));

  static const char* const c_types[] = {"float", "double", "int16_t", "int32_t"};
  order o;
  o.spec = {kind, inverse, static_cast<int>(n), static_cast<int>(rows)};
  o.type = look_up(types, typed.type, "type");
  o.target = read_lanes(typed.lanes, o.type);
  o.input_type = o.output_type = c_types[static_cast<int>(o.type)];
  o.command = command_for(typed);
  o.spec.reproducible = typed.reproducible;
  o.spec.norm = look_up(norms(), typed.norm, "norm");
  o.spec.method = look_up(methods(), typed.method, "method");
  o.spec.fixed_point = o.type == element::q15 || o.type == element::q31;
  o.spec.block_floating = typed.block_floating_point;
  if (o.spec.block_floating && !o.spec.fixed_point)
    throw error("--block-floating-point needs --type q15 or q31");
  if (typed.window) o.spec.window = read_window(*typed.window);
  if (typed.scale) read_scale(*typed.scale, o.spec);
  if (typed.convert_samples) read_sample_types(*typed.convert_samples, o);
  if (typed.zero_padded) {
    const i64 samples = whole_number(*typed.zero_padded, "--zero-padded");
    refuse_if(detail::padding_fault(o.spec, samples));
    o.spec.samples = static_cast<int>(samples);
  }
  if (typed.keep) {
    const i64 count = whole_number(*typed.keep, "--keep");
    refuse_if(detail::keep_fault(o.spec, count));
    o.spec.keep = static_cast<int>(count);
  }
  refuse_if(detail::options_fault(o.spec));
  if (o.spec.fixed_point) place_shifts(o);

  o.name =
      typed.name.value_or(typed.kind + "_" + (image ? std::to_string(rows) + "x" : "") + std::to_string(n));
  if (!is_free_c_name(o.name))
    throw error("--name must be a C identifier that is no keyword and not reserved, not '" + o.name + "'");
  return o;
}

}  // namespace cosmith::generator
