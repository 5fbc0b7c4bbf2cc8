#pragma once

#include <cosmith/detail/codegen/tables/static_tables.hpp>
#include <cosmith/detail/proof/exact_model.hpp>

// Runs a program modulo a prime at compile time. The work is cut into slices of bounded cost, and the state
// after each is a variable of its own, so no evaluation reaches a compiler's limit whatever the size.

namespace cosmith::detail {

template <table_contents Contents, class Field, class ExactWindow>
struct exact_table : table_of<u64, Contents::size, 4096> {
  static constexpr void fill(u64* out, int first, int last) {
    term_pool pool;
    const auto& table = Contents::describe(pool);
    evaluator<const prime_field> value(pool, Field::value, ExactWindow::values(),
                                       chirp_table_of<Contents, field_numbers<Field>>::values());
    evaluate_table(table, value, {first, last}, [&](int place, u64 x) { out[place - first] = x; });
  }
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
  detail::turn turn;
  int trip;  ///< within the turn

  constexpr bool starts_copy() const { return turn.block == 0 && turn.slice == 0 && trip == 0; }
};

/// The program of a `source`, on each of `copies` inputs. `read` fills the memory as `exact_model` keeps it,
/// and the `window` has residues, which are also the factors that a call would supply.
template <class Trial>
concept exact_trial = plan_source<typename Trial::source> && field_source<typename Trial::field> &&
                      requires(int copy, u64* inputs) {
                        { Trial::window::values() } -> std::same_as<const u64*>;
                        Trial::read(copy % Trial::copies, inputs);
                      };

template <class Trial, class Blocks = blocks_of<typename Trial::source>>
struct exact_run;

template <class Trial, int... Block>
struct exact_run<Trial, std::integer_sequence<int, Block...>> {
  using source = typename Trial::source;
  static constexpr int inputs = plan_of<source>().inputs(), outputs = plan_of<source>().outputs();
  static constexpr int scratch = scratch_of<source>().size;

  struct state {
    u64 memory[unsigned{inputs + outputs + scratch}]{};
    /// Outputs of all the copies but the last, whose own stay in `memory`.
    u64 earlier_outputs[unsigned{(Trial::copies - 1) * outputs + 1}]{};
    progress at{};
    exponent_state shifts{};
    bool in_bounds = true;

    constexpr const u64* outputs_of(int copy) const {
      return copy == Trial::copies - 1 ? memory + inputs : earlier_outputs + copy * outputs;
    }
  };

  /// Calls `run(from, last_trip)` for each part of the slice that starts at `at`, and returns where it ends.
  template <class Run>
  static constexpr progress walk_slice(progress at, const Run& run) {
    const block* const blocks[] = {&block_of<source, Block>()...};
    // Measured in steps of Clang's evaluator, which allows about a million.
    for (int budget = 400000; budget > 0 && at.copy != Trial::copies;) {
      const block& b = *blocks[at.turn.block];
      const int trip_cost = 20 + b.code.size * (18 + 3 * b.lanes);
      const int last = smaller(b.trips_in_turn(), at.trip + larger(1, budget / trip_cost));
      const int decoding_cost = b.code.size * (10 + b.lanes);
      if (trip_cost + decoding_cost > budget && budget < 400000) break;
      run(at, last);
      budget -=
          decoding_cost + (last - at.trip) * trip_cost + (at.starts_copy() ? 4 * (inputs + outputs) : 0);
      at.trip = last;
      if (last < b.trips_in_turn()) continue;
      const turn next = next_turn(at.turn, b.band);
      at = next.block != int{sizeof...(Block)} ? progress{at.copy, next, 0} : progress{at.copy + 1, {}, 0};
    }
    return at;
  }

  static constexpr int slices() {
    int count = 0;
    for (progress at{}; at.copy != Trial::copies; ++count) at = walk_slice(at, [](const progress&, int) {});
    return count;
  }

  static constexpr state advance(state s, int /*slice*/) {
    const block* const blocks[] = {&block_of<source, Block>()...};
    const u64* const tables[] = {
        tabulated<exact_table<contents_of<source, Block>, typename Trial::field, typename Trial::window>>()
            .at...};
    exact_model model(Trial::field::value.prime(), s.memory, inputs, outputs, scratch, blocks[0]->rows,
                      call_of<source>(), s.shifts);
    s.at = walk_slice(s.at, [&](const progress& at, int last_trip) {
      if (at.starts_copy()) {
        for (int i = 0; i < outputs && at.copy > 0; ++i)
          s.earlier_outputs[(at.copy - 1) * outputs + i] = s.memory[inputs + i];
        Trial::read(at.copy, s.memory);
      }
      const block& b = *blocks[at.turn.block];
      const int done = at.turn.slice * b.trips_in_turn();
      interpret(b, tables[at.turn.block], model, done + at.trip, done + last_trip, Trial::window::values());
    });
    s.in_bounds = s.in_bounds && model.stayed_in_bounds();
    return s;
  }
};

template <exact_trial Trial>
constexpr const auto& result_of() {
  return state_after<exact_run<Trial>, exact_run<Trial>::slices()>();
}

}  // namespace cosmith::detail
