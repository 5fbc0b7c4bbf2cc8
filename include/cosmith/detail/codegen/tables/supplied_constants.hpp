#pragma once

#include <cosmith/detail/codegen/tables/static_tables.hpp>
#include <cosmith/detail/transforms/shared_body.hpp>

// The constants that a call brings to a body with open ends.

namespace cosmith::detail {

/// Those of its last block, and then those of its first. The call points between them.
struct both_ends {
  const block* first;
  const block* last;
  bool are_two;  ///< under its sanitizers, GCC does not compare such addresses in a constant expression

  constexpr int origin() const { return -last->sections[supplied_section].start; }
  constexpr int size() const { return origin() + first->sections[supplied_section].row_size; }
};

constexpr void for_each_run(const both_ends& ends, const interval& wanted, const auto& visit) {
  const interval from_origin{wanted.first - ends.origin(), wanted.last - ends.origin()};
  const auto shifted = [&](entry_run run) {
    run.start += ends.origin();
    visit(run);
  };
  for_each_run_in_row(*ends.first, supplied_section, 0, from_origin, shifted);
  if (ends.are_two) for_each_run_in_row(*ends.last, supplied_section, 0, from_origin, shifted);
}

template <class Source>
struct supplied_constants {
  static constexpr both_ends ends() {
    constexpr int last = block_count(plan_of<Source>()) - 1;
    return {&block_of<Source, 0>(), &block_of<Source, last>(), last != 0};
  }

  static constexpr int size = ends().size(), origin = ends().origin();

  static constexpr both_ends describe(term_pool& pool) {
    pool.terms.share(plan_of<Source>().constants.terms);
    return ends();
  }
};

/// The window with which the shared body is the kernel S.
template <spec S, ring_source Numbers>
struct end_factors
    : table_of<typename std::remove_cvref_t<decltype(Numbers::ring())>::value_type, end_factor_count> {
  static constexpr void fill(typename end_factors::value_type* out, int /*first*/, int /*last*/) {
    auto&& ring = Numbers::ring();
    fill_end_factors(ring, S, out);
  }

  static constexpr const typename end_factors::value_type* values() { return tabulated<end_factors>().at; }
};

}  // namespace cosmith::detail
