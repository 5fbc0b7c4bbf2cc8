#pragma once

#include <cosmith/detail/algorithms/seams.hpp>
#include <cosmith/detail/proof/seam_checks.hpp>
#include <cosmith/detail/runtime/calls/workspace.hpp>

// The jobs that join MDCT frames.

namespace cosmith::detail {

template <int Count, int Lanes>
struct copy_source {
  static constexpr void build(plan& p) { copy_plan(p, Count, {Lanes, Lanes}); }
};

template <int Length, bool Unfolds, int Lanes, int CheapLanes>
struct seam_source {
  static constexpr void build(plan& p) { seam_plan(p, Length, Unfolds, {Lanes, CheapLanes}); }
};

inline namespace COSMITH_ISA {

/// The program of a Source that follows a Rule. It checks itself as a kernel of that size would.
template <class Source, class Rule, class Element>
struct checked_program : real_program<Source, no_window, Element, factor_of<Element>> {
  static constexpr bool passes_self_check() {
    if constexpr (plan_of<Source>().outputs() <= COSMITH_VERIFY_UP_TO)
      return follows_rule<Source, Rule>;
    else
      return true;
  }

  static_assert(passes_self_check(),
                "cosmith: the generated program differs from its definition; please report this");
};

/// Streams keep no partial results in the output, so one program serves every form of output.
template <class Recipe, class Element>
using frame_programs = programs<Recipe, Element, Recipe::requested.inverse ? cut::none : cut::halves,
                                Recipe::requested.inverse ? cut::halves : cut::none, true>;

template <class Program, class In, class Out>
constexpr void evaluate_program(const In& in, const Out& out) {
  run_constant<Program>(in, out, blocks_of<typename Program::source>{});
}

/// Keeps the later half of a frame for the next call, and transforms the frame.
template <class Programs, class Element>
struct analysis_job {
  template <variant V>
  static constexpr int lanes = single_job<Programs>::template lanes<V>;

  template <variant V>
  using copying = copy_source<Programs::recipe::signature.inputs / 2, lanes<V>>;

  template <variant V>
  using copier = checked_program<copying<V>, copy_rule, Element>;

  template <variant V, class Frame, class Out, class Scratch>
  COSMITH_INLINE static void run(Frame frame, Out out, Scratch scratch, Element* kept) {
    run_native<copier<V>>(frame.second, adjacent<Element>(kept), on_stack{});
    single_job<Programs>::template run<V>(frame, out, scratch);
  }

  template <class Frame, class Out>
  static constexpr void evaluate(Frame frame, Out out, Element* kept) {
    evaluate_program<copier<held_variant<analysis_job>()>>(frame.second, adjacent<Element>(kept));
    single_job<Programs>::evaluate(frame, out);
  }
};

template <class Element, int Length, bool Unfolds>
struct seam_job {
  template <variant V>
  static constexpr target machine = target_of<Element>(V, Length / 2);

  template <variant V>
  static constexpr int lanes = machine<V>.lanes;

  template <variant V>
  using source = seam_source<Length, Unfolds, lanes<V>, machine<V>.cheap_lanes>;

  template <variant V>
  using program = checked_program<source<V>, seam_rule<Length, Unfolds>, Element>;

  template <variant V>
  static constexpr bool is_exact() {
    return follows_rule<source<V>, seam_rule<Length, Unfolds>>;
  }

  template <variant V, class In, class Out>
  COSMITH_INLINE static void run(In in, Out out, on_stack scratch) {
    run_native<program<V>>(in, out, scratch);
  }

  template <class In, class Out>
  static constexpr void evaluate(In in, Out out) {
    evaluate_program<program<held_variant<seam_job>()>>(in, out);
  }
};

}  // namespace COSMITH_ISA

}  // namespace cosmith::detail
