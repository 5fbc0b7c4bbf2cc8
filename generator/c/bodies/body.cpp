#include "body.hpp"

#include <algorithm>
#include <sstream>

#include "c/source/platform.hpp"
#include "helium_dialect.hpp"
#include "neon_dialect.hpp"
#include "packed_statements.hpp"
#include "text.hpp"
#include "tuned_dialect.hpp"

namespace cosmith::generator {
namespace {

using detail::block;
using detail::instruction;
using detail::space;
using std::string;
using std::to_string;

/// The scrambled coordinate may matter to the constants alone.
bool looks_up_addresses(const block& b) {
  return std::ranges::any_of(b.cursors, [](const detail::cursor& c) {
    return c.elements.step[detail::scrambled_axis] != 0 || c.rows.step[detail::scrambled_axis] != 0;
  });
}

/// In the counters of a block's loops, or in the starts of their tiles.
string text_of(const detail::affine& address, const block& b, space where) {
  static const char* const counters[] = {"i", "j", "k", "scrambled"};
  string text = address.offset != 0 ? to_string(address.offset) : "";
  for (int axis = 0; axis <= detail::scrambled_axis; ++axis) {
    const int step = address.step[axis];
    if (step == 0 || (axis < detail::axis_count && b.loops[axis].trips() == 1)) continue;
    if (!text.empty())
      text += step < 0 ? " - " : " + ";
    else if (step < 0)
      text = "-";
    text += (std::abs(step) == 1 ? "" : to_string(std::abs(step)) + " * ") + counters[axis];
    if (!b.moves_by_trip(where) && axis < detail::axis_count && b.loops[axis].tile > 1) text += "_first";
  }
  return text.empty() ? "0" : text;
}

std::unique_ptr<c_dialect> dialect_for(const c_scope& scope, const order& o, const detail::machine& m) {
  const dialect own = scope.compiled_for.dialect;
  if (m.packs_pairs) return std::make_unique<c_dialect>(scope, o, 1);
  if (!scope.is_tuned() || m.lanes == 1) return std::make_unique<c_dialect>(scope, o, m.lanes);
  if (own == dialect::neon) return std::make_unique<neon_dialect>(scope, o, m.lanes);
  if (own == dialect::helium && m.lanes == 4) return std::make_unique<helium_dialect>(scope, o, m.lanes);
  return std::make_unique<tuned_dialect>(scope, o, m.lanes);
}

/// Lays out what `native_code` does: the scratch, and the loops of each band and block.
class body_writer {
 public:
  body_writer(const c_scope& scope, const order& o, const checked_program& p, const c_ports& ports)
      : scope_(scope),
        o_(o),
        checked_(p),
        p_(p.code),
        ports_(ports),
        lanes_(p_.plan->layout.lanes),
        c_(dialect_for(scope, o, p_.plan->layout)) {}

  c_body write() {
    if (scope_.file.is_bare()) c_->define_helpers(cost_of(p_).muls != 0);
    for (std::size_t b = 0; b < p_.blocks.size(); ++b) {
      orders_.push_back(define_indices(b));
      tables_.push_back(table_owner(p_, b) == b ? define_table(b) : tables_[table_owner(p_, b)]);
    }
    keep_order();
    reserve_stack();
    announce_stores();
    out_ << c_->opening();
    for (int index = 0; const block& b : p_.blocks) {
      if (b.band.blocks.first == index) band(b.band);
      ++index;
    }
    out_ << (o_.spec.block_floating ? "  return exponent;\n" : "");
    // It lets GCC keep twiddles in registers. Vectors need its dialect anyway.
    const string work_qualifier = lanes_ > 1 ? "__restrict " : "";
    return {scope_.is_tuned() ? "" : c_->function_attributes(), ports_.parameters(work_qualifier), out_.str(),
            define_ends()};
  }

 private:
  bool has_tuned_vectors() const { return scope_.is_tuned() && lanes_ > 1; }

  /// A table in columns serves any lanes, and so has the alignment of the widest.
  string alignment(bool has_columns = false) const {
    if (lanes_ == 1) return "";
    const int bytes = has_columns ? detail::column_bytes : lanes_ * size_of(c_->word_type());
    return " __attribute__((aligned(" +
           (scope_.file.is_bare() ? "sizeof(" + c_->value_type() + ")" : to_string(bytes)) + ")))";
  }

  /// Clang has flags that allow it to reorder sums, and that no macro shows.
  void keep_order() {
    if (!o_.spec.reproducible || o_.spec.fixed_point || scope_.file.is_bare()) return;
    out_ << "#if defined(__clang__) && __clang_major__ >= 13\n#pragma clang fp reassociate(off)\n#endif\n";
  }

  /// The same as `COSMITH_WILL_STORE`. A tuned function has an attribute for it.
  void announce_stores() {
    if (scope_.is_tuned() || p_.plan->layout.unrolled) return;
    out_ << "#if defined(__GNUC__) && !defined(__clang__)\n"
         << "  /* GCC can miss the stores of a loop, and then drop the call. */\n"
         << R"(  __asm__ volatile("" : : : "memory");)" << "\n#endif\n";
  }

  void reserve_stack() {
    if (p_.scratch > 0 && !ports_.takes_work)
      out_ << "  " << c_->word_type() << " work[" << p_.scratch << "]" << alignment() << ";\n";
    const bool spills = p_.blocks[0].slot_count > p_.plan->layout.registers;
    if (p_.scratch == 0 && spills && has_tuned_vectors() && scope_.compiled_for.instructions != nullptr &&
        lanes_ * size_of(c_->word_type()) >= 32)
      out_ << "#if defined(__clang__)\n"
           << "  /* Unless something on the stack is aligned, Clang spills wide vectors across cache lines. "
              "*/\n"
           << "  char anchor" << alignment()
           << " = 0;\n  __asm__ volatile(\"\" : : \"m\"(anchor));\n#endif\n";
  }

  /// In scalar code the constants that no loop changes are written where they are used.
  int inline_constants(const block& b) const { return lanes_ == 1 ? b.sections[0].row_size : 0; }

  string define_indices(std::size_t index) const {
    const block& b = p_.blocks[index];
    if (!looks_up_addresses(b)) return "";
    std::vector<string> entries;
    for (const int entry : b.indices) entries.push_back(to_string(entry));
    return scope_.define("order" + to_string(index + 1),
                         "static const unsigned short @self@" + array_text(entries, "", 16));
  }

  string define_numbers(const string& stem, std::span<const detail::double_double> numbers,
                        bool has_columns) const {
    if (numbers.empty()) return "";
    std::vector<string> entries;
    for (const detail::double_double& x : numbers) entries.push_back(c_->number(x));
    return scope_.define(
        stem, "static const " + c_->entry_type() + " @self@" + array_text(entries, alignment(has_columns)));
  }

  string define_table(std::size_t index) const {
    const block& b = p_.blocks[index];
    const auto in_memory =
        std::span(checked_.tables[index]).subspan(static_cast<std::size_t>(inline_constants(b)));
    return define_numbers("table" + to_string(index + 1), in_memory, b.has_columns);
  }

  string define_ends() const {
    const string table = define_numbers("ends", checked_.ends.entries, false);
    return table.empty() ? "" : table + " + " + to_string(checked_.ends.origin);
  }

  /// The elements that an instruction reaches.
  c_place place(std::size_t index, const string& table, const instruction& i) const {
    const block& b = p_.blocks[index];
    const detail::cursor& c = b.cursors.at[i.cursor];
    const int row_length = row_length_in(b.rows, c.space);
    const detail::affine address = c.elements + row_length * c.rows + i.offset;
    const auto in_array = [&](const string& name, const string& type, const detail::affine& at) -> c_place {
      return {c.space, type, i.width, name + "[" + text_of(at, b, c.space) + "]", {}};
    };
    if (c.space == space::scratch) return in_array("work", c_->word_type(), address);
    if (c.space == space::supplied && !ports_.factors)
      return in_array(ports_.supplied, c_->entry_type(), address);
    if (c.space == space::table && address.offset < inline_constants(b))
      return {c.space,
              c_->entry_type(),
              1,
              c_->number(checked_.tables[index][static_cast<std::size_t>(address.offset)]),
              {}};
    if (c.space == space::table) return in_array(table, c_->entry_type(), address + -inline_constants(b));

    const c_port& own = c.space == space::input ? ports_.in : ports_.out;
    const c_port port = c.space == space::supplied ? ports_.factors.value_or(own) : own;
    const int row = port.has_rows() ? i.offset / row_length : 0;
    const detail::affine column = port.has_rows() ? c.elements + (i.offset - row * row_length) : address;
    c_place found = port.place(text_of(c.rows + row, b, c.space), text_of(column, b, c.space), i.width);
    found.where = c.space;
    if (o_.adds_earlier && c.space == space::output)
      found.added = in_array(ports_.supplied, "", address).first;
    return found;
  }

  void open(const string& head) {
    out_ << indent_ << head << "{\n";
    indent_ += "  ";
  }

  void open_for(const string& counter, const string& first, const string& end) {
    open(loop_hint(scope_) + "for (long " + counter + " = " + first + "; " + counter + " < " + end + "; ++" +
         counter + ") ");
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
    if (loop.trips() > 1) open_for(n, first, end);
    if (axis == 2 && looks_up_addresses(b))
      out_ << indent_ << "const long scrambled = " << orders_[index] << "[k];\n";
    if (loop.trips() == 1 || loop.tile == 1) return;
    const string start = to_string(loop.tile) + " * " + n, last = to_string(loop.count - loop.tile);
    out_ << indent_ << "const long " << n << "_first = "
         << (loop.count % loop.tile == 0 ? start : start + " < " + last + " ? " + start + " : " + last)
         << ";\n";
  }

  /// The same as `hidden_offset`.
  string at_hidden_offset(std::size_t index) {
    const string offset = "offset" + to_string(index + 1);
    out_ << indent_ << "long " << offset << " = 0;\n"
         << indent_ << R"(__asm__("" : "+r"()" << offset << "));\n";
    return "(" + tables_[index] + " + " + offset + ")";
  }

  /// Returns the name of the block's table. As in `native_block`, the optimiser may not see a large matrix.
  string reach_table(std::size_t index) {
    const block& b = p_.blocks[index];
    if (!has_tuned_vectors() || b.table_size == 0) return tables_[index];
    if (b.pays_for_copies) return at_hidden_offset(index);
    if (b.constants.size <= std::max(64, b.code.size / 2)) return tables_[index];
    const string name = "matrix" + to_string(index + 1);
    out_ << indent_ << "const " << c_->entry_type() << " *" << name << " = " << tables_[index] << ";\n"
         << indent_ << R"(__asm__("" : "+r"()" << name << "));\n";
    return name;
  }

  void stage(std::size_t index) {
    const block& b = p_.blocks[index];
    if (b.code.size == 0) return;
    if (p_.blocks.size() > 1) out_ << "\n" << indent_ << "/* Stage " << index + 1 << " */\n";

    const string table = reach_table(index);
    const std::size_t depth = indent_.size();
    for (int axis = 2; axis >= 0; --axis) open_loop(index, axis);
    if (indent_.size() == depth && p_.blocks.size() > 1) open("");
    const auto place_of = [&](const instruction& i) { return place(index, table, i); };
    const std::vector<string> statements =
        b.packs_pairs ? packed_statements_of(b, scope_, *c_, place_of) : statements_of(b, *c_, place_of);
    for (const string& statement : statements) out_ << indent_ << statement << "\n";
    close_to(depth);
  }

  void band(const detail::band& b) {
    const std::size_t depth = indent_.size();
    if (b.slices > 1) {
      out_ << "\n";
      open_for("slice", "0", to_string(b.slices));
    }
    for (int index = b.blocks.first; index < b.blocks.last; ++index) stage(static_cast<std::size_t>(index));
    close_to(depth);
  }

  c_scope scope_;
  const order& o_;
  const checked_program& checked_;
  const program& p_;
  const c_ports& ports_;
  int lanes_;
  std::unique_ptr<c_dialect> c_;
  std::vector<string> tables_, orders_;  ///< the names of each block's

  string indent_ = "  ";
  std::ostringstream out_;
};

}  // namespace

c_body write_body(const c_scope& scope, const order& o, const checked_program& p, c_ports ports) {
  if (!p.ends.entries.empty()) ports.supplied = "ends";
  return body_writer(scope, o, p, ports).write();
}

string array_text(const std::vector<string>& entries, const string& attributes, int in_line) {
  string text = "[" + to_string(entries.size()) + "]" + attributes + " = {";
  for (int i = 0; const string& entry : entries) text += (i++ % in_line == 0 ? "\n  " : " ") + entry + ",";
  return text + "\n};\n\n";
}

}  // namespace cosmith::generator
