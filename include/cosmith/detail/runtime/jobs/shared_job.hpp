#pragma once

#include <cosmith/detail/runtime/jobs/jobs.hpp>
#include <cosmith/detail/runtime/recipes/transform_recipe.hpp>

// A call of the body that both directions of a `half_mdct` share.

namespace cosmith::detail::inline COSMITH_ISA {

template <class Recipe, class Element>
concept shares_body = requires { requires can_share_body(Recipe::requested); } &&
                      programs<Recipe, Element>::template machine<widest_variant>.lanes != 1;

/// A body is no transform by itself, so it is checked with the constants of each kernel that it serves.
template <spec Body, int MostLanes>
struct body_recipe : transform_recipe<Body, no_window, MostLanes, false> {
  static constexpr bool can_be_checked = false;
};

template <class Recipe, class Element, bool WriteOnly>
using body_programs = programs<body_recipe<shared_body(Recipe::requested), Recipe::most_lanes>, Element,
                               cut::none, cut::none, WriteOnly>;

template <spec S>
struct with_ends_of {
  template <class Source>
  static constexpr bool is_exact() {
    return is_exact_program<Source, S>;
  }
};

template <class Recipe, class Body>
struct shared_job : single_job<Body> {
  using real = typename Body::element;

  template <int V>
  using source = typename checked<typename Body::template program<V>, with_ends_of<Recipe::requested>,
                                  Recipe::size <= COSMITH_VERIFY_UP_TO>::program::source;

  template <int V, class In>
  COSMITH_INLINE static constexpr with_factors<In, const real*> supplying(In in) {
    using constants = supplied_constants<source<V>>;
    using table = real_table<constants, end_factors<Recipe::requested, real_numbers>, real>;
    return {in, aligned_table<table, table_alignment<source<V>, 0, real>>.at + constants::origin};
  }

  template <int V>
  COSMITH_INLINE static void run(auto in, auto out, auto scratch) {
    run_in<single_job<Body>, V>(supplying<V>(in), out, scratch);
  }

  static constexpr void evaluate(auto in, auto out) {
    single_job<Body>::evaluate(supplying<variant_for<shared_job>>(in), out);
  }
};

}  // namespace cosmith::detail::inline COSMITH_ISA
