#pragma once

#include <cosmith/detail/runtime/calls/invoke.hpp>
#include <cosmith/detail/runtime/calls/unstride.hpp>
#include <cosmith/detail/runtime/jobs/shared_job.hpp>

// The `call_work` of a kernel: which job serves a single call, and which a batch.

namespace cosmith::detail::inline COSMITH_ISA {

/// For an output whose elements lie apart if `IsSpaced`.
template <class Recipe, class Arguments, bool IsSpaced>
using programs_for = programs<Recipe, typename Arguments::element, Arguments::input::form::how,
                              Arguments::output::form::how, Arguments::output_is_converted || IsSpaced>;

template <class Recipe, class Arguments>
inline constexpr machine widest_machine =
    programs_for<Recipe, Arguments, false>::template machine<widest_variant>;

/// A codec reads and writes its bins through a stride, in both directions. Those calls share one body, which
/// takes up to about a tenth longer than the code for a pointer.
template <class Recipe, class Arguments>
concept takes_shared_body = shares_body<Recipe, typename Arguments::element> &&
                            (Arguments::input::form::is_spaced || Arguments::output::form::is_spaced);

template <class Recipe, class Arguments, bool IsSpaced>
struct job_for {
  using code = programs_for<Recipe, Arguments, IsSpaced>;
  using type = std::conditional_t<Recipe::signature.block_floating, scaled_job<code>, single_job<code>>;
};

template <class Recipe, class Arguments, bool IsSpaced>
  requires takes_shared_body<Recipe, Arguments>
struct job_for<Recipe, Arguments, IsSpaced> {
  using code = body_programs<Recipe, typename Arguments::element, Arguments::output_is_converted || IsSpaced>;
  using type = shared_job<Recipe, code>;
};

template <class Recipe, class Arguments>
struct single_call {
  using arguments = Arguments;
  using result = std::conditional_t<Recipe::signature.block_floating, int, void>;

  template <class Scratch>
  static constexpr unstriding unstrides =
      unstriding_for<Recipe::signature, Arguments, Scratch>(widest_machine<Recipe, Arguments>);

  /// Of the programs that may run, those with the most scratch.
  template <class Scratch>
  using code =
      typename job_for<Recipe, Arguments,
                       Arguments::output::form::is_spaced && unstrides<Scratch> != unstriding::always>::code;

  template <class Scratch>
  static constexpr fault misuse() {
    if constexpr (Arguments::misuse() != fault::none)
      return Arguments::misuse();
    else
      return scratch_fault<code<Scratch>, Scratch>();
  }

  template <class Scratch>
  COSMITH_INLINE constexpr result operator()(auto in, auto out, Scratch scratch) const {
    return run_unstrided<unstrides<Scratch>, Recipe::signature>(on_ports{}, in, out, scratch);
  }

 private:
  struct on_ports {
    template <class Out>
    COSMITH_INLINE constexpr result operator()(auto in, Out out, auto scratch) const {
      return launch<typename job_for<Recipe, Arguments, strided_port<Out>>::type>{}(in, out, scratch);
    }
  };
};

template <class Recipe, class Arguments>
struct batch_call {
  using arguments = Arguments;
  using result = void;
  using single = single_call<Recipe, Arguments>;

  template <class Scratch>
  static constexpr fault misuse() {
    constexpr fault found = Recipe::signature.block_floating ? fault::one_exponent : Arguments::misuse(true);
    if constexpr (found != fault::none)
      return found;
    else
      return scratch_fault<typename single::template code<Scratch>, Scratch>();
  }

  template <class In, class Out>
  COSMITH_INLINE constexpr void operator()(In in, Out out, auto scratch, std::size_t count) const {
    constexpr signature shape = Recipe::signature;
    using from = stand_in<In, shape.inputs>;
    using to = stand_in<Out, shape.outputs>;
    using code = programs_for<Recipe, Arguments, false>;
    if constexpr (Recipe::batches && (strided_port<In> || strided_port<Out>)) {
      if (from::is_packed(in) && to::is_packed(out))
        return (*this)(from::in_place(in), to::in_place(out), scratch, count);
    }
    launch<batch_job<code, decltype(flat(in)), decltype(flat(out)), single>>{}(in, out, scratch, count);
  }
};

}  // namespace cosmith::detail::inline COSMITH_ISA
