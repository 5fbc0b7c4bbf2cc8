#include <algorithm>
#include <sstream>

#include "dialect.hpp"

#include "definition_text.hpp"
#include "emitters.hpp"
#include "calls/work_argument.hpp"

namespace cosmith::generator {
namespace {

using detail::block;
using detail::instruction;
using detail::opcode;
using detail::space;
using std::string;
using std::to_string;

/// The Unit of `execute` whose values are C expressions.
struct text_unit {
  /// The instruction under way, and the statements and names of its block so far.
  struct operand {
    const c_dialect& dialect;
    const instruction& i;
    space where;
    string element;
    std::vector<string>& statements;
    int& names;

    string declare(const string& expression) const {
      const string name = "t" + to_string(names++);
      statements.push_back("const " + dialect.value_type() + " " + name + " = " + expression + ";");
      return name;
    }
  };

  struct factor {
    const c_dialect* dialect;
    string text;
  };

  struct value {
    string text;

    value operator+(const value& b) const { return {text + " + " + b.text}; }
    value operator-(const value& b) const { return {text + " - " + b.text}; }
    value operator-() const { return {"-" + text}; }
    value operator*(const factor& c) const { return {c.dialect->product(text, c.text)}; }
  };

  static void constant(factor& c, const operand& now, std::ptrdiff_t /*index*/) {
    c = {&now.dialect, now.dialect.load(space::table, now.element, now.i.width)};
  }
  static void load(value& v, const operand& now, std::ptrdiff_t /*row*/, std::ptrdiff_t /*column*/) {
    v.text = now.dialect.load(now.where, now.element, now.i.width);
  }
  static void store(const value& v, const operand& now, std::ptrdiff_t /*row*/, std::ptrdiff_t /*column*/) {
    now.statements.push_back(now.dialect.store(now.where, now.element, now.i.width, v.text));
  }
  static void shuffle(value& v, const value& left, const value& right, const operand& now) {
    v.text = now.dialect.shuffle(left.text, right.text, now.i.mask);
  }
  static void clear(value& v, const operand& now) {
    v.text = now.dialect.zero(now.i.mask.low == detail::hidden_zero.low);
  }

  static void measure(const value& v, const operand& now) {
    if (scaling_in(now.i.mask).measures_results) now.statements.push_back(now.dialect.measure(v.text));
  }

  static void rescale(const operand& now) {
    for (const string& line : now.dialect.rescale(scaling_in(now.i.mask))) now.statements.push_back(line);
  }

  static void shift(value& v, const operand& now) {
    v.text = now.dialect.shift(v.text, scaling_in(now.i.mask));
  }

  static void narrow(value& result, const value& v, const operand& now) {
    const int bits = scaling_in(now.i.mask).narrowing;
    result.text =
        bits == 0
            ? v.text
            : now.declare("(" + v.text + " + " + to_string(1 << (bits - 1)) + ") >> " + to_string(bits));
  }
};

bool has_result(opcode op) {
  return op != opcode::store && op != opcode::narrowed_store && op != opcode::measure &&
         op != opcode::rescale;
}

/// The scrambled coordinate may matter to the constants alone.
bool looks_up_addresses(const block& b) {
  return std::ranges::any_of(b.cursors, [](const detail::cursor& c) {
    return c.elements.step[detail::scrambled_axis] != 0 || c.rows.step[detail::scrambled_axis] != 0;
  });
}

class c_writer {
 public:
  explicit c_writer(const order& o)
      : o_(o),
        p_(verified_program(o.spec, o.target, o.route)),
        tables_(numeric_tables(p_)),
        lanes_(p_.plan->layout.lanes),
        takes_work_(takes_work(o.spec, o.target, o.type == element::single ? 4 : 8)),
        c_(o, lanes_) {}

  string write() {
    const string signature = (o_.spec.block_floating ? "int " : "void ") + o_.name + "(const " +
                             o_.input_type + " *in, " + o_.output_type + " *out" +
                             (takes_work_ ? ", " + c_.word_type() + " *" + work_qualifier() + "work)" : ")");
    heading();
    if (o_.input_type.ends_with("_t") || o_.output_type.ends_with("_t")) out_ << "#include <stdint.h>\n\n";
    out_ << signature << ";\n\n" << c_.preamble(cost_of(p_).muls != 0);
    for (std::size_t b = 0; b < p_.blocks.size(); ++b) {
      indices(b);
      table(b);
    }
    out_ << c_.function_attributes() << signature << " {\n";
    if (p_.scratch > 0 && !takes_work_)
      out_ << "  " << c_.word_type() << " work[" << p_.scratch << "]" << alignment() << ";\n";
    out_ << c_.opening();
    for (int index = 0; const block& b : p_.blocks) {
      if (b.band.blocks.first == index) band(b.band);
      ++index;
    }
    out_ << (o_.spec.block_floating ? "  return exponent;\n" : "") << "}\n";
    return out_.str();
  }

 private:
  /// It lets GCC keep twiddles in registers. Vectors need its dialect anyway.
  string work_qualifier() const { return lanes_ > 1 ? "__restrict " : ""; }

  string alignment() const {
    return lanes_ > 1 ? " __attribute__((aligned(sizeof(" + c_.value_type() + "))))" : "";
  }

  void heading() {
    const operation_count count = cost_of(p_);
    out_ << "/* " << o_.name << "\n *\n";
    for (const string& line : definition_text(o_.spec)) out_ << " * " << line << "\n";
    if (o_.spec.block_floating)
      out_ << " * That result is the output times 2^e, where e is the return value. No input can overflow.\n";
    else if (o_.spec.fixed_point)
      out_ << " * The output is that result divided by 2^" << o_.output_shift << ". No input can overflow.\n";
    if (o_.spec.careful && !o_.spec.block_floating) out_ << " * It has careful scaling.\n";
    if (takes_work_)
      out_ << " * work is room for " << p_.scratch << " numbers. It needs no initialisation.\n";
    out_ << (o_.input_type == o_.output_type ? " * out may be the same address as in.\n"
                                             : " * out must not overlap in.\n")
         << " *\n * Cost: " << count.adds << " additions, " << count.muls << " multiplications.\n"
         << " * Checked against the definition in exact arithmetic.\n"
         << " * Made by: " << o_.command << "\n */\n\n";
  }

  /// In scalar code the constants that no loop changes are written where they are used.
  int inline_constants(const block& b) const { return lanes_ == 1 ? b.sections[0].row_size : 0; }

  string table_name(std::size_t index) const {
    return o_.name + "_table" + to_string(table_owner(p_, index) + 1);
  }

  string indices_name(std::size_t index) const { return o_.name + "_order" + to_string(index + 1); }

  void indices(std::size_t index) {
    const block& b = p_.blocks[index];
    if (!looks_up_addresses(b)) return;
    out_ << "static const unsigned short " << indices_name(index) << "[" << b.indices.size << "] = {";
    for (int i = 0; i < b.indices.size; ++i) out_ << (i % 16 == 0 ? "\n  " : " ") << b.indices.at[i] << ",";
    out_ << "\n};\n\n";
  }

  void table(std::size_t index) {
    const block& b = p_.blocks[index];
    const int first = inline_constants(b);
    if (b.table_size == first || table_owner(p_, index) != index) return;
    out_ << "static const " << c_.entry_type() << " " << table_name(index) << "[" << b.table_size - first
         << "]" << alignment() << " = {";
    for (int i = first; i < b.table_size; ++i)
      out_ << ((i - first) % 4 == 0 ? "\n  " : " ") << c_.number(tables_[index][static_cast<std::size_t>(i)])
           << ",";
    out_ << "\n};\n\n";
  }

  /// The first element that an instruction reaches.
  string element(std::size_t index, const instruction& i) const {
    static const char* const counters[] = {"i", "j", "k", "scrambled"};

    const block& b = p_.blocks[index];
    const detail::cursor& c = b.cursors.at[i.cursor];
    const bool in_table = c.space == space::table;
    const detail::affine address = c.elements + row_length_in(b.rows, c.space) * c.rows + i.offset;
    if (in_table && address.offset < inline_constants(b))
      return c_.number(tables_[index][static_cast<std::size_t>(address.offset)]);

    const int offset = address.offset - (in_table ? inline_constants(b) : 0);
    string text = offset != 0 || address.axes() == 0 ? to_string(offset) : "";
    for (int axis = 0; axis <= detail::scrambled_axis; ++axis) {
      const int step = address.step[axis];
      if (step == 0) continue;
      if (!text.empty())
        text += step < 0 ? " - " : " + ";
      else if (step < 0)
        text = "-";
      text += (std::abs(step) == 1 ? "" : to_string(std::abs(step)) + " * ") + counters[axis];
      if (!b.moves_by_trip(c.space) && axis < detail::axis_count && b.loops[axis].tile > 1) text += "_first";
    }
    return (in_table ? table_name(index) : c_.buffer(c.space)) + "[" + text + "]";
  }

  void open(const string& head) {
    out_ << indent_ << head << "{\n";
    indent_ += "  ";
  }

  void close_to(std::size_t depth) {
    while (indent_.size() > depth) {
      indent_.resize(indent_.size() - 2);
      out_ << indent_ << "}\n";
    }
  }

  void open_loop(std::size_t index, int axis) {
    const block& b = p_.blocks[index];
    const detail::loop& loop = b.loops[axis];
    const string n(1, "ijk"[axis]), share = to_string(loop.trips() / b.band.slices);
    const bool is_sliced = axis == 2 && b.band.slices > 1;
    const string first = is_sliced ? share + " * slice" : "0";
    const string end = is_sliced ? share + " * (slice + 1)" : to_string(loop.trips());
    if (loop.trips() > 1) open("for (long " + n + " = " + first + "; " + n + " < " + end + "; ++" + n + ") ");
    if (axis == 2 && looks_up_addresses(b))
      out_ << indent_ << "const long scrambled = " << indices_name(index) << "[k];\n";
    if (loop.trips() == 1 || loop.tile == 1) return;
    const string start = to_string(loop.tile) + " * " + n, last = to_string(loop.count - loop.tile);
    out_ << indent_ << "const long " << n << "_first = "
         << (loop.count % loop.tile == 0 ? start : start + " < " + last + " ? " + start + " : " + last)
         << ";\n";
  }

  void stage(std::size_t index) {
    const block& b = p_.blocks[index];
    if (b.code.size == 0) return;
    if (p_.blocks.size() > 1) out_ << "\n" << indent_ << "/* Stage " << index + 1 << " */\n";

    const std::size_t depth = indent_.size();
    for (int axis = 2; axis >= 0; --axis) open_loop(index, axis);
    if (indent_.size() == depth && p_.blocks.size() > 1) open("");

    std::vector<text_unit::value> names(static_cast<std::size_t>(b.slot_count));
    const auto name = [&](int slot) -> text_unit::value& { return names[static_cast<std::size_t>(slot)]; };
    std::vector<string> statements;
    int declared = 0;
    for (const instruction& i : b.code) {
      text_unit::value result;
      const bool has_operand = i.width != 0;
      const text_unit::operand now{c_,
                                   i,
                                   has_operand ? b.cursors.at[i.cursor].space : space::table,
                                   has_operand ? element(index, i) : "",
                                   statements,
                                   declared};
      detail::executors<text_unit, text_unit::operand>.at[executor_of(i)](result, name(i.left), name(i.right),
                                                                          now, 0, 0);
      if (has_result(i.op)) name(i.result).text = now.declare(result.text);
    }
    for (const string& statement : statements) out_ << indent_ << statement << "\n";
    close_to(depth);
  }

  void band(const detail::band& b) {
    const std::size_t depth = indent_.size();
    if (b.slices > 1) {
      out_ << "\n";
      open("for (long slice = 0; slice < " + to_string(b.slices) + "; ++slice) ");
    }
    for (int index = b.blocks.first; index < b.blocks.last; ++index) stage(static_cast<std::size_t>(index));
    close_to(depth);
  }

  const order& o_;
  program p_;
  std::vector<std::vector<detail::double_double>> tables_;
  int lanes_;
  bool takes_work_;
  c_dialect c_;

  string indent_ = "  ";
  std::ostringstream out_;
};

}  // namespace

string emit_c(const order& o) { return c_writer(o).write(); }

}  // namespace cosmith::generator
