#pragma once

#include <cosmith/detail/formulas/exact/traced_value.hpp>
#include <cosmith/detail/formulas/leaves.hpp>
#include <cosmith/detail/numbers/terms/evaluator.hpp>
#include <cosmith/detail/plan/nest.hpp>
#include <cosmith/detail/plan/transpose.hpp>

// The user's own code as a formula.

namespace cosmith::detail {

/// One run of the user's code.
struct trace_result {
  operation_count count;
  placed_fault fault;
};

template <int Rows, int Columns, class F>
constexpr trace_result trace(plan& p) {
  p.open(Columns, Rows, {.storage = storage::straight_line});
  once(p);
  tape notes{p};
  const heap_array<traced_value> in(Columns), out(Rows);
  for (int i = 0; i < Columns; ++i) in.at[i] = {&notes, p.read(input_buffer, fixed(i))};
  for (int i = 0; i < Rows; ++i) out.at[i] = traced_value(&notes, {fault::unset_output, {}});
  F{}(static_cast<const traced_value*>(in.at), +out.at);
  placed_fault found = notes.fault;
  for (int i = 0; i < Rows; ++i) {
    found = first_of(found, out.at[i].result_fault());
    p.write(output_buffer, fixed(i), out.at[i].node());
  }
  p.close_stage();
  return {notes.count, found};
}

/// The graph of the code, or of its transpose, as one stage of straight-line code.
template <int Rows, int Columns, class F, bool Transposed>
constexpr trace_result record(plan& p) {
  if constexpr (Transposed) {
    plan forward;
    const trace_result result = trace<Columns, Rows, F>(forward);
    transpose_plan(p, forward);
    return result;
  } else {
    return trace<Rows, Columns, F>(p);
  }
}

template <auto Record>
struct recording {
  trace_result result{};
  stored_plan<room_to_build<plan, Record>()> graph{[this](plan& p) { result = Record(p); }};
};

template <int Rows, int Columns, class F, bool Transposed>
constexpr const auto& recording_of() {
  return stored_in_place<recording<record<Rows, Columns, F, Transposed>>>::get();
}

/// A node with its constant worked out: value = left + right, left·factor, or input `left`.
template <class Number>
struct valued_node {
  node_kind kind;
  int left;
  int right;
  Number factor;
};

/// Runs `count` nodes, followed by one for each output, whose `right` names it.
template <class Ring, class Value>
constexpr void run_nodes(const Ring& ring, const valued_node<Value>* nodes, int count, int outputs,
                         const Value* x, Value* y) {
  const heap_array<Value> values(count);
  Value* const v = values.at;
  for (int id = 1; id < count; ++id)
    if (const valued_node<Value>& n = nodes[id]; n.kind == node_kind::sum)
      v[id] = ring.add(v[n.left], n.right > 0 ? v[n.right] : ring.negate(v[-n.right]));
    else
      v[id] = n.kind == node_kind::read ? x[n.left] : ring.multiply(v[n.left], n.factor);
  for (int i = 0; i < outputs; ++i) {
    const int id = nodes[count + i].right;
    y[i] = id >= 0 ? v[id] : ring.negate(v[-id]);
  }
}

template <int Rows, int Columns, class F, bool Transposed = false>
struct traced_formula {
  using formula = traced_formula;
  using transposed = traced_formula<Columns, Rows, F, !Transposed>;
  static constexpr int rows = Rows, columns = Columns;
  static constexpr const plan& graph() { return recording_of<Rows, Columns, F, Transposed>().graph; }
  static constexpr operation_count written_cost = recording_of<Rows, Columns, F, Transposed>().result.count;
  static constexpr int node_count = graph().nodes.size;
  static constexpr i64 operations = node_count - Columns;

  static constexpr bool has_symbols = [] {
    bool found = false;
    for (const term& t : graph().constants.terms) found = found || t.kind == term_kind::symbol;
    return found;
  }();

  static constexpr field_needs needs() {
    field_needs all = graph().constants.needs();
    all.in_programs = {};
    return all;
  }

  /// The nodes for `run_nodes`, with each constant through `Numbers::convert`.
  template <ring_source Numbers>
  struct nodes_in : table_of<valued_node<typename Numbers::value_type>, node_count + Rows, 1024> {
    static constexpr void fill(valued_node<typename Numbers::value_type>* out, int first, int last) {
      auto ring = Numbers::ring();
      evaluator<decltype(ring)> value(graph().constants, ring, nullptr);
      for (int id = first; id < last; ++id, ++out) {
        if (id >= node_count) {
          out->right = graph().writes.at[id - node_count].node;
          continue;
        }
        const node& n = graph().nodes.at[id];
        *out = {n.kind, n.kind == node_kind::read ? id - 1 : n.left, n.right, {}};
        if (n.kind == node_kind::product) out->factor = Numbers::convert(value(n.right, {}));
      }
    }
  };

  template <class Field>
  struct residues {
    using value_type = surd_residue;
    static constexpr extended_field ring() { return extended_field(Field::value); }
    static constexpr surd_residue convert(const surd_residue& x) { return x; }
  };

  template <class Value>
  struct reals {
    using value_type = Value;
    static constexpr bounded_ring ring() { return {}; }

    static constexpr Value convert(const bounded_ring::value_type& x) {
      if constexpr (std::is_same_v<Value, estimate>)
        return bounded_ring::as_estimate(x);
      else
        return x;
    }
  };

  static constexpr double doubt() {
    double most = 0;
    for (const auto& n : tabulated<nodes_in<reals<bounded_ring::value_type>>>().at)
      most = larger(most, bounded_ring::doubt_of(n.factor));
    return most;
  }

  /// The outputs of each copy, one copy after another.
  template <class Field, class X, int Outer, int Inner>
  struct copies {
    using value_type = surd_residue;
    static constexpr int across = Inner / Field::parts, size = Outer * across * Rows;
    static constexpr int piece_size = Rows * larger(1, 16384 / (node_count + Rows));

    static constexpr void fill(surd_residue* out, int first, int last) {
      const heap_array<surd_residue> in(Columns);
      for (int copy = first / Rows; copy < last / Rows; ++copy, out += Rows) {
        const u64* x = tabulated<X>().at + copy / across * Columns * Inner + copy % across * Field::parts;
        for (int i = 0; i < Columns; ++i) in.at[i] = {x[i * Inner], Field::parts == 2 ? x[i * Inner + 1] : 0};
        run_nodes(extended_field(Field::value), tabulated<nodes_in<residues<Field>>>().at, node_count, Rows,
                  in.at, out);
      }
    }
  };

  template <class Field, class X, int Outer, int Inner>
  struct applied : residue_vector<applied<Field, X, Outer, Inner>, Outer * Rows * Inner, 2> {
    static constexpr u64 at(int i) {
      const int copy = (i / Inner / Rows * Inner + i % Inner) / Field::parts;
      const surd_residue& y = tabulated<copies<Field, X, Outer, Inner>>().at[copy * Rows + i / Inner % Rows];
      return i % Field::parts == 0 ? y.whole : y.root;
    }
  };

  static constexpr void apply(plan& p, const int* in, int* out) { expand(p, graph(), in, out); }

  static constexpr void apply(const estimate_ring& /*ring*/, const estimate* x, estimate* y) {
    constexpr int count = node_count;
    run_nodes(estimates, tabulated<nodes_in<reals<estimate>>>().at, count, Rows, x, y);
  }
};

/// Whether a constant of the code divides by something that is zero only in value.
template <class Formula>
constexpr bool divides_by_zero() {
  const field_choice choice(Formula::needs());
  bool divides = false;
  for (const term& t : Formula::graph().constants.terms) divides = divides || t.kind == term_kind::quotient;
  if (!divides || !choice.is_feasible()) return false;
  const prime_field base(choice);
  extended_field field(base);
  evaluator<extended_field> value(Formula::graph().constants, field, nullptr);
  for (const term& t : Formula::graph().constants.terms)
    if (t.kind == term_kind::quotient && value(t.right, {}) == surd_residue{}) return true;
  return false;
}

}  // namespace cosmith::detail
