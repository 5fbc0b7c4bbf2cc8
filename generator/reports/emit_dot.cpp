#include <cmath>
#include <map>
#include <sstream>

#include "programs/call_programs.hpp"
#include "reports.hpp"

// The flow graph of the scalar program, with its loops written out. A node sums its incoming edges, a label
// multiplies, and a dashed edge negates.

namespace cosmith::generator {
namespace {

using detail::location;
using detail::space;

/// A value in the picture: a node, times a factor that the next edge will show.
struct flow {
  int node = -1;
  double factor = 0;
};

/// A model for `interpret` that draws instead of computing.
class drawing {
 public:
  using value_type = flow;

  explicit drawing(const detail::row_lengths& rows) : rows_(rows) { edges_.precision(4); }

  static flow unspecified() { return {}; }

  void load(const location& where, flow* to, int /*count*/) {
    const long long address = where.index(rows_);
    if (where.space == space::input && !inputs_.contains(address)) inputs_[address] = new_node();
    *to = where.space == space::input ? flow{inputs_[address], 1} : scratch_[address];
  }

  void store(const location& where, const flow* from, int /*count*/) {
    const long long address = where.index(rows_);
    if (where.space == space::scratch) {
      scratch_[address] = *from;
    } else {
      outputs_[address] = new_node();
      edge(*from, outputs_[address]);
    }
  }

  void add(flow* to, const flow* a, const flow* b, int /*count*/) {
    const int node = new_node();
    edge(*a, node);
    edge(*b, node);
    *to = {node, 1};
  }

  void subtract(flow* to, const flow* a, const flow* b, int count) {
    const flow negative{b->node, -b->factor};
    add(to, a, &negative, count);
  }

  static void multiply(flow* to, const flow* a, const detail::double_double* factor, int /*step*/,
                       int /*count*/) {
    *to = {a->node, a->factor * factor->hi};
  }

  static void negate(flow* to, const flow* a, int /*count*/) { *to = {a->node, -a->factor}; }

  std::string text() const {
    return column("source", "in", inputs_) + column("sink", "out", outputs_) + edges_.str();
  }

 private:
  int new_node() { return nodes_++; }

  void edge(const flow& from, int to) {
    if (from.node < 0 || from.factor == 0) return;
    edges_ << "  n" << from.node << " -> n" << to << " [style=" << (from.factor < 0 ? "dashed" : "solid");
    if (std::abs(from.factor) != 1) edges_ << ", label=\"" << std::abs(from.factor) << "\"";
    edges_ << "];\n";
  }

  static std::string column(const char* rank, const char* buffer, const std::map<long long, int>& ends) {
    std::ostringstream out;
    out << "  { rank=" << rank << "; node [shape=plaintext, fixedsize=false];\n";
    for (const auto& [address, node] : ends)
      out << "    n" << node << " [label=\"" << buffer << "[" << address << "]\"];\n";
    out << "  }\n";
    return out.str();
  }

  detail::row_lengths rows_;
  int nodes_ = 0;
  std::map<long long, int> inputs_, outputs_;
  std::map<long long, flow> scratch_;
  std::ostringstream edges_;
};

}  // namespace

std::string emit_dot(const order& o) {
  detail::spec unshifted = o.spec;
  unshifted.fixed_point = false;
  unshifted.block_floating = false;
  unshifted.sample_bits = 0;
  if (!is_linear(unshifted))
    throw error("a flow graph shows only linear maps; remove the option for powers or magnitudes");
  const program p = verified_program(unshifted, {.output_is_write_only = true});
  const auto tables = numeric_tables(p, o.window);
  drawing picture(p.plan->layout.rows);
  interpret(p, tables, picture);
  return "// Made by: " + o.command + "\ndigraph \"" + o.name +
         "\" {\n  rankdir=LR; ranksep=0.6; nodesep=0.2;\n" +
         "  node [shape=circle, label=\"+\", width=0.22, fixedsize=true, fontname=Helvetica, "
         "fontsize=11];\n" +
         "  edge [tailport=e, arrowsize=0.5, fontname=Helvetica, fontsize=9];\n" + picture.text() + "}\n";
}

}  // namespace cosmith::generator
