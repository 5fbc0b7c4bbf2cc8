#pragma once

#include <cosmith/detail/codegen/interpreter.hpp>
#include <cosmith/detail/codegen/tables/static_tables.hpp>
#include <cosmith/detail/runtime/constant_unit.hpp>

// Runs a Program in a constant expression.

namespace cosmith::detail {

inline namespace COSMITH_ISA {

/// Each statement and each call here counts against the user's limits, so the inner loop is one statement.
template <class Unit, const auto& Block, const auto& Code, class Memory>
constexpr void evaluate_block(Memory memory) {
  constexpr int trips = Block.trips(), base_count = Code.bases.size;
  constexpr bool moves = trips > 1 || Block.index_limit != 0;
  constexpr bool has_rows = Block.rows.input != 0 || Block.rows.output != 0;
  typename Unit::value v[unsigned{larger(1, Block.slot_count)}];
  std::ptrdiff_t rows[unsigned{base_count}]{}, columns[unsigned{base_count}]{};
  const auto* const run = executors<Unit, typename Unit::value, Memory>.at;
  const resolved_instruction *const first = Code.code.at, *const last = first + Code.code.size;
  for (int trip = 0; trip < trips; ++trip) {
    if constexpr (moves) place_cursors(Block, Code.bases.at, base_count, trip, rows, columns);
    for (const resolved_instruction* i = first; (memory.now = i) != last; ++i)
      run[i->form](v[i->target], v[i->left], v[i->right], memory, has_rows ? rows[i->base] + i->row : 0,
                   columns[i->base] + i->offset);
  }
}

template <class Program, class In, class Out, int... Block>
constexpr void run_constant(const In& in, const Out& out, std::integer_sequence<int, Block...> /*blocks*/) {
  using source = typename Program::source;
  using arithmetic = typename Program::lane_arithmetic;
  using unit = constant_unit<arithmetic, std::make_integer_sequence<int, plan_of<source>().layout.lanes>>;
  typename arithmetic::value scratch[unsigned{larger(1, scratch_of<source>().size)}]{};
  (evaluate_block<unit, block_of<source, Block>(), resolved_block_of<source, Block>()>(
       constant_operands<arithmetic, In, Out>{in, out, scratch, table_for<Program, Block>(in), nullptr}),
   ...);
}

}  // namespace COSMITH_ISA

}  // namespace cosmith::detail
