#pragma once

#include <cosmith/detail/runtime/streams/stream_parts.hpp>

// The streams of the MDCT.

namespace cosmith::detail::inline COSMITH_ISA {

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
        frames::template machine<widest_variant>);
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
