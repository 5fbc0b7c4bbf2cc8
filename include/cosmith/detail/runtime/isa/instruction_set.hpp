#pragma once

#include <concepts>
#include <cosmith/detail/planner/machines.hpp>
#include <cosmith/detail/support/platform.hpp>

namespace cosmith::detail::inline COSMITH_ISA {

/// Bits of x86's `cpuid`, and of the registers that the operating system saves.
struct processor_features {
  unsigned leaf_1_ecx;
  unsigned leaf_7_ebx;
  unsigned saved_state;

  COSMITH_INLINE constexpr bool has(const processor_features& wanted) const {
    return (~leaf_1_ecx & wanted.leaf_1_ecx) == 0 && (~leaf_7_ebx & wanted.leaf_7_ebx) == 0 &&
           (~saved_state & wanted.saved_state) == 0;
  }
};

/// One that is chosen at run time. Where the build has variants, it also has `run<Job,
/// Variant>(arguments...)`, which calls the job from a function that is compiled for it.
template <class Set>
concept instruction_set = requires {
  { Set::unit } -> std::same_as<const vector_unit&>;
  { Set::needs } -> std::same_as<const processor_features&>;
};

#if COSMITH_HAS_VARIANTS

/// That is slow, and very slow in a virtual machine.
inline processor_features ask_processor() noexcept {
  struct answer {
    unsigned a, b, c, d;
  };
  const auto identify = [](unsigned leaf) {
    answer r{};
    __asm__("cpuid" : "=a"(r.a), "=b"(r.b), "=c"(r.c), "=d"(r.d) : "0"(leaf), "2"(0));
    return r;
  };
  constexpr unsigned has_xgetbv = 1U << 27;
  processor_features found{identify(1).c, identify(0).a >= 7 ? identify(7).b : 0, 0};
  if ((found.leaf_1_ecx & has_xgetbv) != 0)
    __asm__ volatile("xgetbv" : "=a"(found.saved_state) : "c"(0) : "edx");
  return found;
}

#endif

}  // namespace cosmith::detail::inline COSMITH_ISA
