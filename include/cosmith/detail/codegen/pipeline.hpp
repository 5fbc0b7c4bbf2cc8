#pragma once

#include <boost/hana/at.hpp>
#include <boost/hana/basic_tuple.hpp>
#include <boost/hana/length.hpp>
#include <cosmith/detail/codegen/lowerings/contract.hpp>
#include <cosmith/detail/codegen/lowerings/regroup.hpp>
#include <cosmith/detail/codegen/lowerings/schedule.hpp>
#include <cosmith/detail/codegen/lowerings/slots.hpp>
#include <cosmith/detail/codegen/lowerings/table_layout.hpp>
#include <cosmith/detail/codegen/vectoriser/vectorise.hpp>
#include <cosmith/detail/support/stored.hpp>

namespace cosmith::detail {

/// `Run(result, input)` fills an empty block.
template <void (*Run)(block&, const block&)>
struct lowering {
  static constexpr auto run = Run;
};

/// What happens to each block after `vectorise`, in order.
inline constexpr boost::hana::basic_tuple<lowering<regroup>, lowering<contract>, lowering<schedule>,
                                          lowering<lay_out_table>, lowering<assign_slots>>
    lowerings{};

inline constexpr int lowering_count = static_cast<int>(decltype(boost::hana::length(lowerings))::value);

// At compile time each step is stored apart, because compilers limit each evaluation apart. A Source has a
// function `build(plan&)`.

template <class Source>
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

template <class Source, int Block, int Lowerings = lowering_count>
constexpr const auto& block_of() {
  constexpr auto build = block_maker<Source, Block, Lowerings>::build;
  return stored_in_place<stored_block<room_to_build<block, build>()>, build>::get();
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
