#pragma once

#include <cosmith/detail/planner/unstriding.hpp>
#include <cosmith/detail/runtime/jobs/copy_job.hpp>
#include <cosmith/detail/runtime/jobs/jobs.hpp>
#include <cosmith/detail/runtime/ports/strided.hpp>

// A call on strided elements runs the code for adjacent ones: where they lie if the stride is 1, and
// otherwise on a copy. So a stride adds no second kernel.

namespace cosmith::detail::inline COSMITH_ISA {

/// Volatile elements are read one by one at any stride.
template <class Port>
concept strided_port =
    requires(const Port& port) { port.stride; } && !std::is_volatile_v<typename Port::element>;

/// What stands in for a port on so many reals: here the port itself.
template <class Port, int Reals>
struct stand_in {
  const Port& own;

  COSMITH_INLINE static constexpr bool is_adjacent(const Port& /*port*/) { return true; }
  COSMITH_INLINE static constexpr bool is_packed(const Port& /*port*/) { return true; }
  COSMITH_INLINE static constexpr Port in_place(const Port& port) { return port; }

  COSMITH_INLINE constexpr explicit stand_in(const Port& port) : own(port) {}
  COSMITH_INLINE constexpr const Port& port() const { return own; }
  COSMITH_INLINE constexpr void gather() const {}
  COSMITH_INLINE constexpr void scatter() const {}
};

template <strided_port Port, int Reals>
class stand_in<Port, Reals> {
  using adjacent_port = decltype(flat(std::declval<const Port&>().at_stride_one()));
  using real = std::remove_const_t<typename adjacent_port::element>;

 public:
  /// A constant expression may not take complex numbers for reals, so it always copies.
  COSMITH_INLINE static constexpr bool is_adjacent(const Port& port) {
    return !COSMITH_IS_CONSTANT_EVALUATED() && port.stride == 1;
  }
  COSMITH_INLINE static constexpr bool is_packed(const Port& port) {
    return is_adjacent(port) && port.distance == Reals / Port::parts;
  }
  COSMITH_INLINE static constexpr auto in_place(const Port& port) { return flat(port.at_stride_one()); }

  COSMITH_INLINE constexpr explicit stand_in(const Port& port) : own_(port) {}

  COSMITH_INLINE constexpr adjacent_port port() {
    return is_adjacent(own_) ? in_place(own_) : adjacent_port{{{}, copy_}};
  }
  COSMITH_INLINE constexpr void gather() {
    if (!is_adjacent(own_)) copy_job<real>::copy(own_, port_at(+copy_), Reals);
  }
  COSMITH_INLINE constexpr void scatter() const {
    if (!is_adjacent(own_)) copy_job<real>::copy(port_at(+copy_), own_, Reals);
  }

 private:
  alignas(max_lanes * sizeof(float)) real copy_[unsigned{Reals}];
  const Port& own_;
};

template <signature S, class Arguments, class Scratch>
constexpr unstriding unstriding_for(const machine& m) {
  return choose_unstriding(Arguments::input::spaced_bytes + Arguments::output::spaced_bytes,
                           larger(S.inputs, S.outputs), m, !std::is_same_v<const Scratch, const on_stack>);
}

/// Apart, so that the copies take no stack at a stride of 1.
template <signature S, class Work, class In, class Out>
COSMITH_APART constexpr auto run_on_copies(Work work, In in, Out out) noexcept {
  stand_in<In, S.inputs> from(in);
  stand_in<Out, S.outputs> to(out);
  from.gather();
  if constexpr (std::is_void_v<decltype(work(from.port(), to.port(), on_stack{}))>) {
    work(from.port(), to.port(), on_stack{});
    to.scatter();
  } else {
    const int exponent = work(from.port(), to.port(), on_stack{});
    to.scatter();
    return exponent;
  }
}

template <unstriding How, signature S, class Work, class In, class Out, class Scratch>
COSMITH_INLINE constexpr auto run_unstrided(Work work, In in, Out out, Scratch scratch) {
  using from = stand_in<In, S.inputs>;
  using to = stand_in<Out, S.outputs>;
  if constexpr (How != unstriding::none) {
    if (from::is_adjacent(in) && to::is_adjacent(out))
      return work(from::in_place(in), to::in_place(out), scratch);
  }
  if constexpr (How == unstriding::always)
    return run_on_copies<S>(work, without_distance(in), without_distance(out));
  else
    return work(without_distance(in), without_distance(out), scratch);
}

}  // namespace cosmith::detail::inline COSMITH_ISA
