#include "ports.hpp"

#include "text.hpp"

namespace cosmith::generator {
namespace {

using detail::space;
using std::string;
using std::to_string;

c_port port_for(const order& o, space where) {
  const bool is_input = where == space::input;
  const bool is_split = (is_input ? o.target.input : o.target.output) == detail::cut::parts;
  const bool has_pairs = (is_input ? has_complex_input(o.spec) : has_complex_output(o.spec)) && !is_split;
  const int reals = o.is_seam() ? o.spec.n : is_input ? input_reals(o.spec) : output_reals(o.spec);
  using enum c_port::spacing;
  return {o.is_seam() ? space::output : where,
          o.is_seam() ? "buf"
          : is_input  ? "in"
                      : "out",
          is_input ? o.input_type : o.output_type,
          is_split ? reals / 2 : reals,
          is_split,
          !o.is_strided      ? none
          : is_block(o.spec) ? rows
          : has_pairs        ? pairs
                             : numbers,
          o.spec.rows};
}

}  // namespace

string c_place::lane(int i) const {
  return is_adjacent() ? "(&" + first + ")[" + to_string(i) + "]" : apart[static_cast<std::size_t>(i)];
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
    all.push_back({(where == space::input ? "const " : "") + type + " *", pointer});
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
  const string distance =
      to_string(spaced == spacing::rows ? rows : length) + (has_stride ? " * " + stride() : "");
  std::vector<string> all;
  for (const string& pointer : pointers()) all.push_back(pointer + " + " + index + " * " + distance);
  return joined({joined(all), has_stride ? stride() : ""});
}

c_place c_port::place(const string& row, const string& column, int width) const {
  const string pointer = pointers()[is_split && row == "1" ? 1 : 0];
  if (spaced == spacing::none) return {where, type, width, pointer + "[" + column + "]", {}};
  if (spaced == spacing::rows)
    return {where, type, width, pointer + "[(" + row + ") * " + stride() + " + (" + column + ")]", {}};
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
      supplied(o.is_seam() ? "w" : ""),
      real_type(o.type == element::single ? "float" : "double"),
      takes_work(has_work) {}

c_parameters c_ports::buffers() const {
  return in.name == out.name ? out.parameters() : in.parameters() + out.parameters();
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
  return ports;
}

}  // namespace cosmith::generator
