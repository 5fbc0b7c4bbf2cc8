#pragma once

#include <cosmith/detail/runtime/isa/targets.hpp>

// Runs a Job in the best code that the processor has. A Job has `lanes<Variant>`, and a
// `run<Variant>(arguments...)` that is always inlined, so that it takes on the instruction set of the
// function here that calls it.

namespace cosmith::detail::inline COSMITH_ISA {

#if defined(__clang__)
#define COSMITH_FULL_WIDTH [[clang::min_vector_width(512)]]
#else
#define COSMITH_FULL_WIDTH
#endif

#if COSMITH_HAS_VARIANTS
template <class Job, class... Argument>
COSMITH_SHARED [[gnu::target("avx2,fma")]] auto run_with_avx2(Argument... arguments) noexcept {
  return Job::template run<variant::avx2>(arguments...);
}

template <class Job, class... Argument>
COSMITH_SHARED COSMITH_FULL_WIDTH [[gnu::target("avx512f,avx512vl,avx512dq,avx512bw,avx2,fma")]] auto
run_with_avx512(Argument... arguments) noexcept {
  return Job::template run<variant::avx512>(arguments...);
}

/// Apart from its caller, whose stack frame would otherwise come on top of that of a wider variant.
template <class Job, class... Argument>
COSMITH_APART auto run_beside_variants(Argument... arguments) noexcept {
  return Job::template run<variant::baseline>(arguments...);
}
#endif

template <class Job, class... Argument>
COSMITH_SHARED COSMITH_FULL_WIDTH inline auto run_alone(Argument... arguments) noexcept {
  return Job::template run<variant::baseline>(arguments...);
}

/// The widest variant up to `limit` that a Job holds. AVX-512 must widen its vectors, and AVX2 brings FMA
/// anyway.
template <class Job, variant Limit = widest_variant>
constexpr variant held_variant() {
  if constexpr (Limit == variant::baseline)
    return variant::baseline;
  else if constexpr (Limit == variant::avx2)
    return Job::template lanes<variant::avx2> > 1 ? variant::avx2 : variant::baseline;
  else if constexpr (Job::template lanes<variant::avx512> > Job::template lanes<variant::avx2>)
    return variant::avx512;
  else
    return held_variant<Job, variant::avx2>();
}

/// The variant that a Job runs where the processor has `Best`.
template <class Job, variant Best>
inline constexpr variant taken_variant = held_variant<Job, (Best < widest_variant ? Best : widest_variant)>();

/// Calls that variant. Every caller shares one copy of its code.
template <class Job, variant Best, class... Argument>
COSMITH_INLINE auto run_in(Argument... arguments) noexcept {
#if COSMITH_HAS_VARIANTS
  if constexpr (taken_variant<Job, Best> == variant::avx512)
    return run_with_avx512<Job>(arguments...);
  else if constexpr (taken_variant<Job, Best> == variant::avx2)
    return run_with_avx2<Job>(arguments...);
  else if constexpr (held_variant<Job>() != variant::baseline)
    return run_beside_variants<Job>(arguments...);
  else
#endif
    return run_alone<Job>(arguments...);
}

template <class Job, class... Argument>
COSMITH_INLINE auto run_best(variant best, Argument... arguments) noexcept {
  if (best == variant::avx512) return run_in<Job, variant::avx512>(arguments...);
  if (best == variant::avx2) return run_in<Job, variant::avx2>(arguments...);
  return run_in<Job, variant::baseline>(arguments...);
}

/// Apart, so that the usual call is a few tests and a jump.
template <class Job, class... Argument>
COSMITH_COLD auto run_before_record(Argument... arguments) noexcept {
  return run_best<Job>(make_record(), arguments...);
}

template <class Job, class... Argument>
COSMITH_INLINE auto dispatch(Argument... arguments) noexcept {
  if constexpr (held_variant<Job>() == variant::baseline) {
    return run_alone<Job>(arguments...);
  } else {
    const int record = read_record();
    if (record == blank_record) return run_before_record<Job>(arguments...);
    return run_best<Job>(variant_in(record), arguments...);
  }
}

template <class Job>
COSMITH_INLINE int dispatched_lanes() {
  const int record = read_record();
  const variant best = record == blank_record ? make_record() : variant_in(record);
  if (best == variant::avx512) return Job::template lanes<taken_variant<Job, variant::avx512>>;
  if (best == variant::avx2) return Job::template lanes<taken_variant<Job, variant::avx2>>;
  return Job::template lanes<variant::baseline>;
}

}  // namespace cosmith::detail::inline COSMITH_ISA
