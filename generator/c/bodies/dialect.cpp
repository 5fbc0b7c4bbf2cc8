#include "dialect.hpp"

#include <charconv>
#include <cmath>
#include <cosmith/detail/codegen/integers/integer_scaling.hpp>
#include <cosmith/detail/runtime/isa/x86.hpp>

#include "c/source/platform.hpp"
#include "roots.hpp"
#include "text.hpp"

namespace cosmith::generator {
namespace {

using detail::i64;
using detail::space;
using std::string;
using std::to_string;

/// The shortest decimal that reads back as the same number.
template <class Real>
string decimal(Real x) {
  if (!std::isfinite(x)) throw error("a constant is too large for the type; lower the scale or the window");
  char digits[64];
  const string text(digits, std::to_chars(digits, digits + sizeof digits, x).ptr);
  return text.find_first_of(".e") == string::npos ? text + ".0" : text;
}

/// The same as `shift_right`, without C's undefined left shifts of negative numbers.
string shifted_x(int right) {
  return right > 0 ? "((x >> " + to_string(right - 1) + ") + 1) >> 1" : "x * " + to_string(i64{1} << -right);
}

constexpr const char* where_flags_have_avx = "defined(__AVX__) && !defined(__clang__)";

}  // namespace

c_dialect::c_dialect(const c_scope& scope, const order& o, int lanes) : scope_(scope), o_(o), lanes_(lanes) {
  static const char* const words[] = {"float", "double", "int32_t", "int64_t"};
  word_ = words[static_cast<int>(o.type)];
  if (scales_each_pass(o.spec)) word_ = "int32_t";
  if (lanes > 1) family_ = vector_family();
}

void c_dialect::define_helpers(bool multiplies) const {
  if (holds({space::scratch, word_, lanes_, "", {}})) held(where_flags_have_avx);
  if (is_fixed()) note_signed_shifts();
  if (is_fixed() && o_.input_type != word_) widen();
  if (!is_fixed() && o_.spec.reproducible) hidden_zero();
  if (o_.output_type != word_) narrow();
  if (is_fixed() && multiplies && !has_short_products(o_.spec)) multiply();
  if (!o_.spec.block_floating) return;
  significant();
  length();
}

string c_dialect::entry_type() const {
  return has_short_products(o_.spec) ? "int16_t" : is_fixed() ? "int32_t" : word_;
}

string c_dialect::function_attributes() const { return lanes_ > 1 ? family_ + "attributes\n" : ""; }

detail::fixed_format c_dialect::format() const {
  return o_.spec.block_floating ? with_no_shifts(o_.format) : o_.format;
}

string c_dialect::vector_family() const {
  const int bytes = lanes_ * size_of(word_);
  const string text = filled(R"(typedef @word@ @self@vector __attribute__((vector_size(@bytes@)));
typedef @self@vector @self@unaligned __attribute__((aligned(1), may_alias));

#if defined(__clang__)
#define @self@shuffle __builtin_shufflevector
#define @self@permute __builtin_shufflevector
#define @self@attributes __attribute__((min_vector_width(@bits@)))
#else
typedef @index@ @self@mask __attribute__((vector_size(@bytes@)));
#define @self@shuffle(a, b, ...) __builtin_shuffle(a, b, (@self@mask){__VA_ARGS__})
/* For masks that GCC 12 gets wrong when it can see them. */
#define @self@permute(a, b, ...) __builtin_shuffle(a, b, *(volatile @self@mask *)&(@self@mask){__VA_ARGS__})
/* In its ISO modes GCC would use no FMA. */
#define @self@attributes __attribute__((optimize("fp-contract=fast")))
#endif

)",
                             {{"word", word_},
                              {"bytes", to_string(bytes)},
                              {"bits", to_string(8 * bytes)},
                              {"index", size_of(word_) == 4 ? "int" : "long long"}});
  return scope_.define(scope_.file.is_bare() ? "" : word_.substr(0, 1) + to_string(lanes_) + "_", text);
}

/// The same as `keep_in_register`.
bool c_dialect::holds(const c_place& from) const {
  return !is_fixed() && lanes_ * size_of(word_) == 32 &&
         (from.where == space::scratch || from.where == space::output);
}

string c_dialect::held(const string& condition) const {
  return scope_.define("held", filled(R"(/* GCC would load a vector anew for each instruction that uses it. */
#if @condition@
#define @self@(x) __extension__({ @vector@ v = x; __asm__("" : "+x"(v)); v; })
#else
#define @self@(x) (x)
#endif

)",
                                      {{"condition", condition}, {"vector", value_type()}}));
}

string c_dialect::hidden_zero() const {
  return scope_.define(
      "zero",
      "/* Added to each product, and hidden from the optimiser, so that no product is contracted. */\n"
      "static const volatile " +
          word_ + " @self@ = 0;\n\n");
}

void c_dialect::note_signed_shifts() const {
  scope_.define("note", "/* These assume that >> keeps the sign, as it does in every common compiler. */\n");
}

// The same arithmetic as `fixed_arithmetic`.

string c_dialect::widen() const {
  note_signed_shifts();
  return scope_.define("widen", inline_storage(scope_, false) + word_ + " @self@(" + word_ + " x) { return " +
                                    shifted_x(-format().input_shift) + "; }\n\n");
}

string c_dialect::narrow() const {
  if (!is_fixed()) return rounding_narrow();
  note_signed_shifts();
  return scope_.define("narrow", filled(R"(@static@@sample@ @self@(@word@ x) {
  x = @shifted@;
  return (@sample@)(x > @top@ ? @top@ : x < -@top@ - 1 ? -@top@ - 1 : x);
}

)",
                                        {{"static", inline_storage(scope_, false)},
                                         {"sample", o_.output_type},
                                         {"word", word_},
                                         {"shifted", shifted_x(format().output_shift)},
                                         {"top", to_string(highest(o_.output_type))}}));
}

string c_dialect::multiply() const {
  note_signed_shifts();
  const int bits = format().fraction_bits;
  const string half = to_string(i64{1} << (bits - 1));
  const string in_halves = "(x >> 32) * c * " + to_string(i64{1} << (32 - bits)) +
                           " + (((x & 0xffffffff) * c + " + half + ") >> " + to_string(bits) + ")";
  if (lanes_ == 1) {
    const string at_once = "(int32_t)(((int64_t)x * c + " + half + ") >> " + to_string(bits) + ")";
    return scope_.define("mul", inline_storage(scope_, false) + word_ + " @self@(" + word_ +
                                    " x, int32_t c) {\n  return " +
                                    (word_ == "int32_t" ? at_once : in_halves) + ";\n}\n\n");
  }
  const string wide = scope_.define(
      "wide", "typedef int64_t @self@ __attribute__((vector_size(" + to_string(8 * lanes_) + ")));\n");
  const string at_once = "(x * c + " + half + ") >> " + to_string(bits);
  return scope_.define("mul", filled(R"(#define @self@(a, b) __extension__({ \
  const @wide@ x = __builtin_convertvector(a, @wide@), c = __builtin_convertvector(b, @wide@); \
  __builtin_convertvector(@product@, @vector@); })

)",
                                     {{"wide", wide},
                                      {"product", o_.type == element::q15 ? at_once : in_halves},
                                      {"vector", value_type()}}));
}

/// The same as `to_sample`.
string c_dialect::rounding_narrow() const {
  const string& sample = o_.output_type;
  const string limit = sample == "int16_t" ? "INT16" : "INT32";
  return scope_.define("narrow", filled(R"(/* To nearest, ties to even. It saturates, and NaN gives 0. */
@static@@sample@ @self@(@word@ x) {
  if (x >= (@word@)@high@) return @high@;
  if (!(x > (@word@)@low@)) return (@sample@)(x < 0 ? @low@ : 0);
  const int32_t whole = (int32_t)x, sign = x < 0 ? -1 : 1;
  const @word@ rest = (@word@)(2 * sign) * (x - (@word@)whole);
  return (@sample@)(rest > 1 || (rest == 1 && whole % 2 != 0) ? whole + sign : whole);
}

)",
                                        {{"static", inline_storage(scope_, false)},
                                         {"sample", sample},
                                         {"word", word_},
                                         {"low", sample == "uint8_t" ? "0" : limit + "_MIN"},
                                         {"high", sample == "uint8_t" ? "255" : limit + "_MAX"}}));
}

string c_dialect::significant() const {
  return scope_.define("significant",
                       "#define @self@(x) ((x) ^ ((x) >> " + to_string(8 * size_of(word_) - 1) + "))\n\n");
}

string c_dialect::length() const {
  const string by_counting = "  int length = 0;\n  while (bits >> length != 0) ++length;\n  return length;\n";
  const string at_once =
      "#if " + scope_.macro("gnu") +
      "\n  return bits == 0 ? 0 : 64 - __builtin_clzll((unsigned long long)bits);\n#else\n" + by_counting +
      "#endif\n";
  return scope_.define("length", inline_storage(scope_, false) + "int @self@(" + word_ + " bits) {\n" +
                                     (scope_.is_tuned() ? at_once : by_counting) + "}\n\n");
}

/// The same as `exponent_state`.
string c_dialect::opening() const {
  if (!o_.spec.block_floating) return "";
  return "  int exponent = " + to_string(excess_bits(o_.spec)) +
         ", room = " + to_string(o_.format.input_shift) + ", up, down;\n  " + value_type() +
         " bits = " + zero(false) + ";\n";
}

string c_dialect::measure(const string& value) const {
  return "bits |= " + significant() + "((" + value + "));";
}

std::vector<string> c_dialect::rescale(const detail::scaling& how) const {
  const string bits =
      lanes_ == 1 ? "bits" : joined(lanes_, [](int lane) { return "bits[" + to_string(lane) + "]"; }, " | ");
  const string most_up = to_string(how.most_up), most_down = to_string(how.most_down);
  return {"room += " + to_string(how.filled_bits) + " - " + length() + "(" + bits + ");",
          "up = room < 0 ? 0 : room < " + most_up + " ? room : " + most_up + ";",
          "down = room > 0 ? 0 : -room < " + most_down + " ? -room : " + most_down + ";",
          "exponent += " + to_string(how.narrowing - how.widening) + " + down - up;",
          "room = 0;",
          "bits = " + zero(false) + ";"};
}

string c_dialect::shifted_left(const string& value, const string& bits) const {
  return value + " * ((" + word_ + ")1 << " + bits + ")";
}

string c_dialect::shift(const string& value, const detail::scaling& how) const {
  string shifted = how.most_up > 0 ? shifted_left(value, "up") : value;
  if (how.widening > 0) shifted = shifted_left("(" + shifted + ")", to_string(how.widening));
  if (how.rounds_early) shifted += " + " + to_string(half_of(how));
  return how.most_down > 0 ? "(" + shifted + ") >> down" : shifted;
}

string c_dialect::narrowed(const string& value, const detail::scaling& how) const {
  const string rounded = how.rounds_early ? value : "(" + value + " + " + to_string(half_of(how)) + ")";
  return rounded + " >> " + to_string(how.narrowing);
}

string c_dialect::number(const detail::double_double& x) const {
  if (is_fixed()) {
    const std::int32_t bits = detail::to_fixed(x.hi, o_.format.fraction_bits);
    return bits == INT32_MIN ? "INT32_MIN" : to_string(bits);
  }
  return o_.type == element::single ? decimal(detail::round_to<float>(x)) + "f" : decimal(x.hi);
}

string c_dialect::zero(bool is_hidden) const {
  if (lanes_ == 1) return is_hidden ? hidden_zero() : "0";
  return "(" + value_type() + "){0}" + (is_hidden ? " + " + hidden_zero() : "");
}

string c_dialect::product(const string& value, const string& constant) const {
  if (!is_fixed()) return value + " * " + constant;
  if (has_short_products(o_.spec))
    return "(" + value + " >> " + to_string(detail::short_fraction_bits) + ") * " + constant;
  return multiply() + "(" + value + ", " + (lanes_ > 1 ? "(" + constant + ")" : constant) + ")";
}

string c_dialect::root(const string& value) const {
  return (lanes_ == 1 ? define_root(scope_, word_) : define_roots(scope_, word_, value_type(), lanes_)) +
         "(" + value + ")";
}

string c_dialect::shuffle(const string& left, const string& right, const detail::lane_mask& mask) const {
  const auto source = [&](int lane) {
    if (mask[lane] >= 0) return to_string(mask[lane]);
    return scope_.is_tuned() ? scope_.macro("any_lane(" + to_string(lane) + ")") : to_string(lane);
  };
  const bool must_hide = lanes_ == 8 && size_of(word_) == 8 && detail::is_mistaken_for_vpermilpd(mask);
  return family_ + (must_hide ? "permute(" : "shuffle(") + left + ", " + right + ", " +
         joined(lanes_, source) + ")";
}

string c_dialect::load(const c_place& from) const {
  const bool is_word = from.type == word_;
  const auto converted = [&](const string& x) {
    if (is_word || from.where == space::table) return x;
    return is_fixed() ? widen() + "(" + x + ")" : "(" + word_ + ")" + x;
  };
  if (lanes_ == 1) return converted(from.first);
  const string whole = "*(const " + family_ + "unaligned *)&" + from.first;
  if (is_word && from.width == lanes_ && from.is_adjacent())
    return holds(from) ? held(where_flags_have_avx) + "(" + whole + ")" : whole;
  const auto lane = [&](int i) { return converted(from.width == 1 ? from.first : from.lane(i)); };
  return "(" + value_type() + "){" + joined(from.width == 1 ? lanes_ : from.width, lane) + "}";
}

string c_dialect::store(const c_place& to, const string& value) const {
  const bool is_word = to.type == word_, is_whole = is_word && to.is_adjacent();
  // The shifts of scaled passes see to it that results fit.
  const bool fits = scales_each_pass(o_.spec) && !scope_.file.is_bare();
  const auto converted = [&](const string& x) {
    if (is_word) return x;
    return fits ? "(" + to.type + ")" + x : narrow() + "(" + x + ")";
  };
  if (lanes_ == 1) return to.first + " = " + converted(value) + ";";
  if (is_whole && to.width == lanes_)
    return "*(" + family_ + "unaligned *)&" + to.first + " = " + value + ";";
  if (is_whole && to.width > 1)
    return "__builtin_memcpy(&" + to.first + ", &" + value + ", " + to_string(to.width) + " * sizeof(" +
           word_ + "));";
  const auto lane = [&](int i) {
    return to.lane(i) + " = " + converted(value + "[" + to_string(i) + "]") + ";";
  };
  return joined(to.width, lane, " ");
}

string c_dialect::store_shuffled(const c_place& to, const string& left, const string& right,
                                 const detail::lane_mask& mask) const {
  return "{ const " + value_type() + " shuffled = " + shuffle(left, right, mask) + "; " +
         store(to, "shuffled") + " }";
}

string c_dialect::load_part(const c_place& from, int which) const { return load(from.part(which)); }

string c_dialect::store_parts(const c_place& to, const string& even, const string& odd) const {
  return store(to.part(0), even) + " " + store(to.part(1), odd);
}

}  // namespace cosmith::generator
