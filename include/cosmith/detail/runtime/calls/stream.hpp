#pragma once

#include <cosmith/detail/runtime/calls/kernel.hpp>
#include <cosmith/detail/runtime/calls/seam_jobs.hpp>

namespace cosmith::detail::inline COSMITH_ISA {

/// Kernel is an MDCT or its inverse.
template <class T, class Kernel>
class stream {
  using transform = typename Kernel::recipe;
  static constexpr signature whole = transform::signature;
  static constexpr bool synthesises = transform::requested.inverse;
  static constexpr int hop = transform::requested.n;
  static constexpr signature shape{
      hop,           synthesises ? hop : whole.outputs, false, false, whole.fixed_point, whole.reproducible,
      whole.converts};

  using element = working_type<whole.converts, T, T>;

  using frames = frame_programs<transform, element>;

  template <class In, class Out>
  using arguments = call<shape, In, Out>;

 public:
  struct recipe {
    static constexpr detail::signature signature = shape;
    /// Adding two frames takes one more bit.
    static constexpr int output_shift() { return transform::output_shift() + (synthesises ? 1 : 0); }
  };

  /// The last argument may be the `kernel_workspace` of the MDCT with the same size and options.
  template <class In, class Out, class Scratch = on_stack>
  constexpr void process(In&& in, Out&& out, Scratch&& scratch = {}) noexcept {
    constexpr fault found = fault_of<In, Out, Scratch>();
    if constexpr (found != fault::none)
      static_cast<void>(refuse<found>{});
    else
      advance(arguments<In, Out>::input::port(in), arguments<In, Out>::output::port(out),
              scratch_in(scratch));
  }

  template <class In, class Out, class Scratch = on_stack>
    requires(arguments<In, Out>::has_range)
  [[nodiscard]] constexpr bool process(In&& in, Out&& out, Scratch&& scratch = {}) noexcept {
    constexpr fault found = fault_of<In, Out, Scratch>();
    if constexpr (found != fault::none) {
      static_cast<void>(refuse<found>{});
    } else {
      if (!arguments<In, Out>::fits(in, out, 1)) return false;
      advance(arguments<In, Out>::input::port(in), arguments<In, Out>::output::port(out),
              scratch_in(scratch));
    }
    return true;
  }

  /// Forgets the past, as if it had been silence.
  constexpr void reset() noexcept {
    for (element& sample : halves_[past_]) sample = element{};
  }

 private:
  template <class In, class Out, class Scratch>
  static constexpr fault fault_of() {
    constexpr fault found =
        whole.block_floating ? fault::one_exponent : arguments<In, Out>::template single_fault<element>();
    if constexpr (found != fault::none)
      return found;
    else
      return scratch_fault<frames, element, std::remove_reference_t<Scratch>>();
  }

  template <class In, class Out, class Scratch>
  COSMITH_INLINE constexpr void advance(In in, Out out, Scratch scratch) {
    element* const past = halves_[past_];
    past_ = 1 - past_;
    element* const next = halves_[past_];
    if constexpr (whole.fixed_point)
      advance_integers(in, out, scratch, past, next);
    else if constexpr (synthesises)
      launch<single_job<frames>>(in, halves(added_to<Out, element>{out, past}, adjacent<element>(next)),
                                 scratch);
    else
      launch<analysis_job<frames, element>>(halves(adjacent<const element>(past), in), out, scratch, next);
  }

  /// Frames are rounded to samples before they are added.
  template <class In, class Out, class Scratch>
  COSMITH_INLINE static constexpr void advance_integers(In in, Out out, Scratch scratch, element* past,
                                                        element* next) {
    if constexpr (synthesises) {
      launch<single_job<frames>>(in, halves(out, adjacent<element>(next)), scratch);
      for (int i = 0; i < hop; ++i)
        *out.at(0, i) = static_cast<element>((i64{past[i]} + *out.at(0, i) + 1) >> 1);
    } else {
      for (int i = 0; i < hop; ++i) next[i] = *in.at(0, i);
      launch<single_job<frames>>(halves(adjacent<const element>(past), in), out, scratch);
    }
  }

  template <class First, class Second>
  COSMITH_INLINE static constexpr two_rows<First, Second, cut::halves> halves(First first, Second second) {
    return {first, second};
  }

  /// A call reads one and writes the other.
  element halves_[2][unsigned{hop}]{};
  int past_ = 0;
};

/// Clang goes on with `int` for a kernel that it has refused before.
template <class T, class Kernel>
  requires(!is_kernel<Kernel>)
class stream<T, Kernel> {
 public:
  using recipe = void;

  template <class... Arguments>
  constexpr anything process(const Arguments&... /*arguments*/) noexcept {
    return {};
  }
  constexpr void reset() noexcept {}
};

}  // namespace cosmith::detail::inline COSMITH_ISA
