#pragma once

#include <cosmith/detail/runtime/calls/kernel.hpp>
#include <cosmith/detail/runtime/calls/seam.hpp>

// The streams of the MDCT.

namespace cosmith::detail::inline COSMITH_ISA {

/// Streams keep no partial results in the output, so one program serves every form of output.
template <class Recipe, class Element>
using frame_programs = programs<Recipe, Element, Recipe::requested.inverse ? cut::none : cut::halves,
                                Recipe::requested.inverse ? cut::halves : cut::none, true>;

template <int Count, int Lanes>
struct copy_source {
  static constexpr void build(plan& p) { copy_plan(p, Count, {Lanes, Lanes}); }
};

/// Keeps the later half of a frame for the next call, and transforms the frame.
template <class Programs, class Element = typename Programs::element>
struct analysis_job : single_job<Programs> {
  template <int Variant>
  using copying =
      copy_source<Programs::recipe::signature.inputs / 2, single_job<Programs>::template lanes<Variant>>;
  template <int Variant>
  using copier = ruled_program<copying<Variant>, copy_rule, Element>;

  template <int Variant>
  COSMITH_INLINE static void run(auto frame, auto out, auto scratch, Element* kept) {
    native_code<copier<Variant>>::run(frame.second, port_at(kept), on_stack{});
    single_job<Programs>::template run<Variant>(frame, out, scratch);
  }

  static constexpr void evaluate(auto frame, auto out, Element* kept) {
    run_constant<copier<variant_for<analysis_job>>>(frame.second, port_at(kept),
                                                    blocks_of<copying<variant_for<analysis_job>>>{});
    single_job<Programs>::evaluate(frame, out);
  }
};

/// An output that receives its results plus what `earlier` holds.
template <class Port, class T>
struct added_to : Port {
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

/// Kernel is an MDCT or its inverse.
template <class T, class Kernel>
class stream {
  using transform = typename Kernel::recipe;
  static constexpr signature whole = transform::signature;
  static constexpr bool synthesises = transform::requested.inverse;
  static constexpr int hop = transform::requested.n;
  static constexpr signature shape{.inputs = hop,
                                   .outputs = synthesises ? hop : whole.outputs,
                                   .fixed_point = whole.fixed_point,
                                   .reproducible = whole.reproducible,
                                   .converts = whole.converts};
  using element = working_type<whole.converts, T, T>;
  using frames = frame_programs<transform, element>;

  struct on_ports {
    stream& self;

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

  template <class In, class Out>
  struct work {
    using arguments = detail::arguments<shape, In, Out, element>;
    using result = void;
    stream& self;

    template <class Scratch>
    static constexpr fault misuse() {
      return misuse_of<whole.block_floating ? fault::one_exponent : arguments::misuse(), frames, Scratch>();
    }

    template <class Scratch>
    COSMITH_INLINE constexpr void operator()(auto in, auto out, Scratch scratch) const {
      constexpr unstriding how =
          unstriding_for<shape, arguments, Scratch>(frames::template machine<widest_variant>.lanes);
      run_unstrided<how, shape>(on_ports{self}, in, out, scratch);
    }
  };

 public:
  struct recipe {
    static constexpr detail::signature signature = shape;
    /// Adding two frames takes one more bit.
    static constexpr int output_shift() { return transform::output_shift() + (synthesises ? 1 : 0); }
  };

  /// The last argument may be the `kernel_workspace` of the MDCT with the same size and options.
  template <class In, class Out, class Scratch = on_stack,
            class Work = work<std::remove_reference_t<In>, std::remove_reference_t<Out>>>
  [[nodiscard]] constexpr outcome<Work> process(In&& in, Out&& out, Scratch&& scratch = {}) noexcept {
    return detail::invoke(Work{*this}, in, out, scratch);
  }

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
