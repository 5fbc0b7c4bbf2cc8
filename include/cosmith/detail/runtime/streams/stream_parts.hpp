#pragma once

#include <cosmith/detail/runtime/calls/kernel.hpp>
#include <cosmith/detail/runtime/jobs/frame_job.hpp>

// What the streams have in common.

namespace cosmith::detail::inline COSMITH_ISA {

/// Of a stream's arrays, under any flags: a cache line, and the widest vector.
inline constexpr int stream_alignment = 64;

/// The type that a stream of T computes in.
template <class Recipe, class T>
using stream_element = working_type<Recipe::signature.converts, T, T>;

/// From one port to another, either of which may hold samples of another type.
template <int Count, class Element, int MostLanes = max_lanes>
COSMITH_INLINE constexpr void copy_samples(auto from, auto to) {
  if constexpr (std::is_integral_v<Element>)
    for (int i = 0; i < Count; ++i) *to.at(0, i) = *from.at(0, i);
  else
    launch<copying<Count, Element, MostLanes>>{}(from, to, on_stack{});
}

template <int Count, int MostLanes = max_lanes>
constexpr bool is_exact_copy() {
  return is_exact_chore<chore{chore_kind::copy, Count}, MostLanes>();
}

/// An output that receives its results plus what `earlier` holds.
template <class Port, class T>
struct added_to : Port {
  static constexpr bool is_contiguous = false;  ///< so that nothing writes to it but through this port
  const T* earlier;

  template <class A, int Width, bool SecondRow>
  COSMITH_INLINE void store(std::ptrdiff_t row, std::ptrdiff_t column, const typename A::value& v) const {
    typename A::value sum{};
    A::template load<Width>(sum, earlier + column);
    sum = sum + v;
    Port::template store<A, Width, SecondRow>(row, column, sum);
  }

  template <class A>
  constexpr void write(std::ptrdiff_t row, std::ptrdiff_t i, const typename A::value& v) const {
    Port::template write<A>(row, i, earlier[i] + v);
  }
};

/// The latest `Frame` samples of a signal, in one piece. They are kept in a ring, and each hop is copied to
/// lie a ring's length earlier too. No frame reaches the copy of the first.
template <class Element, int Frame, int Hop, int MostLanes = max_lanes>
class history {
 public:
  /// Returns the frame that these samples end.
  COSMITH_INLINE constexpr const Element* push(auto in) {
    // A call late, so that it need not wait for the stores.
    Element* const copy = samples_ + position_;
    if (position_ != 0)
      copy_samples<Hop, Element, MostLanes>(port_at<const Element>(copy + ring), port_at(copy));
    position_ = position_ + Hop == ring ? 0 : position_ + Hop;
    copy_samples<Hop, Element, MostLanes>(in, port_at(samples_ + ring + position_));
    return samples_ + position_ + (ring + Hop - Frame);
  }

  constexpr void reset() {
    for (Element& sample : samples_) sample = Element{};
  }

 private:
  static constexpr int ring = round_up(Frame, Hop);

  alignas(stream_alignment) alignas(Element) Element samples_[2 * unsigned{ring}]{};
  unsigned position_ = 0;
};

template <class Recipe, class Element, bool = Recipe::may_fill_stack>
struct choose_own_scratch {
  using type = on_stack;
};

template <class Recipe, class Element>
struct choose_own_scratch<Recipe, Element, false> {
  using type = workspace_for<Recipe, Element>;
};

/// A stream holds the scratch of a kernel that could refuse the stack.
template <class Recipe, class Element>
using own_scratch = typename choose_own_scratch<Recipe, Element>::type;

/// The scratch that a call has brought, or else the stream's own.
template <class Given, class Own>
using scratch_to_use = std::conditional_t<std::is_same_v<const Given, const on_stack>, Own, Given>;

template <class Given>
COSMITH_INLINE constexpr auto given_or(Given given, auto& own) {
  if constexpr (std::is_same_v<Given, on_stack>)
    return scratch_in(own);
  else
    return given;
}

/// Gives a Stream its `process`. For the types of the two buffers, that finds any further `misuse<In, Out,
/// Scratch>()`, and takes a `step<In, Out>(in, out, scratch)` on their ports.
template <class Stream, signature Shape, class Element>
class processing {
  template <class In, class Out>
  struct work {
    using arguments = detail::arguments<Shape, In, Out, Element>;
    using result = std::conditional_t<Shape.block_floating, int, void>;
    Stream& self;

    template <class Scratch>
    static constexpr fault misuse() {
      if constexpr (arguments::misuse() != fault::none)
        return arguments::misuse();
      else
        return Stream::template misuse<In, Out, Scratch>();
    }

    COSMITH_INLINE constexpr result operator()(auto in, auto out, auto scratch) const {
      return self.template step<In, Out>(in, out, scratch);
    }
  };

 public:
  template <class In, class Out, class Scratch = on_stack,
            class Work = work<std::remove_reference_t<In>, std::remove_reference_t<Out>>>
  [[nodiscard]] constexpr outcome<Work> process(In&& in, Out&& out, Scratch&& scratch = {}) noexcept {
    return detail::invoke(Work{static_cast<Stream&>(*this)}, in, out, scratch);
  }
};

/// Stands in for a stream whose arguments were refused, and accepts every use.
struct refused_stream {
  using recipe = void;

  template <class... Arguments>
  constexpr anything process(const Arguments&... /*arguments*/) noexcept {
    return {};
  }
  template <class... Arguments>
  constexpr bool set_response(const Arguments&... /*arguments*/) noexcept {
    return true;
  }
  constexpr void reset() noexcept {}
  static constexpr bool is_exact() { return true; }
};

/// The refusal is no base, since Clang would then drop the members too.
template <fault Fault>
struct refused_stream_for : refused_stream {
  static_assert(refuse<Fault>::passes);
};

}  // namespace cosmith::detail::inline COSMITH_ISA
