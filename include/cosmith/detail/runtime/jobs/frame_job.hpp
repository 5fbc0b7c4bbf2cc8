#pragma once

#include <cosmith/detail/runtime/jobs/chore_job.hpp>

// The work of a stream on one frame.

namespace cosmith::detail::inline COSMITH_ISA {

template <int Count, class Element, int MostLanes>
using copying = chore_job<chore{chore_kind::copy, Count}, Element, MostLanes>;

/// Streams keep no partial results in the output, so one program serves every form of output.
template <class Recipe, class Element>
using frame_programs = programs<Recipe, Element, Recipe::requested.inverse ? cut::none : cut::halves,
                                Recipe::requested.inverse ? cut::halves : cut::none, true>;

/// Keeps the later half of a frame for the next call, and transforms the frame.
template <class Programs, class Element = typename Programs::element>
struct analysis_job : single_job<Programs> {
  using keeping = copying<Programs::recipe::signature.inputs / 2, Element, Programs::recipe::most_lanes>;

  template <int Variant>
  COSMITH_INLINE static void run(auto frame, auto out, auto scratch, Element* kept) {
    keeping::template run<variant_for<keeping, Variant>>(frame.second, port_at(kept), on_stack{});
    single_job<Programs>::template run<Variant>(frame, out, scratch);
  }

  static constexpr void evaluate(auto frame, auto out, Element* kept) {
    keeping::evaluate(frame.second, port_at(kept));
    single_job<Programs>::evaluate(frame, out);
  }
};

}  // namespace cosmith::detail::inline COSMITH_ISA
