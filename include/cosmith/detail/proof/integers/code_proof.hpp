#pragma once

#include <cosmith/detail/proof/integers/atoms.hpp>

// Bounds each value of integer code in turn, with no more effort than it takes to show that the value fits:
// by the ranges of its operands, then by its exact form in the atoms, and then by following those back to the
// inputs.

namespace cosmith::detail {

/// `advance` until it is done. Unless the code may overflow, each output is then an atom.
template <template <class> class List>
class code_proof {
 public:
  /// The first value that could not be shown to fit.
  struct misfit {
    int id;
    known_range range;
  };

  constexpr void advance(const integer_run& run, int steps) {
    steps_ = 0;
    while (steps_ < steps && !is_done_) {
      if (values_.size < run.size)
        judge(run, run.operations[values_.size]);
      else
        add_output(run, run.results[outputs_.size]);
      is_done_ = may_overflow() || outputs_.size == run.outputs;
    }
  }

  constexpr bool is_done() const { return is_done_; }
  constexpr bool may_overflow() const { return overflow_.id != 0; }
  constexpr const misfit& overflow() const { return overflow_; }
  constexpr const integer_range& range_of_value(int id) const { return values_.at[id].range; }

  constexpr integer_range output_range(int row) const { return atoms_.range_of(outputs_.at[row]); }

  /// From the linear function with those entries, for every input; or `no_bound`.
  constexpr double worst_error(int row, const estimate* entries, int inputs) const {
    return atoms_.network().range_of(outputs_.at[row], entries, inputs).largest_magnitude();
  }

  constexpr int steps_of_row() const { return atoms_.network().steps_of_range(); }

  /// Whether each output is just a sum of multiples of the inputs: its `output_terms`.
  constexpr bool is_linear() const { return !has_nonlinear_output_; }
  constexpr sublist<multiple> output_terms(int row) const {
    return atoms_.network().terms_of(outputs_.at[row]);
  }

 private:
  /// A value that is no linear operation keeps its form.
  struct value {
    integer_range range;
    bool has_form;
    interval terms;
    i64 constant;
  };

  // In steps of Clang's evaluator.
  static constexpr int steps_of_an_operation = 50, steps_of_a_term = 120, steps_of_a_glance = 5;

  constexpr void judge(const integer_run& run, const integer_operation& o) {
    steps_ += steps_of_an_operation;
    if (o.op == integer_opcode::input) {
      const multiple itself{atoms_.add_free(o.limits), 1};
      return push_with_form(o.limits, {&itself, &itself + 1}, 0);
    }
    if (o.op >= integer_opcode::floor)
      judge_nonlinear(run, o);
    else if (o.op == integer_opcode::constant)
      push_with_form({o.constant, o.constant}, {}, o.constant);
    else
      return judge_linear(run, o);
    const int id = values_.size - 1;
    const known_range range{values_.at[id].range, true};
    if (!range.lies_within(o.limits)) overflow_ = {id, range};
  }

  constexpr void judge_linear(const integer_run& run, const integer_operation& o) {
    known_range range = range_of(o, values_.at[o.left].range, values_.at[o.right].range);
    const int id = values_.push({range, false, {}, 0});
    if (range.lies_within(o.limits)) return;
    if (o.op != integer_opcode::misfit) {
      integer_form form(atoms_.size());
      expand(run, id, form);
      tighten(range, form, o.limits);
      values_.at[id].range = range;
    }
    if (!range.lies_within(o.limits)) overflow_ = {id, range};
  }

  constexpr void judge_nonlinear(const integer_run& run, const integer_operation& o) {
    integer_form operand(atoms_.size()), result(atoms_.size() + 1);
    expand(run, o.left, operand);
    known_range from{values_.at[o.left].range, true};
    // A clamp may never act, and a truncation may always go the same way.
    const bool is_clamp = o.op == integer_opcode::clamp;
    tighten(from, operand,
            is_clamp ? o.bounds : integer_range{o.op == integer_opcode::floor ? INT64_MIN : 0, INT64_MAX});
    const integer_range to = range_of(o, from, {});
    if (is_clamp && from.lies_within(o.bounds)) {
      values_.push({to, false, {}, 0});
    } else {
      atoms_.apply({o.op, is_clamp ? 1 : o.constant, o.bounds}, operand, from, to, result);
      steps_ += steps_of_a_glance * atoms_.size();
      push_with_form(to, result);
    }
  }

  constexpr void add_output(const integer_run& run, int id) {
    integer_form form(atoms_.size());
    expand(run, id, form);
    known_range range{values_.at[id].range, true};
    range.intersect(atoms_.range_by_atoms(form));
    outputs_.push(atoms_.add_equal(form, range));
    if (!form.is_exact() || form.constant() != 0) has_nonlinear_output_ = true;
    for (const multiple& term : form.terms())
      if (term.value >= run.inputs && term.times != 0) has_nonlinear_output_ = true;
  }

  /// Until it lies within the goal, if it can.
  constexpr void tighten(known_range& range, const integer_form& form, const integer_range& goal) {
    range.intersect(atoms_.range_by_atoms(form));
    if (range.lies_within(goal)) return;
    range.intersect(atoms_.range_by_inputs(form));
    steps_ += steps_of_row();
  }

  /// Adds the form of a value, by handing weights down its linear operations.
  constexpr void expand(const integer_run& run, int top, integer_form& form) {
    const heap_array<i64> weights(top + 1);  // by the distance from the top
    int lowest = top + 1;
    const auto hand_to = [&](int id, i64 weight, i64 factor) {
      steps_ += steps_of_an_operation;
      if (const value& v = values_.at[id]; v.has_form) {
        i64 product = 0;
        form.accumulate(product, weight, factor);
        form.add({forms_.at + v.terms.first, forms_.at + v.terms.last}, v.constant, product);
        steps_ += steps_of_an_operation * v.terms.size();
      } else {
        form.accumulate(weights.at[top - id], weight, factor);
        if (id < lowest) lowest = id;
      }
    };
    hand_to(top, 1, 1);
    for (int id = top; id >= lowest; --id) {
      if (weights.at[top - id] == 0) continue;
      const integer_operation& o = run.operations[id];
      hand_to(o.left, weights.at[top - id], o.op == integer_opcode::product ? o.constant : 1);
      if (has_right(o.op)) hand_to(o.right, weights.at[top - id], o.op == integer_opcode::sum ? 1 : -1);
    }
    steps_ += steps_of_a_glance * (top - lowest + 1) + steps_of_a_term * form.size();
  }

  constexpr void push_with_form(const integer_range& range, const integer_form& form) {
    if (form.is_exact()) return push_with_form(range, form.terms(), form.constant());
    const multiple unknown{atoms_.add_free(range), 1};
    push_with_form(range, {&unknown, &unknown + 1}, 0);
  }

  constexpr void push_with_form(const integer_range& range, const sublist<multiple>& terms, i64 constant) {
    const int first = forms_.size;
    for (const multiple& term : terms) forms_.push(term);
    values_.push({range, true, {first, forms_.size}, constant});
  }

  List<value> values_{};
  List<multiple> forms_{};
  List<int> outputs_{};
  atom_table<List> atoms_{};
  misfit overflow_{};  ///< value 0 is an input, which fits
  int steps_ = 0;
  bool is_done_ = false;
  bool has_nonlinear_output_ = false;
};

}  // namespace cosmith::detail
