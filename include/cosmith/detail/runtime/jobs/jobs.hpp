#pragma once

#include <cosmith/detail/runtime/constant_evaluation.hpp>
#include <cosmith/detail/runtime/isa/dispatch.hpp>
#include <cosmith/detail/runtime/native.hpp>
#include <cosmith/detail/runtime/ports/arrays.hpp>
#include <cosmith/detail/runtime/recipes/recipe.hpp>

// The work of a call. Each is a `dispatched_job`, and has `evaluate` for constant expressions.

namespace cosmith::detail::inline COSMITH_ISA {

template <class Programs>
struct single_job {
  template <int V>
  static constexpr int lanes = plan_of<typename Programs::template source<V>>().layout.lanes;

  template <int V, class In, class Out, class Scratch>
  COSMITH_INLINE static void run(In in, Out out, Scratch scratch) {
    native_code<typename Programs::template program<V>>::run(in, out, scratch);
  }

  /// A constant expression takes the fewest steps in the widest lanes.
  template <class In, class Out>
  static constexpr void evaluate(In in, Out out) {
    using program = typename Programs::template program<variant_for<single_job>>;
    static_assert(std::is_void_v<decltype(name_chirp_ahead<typename program::source>())>);
    run_constant<program>(in, out, blocks_of<typename program::source>{});
  }
};

/// The plan of a single call where the processor has variant `Best`.
template <class Programs, int Best>
using single_source = typename Programs::template source<variant_for<single_job<Programs>, Best>>;

/// A single call in block floating point. It returns the exponent.
template <class Programs>
struct scaled_job : single_job<Programs> {
  template <int V, class In, class Out, class Scratch>
  COSMITH_INLINE static int run(In in, Out out, Scratch scratch) {
    using program = typename Programs::template program<V>;
    constexpr exponent_state first = program::first_scale;
    using words =
        std::remove_cvref_t<decltype(raw_lanes(std::declval<typename program::arithmetic::value&>()))>;
    block_scale<typename program::arithmetic::word, words> scale{first};
    const with_scale<In, decltype(scale)> scaled{in, &scale};
    // A program that shifts at each pass works in its output, and in other words than a workspace's.
    if constexpr (works_in_output(plan_of<typename program::source>()))
      native_code<program>::run(scaled, out, on_stack{});
    else
      native_code<program>::run(scaled, out, scratch);
    return scale.exponent;
  }

  template <class In, class Out>
  static constexpr int evaluate(In in, Out out) {
    using program = typename Programs::template program<variant_for<single_job<Programs>>>;
    block_scale<typename program::lane_arithmetic::value> scale{program::first_scale};
    single_job<Programs>::evaluate(with_scale<In, decltype(scale)>{in, &scale}, out);
    return scale.exponent;
  }
};

template <class Port>
concept is_packed = Port::is_packed;

template <class Port>
concept has_distance =
    requires(const Port& port) { port.distance; } && !std::is_volatile_v<typename Port::element>;

/// Those that do not run side by side each go through `Single`, where they have a stride.
template <class Programs, class In, class Out, class Single>
struct batch_job {
  static constexpr bool has_stride =
      Single::arguments::input::form::is_spaced || Single::arguments::output::form::is_spaced;
  static constexpr signature shape = Programs::recipe::signature;

  /// How many transforms can run side by side.
  template <int V>
  static constexpr int width() {
    if (is_packed<In> && is_packed<Out>) return Programs::template batch_width<V>;
    return has_distance<In> && has_distance<Out> ? Programs::template channels<V> : 1;
  }

  template <int V>
  static constexpr int lanes = larger(width<V>(), single_job<Programs>::template lanes<V>);

  /// The loops are in here so that constants can stay in registers.
  template <int V, class Scratch>
  COSMITH_INLINE static void run(In in, Out out, Scratch scratch, std::size_t count) {
    COSMITH_WILL_STORE();
    std::size_t done = 0;
    if constexpr (width<V>() > 1 && is_packed<In>) {
      done = run_side_by_side<typename Programs::template program<V, width<V>()>, width<V>()>(in, out, count);
    } else if constexpr (width<V>() > 1) {
      using program = typename Programs::template on_channels<V>;
      // Who passes a workspace wants little on the stack.
      if constexpr (std::is_same_v<Scratch, on_stack> || scratch_of<typename program::source>().size == 0) {
        if (in.distance == 1 && out.distance == 1)
          done = run_side_by_side<program, width<V>()>(in, out, count);
      }
    }
    for (; done < count; ++done) {
      const std::ptrdiff_t t = first_of_run(count, done, 1);
      if constexpr (has_stride)
        Single{}(advanced(in, t, shape.inputs), advanced(out, t, shape.outputs), scratch);
      else
        run_in<single_job<Programs>, V>(advanced(in, t, shape.inputs), advanced(out, t, shape.outputs),
                                        scratch);
    }
  }

  static constexpr void evaluate(auto in, auto out, std::size_t count) {
    for (std::size_t done = 0; done < count; ++done) {
      const std::ptrdiff_t t = first_of_run(count, done, 1);
      single_job<Programs>::evaluate(advanced(in, t, shape.inputs), advanced(out, t, shape.outputs));
    }
  }

 private:
  /// In place, results that are longer than their inputs must be written from the end.
  COSMITH_INLINE static constexpr std::ptrdiff_t first_of_run(std::size_t count, std::size_t done,
                                                              std::size_t length) {
    return static_cast<std::ptrdiff_t>(shape.outputs > shape.inputs ? count - done - length : done);
  }

  /// Returns how many transforms it has done.
  template <class Program, std::size_t Width>
  COSMITH_INLINE static std::size_t run_side_by_side(const In& in, const Out& out, std::size_t count) {
    const std::size_t whole = count / Width * Width;
    for (std::size_t done = 0; done < whole; done += Width) {
      const std::ptrdiff_t t = first_of_run(count, done, Width);
      native_code<Program>::run(advanced(in, t, shape.inputs), advanced(out, t, shape.outputs), on_stack{});
    }
    return whole;
  }
};

/// Runs a job in a call or in a constant expression, which needs no scratch of the caller's.
template <class Job>
struct launch {
  template <class In, class Out, class Scratch, class... More>
  COSMITH_INLINE constexpr auto operator()(In in, Out out, Scratch scratch, More... more) const {
    if (COSMITH_IS_CONSTANT_EVALUATED()) return Job::evaluate(in, out, more...);
    return dispatch<Job>(flat(in), flat(out), scratch, more...);
  }
};

}  // namespace cosmith::detail::inline COSMITH_ISA
