#pragma once

#include <cosmith/detail/runtime/calls/variant_programs.hpp>
#include <cosmith/detail/runtime/isa/dispatch.hpp>

// The work of a call. A job has `run<Variant>` for `dispatch`, and `evaluate` for constant expressions.

namespace cosmith::detail::inline COSMITH_ISA {

template <class Programs>
struct single_job {
  template <variant V>
  static constexpr int lanes = plan_of<typename Programs::template source<V>>().layout.lanes;

  template <variant V, class In, class Out, class Scratch>
  COSMITH_INLINE static void run(In in, Out out, Scratch scratch) {
    run_native<typename Programs::template program<V>>(in, out, scratch);
  }

  /// A constant expression takes the fewest steps in the widest lanes.
  template <class In, class Out>
  static constexpr void evaluate(In in, Out out) {
    using program = typename Programs::template program<held_variant<single_job>()>;
    run_constant<program>(in, out, blocks_of<typename program::source>{});
  }
};

template <class Port>
concept packed_port = Port::is_packed;

template <class Port>
concept spaced_port =
    requires(const Port& port) { port.distance; } && !std::is_volatile_v<typename Port::element>;

template <class Programs, class In, class Out>
struct batch_job {
  static constexpr signature shape = Programs::recipe::signature;

  /// How many transforms can run side by side.
  template <variant V>
  static constexpr int width() {
    if (packed_port<In> && packed_port<Out>) return Programs::template batch_width<V>;
    return spaced_port<In> && spaced_port<Out> ? Programs::template channels<V> : 1;
  }

  template <variant V>
  static constexpr int lanes = larger(width<V>(), single_job<Programs>::template lanes<V>);

  /// The loops are in here so that constants can stay in registers.
  template <variant V, class Scratch>
  COSMITH_INLINE static void run(In in, Out out, Scratch scratch, std::size_t count) {
    std::size_t done = 0;
    if constexpr (width<V>() > 1 && packed_port<In>) {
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
      run_in<single_job<Programs>, V>(in.skip(t, shape.inputs), out.skip(t, shape.outputs), scratch);
    }
  }

  static constexpr void evaluate(auto in, auto out, std::size_t count) {
    for (std::size_t done = 0; done < count; ++done) {
      const std::ptrdiff_t t = first_of_run(count, done, 1);
      single_job<Programs>::evaluate(in.skip(t, shape.inputs), out.skip(t, shape.outputs));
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
      run_native<Program>(in.skip(t, shape.inputs), out.skip(t, shape.outputs), on_stack{});
    }
    return whole;
  }
};

/// Runs a job in a call or in a constant expression, which needs no scratch of the caller's.
template <class Job, class In, class Out, class Scratch, class... More>
COSMITH_INLINE constexpr auto launch(In in, Out out, Scratch scratch, More... more) {
  if (COSMITH_IS_CONSTANT_EVALUATED()) return Job::evaluate(in, out, more...);
  return dispatch<Job>(flat(in), flat(out), scratch, more...);
}

}  // namespace cosmith::detail::inline COSMITH_ISA
