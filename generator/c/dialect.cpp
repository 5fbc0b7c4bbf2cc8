#include "dialect.hpp"

#include <charconv>
#include <cosmith/detail/runtime/isa/lanes.hpp>
#include <sstream>

#include "emitters.hpp"

namespace cosmith::generator {
namespace {

using detail::i64;
using detail::space;
using std::string;
using std::to_string;

/// The shortest decimal that reads back as the same number.
template <class Real>
string decimal(Real x) {
  char digits[64];
  const string text(digits, std::to_chars(digits, digits + sizeof digits, x).ptr);
  return text.find_first_of(".e") == string::npos ? text + ".0" : text;
}

template <class Item>
string joined(int count, const Item& item, const char* separator = ", ") {
  string text;
  for (int i = 0; i < count; ++i) text += (i == 0 ? "" : separator) + item(i);
  return text;
}

string neighbour(const string& element, int ahead) { return "(&" + element + ")[" + to_string(ahead) + "]"; }

}  // namespace

c_dialect::c_dialect(const order& o, int lanes) : o_(o), lanes_(lanes) {
  static const char* const words[] = {"float", "double", "int32_t", "int64_t"};
  word_ = words[static_cast<int>(o.type)];
  if (scales_each_pass(o.spec)) word_ = "int32_t";
}

string c_dialect::buffer(space where) {
  if (where == space::scratch) return "work";

  return where == space::input ? "in" : "out";
}

string c_dialect::type_in(space where) const {
  if (where == space::input) return o_.input_type;
  if (where == space::output) return o_.output_type;
  return where == space::table ? entry_type() : word_;
}

string c_dialect::preamble(bool multiplies) const {
  string text = lanes_ > 1 ? vector_preamble() : "";
  if (is_fixed()) return text + fixed_point_preamble(multiplies) + scaling_preamble();
  if (o_.spec.reproducible)
    text +=
        "/* Added to each product, and hidden from the optimiser, so that no product is contracted. "
        "*/\nstatic const volatile " +
        word_ + " " + named("zero") + " = 0;\n\n";
  return o_.output_type == word_ ? text : text + rounding_preamble();
}

string c_dialect::function_attributes() const { return lanes_ > 1 ? named("attributes") + "\n" : ""; }

string c_dialect::vector_preamble() const {
  const bool is_narrow = o_.type == element::single || o_.type == element::q15;
  const int bytes = lanes_ * (is_narrow ? 4 : 8);
  std::ostringstream out;
  out << "typedef " << word_ << " " << value_type() << " __attribute__((vector_size(" << bytes << ")));\n"
      << "typedef " << value_type() << " " << named("unaligned")
      << " __attribute__((aligned(1), may_alias));\n\n"
      << "#if defined(__clang__)\n"
      << "#define " << named("shuffle") << " __builtin_shufflevector\n"
      << "#define " << named("permute") << " __builtin_shufflevector\n"
      << "#define " << named("attributes") << " __attribute__((min_vector_width(" << 8 * bytes << ")))\n"
      << "#else\n"
      << "typedef " << (is_narrow ? "int " : "long long ") << named("mask") << " __attribute__((vector_size("
      << bytes << ")));\n"
      << "#define " << named("shuffle") << "(a, b, ...) __builtin_shuffle(a, b, (" << named("mask")
      << "){__VA_ARGS__})\n"
      << "/* For masks that GCC 12 gets wrong when it can see them. */\n"
      << "#define " << named("permute") << "(a, b, ...) __builtin_shuffle(a, b, *(volatile " << named("mask")
      << " *)&(" << named("mask") << "){__VA_ARGS__})\n"
      << "/* In its ISO modes GCC would use no FMA. */\n"
      << "#define " << named("attributes") << " __attribute__((optimize(\"fp-contract=fast\")))\n"
      << "#endif\n\n";
  if (holds_loads())
    out << "/* GCC would load a vector anew for each instruction that uses it. */\n"
        << "#if defined(__AVX__) && !defined(__clang__)\n"
        << "#define " << named("held") << "(x) __extension__({ " << value_type()
        << " v = x; __asm__(\"\" : \"+x\"(v)); v; })\n"
        << "#else\n"
        << "#define " << named("held") << "(x) (x)\n"
        << "#endif\n\n";
  return out.str();
}

/// The same as `keep_in_register`.
bool c_dialect::holds_loads() const { return !is_fixed() && lanes_ == (o_.type == element::single ? 8 : 4); }

/// The same arithmetic as `fixed_arithmetic`, without C's undefined left shifts of negative numbers.
string c_dialect::fixed_point_preamble(bool multiplies) const {
  const auto [input_shift, bits, output_shift] =
      o_.spec.block_floating ? with_no_shifts(o_.format) : o_.format;
  const auto shifted = [&](int right) {
    return right > 0 ? "((x >> " + to_string(right - 1) + ") + 1) >> 1"
                     : "x * " + to_string(i64{1} << -right);
  };
  const string half = to_string(i64{1} << (bits - 1)), top = o_.type == element::q15 ? "32767" : "2147483647";
  const string& sample = o_.output_type;
  std::ostringstream out;
  out << "/* These assume that >> keeps the sign, as it does in every common compiler. */\n";
  if (sample != word_)
    out << "static " << word_ << " " << named("widen") << "(" << word_ << " x) { return "
        << shifted(-input_shift) << "; }\n\n";
  if (sample != word_)
    out << "static " << sample << " " << named("narrow") << "(" << word_
        << " x) {\n  x = " << shifted(output_shift) << ";\n"
        << "  return (" << sample << ")(x > " << top << " ? " << top << " : x < -" << top << " - 1 ? -" << top
        << " - 1 : x);\n}\n\n";
  if (!multiplies) return out.str();
  const string in_halves = "(x >> 32) * c * " + to_string(i64{1} << (32 - bits)) +
                           " + (((x & 0xffffffff) * c + " + half + ") >> " + to_string(bits) + ")";
  if (lanes_ == 1) {
    out << "static " << word_ << " " << named("mul") << "(" << word_ << " x, int32_t c) {\n  return ";
    if (word_ == "int32_t")
      out << "(int32_t)(((int64_t)x * c + " << half << ") >> " << bits << ")";
    else
      out << in_halves;
    out << ";\n}\n\n";
    return out.str();
  }
  const string wide = named("wide"), widened = "__builtin_convertvector(";
  out << "typedef int64_t " << wide << " __attribute__((vector_size(" << 8 * lanes_ << ")));\n"
      << "#define " << named("mul") << "(a, b) __extension__({ \\\n"
      << "  const " << wide << " x = " << widened << "a, " << wide << "), c = " << widened << "b, " << wide
      << "); \\\n  " << widened
      << (o_.type == element::q15 ? "(x * c + " + half + ") >> " + to_string(bits) : in_halves) << ", "
      << value_type() << "); })\n\n";
  return out.str();
}

string c_dialect::scaling_preamble() const {
  if (!o_.spec.block_floating) return "";
  return "#define " + named("significant") + "(x) ((x) ^ ((x) >> " + (word_ == "int32_t" ? "31" : "63") +
         "))\n\n" + "static int " + named("length") + "(" + word_ +
         " bits) {\n  int length = 0;\n  while (bits >> length != 0) ++length;\n  return length;\n}\n\n";
}

/// The same as `exponent_state`.
string c_dialect::opening() const {
  if (!o_.spec.block_floating) return "";
  return "  int exponent = " + to_string(excess_bits(o_.spec)) +
         ", room = " + to_string(o_.format.input_shift) + ", up, down;\n  " + value_type() +
         " bits = " + zero(false) + ";\n";
}

string c_dialect::measure(const string& value) const {
  return "bits |= " + named("significant") + "((" + value + "));";
}

std::vector<string> c_dialect::rescale(const detail::scaling& how) const {
  const string bits =
      lanes_ == 1 ? "bits" : joined(lanes_, [](int lane) { return "bits[" + to_string(lane) + "]"; }, " | ");
  const string most_up = to_string(how.most_up), most_down = to_string(how.most_down);
  return {"room += " + to_string(how.filled_bits) + " - " + named("length") + "(" + bits + ");",
          "up = room < 0 ? 0 : room < " + most_up + " ? room : " + most_up + ";",
          "down = room > 0 ? 0 : -room < " + most_down + " ? -room : " + most_down + ";",
          "exponent += " + to_string(how.narrowing) + " + down - up;",
          "room = 0;",
          "bits = " + zero(false) + ";"};
}

string c_dialect::shift(const string& value, const detail::scaling& how) const {
  const string raised = how.most_up > 0 ? value + " * ((" + word_ + ")1 << up)" : value;
  return how.most_down > 0 ? "(" + raised + ") >> down" : raised;
}

/// The same as `to_sample`.
string c_dialect::rounding_preamble() const {
  const string& sample = o_.output_type;
  const string limit = sample == "int16_t" ? "INT16" : "INT32";
  const string low = sample == "uint8_t" ? "0" : limit + "_MIN",
               high = sample == "uint8_t" ? "255" : limit + "_MAX";
  std::ostringstream out;
  out << "/* To nearest, ties to even. It saturates, and NaN gives 0. */\n"
      << "static " << sample << " " << named("narrow") << "(" << word_ << " x) {\n"
      << "  if (x >= (" << word_ << ")" << high << ") return " << high << ";\n"
      << "  if (!(x > (" << word_ << ")" << low << ")) return (" << sample << ")(x < 0 ? " << low
      << " : 0);\n"
      << "  const int32_t whole = (int32_t)x, sign = x < 0 ? -1 : 1;\n"
      << "  const " << word_ << " rest = (" << word_ << ")(2 * sign) * (x - (" << word_ << ")whole);\n"
      << "  return (" << sample
      << ")(rest > 1 || (rest == 1 && whole % 2 != 0) ? whole + sign : whole);\n}\n\n";
  return out.str();
}

string c_dialect::number(const detail::double_double& x) const {
  if (is_fixed()) {
    const std::int32_t bits = detail::to_fixed(x.hi, o_.format.fraction_bits);
    return bits == INT32_MIN ? "INT32_MIN" : to_string(bits);
  }
  return o_.type == element::single ? decimal(detail::round_to<float>(x)) + "f" : decimal(x.hi);
}

string c_dialect::zero(bool is_hidden) const {
  if (lanes_ == 1) return is_hidden ? named("zero") : "0";
  return "(" + value_type() + "){0}" + (is_hidden ? " + " + named("zero") : "");
}

string c_dialect::product(const string& value, const string& constant) const {
  if (!is_fixed()) return value + " * " + constant;
  return named("mul") + "(" + value + ", " + (lanes_ > 1 ? "(" + constant + ")" : constant) + ")";
}

string c_dialect::shuffle(const string& left, const string& right, const detail::lane_mask& mask) const {
  const auto source = [&](int lane) { return to_string(mask[lane] < 0 ? lane : mask[lane]); };
  const bool must_hide = lanes_ == 8 && (o_.type != element::single && o_.type != element::q15) &&
                         detail::is_mistaken_for_vpermilpd(mask);
  return named(must_hide ? "permute" : "shuffle") + "(" + left + ", " + right + ", " +
         joined(lanes_, source) + ")";
}

string c_dialect::load(space where, const string& element, int width) const {
  const bool is_word = type_in(where) == word_;
  const auto converted = [&](const string& x) {
    if (is_word || where == space::table) return x;
    return is_fixed() ? named("widen") + "(" + x + ")" : "(" + word_ + ")" + x;
  };
  if (lanes_ == 1) return converted(element);
  const string whole = "*(const " + named("unaligned") + " *)&" + element;
  const bool is_held = holds_loads() && (where == space::scratch || where == space::output);
  if (is_word && width == lanes_) return is_held ? named("held") + "(" + whole + ")" : whole;
  const auto lane = [&](int i) { return converted(width == 1 ? element : neighbour(element, i)); };
  return "(" + value_type() + "){" + joined(width == 1 ? lanes_ : width, lane) + "}";
}

string c_dialect::store(space where, const string& element, int width, const string& value) const {
  const bool is_word = type_in(where) == word_;
  const auto converted = [&](const string& x) { return is_word ? x : named("narrow") + "(" + x + ")"; };
  if (lanes_ == 1) return element + " = " + converted(value) + ";";
  if (is_word && width == lanes_) return "*(" + named("unaligned") + " *)&" + element + " = " + value + ";";
  if (is_word && width > 1)
    return "__builtin_memcpy(&" + element + ", &" + value + ", " + to_string(width) + " * sizeof(" + word_ +
           "));";
  const auto lane = [&](int i) {
    return neighbour(element, i) + " = " + converted(value + "[" + to_string(i) + "]") + ";";
  };
  return joined(width, lane, " ");
}

}  // namespace cosmith::generator
