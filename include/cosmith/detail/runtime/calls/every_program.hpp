#pragma once

#include <cosmith/detail/proof/same_program.hpp>
#include <cosmith/detail/runtime/calls/seam_jobs.hpp>

// What `verify` checks: the programs of every element type, form of call and variant.

namespace cosmith::detail::inline COSMITH_ISA {

/// Whether `is_exact(std::integral_constant<variant, V>{})` holds for every variant of this build.
template <class Check>
constexpr bool holds_in_every_variant(const Check& is_exact) {
  constexpr variant middle = smaller(variant::avx2, widest_variant);
  return is_exact(std::integral_constant<variant, variant::baseline>{}) &&
         is_exact(std::integral_constant<variant, middle>{}) &&
         is_exact(std::integral_constant<variant, widest_variant>{});
}

/// The program of a single call where the processor has `Best`.
template <class Programs, variant Best>
using single_source = typename Programs::template source<taken_variant<single_job<Programs>, Best>>;

/// Where the two have the same program, one run serves for both.
template <class Recipe, class Strict, class Plain>
constexpr bool are_both_exact() {
  return Recipe::template is_exact<Strict>() &&
         Recipe::template is_exact<std::conditional_t<have_same_program<Plain, Strict>, Strict, Plain>>();
}

/// For an output that cannot hold partial results, as a strided or a converted one cannot, and for one that
/// can.
template <class Recipe, class Element, cut Input, cut Output, variant Best>
constexpr bool are_single_calls_exact() {
  using strict = single_source<programs<Recipe, Element, Input, Output, true>, Best>;
  using plain = single_source<programs<Recipe, Element, Input, Output, false>, Best>;
  return are_both_exact<Recipe, strict, plain>();
}

/// For transforms side by side: one after another in memory, and as interleaved channels.
template <class Recipe, class Element, variant Best>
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
    is_exact = is_exact && Recipe::template is_exact<typename strict::template scalar_source<Best>>();
  return is_exact;
}

template <class Recipe, class Element, variant Best>
constexpr bool is_stream_exact() {
  if constexpr (requires {
                  requires Recipe::requested.kind == kind::mdct && !Recipe::requested.block_floating;
                }) {
    using frames = frame_programs<Recipe, Element>;
    using keeping = analysis_job<frames, Element>;
    if constexpr (!Recipe::requested.inverse && !Recipe::requested.fixed_point) {
      if (!follows_rule<typename keeping::template copying<taken_variant<keeping, Best>>, copy_rule>)
        return false;
    }
    return Recipe::template is_exact<single_source<frames, Best>>();
  }
  return true;
}

template <class Recipe, class Element>
constexpr bool is_exact_for() {
  return holds_in_every_variant([](auto best) {
    constexpr signature shape = Recipe::signature;
    constexpr variant v = decltype(best)::value;
    constexpr cut in = shape.complex_input && !shape.is_formula ? cut::parts : cut::none;
    constexpr cut out = shape.complex_output && !shape.is_formula ? cut::parts : cut::none;
    return are_single_calls_exact<Recipe, Element, cut::none, cut::none, v>() &&
           are_single_calls_exact<Recipe, Element, in, cut::none, v>() &&
           are_single_calls_exact<Recipe, Element, cut::none, out, v>() &&
           are_single_calls_exact<Recipe, Element, in, out, v>() && are_batches_exact<Recipe, Element, v>() &&
           is_stream_exact<Recipe, Element, v>();
  });
}

/// `long double` stands for every type that has no vectors.
template <class Recipe>
constexpr bool is_exact_everywhere() {
  if constexpr (Recipe::signature.fixed_point)
    return is_exact_for<Recipe, std::int16_t>() && is_exact_for<Recipe, std::int32_t>();
  else if constexpr (Recipe::signature.reproducible)
    return is_exact_for<Recipe, float>() && is_exact_for<Recipe, double>();
  else
    return is_exact_for<Recipe, float>() && is_exact_for<Recipe, double>() &&
           is_exact_for<Recipe, long double>();
}

template <class Element, int Length, bool Unfolds>
constexpr bool is_seam_exact_for() {
  return holds_in_every_variant([](auto best) {
    using job = seam_job<Element, Length, Unfolds>;
    return job::template is_exact<taken_variant<job, decltype(best)::value>>();
  });
}

}  // namespace cosmith::detail::inline COSMITH_ISA
