#include "helium_dialect.hpp"

#include <cosmith/detail/runtime/isa/helium.hpp>

#include "text.hpp"

namespace cosmith::generator {
namespace {

using std::string;
using std::to_string;

string by_compiler(const string& for_clang, const string& for_gcc) {
  return "#if defined(__clang__)\n" + for_clang + "#else\n" + for_gcc + "#endif\n";
}

bool is_whole_vector(const c_place& place) {
  return place.type == "float" && place.width == 4 && place.is_adjacent();
}

string source_of(int lane) { return lane < 4 ? "a" : "b"; }
string half_with(int lane) { return (lane & 2) == 0 ? "%e1" : "%f1"; }

/// Half `to` of v becomes these lanes.
string move_half(int to, int even, int odd) {
  const int first = detail::first_of_half(even, odd);
  const string turn =
      first % 2 == 1 ? R"(__asm__("vrev64.32 %q0, %q1" : "=&w"(t) : "w"(@source@));)" : "t = @source@;";
  const string move = R"(__asm__("vmov.f64 @to@, @from@" : "@use@w"(v) : "w"(t));)";
  return filled("  " + turn + "\n  " + move + "\n", {{"source", source_of(first)},
                                                     {"to", to == 0 ? "%e0" : "%f0"},
                                                     {"from", half_with(first)},
                                                     {"use", to == 0 ? "=" : "+"}});
}

string through_integers(const detail::lane_mask& mask) {
  string text = "  unsigned long long half;\n  unsigned lanes[4];\n";
  for (int lane = 0; lane < 4; ++lane)
    text += filled(R"(  __asm__("vmov %Q0, %R0, @half@" : "=r"(half) : "w"(@source@));
  lanes[@lane@] = (unsigned)(half >> @shift@);
)",
                   {{"half", half_with(mask[lane])},
                    {"source", source_of(mask[lane])},
                    {"lane", to_string(lane)},
                    {"shift", to_string(32 * (mask[lane] & 1))}});
  return text + R"(  __asm__("vmov %q0[2], %q0[0], %1, %2\n\tvmov %q0[3], %q0[1], %3, %4"
          : "=w"(v) : "r"(lanes[0]), "r"(lanes[2]), "r"(lanes[1]), "r"(lanes[3]));
)";
}

}  // namespace

string helium_dialect::shuffle(const string& left, const string& right, const detail::lane_mask& mask) const {
  const bool takes_halves = detail::takes_a_half(mask[0], mask[1]) && detail::takes_a_half(mask[2], mask[3]);
  const string moves = takes_halves ? "  " + value_type() + " t;\n" + move_half(0, mask[0], mask[1]) +
                                          move_half(1, mask[2], mask[3])
                                    : through_integers(mask);
  const string body =
      by_compiler("  return " + tuned_dialect::shuffle("a", "b", mask) + ";\n",
                  "  " + value_type() + " v;\n" + moves + "  (void)a, (void)b;\n  return v;\n");
  return vectors_.helper("shuffled", value_type(), value_type() + " a, " + value_type() + " b", body) + "(" +
         left + ", " + right + ")";
}

string helium_dialect::load(const c_place& from) const {
  if (!is_whole_vector(from)) return tuned_dialect::load(from);
  const string memory = "*(const " + vectors_.type("float") + "_unaligned *)from";
  const string in_order = filled(R"(  @vector@ v;
  __asm__ volatile("vldrw.32 %q0, %E1" : "=w"(v) : "Ux"(@memory@));
  return v;
)",
                                 {{"vector", value_type()}, {"memory", memory}});
  return vectors_.helper("load", value_type(), "const float *from",
                         by_compiler("  return " + memory + ";\n", in_order)) +
         "(&" + from.first + ")";
}

string helium_dialect::store(const c_place& to, const string& value) const {
  if (!is_whole_vector(to)) return tuned_dialect::store(to, value);
  const string memory = "*(" + vectors_.type("float") + "_unaligned *)to";
  const string in_order = filled(R"(  __asm__ volatile("vstrw.32 %q1, %E0" : "=Ux"(@memory@) : "w"(v));
)",
                                 {{"memory", memory}});
  return vectors_.helper("store", "void", "float *to, " + value_type() + " v",
                         by_compiler("  " + memory + " = v;\n", in_order)) +
         "(&" + to.first + ", " + value + ");";
}

string helium_dialect::every_other(const string& element, int which) const {
  if (element != "float") return tuned_dialect::every_other(element, which);
  return "  return vld2q_f32(from).val[" + to_string(which) + "];\n";
}

string helium_dialect::in_turn(const string& element) const {
  if (element != "float") return tuned_dialect::in_turn(element);
  return filled(R"(  register @vector@ first __asm__("q6") = even;
  register @vector@ second __asm__("q7") = odd;
  __asm__ volatile("vst20.32 {%q1, %q2}, %0\n\tvst21.32 {%q1, %q2}, %0"
                   : "=Q"(*(float(*)[8])to) : "w"(first), "w"(second));
)",
                {{"vector", value_type()}});
}

}  // namespace cosmith::generator
