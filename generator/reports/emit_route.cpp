#include <cosmith/detail/planner/routes.hpp>
#include <sstream>

#include "programs/call_programs.hpp"
#include "reports.hpp"

namespace cosmith::generator {
namespace {

using std::string;
using std::to_string;

template <class Enumeration>
const char* name_of(Enumeration value, std::initializer_list<const char*> names) {
  return names.begin()[static_cast<int>(value)];
}

string text_of(const detail::fft_route& fft) {
  string text = to_string(fft.n) + (fft.batch > 1 ? ", " + to_string(fft.batch) + " side by side" : "") +
                name_of(fft.decimation, {"", ", in time"}) +
                name_of(fft.interleaving, {"", ", interleaved at first", ", interleaved"}) +
                (fft.has_two_twiddles ? ", with two twiddles" : "") + "\n";
  if (fft.passes.size == 0) {
    const int first = detail::matrix_fft_radix(fft.n);
    return text + "  matrices of " + to_string(first) + " and " + to_string(fft.n / first) + "\n";
  }
  for (const detail::fft_pass& pass : fft.passes)
    text += "  radix " + to_string(pass.radix) +
            name_of(pass.by,
                    {"", ", by multiply-adds", ", by a matrix", ", by Rader's algorithm", ", by a chirp"}) +
            name_of(pass.placing, {", sorted", ", in place", ", exchanged", ", mirrored"}) + "\n";
  return text;
}

/// A route leaves it `automatic` where that means the usual algorithm of the kind.
string method_of(const detail::spec& s, const detail::route& r) {
  method how = r.method;
  if (goes_in_planes(s)) return "complex_fft in passes along the rows, and then down the columns";
  if (is_block(s)) {
    const auto of_axis = [&](const detail::spec& line) {
      const bool is_in_lanes = runs_in_lanes(line.n, r.machine);
      return method_of(line, is_in_lanes ? detail::lane_route(how, r.machine) : r);
    };
    return of_axis(along_rows(s)) + " along the rows, " + of_axis(down_columns(s)) + " down the columns";
  }
  if (how == method::automatic) how = is_all_pairs(s) ? method::complex_fft : method::real_fft;
  return detail::methods[static_cast<int>(how)].name;
}

string route_text(const order& o, const program& p) {
  const detail::route& r = p.plan->route;
  const detail::layout& layout = p.plan->layout;
  // A route that widens may have been planned for more lanes than there are, and then no longer unrolls.
  const detail::storage where =
      is_unrolled(r.storage) && !layout.unrolled ? detail::storage::scratch : r.storage;
  std::ostringstream out;
  out << "method   " << method_of(o.spec, r) << "\n"
      << "lanes    " << layout.lanes << (layout.paired_order ? ", in paired order" : "")
      << (layout.overlaps ? ", overlapped" : "") << "\n"
      << "storage  " << name_of(where, {"straight line", "registers", "scratch", "shared scratch", "output"})
      << "\n"
      << "scratch  " << p.scratch << "\n"
      << "passes   " << pass_count(*p.plan) << (r.fuses_ends ? ", with fused ends" : "") << "\n";
  for (const detail::fft_route& fft : r.ffts) out << "fft      " << text_of(fft);
  return out.str();
}

}  // namespace

string emit_route(const order& o) {
  call_programs programs(o);
  string text = "# " + o.command + "\n";
  for (const variant& v : programs.variants()) {
    if (o.dispatches) text += string("\nvariant  ") + v.name + "\n";
    const bool is_spaced = programs.unstriding(v) == detail::unstriding::none;
    text += route_text(o, programs.single(v, is_spaced).checked.code);
    if (const int width = programs.batch_width(v); width > 1)
      text += "batch    " + to_string(width) + " side by side\n";
  }
  return text;
}

}  // namespace cosmith::generator
