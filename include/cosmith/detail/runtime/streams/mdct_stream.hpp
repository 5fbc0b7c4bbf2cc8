#pragma once

#include <cosmith/detail/runtime/streams/stream_parts.hpp>

// The streams of the MDCT.

namespace cosmith::detail::inline COSMITH_ISA {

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

template <class Transform>
inline constexpr signature mdct_stream_shape{
    .inputs = Transform::requested.n,
    .outputs = Transform::requested.inverse ? Transform::requested.n : Transform::signature.outputs,
    .fixed_point = Transform::signature.fixed_point,
    .reproducible = Transform::signature.reproducible,
    .converts = Transform::signature.converts};

/// Transform is the recipe of an MDCT or its inverse.
template <class T, class Transform, class Element = stream_element<Transform, T>>
class lapped_stream : public processing<lapped_stream<T, Transform>, mdct_stream_shape<Transform>, Element> {
  static constexpr signature whole = Transform::signature, shape = mdct_stream_shape<Transform>;
  static constexpr bool synthesises = Transform::requested.inverse;
  static constexpr int hop = Transform::requested.n;
  using element = Element;
  using frames = frame_programs<Transform, Element>;
  friend processing<lapped_stream, shape, Element>;

  struct on_ports {
    lapped_stream& self;

    template <class From, class To>
    COSMITH_INLINE constexpr void operator()(From in, To out, auto scratch) const {
      const element* const past = self.halves_[self.past_];
      self.past_ = 1 - self.past_;
      element* const next = self.halves_[self.past_];
      using earlier = port_on<adjacent<const element>>;
      using later = port_on<adjacent<element>>;
      if constexpr (!synthesises && !whole.fixed_point) {
        launch<analysis_job<frames>>{}(two_rows<earlier, From>{{{{}, past}}, in}, out, scratch, next);
      } else if constexpr (!whole.fixed_point) {
        launch<single_job<frames>>{}(in, two_rows<added_to<To, element>, later>{{out, past}, {{{}, next}}},
                                     scratch);
      } else if constexpr (synthesises) {  // Integer frames are rounded to samples before they are added.
        launch<single_job<frames>>{}(in, two_rows<To, later>{out, {{{}, next}}}, scratch);
        for (int i = 0; i < hop; ++i)
          *out.at(0, i) = static_cast<element>((i64{past[i]} + *out.at(0, i) + 1) >> 1);
      } else {
        for (int i = 0; i < hop; ++i) next[i] = *in.at(0, i);
        launch<single_job<frames>>{}(two_rows<earlier, From>{{{{}, past}}, in}, out, scratch);
      }
    }
  };

  template <class In, class Out, class Scratch>
  static constexpr fault misuse() {
    return misuse_of<unless(!whole.block_floating, fault::one_exponent), frames, Scratch>();
  }

  template <class In, class Out, class Scratch>
  COSMITH_INLINE constexpr void step(auto in, auto out, Scratch scratch) {
    constexpr unstriding how = unstriding_for<shape, arguments<shape, In, Out, Element>, Scratch>(
        frames::template machine<widest_variant>.lanes);
    run_unstrided<how, shape>(on_ports{*this}, in, out, scratch);
  }

 public:
  struct recipe {
    static constexpr detail::signature signature = shape;
    /// Adding two frames takes one more bit.
    static constexpr int output_shift() { return Transform::output_shift() + (synthesises ? 1 : 0); }
  };

  /// Forgets the past, as if it had been silence.
  constexpr void reset() noexcept {
    for (element& sample : halves_[past_]) sample = element{};
  }

 private:
  /// A call reads one and writes the other.
  element halves_[2][unsigned{hop}]{};
  int past_ = 0;
};

/// Clang goes on with `int` for a kernel that it has refused before.
template <class T, class Kernel>
struct stream : refused_stream {};

template <class T, is_kernel Kernel>
struct stream<T, Kernel> : lapped_stream<T, typename Kernel::recipe> {};

}  // namespace cosmith::detail::inline COSMITH_ISA
