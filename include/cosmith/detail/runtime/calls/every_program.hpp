#pragma once

#include <cosmith/detail/proof/same_program.hpp>
#include <cosmith/detail/runtime/calls/kernel.hpp>
#include <cosmith/detail/runtime/jobs/frame_job.hpp>

// What `verify` checks: the programs of every element type, form of call and variant.

namespace cosmith::detail::inline COSMITH_ISA {

/// Where the two have the same program, one run serves for both.
template <class Recipe, class Strict, class Plain>
constexpr bool are_both_exact() {
  return Recipe::template is_exact<Strict>() &&
         Recipe::template is_exact<std::conditional_t<have_same_program<Plain, Strict>, Strict, Plain>>();
}

/// For an output that cannot hold partial results, as a strided or a converted one cannot, and for one that
/// can.
template <class Recipe, class Element, cut Input, cut Output, int Best>
constexpr bool are_single_calls_exact() {
  return are_both_exact<Recipe, single_source<programs<Recipe, Element, Input, Output, true>, Best>,
                        single_source<programs<Recipe, Element, Input, Output, false>, Best>>();
}

/// With a stride, a `half_mdct` may run the body that it shares with its inverse.
template <class Recipe, class Element, int Best>
constexpr bool is_shared_body_exact() {
  if constexpr (shares_body<Recipe, Element>) {
    return are_both_exact<with_ends_of<Recipe::requested>,
                          single_source<body_programs<Recipe, Element, true>, Best>,
                          single_source<body_programs<Recipe, Element, false>, Best>>();
  }
  return true;
}

/// For transforms side by side: one after another in memory, and as interleaved channels.
template <class Recipe, class Element, int Best>
constexpr bool are_batches_exact() {
  using strict = programs<Recipe, Element, cut::none, cut::none, true>;
  constexpr int width = strict::template batch_width<Best>;
  bool is_exact = true;
  if constexpr (width > 1) {
    using packed = typename strict::template source<Best, width>;
    using plain = typename programs<Recipe, Element>::template source<Best, width>;
    is_exact = are_both_exact<Recipe, packed, plain>();
  }
  if constexpr (strict::template channels<Best> > 1)
    is_exact = is_exact && Recipe::template is_exact<typename strict::template channel_source<Best>>();
  return is_exact;
}

template <class Recipe, class Element, int Best>
constexpr bool is_stream_exact() {
  if constexpr (requires {
                  requires reduction_of(Recipe::requested) == reduction::mdct &&
                                   !Recipe::requested.block_floating;
                }) {
    using frames = frame_programs<Recipe, Element>;
    if constexpr (!Recipe::requested.inverse && !Recipe::requested.fixed_point) {
      if (!analysis_job<frames>::keeping::is_exact(
              std::integer_sequence<int, variant_for<analysis_job<frames>, Best>>{}))
        return false;
    }
    return Recipe::template is_exact<single_source<frames, Best>>();
  }
  return true;
}

template <class Recipe, class Element, int... Best>
constexpr bool is_exact_in(std::integer_sequence<int, Best...> /*variants*/) {
  constexpr cut in = Recipe::signature.split_input(), out = Recipe::signature.split_output();
  return ((are_single_calls_exact<Recipe, Element, cut::none, cut::none, Best>() &&
           are_single_calls_exact<Recipe, Element, in, cut::none, Best>() &&
           are_single_calls_exact<Recipe, Element, cut::none, out, Best>() &&
           are_single_calls_exact<Recipe, Element, in, out, Best>() &&
           is_shared_body_exact<Recipe, Element, Best>() && are_batches_exact<Recipe, Element, Best>() &&
           is_stream_exact<Recipe, Element, Best>()) &&
          ...);
}

template <class Recipe, class... Element>
constexpr bool is_exact_for() {
  return (is_exact_in<Recipe, Element>(every_variant{}) && ...);
}

/// `long double` stands for every type that has no vectors.
template <class Recipe>
constexpr bool is_exact_everywhere() {
  if constexpr (Recipe::signature.fixed_point)
    return is_exact_for<Recipe, std::int16_t, std::int32_t>();
  else if constexpr (Recipe::signature.reproducible)
    return is_exact_for<Recipe, float, double>();
  else
    return is_exact_for<Recipe, float, double, long double>();
}

}  // namespace cosmith::detail::inline COSMITH_ISA
