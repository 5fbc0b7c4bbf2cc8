#include "neon_dialect.hpp"

#include <cosmith/detail/planner/scaled_routes.hpp>
#include <map>

#include "text.hpp"

namespace cosmith::generator {
namespace {

using std::string;
using std::to_string;

/// How `ld2` and `st2` spell a vector.
struct neon_names {
  string intrinsic;
  string arrangement;
};

const neon_names* names_for(const string& element, int lanes) {
  static const std::map<std::pair<string, int>, neon_names> all{{{"float", 4}, {"q_f32", "4s"}},
                                                                {{"double", 2}, {"q_f64", "2d"}},
                                                                {{"int32_t", 4}, {"q_s32", "4s"}},
                                                                {{"int16_t", 4}, {"_s16", "4h"}}};
  const auto found = all.find({element, lanes});
  return found == all.end() ? nullptr : &found->second;
}

}  // namespace

string neon_dialect::product(const string& value, const string& constant) const {
  if (!is_fixed() || has_short_products(o_.spec) || !has_four_words())
    return tuned_dialect::product(value, constant);
  const char* const of_fractions = "  return vqrdmulhq_s32(vshlq_n_s32(a, @rest@), c);\n";
  const char* const in_halves =
      R"(  const int32x2_t low = vrshrn_n_s64(vmull_s32(vget_low_s32(a), vget_low_s32(c)), @point@);
  return vrshrn_high_n_s64(low, vmull_high_s32(a, c), @point@);
)";
  const int point = format().fraction_bits;
  const string body = filled(format().operands_have_room ? of_fractions : in_halves,
                             {{"point", to_string(point)}, {"rest", to_string(31 - point)}});
  const string parameters = value_type() + " a, " + value_type() + " c";
  return vectors_.helper("mul", value_type(), parameters, body) + "(" + value + ", " + constant + ")";
}

/// To reverse a vector, GCC would copy it twice, into a table of two registers.
string neon_dialect::shuffle(const string& left, const string& right, const detail::lane_mask& mask) const {
  if (!has_four_words() || mask[0] != 3 || mask[1] != 2 || mask[2] != 1 || mask[3] != 0)
    return tuned_dialect::shuffle(left, right, mask);
  const string body =
      R"(  const uint8x16_t backwards = {12, 13, 14, 15, 8, 9, 10, 11, 4, 5, 6, 7, 0, 1, 2, 3};
  return (@vector@)vqtbl1q_u8((uint8x16_t)v, backwards);
)";
  return vectors_.helper("reversed", value_type(), value_type() + " v",
                         filled(body, {{"vector", value_type()}})) +
         "(" + left + ")";
}

string neon_dialect::from_elements(const c_place& from, const string& elements) const {
  const int bits = from.where == detail::space::table ? 0 : format().input_shift;
  if (!is_fixed() || !has_four_words() || from.type != "int16_t" || bits < 0 || bits >= 16)
    return tuned_dialect::from_elements(from, elements);
  return "vshll_n_s16((" + elements + "), " + to_string(bits) + ")";
}

string neon_dialect::fixed_samples(const string& sample) const {
  const int bits = format().output_shift;
  if (!has_four_words() || bits <= 0 || bits > 16) return tuned_dialect::fixed_samples(sample);
  return "  return vqrshrn_n_s32(v, " + to_string(bits) + ");\n";
}

string neon_dialect::every_other(const string& element, int which) const {
  const neon_names* const names = names_for(element, lanes_);
  if (names == nullptr) return tuned_dialect::every_other(element, which);
  return "  return vld2" + names->intrinsic + "(from).val[" + to_string(which) + "];\n";
}

/// Given the intrinsic, GCC would keep the pair of registers alive around the whole loop.
string neon_dialect::in_turn(const string& element) const {
  const neon_names* const names = names_for(element, lanes_);
  if (names == nullptr) return tuned_dialect::in_turn(element);
  return filled(R"(  register @vector@ first __asm__("v30") = even;
  register @vector@ second __asm__("v31") = odd;
  __asm__("st2 {%1.@lanes@, %2.@lanes@}, %0" : "=Q"(*(@element@(*)[@count@])to) : "w"(first), "w"(second));
)",
                {{"vector", vectors_.type(element)},
                 {"lanes", names->arrangement},
                 {"element", element},
                 {"count", to_string(2 * lanes_)}});
}

}  // namespace cosmith::generator
