#pragma once

#include <cosmith/detail/numbers/synthesis_window.hpp>
#include <cosmith/detail/runtime/calls/every_program.hpp>
#include <cosmith/detail/runtime/streams/stream_parts.hpp>
#include <cosmith/detail/transforms/stream_specs.hpp>

// The short-time Fourier transform of an endless signal, and its inverse.

namespace cosmith::detail::inline COSMITH_ISA {

/// That of the Transform, with a hop in place of a frame.
template <class Transform, int Hop>
inline constexpr signature hopping_shape = [] {
  signature shape = Transform::signature;
  (Transform::requested.inverse ? shape.outputs : shape.inputs) = Hop;
  return shape;
}();

/// Transform is the recipe of an `rfft`.
template <class T, class Transform, int Hop, class Element = stream_element<Transform, T>>
class analysis_stream
    : public processing<analysis_stream<T, Transform, Hop>, hopping_shape<Transform, Hop>, Element> {
  friend processing<analysis_stream, hopping_shape<Transform, Hop>, Element>;
  using scratch = own_scratch<Transform, Element>;

  template <class Out>
  using call = single_call<Transform, arguments<Transform::signature, const Element*, Out, Element>>;

  template <class In, class Out, class Given>
  static constexpr fault misuse() {
    return scratch_fault<typename call<Out>::template code<scratch_to_use<Given, scratch>>,
                         scratch_to_use<Given, scratch>>();
  }

  template <class In, class Out>
  COSMITH_INLINE constexpr auto step(auto in, auto out, auto given) {
    return call<Out>{}(port_at(past_.push(in)), out, given_or(given, scratch_));
  }

 public:
  struct recipe {
    static constexpr detail::signature signature = hopping_shape<Transform, Hop>;
    static constexpr int output_shift() { return Transform::output_shift(); }
  };

  /// Forgets the past, as if it had been silence.
  constexpr void reset() noexcept { past_.reset(); }

  static constexpr bool is_exact() {
    return is_exact_everywhere<Transform>() && is_exact_copy<Hop, Transform::most_lanes>();
  }

 private:
  history<Element, Transform::signature.inputs, Hop, Transform::most_lanes> past_;
  scratch scratch_{};
};

/// Transform is the recipe of an `irfft` with the window for synthesis.
template <class T, class Transform, int Hop, class Element = stream_element<Transform, T>>
class synthesis_stream
    : public processing<synthesis_stream<T, Transform, Hop>, hopping_shape<Transform, Hop>, Element> {
  static constexpr signature shape = hopping_shape<Transform, Hop>;
  static constexpr int frame = Transform::signature.outputs, bits = overlap_bits(frame, Hop);
  friend processing<synthesis_stream, shape, Element>;
  using scratch = own_scratch<Transform, Element>;
  using sum = std::conditional_t<shape.fixed_point, word_of<Transform, Element>, Element>;

  template <class In>
  using frames = programs<Transform, Element, form_of<In>::how, cut::none, true>;

  template <class In, class Out, class Given>
  static constexpr fault misuse() {
    return scratch_fault<frames<In>, scratch_to_use<Given, scratch>>();
  }

  template <class In>
  struct on_ports {
    synthesis_stream& self;

    COSMITH_INLINE constexpr void operator()(auto in, auto out, auto given) const {
      const sum* const earlier = self.sums_[self.latest_] + Hop;
      self.latest_ = 1 - self.latest_;
      sum* const sums = self.sums_[self.latest_];
      const launch<single_job<frames<In>>> transform;
      if constexpr (shape.fixed_point) {
        Element samples[unsigned{frame}];
        transform(in, port_at(+samples), given_or(given, self.scratch_));
        for (int i = 0; i < frame; ++i) sums[i] = earlier[i] + samples[i];
        for (int i = 0; i < Hop; ++i)
          *out.at(0, i) = static_cast<Element>((sums[i] + (1 << bits) / 2) >> bits);
      } else {
        transform(in, added_to<port_on<adjacent<sum>>, sum>{port_at(sums), earlier},
                  given_or(given, self.scratch_));
        copy_samples<Hop, Element, Transform::most_lanes>(port_at<const sum>(sums), out);
      }
    }
  };

  template <class In, class Out, class Given>
  COSMITH_INLINE constexpr void step(auto in, auto out, Given given) {
    constexpr unstriding how = unstriding_for<shape, arguments<shape, In, Out, Element>, Given>(
        frames<In>::template machine<widest_variant>);
    run_unstrided<how, shape>(on_ports<In>{*this}, in, out, given);
  }

 public:
  struct recipe {
    static constexpr detail::signature signature = shape;
    static constexpr int output_shift() { return Transform::output_shift() + bits; }
  };

  /// Forgets the past, as if it had been silence.
  constexpr void reset() noexcept {
    for (sum& each : sums_[latest_]) each = sum{};
  }

  static constexpr bool is_exact() {
    return is_exact_everywhere<Transform>() && is_exact_copy<Hop, Transform::most_lanes>();
  }

 private:
  /// A call reads one from its second hop on, and writes the other. So each ends in a hop of zeros, and no
  /// rounding error outlives a frame.
  alignas(stream_alignment) alignas(sum) sum sums_[2][unsigned{overlap_span(frame, Hop)}]{};
  int latest_ = 0;
  scratch scratch_{};
};

template <class T, class Kernel, i64 Hop>
constexpr auto choose_analysis() {
  if constexpr (!is_kernel<Kernel>)
    return std::type_identity<refused_stream>{};
  else if constexpr (hop_fault(Hop) != fault::none)
    return std::type_identity<refused_stream_for<hop_fault(Hop)>>{};
  else
    return std::type_identity<analysis_stream<T, typename Kernel::recipe, Hop>>{};
}

/// The synthesis for Forward, the recipe of an `rfft`.
template <class Forward, int Hop>
struct synthesis_for {
  static constexpr spec asked = Forward::requested;
  static constexpr int frame = signal_length(asked);
  using window = synthesis_window<typename Forward::template window<void>, bits_of(asked.window), frame, Hop>;

  /// Only integers are scaled by it.
  static constexpr double peak() {
    if constexpr (asked.fixed_point)
      return peak_of(window::values(), frame);
    else
      return 1;
  }

  static constexpr fault find_fault() {
    if constexpr (!window::exists())
      return fault::samples_are_lost;
    else
      return unless(peak() <= loudest_integer_window, fault::loud_synthesis);
  }
};

template <class T, class Kernel, i64 Hop>
constexpr auto choose_synthesis() {
  if constexpr (!is_kernel<Kernel>) {
    return std::type_identity<refused_stream>{};
  } else if constexpr (constexpr fault asked = synthesis_fault(Kernel::recipe::requested, Hop);
                       asked != fault::none) {
    return std::type_identity<refused_stream_for<asked>>{};
  } else {
    using forward = typename Kernel::recipe;
    using inverse = synthesis_for<forward, Hop>;
    if constexpr (constexpr fault found = inverse::find_fault(); found != fault::none) {
      return std::type_identity<refused_stream_for<found>>{};
    } else {
      constexpr spec s = synthesis_of(forward::requested, bits_for(inverse::peak()));
      using transform =
          transform_recipe<s, typename inverse::window, forward::most_lanes, forward::signature.converts>;
      return std::type_identity<synthesis_stream<T, transform, Hop>>{};
    }
  }
}

}  // namespace cosmith::detail::inline COSMITH_ISA
