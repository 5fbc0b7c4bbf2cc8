#include "tuned_dialect.hpp"

#include <cosmith/detail/planner/scaled_routes.hpp>

#include "text.hpp"

namespace cosmith::generator {

using detail::i64;
using std::string;
using std::to_string;

string tuned_dialect::zero(bool is_hidden) const {
  // Unlike a sum with zero, this is only a broadcast.
  return (is_hidden ? hidden_zero() + " - " : "") + c_dialect::zero(false);
}

/// The same as `multiply_rounded`. x86 has no widening product but that of the low halves of 64-bit
/// lanes.
string tuned_dialect::product(const string& value, const string& constant) const {
  if (!is_fixed() || has_short_products(o_.spec)) return c_dialect::product(value, constant);
  const int pair_count = lanes_ * size_of(word_) / 8, point = format().fraction_bits;
  const c_lanes in_pairs(scope_, pair_count);
  const string pairs = in_pairs.type("int64_t"), bits = in_pairs.type("uint64_t");
  const string portable =
      filled("  return ((@pairs@)((@bits@)a << 32) >> 32) * ((@pairs@)((@bits@)b << 32) >> 32);\n",
             {{"pairs", pairs}, {"bits", bits}});
  const string low_product =
      in_pairs.helper("mul_low", pairs, pairs + " a, " + pairs + " b",
                      in_pairs.guided(pairs, pair_count >= 2 ? "vpmuldq {%2, %1, %0|%0, %1, %2}" : "",
                                      R"("=v"(result) : "%v"(a), "vm"(b))", portable));

  detail::lane_mask alternating{};
  for (int lane = 0; lane < lanes_; ++lane) alternating.set(lane, lane % 2 == 0 ? lane : lanes_ + lane);
  const char* const of_64_bits = R"(  /* With a signed low half, the high one is a/2^32 rounded to nearest. */
  const @pairs@ high = @mul@((@pairs@)((@bits@)(a + 2147483648) >> 32), c);
  return (@pairs@)((@bits@)high << @rest@) + ((@mul@(a, c) + @half@) >> @point@);
)";
  const char* const of_32_bits = R"(  const @pairs@ low = @mul@((@pairs@)a, (@pairs@)c);
  const @pairs@ high = @mul@((@pairs@)((@bits@)a >> 32), (@pairs@)((@bits@)c >> 32));
  const @words@ even = (@words@)((@bits@)(low + @half@) >> @point@);
  const @words@ odd = (@words@)((@bits@)(high + @half@) << @rest@);
  return @both@;
)";
  const string body =
      filled(size_of(word_) == 8 ? of_64_bits : of_32_bits, {{"pairs", pairs},
                                                             {"bits", bits},
                                                             {"words", value_type()},
                                                             {"mul", low_product},
                                                             {"half", to_string(i64{1} << (point - 1))},
                                                             {"point", to_string(point)},
                                                             {"rest", to_string(32 - point)},
                                                             {"both", shuffle("even", "odd", alternating)}});
  const string parameters = value_type() + " a, " + value_type() + " c";
  return vectors_.helper("mul", value_type(), parameters, body) + "(" + value + ", " + constant + ")";
}

string tuned_dialect::shifted_left(const string& value, const string& bits) const {
  return "(" + value_type() + ")((" + vectors_.type("u" + word_) + ")" + value + " << " + bits + ")";
}

/// The same as `shift_right`.
string tuned_dialect::shifted_right(const string& value, int bits) const {
  if (bits == 0) return value;
  if (bits > 0) return "(((" + value + " >> " + to_string(bits - 1) + ") + 1) >> 1)";
  return shifted_left(value, to_string(-bits));
}

string tuned_dialect::from_elements(const c_place& from, const string& elements) const {
  const string value = vectors_.converted(from.type, word_, elements);
  const bool is_sample = is_fixed() && from.type != word_ && from.where != detail::space::table;
  return is_sample ? shifted_right(value, -format().input_shift) : value;
}

string tuned_dialect::to_elements(const c_place& to, const string& value) const {
  if (to.type == word_) return value;
  // The shifts of scaled passes see to it that results fit.
  if (scales_each_pass(o_.spec)) return vectors_.converted(word_, to.type, value);
  const string body = is_fixed() ? fixed_samples(to.type) : rounded_samples(to.type);
  return vectors_.helper("samples", vectors_.type(to.type), value_type() + " v", body) + "(" + value + ")";
}

string tuned_dialect::load(const c_place& from) const {
  const string value = from_elements(from, vectors_.load(from));
  const bool is_held = holds(from) && scope_.compiled_for.instructions != nullptr;
  return is_held ? held(scope_.macro("guides_gcc")) + "((" + value + "))" : value;
}

string tuned_dialect::store(const c_place& to, const string& value) const {
  return vectors_.store(to, to_elements(to, value));
}

/// The same as `store_halves`, for results that are modest.
string tuned_dialect::store_shuffled(const c_place& to, const string& left, const string& right,
                                     const detail::lane_mask& mask) const {
  const bool is_packed = scope_.compiled_for.instructions != nullptr && word_ == "float" && lanes_ == 8 &&
                         to.is_adjacent() && size_of(to.type) <= 2 && size_of(o_.input_type) <= 2 &&
                         has_modest_gain(o_.spec);
  if (!is_packed) return c_dialect::store_shuffled(to, left, right, mask);
  string steps = R"(  __asm__("vcvtps2dq {%1, %0|%0, %1}" : "=x"(a) : "x"(a));
  __asm__("vcvtps2dq {%1, %0|%0, %1}" : "=x"(b) : "x"(b));
  __asm__("vpackssdw {%2, %1, %0|%0, %1, %2}" : "=x"(a) : "x"(a), "x"(b));
)";
  const bool is_bytes = size_of(to.type) == 1;
  if (is_bytes)
    steps += R"(  __asm__("vpackuswb {%1, %1, %0|%0, %1, %1}" : "=x"(a) : "x"(a));)"
             "\n";
  if (half_taken(mask, lanes_) == 1)
    steps += R"(  __asm__("vextracti128 {$1, %1, %x0|%x0, %1, 1}" : "=x"(a) : "x"(a));)"
             "\n";
  const string body = filled(
      R"(#if @guides_gcc@
@steps@  __asm__("@move@" : "=m"(*(@sample@(*)[8])to) : "x"(a));
#else
  @portable@
#endif
)",
      {{"guides_gcc", scope_.macro("guides_gcc")},
       {"steps", steps},
       {"sample", to.type},
       {"move", is_bytes ? "vmovq {%x1, %0|%q0, %x1}" : "vmovdqu {%x1, %0|%x0, %x1}"},
       {"portable", c_dialect::store_shuffled({to.where, to.type, to.width, "to[0]", {}}, "a", "b", mask)}});
  const string parameters = to.type + " *to, " + value_type() + " a, " + value_type() + " b";
  return vectors_.helper("store_halves", "void", parameters, body) + "(&" + to.first + ", " + left + ", " +
         right + ");";
}

// The same as `load_every_other` and `store_in_turn`.

string tuned_dialect::every_other(const string& element, int which) const {
  return "  return (" + vectors_.type(element) + "){" +
         joined(lanes_, [&](int lane) { return "from[" + to_string(2 * lane + which) + "]"; }) + "};\n";
}

string tuned_dialect::in_turn(const string& /*element*/) const {
  const auto store_pair = [](int lane) {
    return filled("  to[@0@] = even[@lane@], to[@1@] = odd[@lane@];\n",
                  {{"0", to_string(2 * lane)}, {"1", to_string(2 * lane + 1)}, {"lane", to_string(lane)}});
  };
  return joined(lanes_, store_pair, "");
}

string tuned_dialect::load_part(const c_place& from, int which) const {
  if (!from.is_adjacent()) return c_dialect::load_part(from, which);
  const string both = c_lanes(scope_, 2 * lanes_).type(from.type);
  const string body =
      filled(R"(#if defined(__clang__)
  const @both@ both = *(const @both@_unaligned *)from;
  return __builtin_shufflevector(both, both, @indices@);
#else
@gcc@#endif
)",
             {{"both", both},
              {"indices", joined(lanes_, [&](int lane) { return to_string(2 * lane + which); })},
              {"gcc", every_other(from.type, which)}});
  const string name = vectors_.helper(which == 0 ? "even" : "odd", vectors_.type(from.type),
                                      "const " + from.type + " *from", body);
  return from_elements(from, name + "(&" + from.first + ")");
}

string tuned_dialect::store_parts(const c_place& to, const string& even, const string& odd) const {
  if (!to.is_adjacent()) return c_dialect::store_parts(to, even, odd);
  const string vector = vectors_.type(to.type), both = c_lanes(scope_, 2 * lanes_).type(to.type);
  const string body =
      filled(R"(#if defined(__clang__)
  *(@both@_unaligned *)to = __builtin_shufflevector(even, odd, @indices@);
#else
@gcc@#endif
)",
             {{"both", both},
              {"indices", joined(2 * lanes_, [&](int i) { return to_string(i / 2 + i % 2 * lanes_); })},
              {"gcc", in_turn(to.type)}});
  const string name =
      vectors_.helper("store_parts", "void", to.type + " *to, " + vector + " even, " + vector + " odd", body);
  const string even_elements = to_elements(to, even);
  return name + "(&" + to.first + ", " + even_elements + ", " + to_elements(to, odd) + ");";
}

/// The same as `fixed_lanes::into_samples`.
string tuned_dialect::fixed_samples(const string& sample) const {
  const string rounded = shifted_right("v", format().output_shift);
  const string raised = vectors_.raised_to(word_, rounded, "-" + to_string(highest(sample)) + " - 1");
  const string clamped = vectors_.lowered_to(word_, raised, to_string(highest(sample)));
  return "  return " + vectors_.converted(word_, sample, clamped) + ";\n";
}

/// The same as `to_samples`.
string tuned_dialect::rounded_samples(const string& sample) const {
  const bool is_single = o_.type == element::single;
  const string integer = is_single ? "int32_t" : "int64_t";
  const auto real = [&](i64 x) { return number(detail::from_integer(x)); };
  const auto between = [&](i64 first, i64 then) {
    if (first < then)
      return vectors_.lowered_to(word_, vectors_.raised_to(word_, "v", real(first)), real(then));
    return vectors_.raised_to(word_, vectors_.lowered_to(word_, "v", real(first)), real(then));
  };
  const string positive = between(0, highest(sample));
  const string clamped = lowest(sample) == 0 ? positive : positive + " + " + between(0, lowest(sample));

  const char* const start =
      R"(  /* NaN gives 0. Adding the shifter leaves the nearest integer in the low bits. */
  const @vector@ clamped = @clamped@, shifter = @shifter@ - (@vector@){0};
)";
  const char* const at_once = "  const @whole@ whole = (@whole@)(clamped + shifter) - (@whole@)shifter;\n";
  const char* const in_halves =
      R"(  const @whole@ upper = (@whole@)(clamped * (1.0f / 65536) + shifter) - (@whole@)shifter;
  const @vector@ rest = clamped - __builtin_convertvector(upper, @vector@) * 65536.0f;
  const @whole@ lower = (@whole@)(rest + shifter) - (@whole@)shifter;
  /* The largest int32 is 2^31 as a float, which must come down by one. */
  const @whole@ excess = ((32767 - upper) & ~lower) >> 31;
  const @whole@ whole = (@whole@)(((@bits@)upper << 16) + (@bits@)(lower + excess));
)";
  const bool fits_mantissa = !is_single || sample != "int32_t";
  return filled(start + string(fits_mantissa ? at_once : in_halves) + "  return @samples@;\n",
                {{"vector", value_type()},
                 {"clamped", clamped},
                 {"shifter", real(i64{3} << (is_single ? 22 : 51))},
                 {"whole", vectors_.type(integer)},
                 {"bits", fits_mantissa ? "" : vectors_.type("uint32_t")},
                 {"samples", vectors_.converted(integer, sample, "whole")}});
}

}  // namespace cosmith::generator
