#pragma once

#include <cosmith/detail/runtime/isa/variants.hpp>

// Runs a job in the best code that the processor has.

namespace cosmith::detail::inline COSMITH_ISA {

/// The work of a call. `run<Variant>(arguments...)` is always inlined, so that it takes on the instruction
/// set of the function that calls it.
template <class Job, class... Argument>
concept dispatched_job = requires(Argument... arguments) {
  { Job::template lanes<0> } -> std::convertible_to<int>;
  Job::template run<0>(arguments...);
};

// The best variant is kept plus one, so that the record starts blank with no initialisation. That of the
// compiler's run-time library would not do: it stays blank on processors that the library does not know.

inline constexpr int blank_record = 0;

#if COSMITH_HAS_VARIANTS

COSMITH_PRIVATE inline constinit int processor_record = 0;

COSMITH_INLINE int read_record() { return __atomic_load_n(&processor_record, __ATOMIC_RELAXED); }

/// Threads that race store the same value.
COSMITH_COLD inline int make_record() noexcept {
  const int record = wider_sets::best_for(ask_processor()) + 1;
  __atomic_store_n(&processor_record, record, __ATOMIC_RELAXED);
  return record;
}

#else

COSMITH_INLINE constexpr int read_record() { return blank_record; }
COSMITH_INLINE constexpr int make_record() { return 1; }

#endif

/// The variant that a Job runs where the processor has `Best`: the widest that gains anything.
template <class Job, int Best = widest_variant>
constexpr int taken_variant() {
  if constexpr (Best == 0)
    return 0;
  else if constexpr (unit_of<Best>.is_faster_at_any_width)
    return Job::template lanes<Best> > 1 ? Best : 0;
  else if constexpr (Job::template lanes<Best> > Job::template lanes<Best - 1>)
    return Best;
  else
    return taken_variant<Job, Best - 1>();
}

template <class Job, int Best = widest_variant>
inline constexpr int variant_for = taken_variant<Job, Best>();

template <class Job, class... Argument>
COSMITH_SHARED COSMITH_FULL_WIDTH inline auto run_alone(Argument... arguments) noexcept {
  return Job::template run<0>(arguments...);
}

/// Apart from its caller, whose stack frame would otherwise come on top of that of a wider variant.
template <class Job, class... Argument>
COSMITH_APART auto run_beside_variants(Argument... arguments) noexcept {
  return Job::template run<0>(arguments...);
}

/// Calls the variant for `Best`. Every caller shares one copy of its code.
template <class Job, int Best, class... Argument>
COSMITH_INLINE auto run_in(Argument... arguments) noexcept {
  constexpr int taken = variant_for<Job, Best>;
  if constexpr (taken > 0)
    return wider_sets::of_variant<taken>::template run<Job, taken>(arguments...);
  else if constexpr (variant_for<Job> > 0)
    return run_beside_variants<Job>(arguments...);
  else
    return run_alone<Job>(arguments...);
}

template <class Job, int Limit = widest_variant, class... Argument>
COSMITH_INLINE auto run_recorded([[maybe_unused]] int record, Argument... arguments) noexcept {
  if constexpr (Limit > 0) {
    if (record != Limit + 1) return run_recorded<Job, Limit - 1>(record, arguments...);
  }
  return run_in<Job, Limit>(arguments...);
}

/// Apart, so that the usual call is a few tests and a jump.
template <class Job, class... Argument>
COSMITH_COLD auto run_before_record(Argument... arguments) noexcept {
  return run_recorded<Job>(make_record(), arguments...);
}

template <class Job, class... Argument>
  requires dispatched_job<Job, Argument...>
COSMITH_INLINE auto dispatch(Argument... arguments) noexcept {
  if constexpr (variant_for<Job> == 0) {
    return run_alone<Job>(arguments...);
  } else {
    const int record = read_record();
    if (record == blank_record) return run_before_record<Job>(arguments...);
    return run_recorded<Job>(record, arguments...);
  }
}

template <class Job, int... Variant>
COSMITH_INLINE int dispatched_lanes(std::integer_sequence<int, Variant...> /*variants*/) {
  const int record = read_record() == blank_record ? make_record() : read_record();
  return ((record == Variant + 1 ? Job::template lanes<variant_for<Job, Variant>> : 0) + ...);
}

}  // namespace cosmith::detail::inline COSMITH_ISA
