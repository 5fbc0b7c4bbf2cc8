#pragma once

#include <cosmith/detail/codegen/tables/static_tables.hpp>
#include <cosmith/detail/proof/exact_model.hpp>

// Runs a program modulo a prime at compile time. The work is cut into slices of bounded cost, and the state
// after each is a variable of its own, so no evaluation reaches a compiler's limit whatever the size.
//
// A Field has a `value`, which is a `prime_field`. An ExactWindow has `values()`, residues in that field.

namespace cosmith::detail {

template <class Source, int Block, class Field, class ExactWindow>
struct exact_table {
  using value_type = u64;
  static constexpr int size = block_of<Source, Block>().table_size, piece_size = 4096;

  static constexpr void fill(u64* out, int first, int last) {
    evaluator<const prime_field> value(plan_of<Source>().constants, Field::value, ExactWindow::values(),
                                       chirp_table_of<Source, field_numbers<Field>>::values());
    evaluate_table(block_of<Source, Block>(), value, first, last,
                   [&](int index, u64 x) { out[index - first] = x; });
  }
};

struct no_exact_window {
  static constexpr const u64* values() { return nullptr; }
};

/// How a Source is called. One that names no target serves every call, and so may not read its output.
template <class Source>
constexpr target call_of() {
  if constexpr (requires { Source::target; })
    return Source::target;
  else
    return {.output_is_write_only = true};
}

/// How far a run has come.
struct progress {
  int copy;
  int block;
  int trip;
};

/// Runs the program on each of `Job::copies` inputs. A Job names its `source`, `field` and `window`, and has
/// `read(copy, inputs)`, which fills the memory as `exact_model` keeps it.
template <class Job, class Blocks = blocks_of<typename Job::source>>
struct exact_run;

template <class Job, int... Block>
struct exact_run<Job, std::integer_sequence<int, Block...>> {
  using source = typename Job::source;
  static constexpr int inputs = plan_of<source>().inputs(), outputs = plan_of<source>().outputs();
  static constexpr int scratch = scratch_of<source>().size;

  struct state {
    u64 memory[unsigned{inputs + outputs + scratch}]{};
    /// Outputs of all the copies but the last, whose own stay in `memory`.
    u64 earlier_outputs[unsigned{(Job::copies - 1) * outputs + 1}]{};
    progress at{};
    bool in_bounds = true;

    constexpr const u64* outputs_of(int copy) const {
      return copy == Job::copies - 1 ? memory + inputs : earlier_outputs + copy * outputs;
    }
  };

  /// Calls `run(from, last_trip)` for each part of the slice that starts at `at`, and returns where it ends.
  template <class Run>
  static constexpr progress walk_slice(progress at, const Run& run) {
    const block* const blocks[] = {&block_of<source, Block>()...};
    // Measured in steps of Clang's evaluator, which allows about a million.
    for (int budget = 400000; budget > 0 && at.copy != Job::copies;) {
      const block& b = *blocks[at.block];
      const int trip_cost = 20 + b.code.size * (18 + 3 * b.lanes);
      const int last = smaller(b.trips(), at.trip + larger(1, budget / trip_cost));
      const int decoding_cost = b.code.size * (10 + b.lanes);
      if (trip_cost + decoding_cost > budget && budget < 400000) break;
      run(at, last);
      budget -= decoding_cost + (last - at.trip) * trip_cost +
                (at.block == 0 && at.trip == 0 ? 4 * (inputs + outputs) : 0);
      at.trip = last;
      if (last < b.trips()) continue;
      at = at.block + 1 < int{sizeof...(Block)} ? progress{at.copy, at.block + 1, 0}
                                                : progress{at.copy + 1, 0, 0};
    }
    return at;
  }

  static constexpr int slices() {
    int count = 0;
    for (progress at{}; at.copy != Job::copies; ++count) at = walk_slice(at, [](const progress&, int) {});
    return count;
  }

  static constexpr state advance(state s) {
    const block* const blocks[] = {&block_of<source, Block>()...};
    const u64* const tables[] = {
        plan_of<source>().layout.window_is_given
            ? Job::window::values()
            : tabulated<exact_table<source, Block, typename Job::field, typename Job::window>>().at...};
    exact_model model(Job::field::value.prime(), s.memory, inputs, outputs, scratch, blocks[0]->rows,
                      call_of<source>());
    s.at = walk_slice(s.at, [&](const progress& at, int last_trip) {
      if (at.block == 0 && at.trip == 0) {
        for (int i = 0; i < outputs && at.copy > 0; ++i)
          s.earlier_outputs[(at.copy - 1) * outputs + i] = s.memory[inputs + i];
        Job::read(at.copy, s.memory);
      }
      interpret(*blocks[at.block], tables[at.block], model, at.trip, last_trip);
    });
    s.in_bounds = s.in_bounds && model.stayed_in_bounds();
    return s;
  }
};

template <class Run, int Slices>
constexpr typename Run::state state_after() {
  if constexpr (Slices == 0)
    return {};
  else
    return Run::advance(stored<state_after<Run, Slices - 1>>::get());
}

/// Names the states in order, which keeps the depth of instantiation at one.
template <class Run, int... Slice>
auto last_state(std::integer_sequence<int, Slice...> /*slices*/) {
  [[maybe_unused]] constexpr std::size_t in_order[] = {sizeof(stored<state_after<Run, Slice>>)...};
  return stored<state_after<Run, sizeof...(Slice) - 1>>{};
}

template <class Job>
constexpr const auto& result_of() {
  using run = exact_run<Job>;
  return decltype(last_state<run>(std::make_integer_sequence<int, run::slices() + 1>{}))::get();
}

}  // namespace cosmith::detail
