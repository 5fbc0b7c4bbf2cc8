#pragma once

#include <cosmith/detail/algorithms/chores.hpp>
#include <cosmith/detail/proof/chore_checks.hpp>
#include <cosmith/detail/runtime/jobs/jobs.hpp>

namespace cosmith::detail::inline COSMITH_ISA {

template <detail::chore C, int Lanes, int CheapLanes, int Registers, bool MovesParts = false>
struct chore_source {
  static constexpr detail::chore chore = C;
  static constexpr detail::target target = target_of(C, {Lanes, CheapLanes, Registers, false, MovesParts});

  static constexpr void build(plan& p) { chore_plan(p, C, target.machine); }
};

/// Its programs check themselves as those of a kernel of that size would.
template <chore C, class Element, int MostLanes = max_lanes>
struct chore_job {
  template <int V>
  static constexpr detail::machine machine =
      machine_for_reals<Element>(unit_of<V>, smaller(MostLanes, widest_lanes_of(C)));
  template <int V>
  static constexpr int lanes = machine<V>.lanes;
  template <int V>
  using source =
      chore_source<C, lanes<V>, machine<V>.cheap_lanes, machine<V>.registers, machine<V>.moves_parts>;
  template <int V>
  using program = typename checked<real_program<source<V>, no_window, Element, factor_of<Element>>, as_chore,
                                   C.length <= COSMITH_VERIFY_UP_TO>::program;

  template <int V>
  COSMITH_INLINE static void run(auto in, auto out, on_stack scratch) {
    native_code<program<V>>::run(in, out, scratch);
  }

  static constexpr void evaluate(auto in, auto out) {
    run_constant<program<variant_for<chore_job>>>(in, out, blocks_of<source<variant_for<chore_job>>>{});
  }

  template <int... Best>
  static constexpr bool is_exact(std::integer_sequence<int, Best...> /*variants*/) {
    return (as_chore::is_exact<source<variant_for<chore_job, Best>>>() && ...);
  }
};

template <chore C, class Element, int MostLanes = max_lanes>
COSMITH_INLINE constexpr void do_chore(auto in, auto out) {
  launch<chore_job<C, Element, MostLanes>>{}(in, out, on_stack{});
}

/// `long double` stands for every type that has no vectors.
template <chore C, int MostLanes = max_lanes>
constexpr bool is_exact_chore() {
  return chore_job<C, float, MostLanes>::is_exact(every_variant{}) &&
         chore_job<C, double, MostLanes>::is_exact(every_variant{}) &&
         chore_job<C, long double, MostLanes>::is_exact(every_variant{});
}

}  // namespace cosmith::detail::inline COSMITH_ISA
