#pragma once

#include <cosmith/detail/codegen/tables/chirp_table.hpp>
#include <cosmith/detail/codegen/tables/float_entries.hpp>
#include <cosmith/detail/codegen/tables/table_contents.hpp>
#include <cosmith/detail/numbers/window_tables.hpp>

// The tables of a program, computed by the compiler.

namespace cosmith::detail {

template <table_contents Contents>
inline constexpr chirp_transform chirp_of = [] {
  term_pool pool;
  [[maybe_unused]] const auto& table = Contents::describe(pool);
  if constexpr (std::is_same_v<decltype(table), const block&>)
    return chirp_in(pool, table);
  else
    return chirp_in(pool);
}();

template <class Contents, class Numbers>
using chirp_table_of = chirp_table<chirp_of<Contents>.n, chirp_of<Contents>.length, Numbers>;

/// To be named before the tables of a Source; see `compute_ahead`.
template <class Source>
auto name_chirp_ahead() {
  constexpr chirp_transform chirp = chirp_in(plan_of<Source>().constants);
  if constexpr (chirp.n != 0)
    name_each_pass<chirp_table<chirp.n, chirp.length, real_numbers>>(
        std::make_integer_sequence<int, chirp.passes()>{});
}

template <table_contents Contents, class Window, class Real>
struct real_table : table_of<Real, Contents::size, 4096> {
  static constexpr void fill(Real* out, int first, int last) {
    term_pool pool;
    const auto& table = Contents::describe(pool);
    real_ring ring;
    const chirp_spectrum<double> chirp = chirp_table_of<Contents, real_numbers>::values();
    evaluator<real_ring> value(pool, ring, Window::values(), chirp);
    if constexpr (std::is_same_v<Real, float>) {
      float_entries entries(pool, value, chirp);
      for_each_run(table, {first, last},
                   [&](const entry_run& run) { entries.fill(run, out, run.start - first); });
    } else {
      evaluate_table(table, value, {first, last},
                     [&](int place, const double_double& x) { out[place - first] = round_to<Real>(x); });
    }
  }
};

/// A table in columns serves any lanes, and so has the alignment of the widest.
template <class Source, int Block, class Entry>
inline constexpr std::size_t table_alignment =
    plan_of<Source>().layout.lanes == 1
        ? alignof(Entry)
        : sizeof(Entry) * (block_of<Source, Block>().has_columns
                               ? column_bytes / sizeof(Entry)
                               : static_cast<std::size_t>(plan_of<Source>().layout.lanes));

template <class Table, std::size_t Alignment>
COSMITH_PRIVATE alignas(Alignment) inline constexpr auto aligned_table = tabulate<Table>();

}  // namespace cosmith::detail
