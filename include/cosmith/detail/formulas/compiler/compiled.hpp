#pragma once

#include <cosmith/detail/formulas/comparison.hpp>
#include <cosmith/detail/formulas/compiler/staged.hpp>

// A user's formula as a plan, and that plan's program as a formula again, so that the two can be compared.

namespace cosmith::detail {

template <class Formula>
constexpr bool fits_straight_line =
    Formula::operations <= 8400 && larger(Formula::rows, Formula::columns) <= 1024;

template <class Formula>
constexpr bool fits_stages = staged<Formula>::stages <= 48 && larger(Formula::rows, Formula::columns) <= 8192;

template <class Formula>
constexpr bool is_small_enough_to_compile = fits_straight_line<Formula> || fits_stages<Formula>;

/// Stages are worth their loads, stores and shuffles if there are few of them for the work.
template <class Formula>
constexpr bool runs_in_stages(int lanes) {
  constexpr int fewest_lanes = 4, operations_to_repay_a_stage = 32;
  if (!fits_straight_line<Formula>) return true;
  // Traced code alone has nothing to put in the lanes of a single call.
  if (requires { Formula::written_cost; }) return false;
  constexpr int stages = staged<Formula>::stages, given = staged<Formula>::given_count;
  const bool tables_are_short = given <= Formula::operations * lanes / 2;
  return fits_stages<Formula> && lanes >= fewest_lanes && tables_are_short &&
         Formula::operations >= operations_to_repay_a_stage * stages;
}

template <class Formula>
struct expanded_source {
  static constexpr void build(plan& p) {
    p.open(Formula::columns, Formula::rows, {.storage = storage::straight_line});
    const view x = input_of(p), y = output_of(p);
    append_in_lanes<Formula>(p, {1, 1}, {x, {}, 1, Formula::columns}, {y, {}, 1, Formula::rows});
    p.close_stage();
  }
};

/// Merged constants can be 0 or ±1 in value. This gives that value for each term, or else the term itself.
template <class Formula>
struct simplest_terms : table_of<int, (plan_of<expanded_source<Formula>>().constants.terms.size), 1024> {
  static constexpr void fill(int* out, int first, int last) {
    const term_pool& pool = plan_of<expanded_source<Formula>>().constants;
    extended_field field(joint_field<Formula, Formula, 0>::value);
    evaluator<extended_field> value(pool, field, nullptr);
    for (int id = first; id < last; ++id, ++out) {
      *out = id;
      if (pool.terms.at[id].kind < term_kind::product) continue;
      for (const int trivial : {0, 1, -1})
        if (value(id, {}) == field.ratio(trivial, 1)) *out = trivial;
    }
  }
};

template <class Formula>
struct straight_source {
  static constexpr void build(plan& p) {
    const plan& draft = plan_of<expanded_source<Formula>>();
    p.open(Formula::columns, Formula::rows, draft.route);
    p.constants.assign(draft.constants);
    once(p);
    const stage_copy twins(draft, draft.stages.at[0]);
    twins.make(
        p, [&](const access& a) { return p.read(input_buffer, a.address); },
        [](int term) { return tabulated<simplest_terms<Formula>>().at[term]; });
    for (const access& a : draft.writes) p.write(output_buffer, a.address, twins[a.node]);
    p.close_stage();
  }
};

/// That many copies of the formula side by side in lanes.
template <class Formula, int Batch, int CheapLanes>
struct batched_source {
  static constexpr void build(plan& p) {
    side_by_side(p, plan_of<straight_source<Formula>>(), {Batch, CheapLanes});
  }
};

template <class Formula, int Lanes, int CheapLanes, int Registers>
struct staged_source {
  static constexpr void build(plan& p) {
    p.open(Formula::columns, Formula::rows,
           plain_route(method::automatic, {Lanes, CheapLanes, Registers}, storage::scratch));
    const view x = input_of(p), y = output_of(p);
    append_formula<Formula>(p, {1, 1}, {x, {}, 1, Formula::columns}, {y, {}, 1, Formula::rows}, 0);
    fuse(p);
    // Unrolled, the stages that only move data cost no more than their shuffles.
    p.layout.unrolled = unrolled_size(p, Lanes) <= fast_unroll_limit(p.layout) * 2;
    if (p.layout.unrolled || output_vacancy(p).size() >= 0) return;
    copy(p, Formula::rows, divert_output(p), y);
    p.close_stage();
  }
};

/// The numbers that the loops of a staged formula look up: its Window, in reals or in a Field.
template <class Formula, class Kind>
struct given_numbers : table_of<given_type<Kind>, (staged<Formula>::given_count), 8192> {
  static constexpr void fill(given_type<Kind>* out, int first, int last) {
    if constexpr (staged<Formula>::given_count > 0) {
      for (int i = first; i < last; ++i) *out++ = staged<Formula>::template given<Kind>(i);
    }
  }

  static constexpr const given_type<Kind>* values() { return tabulated<given_numbers>().at; }
};

/// Enough of a formula to be compared with one. The program's window terms are the given numbers of `Given`.
template <class Source, class Given>
struct program_formula {
  static constexpr int rows = plan_of<Source>().outputs(), columns = plan_of<Source>().inputs();
  static constexpr i64 operations = 0;
  static constexpr bool has_symbols = false;
  static constexpr field_needs needs() { return plan_of<Source>().constants.needs(); }

  template <class Field, class X, int Outer, int Inner>
  struct applied : residue_vector<applied<Field, X, Outer, Inner>, rows> {
    using source = Source;
    using field = Field;
    using window = given_numbers<Given, Field>;
    static constexpr int copies = 1;

    static constexpr void read(int /*copy*/, u64* inputs) {
      for (int i = 0; i < columns; ++i) inputs[i] = 1 + tabulated<X>().at[i];
    }

    /// A stray access gives a number that is no residue.
    static constexpr u64 at(int i) {
      return result_of<applied>().in_bounds ? result_of<applied>().outputs_of(0)[i] - 1 : ~u64{0};
    }
  };
};

/// The formula whose given numbers a Source looks up.
template <class Source>
struct given_to {
  using type = identity_formula<1>;
};

template <class Formula, int Lanes, int CheapLanes, int Registers>
struct given_to<staged_source<Formula, Lanes, CheapLanes, Registers>> {
  using type = Formula;
};

}  // namespace cosmith::detail
