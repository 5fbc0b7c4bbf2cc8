#pragma once

#include <boost/hana/at.hpp>
#include <boost/hana/basic_tuple.hpp>
#include <boost/hana/length.hpp>
#include <concepts>
#include <cosmith/detail/algorithms/whole_plan.hpp>
#include <cosmith/detail/codegen/lowerings/contract.hpp>
#include <cosmith/detail/codegen/lowerings/regroup.hpp>
#include <cosmith/detail/codegen/lowerings/schedule.hpp>
#include <cosmith/detail/codegen/lowerings/shifts.hpp>
#include <cosmith/detail/codegen/lowerings/slots.hpp>
#include <cosmith/detail/codegen/lowerings/table_layout.hpp>
#include <cosmith/detail/codegen/operation_count.hpp>
#include <cosmith/detail/codegen/vectoriser/vectorise.hpp>
#include <cosmith/detail/support/stored.hpp>

namespace cosmith::detail {

/// `Run(result, input)` fills an empty block.
template <void (*Run)(block&, const block&)>
struct lowering {
  static constexpr auto run = Run;
};

/// What happens to each block after `vectorise`, in order. The last is for block floating point alone.
inline constexpr boost::hana::basic_tuple<lowering<regroup>, lowering<contract>, lowering<schedule>,
                                          lowering<lay_out_table>, lowering<assign_slots>,
                                          lowering<place_shifts>>
    lowerings{};

inline constexpr int most_lowerings = static_cast<int>(decltype(boost::hana::length(lowerings))::value);

constexpr bool has_scaling(const plan& p) { return p.stages.at[0].scaling.role != scaling_role::none; }
constexpr int lowering_count(const plan& p) { return most_lowerings - (has_scaling(p) ? 0 : 1); }

// At compile time each step is stored apart, because compilers limit each evaluation apart.

/// A type that names a plan, so that templates can.
template <class Source>
concept plan_source = requires(plan& empty) { Source::build(empty); };

/// That of a built-in kernel.
template <spec S, target Target>
struct transform_source {
  static constexpr spec computed = S;
  static constexpr detail::target target = Target;

  static constexpr void build(plan& p) { make_plan(p, S, Target); }
};

template <plan_source Source>
constexpr const auto& plan_of() {
  return stored_in_place<stored_plan<room_to_build<plan, Source::build>()>, Source::build>::get();
}

template <class Source>
constexpr memory_map make_scratch() {
  return map_scratch(plan_of<Source>());
}

template <class Source>
constexpr const auto& scratch_of() {
  return stored<make_scratch<Source>>::get();
}

template <class Source, int Block, int Lowerings>
struct block_maker;

template <class Source, int Block, int Lowerings = lowering_count(plan_of<Source>())>
constexpr const auto& block_of() {
  constexpr auto build = block_maker<Source, Block, Lowerings>::build;
  return stored_in_place<stored_block<room_to_build<block, build>()>, build>::get();
}

template <class Source>
using blocks_of = std::make_integer_sequence<int, block_count(plan_of<Source>())>;

template <class Source, int... Block>
constexpr operation_count count_program(std::integer_sequence<int, Block...> /*blocks*/) {
  operation_count count;
  (count_operations(block_of<Source, Block>(), count), ...);
  return count;
}

template <class Source, int Block, int Lowerings>
struct block_maker {
  static constexpr void build(block& b) {
    if constexpr (Lowerings == 0)
      vectorise(b, plan_of<Source>(), scratch_of<Source>(), Block);
    else
      boost::hana::at_c<Lowerings - 1>(lowerings).run(b, block_of<Source, Block, Lowerings - 1>());
  }
};

}  // namespace cosmith::detail
