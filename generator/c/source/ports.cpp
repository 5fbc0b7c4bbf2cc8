#include "ports.hpp"

#include "text.hpp"

namespace cosmith::generator {
namespace {

using detail::space;
using std::string;
using std::to_string;

c_port port_of_chore(const order& o, space where) {
  const bool is_output = where == space::output || o.is_seam(),
             is_split = o.chore.output == detail::cut::parts;
  const int reals = is_output ? output_reals(o.chore) : input_reals(o.chore);
  string name = is_output ? "out" : "in";
  if (o.is_seam()) name = "buf";
  if (o.is_pointwise() && !is_output) name = where == space::input ? "a" : "b";
  if (o.is_pointwise() && is_output && adds_to_output(o.chore)) name = "sum";
  using enum c_port::spacing;
  return {is_output ? space::output : where,
          name,
          is_output ? o.output_type : o.input_type,
          is_split ? reals / 2 : reals,
          is_split,
          !o.is_strided             ? none
          : is_interleaved(o.chore) ? pairs
                                    : numbers};
}

c_port port_for(const order& o, space where) {
  if (o.is_chore()) return port_of_chore(o, where);
  const bool is_input = where == space::input;
  const bool is_split = (is_input ? o.target.input : o.target.output) == detail::cut::parts;
  const bool has_pairs = (is_input ? has_complex_input(o.spec) : has_complex_output(o.spec)) && !is_split;
  int reals = is_input ? input_reals(o.spec) : output_reals(o.spec);
  if (o.subject == subject::convolver) reals = o.spec.n;
  if (o.subject == (is_input ? subject::analysis : subject::synthesis)) reals = o.hop;
  using enum c_port::spacing;
  const c_port::spacing in_block = has_pairs ? rows_of_pairs : rows, in_line = has_pairs ? pairs : numbers;
  return {where,
          is_input ? "in" : "out",
          is_input ? o.input_type : o.output_type,
          is_split ? reals / 2 : reals,
          is_split,
          !o.is_strided      ? none
          : is_block(o.spec) ? in_block
                             : in_line,
          o.spec.rows};
}

/// The further array that a program reads, if it has one beside its buffers.
string supplied_name(const order& o) {
  if (o.adds_earlier) return "earlier";
  return o.is_seam() || (o.is_chore() && is_packed_product(o.chore)) ? "w" : "";
}

}  // namespace

string c_place::lane(int i) const {
  return is_adjacent() ? "(&" + first + ")[" + to_string(i) + "]" : apart[static_cast<std::size_t>(i)];
}

c_place c_place::part(int which) const {
  c_place half{where, type, width / 2, lane(which), {}};
  for (int i = which; i < width; i += 2) half.apart.push_back(lane(i));
  return half;
}

c_parameters operator+(c_parameters a, const c_parameters& b) {
  a.insert(a.end(), b.begin(), b.end());
  return a;
}

string declarations_of(const c_parameters& parameters) {
  std::vector<string> all;
  for (const c_parameter& each : parameters) all.push_back(each.type + each.name);
  return joined(all);
}

string arguments_of(const c_parameters& parameters) {
  std::vector<string> all;
  for (const c_parameter& each : parameters) all.push_back(each.name);
  return joined(all);
}

std::vector<string> c_port::pointers() const {
  if (is_split) return {name + "_re", name + "_im"};
  return {name};
}

c_parameters c_port::parameters() const {
  c_parameters all;
  for (const string& pointer : pointers())
    all.push_back({(where == space::output ? "" : "const ") + type + " *", pointer});
  if (spaced != spacing::none) all.push_back({"ptrdiff_t ", stride()});
  return all;
}

c_port c_port::adjacent() const {
  c_port port = *this;
  port.spaced = spacing::none;
  return port;
}

string c_port::advanced(const string& index) const {
  const bool has_stride = spaced != spacing::none;
  const string distance = to_string(spaced == spacing::rows            ? rows
                                    : spaced == spacing::rows_of_pairs ? 2 * rows
                                                                       : length) +
                          (has_stride ? " * " + stride() : "");
  std::vector<string> all;
  for (const string& pointer : pointers()) all.push_back(pointer + " + " + index + " * " + distance);
  return joined({joined(all), has_stride ? stride() : ""});
}

c_place c_port::place(const string& row, const string& column, int width) const {
  const string pointer = pointers()[is_split && row == "1" ? 1 : 0];
  if (spaced == spacing::none) return {where, type, width, pointer + "[" + column + "]", {}};
  if (has_row_stride())
    return {where, type, width, pointer + "[(" + row + ") * " + row_step() + " + (" + column + ")]", {}};
  std::vector<string> lanes;
  for (int lane = 0; lane < width; ++lane) {
    const string index = "(" + column + (lane == 0 ? "" : " + " + to_string(lane)) + ")";
    const string of_pair = "(" + index + " >> 1) * 2 * " + stride() + " + (" + index + " & 1)";
    lanes.push_back(pointer + "[" + (spaced == spacing::pairs ? of_pair : index + " * " + stride()) + "]");
  }
  return {where, type, width, lanes[0], width > 1 ? lanes : std::vector<string>{}};
}

c_ports::c_ports(const order& o, bool has_work)
    : in(port_for(o, space::input)),
      out(port_for(o, space::output)),
      supplied(supplied_name(o)),
      real_type(o.real_type()),
      takes_work(has_work) {
  if (o.is_pointwise()) factors = port_for(o, space::supplied);
}

std::vector<c_port> c_ports::distinct() const {
  if (in.name == out.name) return {out};
  if (factors) return {in, *factors, out};
  return {in, out};
}

c_parameters c_ports::buffers() const {
  c_parameters all;
  for (const c_port& port : distinct()) all = all + port.parameters();
  return all;
}

c_parameters c_ports::work(const string& qualifier) const {
  if (!takes_work) return {};
  return {{real_type + " *" + qualifier, "work"}};
}

c_parameters c_ports::parameters(const string& work_qualifier) const {
  c_parameters all = buffers();
  if (!supplied.empty()) all.push_back({"const " + real_type + " *", supplied});
  return all + work(work_qualifier);
}

c_ports c_ports::adjacent() const {
  c_ports ports = *this;
  ports.in = in.adjacent();
  ports.out = out.adjacent();
  if (factors) ports.factors = factors->adjacent();
  return ports;
}

}  // namespace cosmith::generator
