#include "order.hpp"

#include <algorithm>
#include <charconv>
#include <cosmith/detail/codegen/block.hpp>
#include <cosmith/detail/transforms/stream_specs.hpp>
#include <limits>
#include <set>
#include <string_view>

#include "c_names.hpp"
#include "files/window_file.hpp"
#include "program.hpp"
#include "stream_orders.hpp"

namespace cosmith::generator {
namespace {

using detail::i64;

constexpr std::string_view table_prefix = "table:";

/// A number too long for 64 bits saturates, and is then refused for its size.
i64 whole_number(std::string_view text, const std::string& what) {
  i64 value = 0;
  const auto [end, status] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (status == std::errc::invalid_argument || end != text.data() + text.size())
    throw error(what + " must be a whole number, not " + quoted_briefly(std::string(text)));
  return status == std::errc() ? value : text[0] == '-' ? INT64_MIN : INT64_MAX;
}

/// NAME, or NAME:P, or kbd:P/Q
detail::window_spec read_window_shape(const std::string& text) {
  using detail::window_shape;
  static const std::map<std::string, window_shape> shapes{{"none", window_shape::none},
                                                          {"sine", window_shape::sine},
                                                          {"vorbis", window_shape::vorbis},
                                                          {"hann", window_shape::hann},
                                                          {"sqrt_hann", window_shape::sqrt_hann},
                                                          {"hamming", window_shape::hamming},
                                                          {"blackman", window_shape::blackman},
                                                          {"blackman_harris", window_shape::blackman_harris},
                                                          {"kbd:ALPHA", window_shape::kaiser_bessel},
                                                          {"low_overlap:WIDTH", window_shape::low_overlap},
                                                          {"table:FILE", window_shape::table}};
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

void read_window_table(order& o) {
  const double loudest = o.spec.fixed_point          ? detail::loudest_integer_window
                         : o.type == element::single ? double{std::numeric_limits<float>::max()}
                                                     : static_cast<double>(detail::loudest_window);
  double peak = 0;
  for (const double value : read_window_file(o.window_file, signal_length(o.spec), loudest)) {
    o.window.push_back({value, 0});
    peak = std::max(peak, std::abs(value));
  }
  o.spec.window.q = detail::bits_for(peak);
}

/// After the padding, which decides its length.
void read_window(const std::string& text, const std::filesystem::path& folder, order& o) {
  if (!text.starts_with(table_prefix)) {
    o.spec.window = read_window_shape(text);
    return;
  }
  if (text == table_prefix) throw error("--window table: needs a file, as in table:window.txt");
  o.spec.window = {detail::window_shape::table, signal_length(o.spec), 0};
  o.window_file = folder / text.substr(table_prefix.size());
}

void read_scale(const std::string& text, detail::spec& s) {
  const std::size_t slash = text.find('/');
  const std::string part = "each part of --scale NUM or NUM/DEN";
  const auto read_part = [&](const std::string& digits) {
    if (lower_case(digits) == "n") return i64{s.n};
    if (lower_case(digits) == "-n") return i64{-s.n};
    const i64 value = whole_number(digits, part);
    if (value == INT64_MAX && digits != std::to_string(value)) refuse_if(detail::fault::scale_out_of_range);
    return value;
  };
  s.scale_numerator = read_part(text.substr(0, slash));
  s.scale_denominator = slash == std::string::npos ? 1 : read_part(text.substr(slash + 1));
}

detail::machine read_lanes(const arguments& typed, int word_size) {
  const i64 usual = typed.dispatch ? detail::max_lanes : 1;
  const i64 lanes = typed.lanes ? whole_number(*typed.lanes, "--lanes") : usual;
  if (!detail::is_power_of_two(lanes) || lanes > detail::max_lanes)
    throw error("--lanes must be 1, 2, 4, 8 or 16");
  return detail::machine_with(static_cast<int>(lanes), word_size, lanes * word_size >= 64 ? 32 : 16);
}

detail::readout read_readout(const arguments& typed) {
  if (typed.power_output && typed.magnitude_output)
    throw error("--power-output and --magnitude-output exclude each other; remove one");
  if (typed.power_output) return detail::readout::power;
  return typed.magnitude_output ? detail::readout::magnitude : detail::readout::linear;
}

void read_form(const arguments& typed, order& o) {
  o.dispatches = typed.dispatch;
  o.is_strided = typed.strided;
  o.is_batch = typed.batch;
  if (o.is_batch && o.spec.block_floating)
    throw error("--block-floating-point gives one exponent a call; remove --batch");
  if (!typed.split_complex) return;
  if (o.is_pointwise()) {
    o.chore.input = o.chore.factors = o.chore.output = o.target.input = o.target.output = detail::cut::parts;
    return;
  }
  if (!has_complex_input(o.spec) && !has_complex_output(o.spec))
    throw error("--split-complex applies only to a function with a complex buffer; remove it");
  if (o.is_strided && is_block(o.spec))
    throw error("row strides go only with interleaved numbers; remove --strided or --split-complex");
  o.target.input = has_complex_input(o.spec) ? detail::cut::parts : detail::cut::none;
  o.target.output = has_complex_output(o.spec) ? detail::cut::parts : detail::cut::none;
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
  o.target.output_is_write_only = is_integer(o.output_type);
}

void place_shifts(order& o) {
  const integer_program scalar = generate_integer(o.spec, o.type == element::q15 ? 16 : 32, o.window);
  o.spec = scalar.spec;
  o.output_shift = scalar.output_shift;
  if (o.subject == subject::synthesis) o.output_shift += detail::overlap_bits(signal_length(o.spec), o.hop);
  o.format = scalar.format;
}

/// All but the names of the function and of a file.
void to_lower_case(arguments& typed) {
  for (std::string* text : {&typed.kind, &typed.size, &typed.type, &typed.norm, &typed.method, &typed.emit})
    *text = lower_case(*text);
  if (typed.convert_samples) typed.convert_samples = lower_case(*typed.convert_samples);
  if (!typed.window) return;
  const std::string window = lower_case(*typed.window);
  typed.window =
      window.starts_with(table_prefix) ? typed.window->replace(0, table_prefix.size(), table_prefix) : window;
}

/// Only a transform, or a stream of them, takes most of the options.
void refuse_idle_options(const arguments& typed, const order& o) {
  if (typed.hop && !(o.is_stream() && is_fourier(o.spec)))
    throw error("--hop applies only to stft_stream and istft_stream; remove it");
  if (typed.max_taps && o.subject != subject::convolver)
    throw error("--max-taps applies only to convolver; remove it");
  if (o.is_stream() && (typed.batch || typed.emit != "c"))
    throw error("a stream takes no --batch and no --emit; remove it, or name the stream's transform");
  if (o.subject == subject::transform || o.is_stream()) return;

  arguments taken;
  taken.kind = typed.kind;
  taken.size = typed.size;
  taken.type = o.spec.fixed_point ? taken.type : typed.type;
  taken.name = typed.name;
  taken.lanes = typed.lanes;
  taken.dispatch = typed.dispatch;
  taken.max_taps = typed.max_taps;
  taken.split_complex = typed.split_complex && o.is_pointwise();
  if (o.subject == subject::slope)
    taken.window = typed.window;
  else
    taken.strided = typed.strided;
  const std::string own = o.is_pointwise() ? "--split-complex, " : o.has_state() ? "--max-taps, " : "";
  if (command_for(taken) != command_for(typed))
    throw error(typed.kind + " takes only --type float or double, --name and " +
                (o.subject == subject::slope ? "--window" : own + "--strided, --dispatch or --lanes") +
                "; remove the rest");
}

detail::fault size_fault_of(const named_kind& named, i64 rows, i64 n) {
  if (named.subject == subject::convolver) return detail::convolver_fault(n, 1);
  const bool is_chore = named.subject == subject::chore;
  if (is_chore && is_pointwise(detail::chore{named.chore, 1})) return detail::pointwise_fault(n);
  if ((is_chore || named.subject == subject::slope) && detail::slope_fault(n) != detail::fault::none)
    throw error("a slope needs an even length from 2 to 65536; choose L in that range");
  return detail::size_fault(named.kind, rows, n);
}

/// N, or ROWSxCOLUMNS
detail::spec read_size(const named_kind& named, const std::string& text) {
  const bool image = row_of(named.kind).reduction == detail::reduction::block;
  const std::size_t cross = image ? text.find('x') : std::string::npos;
  const i64 n = whole_number(text.substr(cross + 1), "the size");
  const i64 rows = image ? whole_number(text.substr(0, cross), "the number of rows") : 1;
  refuse_if(size_fault_of(named, rows, n));
  return {named.kind, named.inverse, static_cast<int>(n), static_cast<int>(rows)};
}

void read_options(const arguments& typed, const std::filesystem::path& folder, order& o) {
  static const std::map<std::string, element> types{
      {"float", element::single}, {"double", element::twice}, {"q15", element::q15}, {"q31", element::q31}};
  static const char* const c_types[] = {"float", "double", "int16_t", "int32_t"};
  o.type = look_up(types, typed.type, "type");
  o.target.machine = read_lanes(typed, o.word_size());
  o.input_type = o.output_type = c_types[static_cast<int>(o.type)];
  o.spec.reproducible = typed.reproducible;
  o.spec.norm = look_up(norms(), typed.norm, "norm");
  o.spec.method = look_up(methods(), typed.method, "method");
  o.spec.fixed_point = o.type == element::q15 || o.type == element::q31;
  o.spec.block_floating = typed.block_floating_point;
  refuse_idle_options(typed, o);
  if (o.spec.block_floating && !o.spec.fixed_point)
    throw error("--block-floating-point needs --type q15 or q31");
  o.spec.readout = read_readout(typed);
  read_form(typed, o);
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
    keep_first(o.spec, static_cast<int>(count));
  }
  if (typed.window) read_window(*typed.window, folder, o);
  if (o.subject == subject::slope &&
      (window_length(o.spec) == 0 || window_fault(o.spec) == detail::fault::window_misplaced))
    throw error("window_values needs a window of the MDCT, as in --window vorbis");
  refuse_if(detail::options_fault(o.spec));
}

i64 required_number(const std::optional<std::string>& text, const std::string& flag, const arguments& typed) {
  if (!text) throw error(typed.kind + " needs " + flag + "; add it");
  return whole_number(*text, flag);
}

order read_order(const arguments& typed, const std::string& size, const std::filesystem::path& folder) {
  const named_kind named = look_up(kinds(), typed.kind, "kind");
  order o;
  o.subject = named.subject;
  o.spec = read_size(named, size);
  o.chore = {named.chore, o.spec.n};
  o.command = command_for(typed);
  read_options(typed, folder, o);
  if (o.window_file.empty())
    o.window = window_values(o.spec);
  else
    read_window_table(o);
  if (o.subject == subject::convolver) set_max_taps(o, required_number(typed.max_taps, "--max-taps", typed));
  if (o.is_stream()) set_hop(o, is_fourier(o.spec) ? required_number(typed.hop, "--hop", typed) : o.spec.n);
  if (o.spec.fixed_point) place_shifts(o);
  return o;
}

/// One number must tell the sizes apart.
void check_list(const orders& sizes) {
  if (sizes[0].subject == subject::slope) throw error("window_values is one array; give each length a line");
  if (sizes[0].has_state()) throw error("a stream or a convolver has one size; give each a line");
  std::set<int> seen;
  for (const order& o : sizes) {
    if (is_block(o.spec) && o.spec.rows != o.spec.n)
      throw error("a list of sizes takes only square blocks; give any other a line of its own");
    if (!seen.insert(o.spec.n).second)
      throw error("the size " + std::to_string(o.spec.n) + " is listed twice; remove one");
  }
}

}  // namespace

orders read_orders(arguments typed, const std::filesystem::path& folder) {
  to_lower_case(typed);
  constexpr int most_sizes = 1000;  // C99 promises a switch 1023 cases
  if (std::ranges::count(typed.size, ',') >= most_sizes)
    throw error("a list has at most 1000 sizes; split it over several functions");
  orders sizes;
  std::string usual_name = typed.kind;
  for (const std::string& size : split(typed.size, ',')) {
    const auto read = [&] { return read_order(typed, size, folder); };
    const bool is_list = size != typed.size;
    if (is_list && size.size() > 1 && size[0] == '0')
      throw error("commas part the sizes of a list; write 1,024 as 1024");
    sizes.push_back(is_list ? at_place("at the size " + quoted_briefly(size), read) : read());
    usual_name += "_" + size_text(sizes.back().spec);
  }
  if (sizes.size() > 1) check_list(sizes);
  const std::string name = typed.name.value_or(usual_name);
  if (!is_free_c_name(name))
    throw error("--name must be a C identifier that is no keyword and not reserved, not " +
                quoted_briefly(name));
  for (order& o : sizes) o.name = name;
  return sizes;
}

}  // namespace cosmith::generator
