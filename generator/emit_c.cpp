#include <charconv>
#include <sstream>

#include "definition_text.hpp"
#include "emitters.hpp"

namespace cosmith::generator {
namespace {

using detail::block;
using detail::instruction;
using detail::opcode;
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

class c_writer {
 public:
  explicit c_writer(const order& o) : o_(o), p_(verified_program(o.spec)), tables_(numeric_tables(p_)) {
    static const char* const samples[] = {"float", "double", "int16_t", "int32_t"};
    static const char* const words[] = {"float", "double", "int32_t", "int64_t"};
    sample_ = samples[static_cast<int>(o.type)], word_ = words[static_cast<int>(o.type)];
    if (fixed()) fixed_ = fixed_scaling(o.spec, p_, tables_, o.type == element::q15 ? 16 : 32);
  }

  string write() {
    const string signature = "void " + o_.name + "(const " + sample_ + " *in, " + sample_ + " *out)";
    heading();
    if (fixed()) out_ << "#include <stdint.h>\n\n";
    out_ << signature << ";\n\n";
    if (fixed()) fixed_point_helpers();
    for (std::size_t b = 0; b < p_.blocks.size(); ++b) table(b);
    out_ << signature << " {\n";
    if (p_.scratch > 0) out_ << "  " << word_ << " work[" << p_.scratch << "];\n";
    for (std::size_t b = 0; b < p_.blocks.size(); ++b) stage(b);
    out_ << "}\n";
    return out_.str();
  }

 private:
  bool fixed() const { return o_.spec.fixed_point; }

  void heading() {
    const operation_count count = cost_of(p_);
    out_ << "/* " << o_.name << "\n *\n";
    for (const string& line : definition_text(o_.spec)) out_ << " * " << line << "\n";
    if (fixed())
      out_ << " * The output is that result divided by 2^" << fixed_.output_shift
           << ". No input can overflow.\n";
    out_ << " * out may be the same address as in.\n *\n"
         << " * Cost: " << count.adds << " additions, " << count.muls << " multiplications.\n"
         << " * Checked against the definition in exact arithmetic.\n"
         << " * Made by: " << o_.command << "\n */\n\n";
  }

  /// The same arithmetic as `fixed_arithmetic`, without C's undefined left shifts of negative numbers.
  void fixed_point_helpers() {
    const auto [input_shift, bits, output_shift] = fixed_.format;
    const auto shifted = [&](int right) {
      return right > 0 ? "((x >> " + to_string(right - 1) + ") + 1) >> 1"
                       : "x * " + to_string(detail::i64{1} << -right);
    };
    const string half = to_string(detail::i64{1} << (bits - 1)),
                 top = o_.type == element::q15 ? "32767" : "2147483647";
    out_ << "/* These assume that >> keeps the sign, as it does in every common compiler. */\n"
         << "static " << word_ << " " << o_.name << "_widen(" << word_ << " x) { return "
         << shifted(-input_shift) << "; }\n\n"
         << "static " << sample_ << " " << o_.name << "_narrow(" << word_
         << " x) {\n  x = " << shifted(output_shift) << ";\n"
         << "  return (" << sample_ << ")(x > " << top << " ? " << top << " : x < -" << top << " - 1 ? -"
         << top << " - 1 : x);\n}\n\n";
    if (cost_of(p_).muls == 0) return;
    out_ << "static " << word_ << " " << o_.name << "_mul(" << word_ << " x, int32_t c) {\n  return ";
    if (o_.type == element::q15)
      out_ << "(int32_t)(((int64_t)x * c + " << half << ") >> " << bits << ");\n}\n\n";
    else
      out_ << "(x >> 32) * c * " << (detail::i64{1} << (32 - bits)) << " + (((x & 0xffffffff) * c + " << half
           << ") >> " << bits << ");\n}\n\n";
  }

  string number(const detail::double_double& x) const {
    if (fixed()) return to_string(detail::to_fixed(x.hi, fixed_.format.fraction_bits));
    return o_.type == element::single ? decimal(detail::round_to<float>(x)) + "f" : decimal(x.hi);
  }

  /// Constants that no loop changes are written where they are used; the table holds the rest.
  static int inline_constants(const block& b) { return b.sections[0].row_size; }

  string table_name(std::size_t index) const {
    return o_.name + "_table" + to_string(table_owner(p_, index) + 1);
  }

  void table(std::size_t index) {
    const block& b = p_.blocks[index];
    const int first = inline_constants(b);
    if (b.table_size == first || table_owner(p_, index) != index) return;
    out_ << "static const " << (fixed() ? "int32_t" : word_) << " " << table_name(index) << "["
         << b.table_size - first << "] = {";
    for (int i = first; i < b.table_size; ++i)
      out_ << ((i - first) % 4 == 0 ? "\n  " : " ") << number(tables_[index][static_cast<std::size_t>(i)])
           << ",";
    out_ << "\n};\n\n";
  }

  string memory(std::size_t index, const instruction& i) const {
    static const char* const counters[] = {"i", "j", "k", "scrambled"};
    static const char* const buffers[] = {"in", "out", "work"};
    const block& b = p_.blocks[index];
    const detail::cursor& c = b.cursors.at[i.cursor];
    const detail::affine address = c.elements + row_length_in(b.rows, c.space) * c.rows + i.offset;
    if (c.space == space::table && address.offset < inline_constants(b))
      return number(tables_[index][static_cast<std::size_t>(address.offset)]);

    const int offset = address.offset - (c.space == space::table ? inline_constants(b) : 0);
    string text = offset != 0 || address.axes() == 0 ? to_string(offset) : "";
    for (int axis = 0; axis <= detail::scrambled_axis; ++axis) {
      const int step = address.step[axis];
      if (step == 0) continue;
      text += text.empty() ? (step < 0 ? "-" : "") : (step < 0 ? " - " : " + ");
      text += (std::abs(step) == 1 ? "" : to_string(std::abs(step)) + " * ") + counters[axis];
    }
    return (c.space == space::table ? table_name(index) : buffers[static_cast<int>(c.space)]) + "[" + text +
           "]";
  }

  /// What the instruction under way reaches, as text.
  struct operand_text {
    const c_writer& writer;
    std::size_t index;
    const instruction& i;
  };

  /// The Unit of `execute` whose values are C expressions.
  struct text_unit {
    struct factor {
      string text;
      string function;  ///< that multiplies, if C's operator does not
    };

    struct value {
      string text;

      value operator+(const value& b) const { return {text + " + " + b.text}; }
      value operator-(const value& b) const { return {text + " - " + b.text}; }
      value operator-() const { return {"-" + text}; }
      value operator*(const factor& c) const {
        return {c.function.empty() ? text + " * " + c.text : c.function + "(" + text + ", " + c.text + ")"};
      }
    };

    static void constant(factor& c, const operand_text& now, std::ptrdiff_t /*index*/) {
      c = {now.writer.memory(now.index, now.i), now.writer.fixed() ? now.writer.o_.name + "_mul" : ""};
    }
    static void load(value& v, const operand_text& now, std::ptrdiff_t /*row*/, std::ptrdiff_t /*column*/) {
      v.text = now.writer.converted(now.index, now.i, "_widen", now.writer.memory(now.index, now.i));
    }
    static void store(const value& /*v*/, const operand_text& /*now*/, std::ptrdiff_t /*row*/,
                      std::ptrdiff_t /*column*/) {}
    static void shuffle(value& /*v*/, const value& /*left*/, const value& /*right*/,
                        const operand_text& /*now*/) {}
    static void clear(value& v, const operand_text& /*now*/) { v.text = "0"; }
  };

  string value(std::size_t index, const instruction& i, const string& left, const string& right) const {
    text_unit::value result;
    detail::executor_for<text_unit, text_unit::value, operand_text>(i)(result, {left}, {right},
                                                                       {*this, index, i}, 0, 0);
    return result.text;
  }

  string converted(std::size_t index, const instruction& i, const char* helper, const string& x) const {
    return fixed() && p_.blocks[index].cursors.at[i.cursor].space != space::scratch
               ? o_.name + helper + "(" + x + ")"
               : x;
  }

  void stage(std::size_t index) {
    const block& b = p_.blocks[index];
    if (b.code.size == 0) return;
    string indent = "  ";
    const auto open = [&](const string& head) { out_ << indent << head << "{\n", indent += "  "; };
    if (p_.blocks.size() > 1) out_ << "\n  /* Stage " << index + 1 << " */\n";
    for (int axis = 2; axis >= 0; --axis) {
      const string n(1, "ijk"[axis]), condition = n + " < " + to_string(b.loops[axis].count);
      if (axis == 2 && b.scramble_prime != 0)
        open("for (long k = 0, scrambled = 1; " + condition + "; ++k, scrambled = scrambled * " +
             to_string(b.scramble_root) + " % " + to_string(b.scramble_prime) + ") ");
      else if (b.loops[axis].count > 1)
        open("for (long " + n + " = 0; " + condition + "; ++" + n + ") ");
    }
    if (indent.size() == 2 && p_.blocks.size() > 1) open("");

    std::vector<string> names(static_cast<std::size_t>(b.slot_count));
    const auto name = [&](int slot) -> string& { return names[static_cast<std::size_t>(slot)]; };
    int values = 0;
    for (const instruction& i : b.code) {
      if (i.op == opcode::store) {
        out_ << indent << memory(index, i) << " = " << converted(index, i, "_narrow", name(i.left)) << ";\n";
        continue;
      }
      const string result = "t" + to_string(values++);
      out_ << indent << "const " << word_ << " " << result << " = "
           << value(index, i, name(i.left), name(i.right)) << ";\n";
      name(i.target) = result;
    }
    while (indent.size() > 2) indent.resize(indent.size() - 2), out_ << indent << "}\n";
  }

  const order& o_;
  program p_;
  std::vector<std::vector<detail::double_double>> tables_;
  scaling fixed_{};
  string sample_, word_;
  std::ostringstream out_;
};

}  // namespace

string emit_c(const order& o) { return c_writer(o).write(); }

}  // namespace cosmith::generator
