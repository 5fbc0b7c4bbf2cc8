#pragma once

#include <cosmith/detail/runtime/isa/instruction_set.hpp>

namespace cosmith::detail::inline COSMITH_ISA {

/// With FMA.
struct avx2 {
  static constexpr vector_unit unit = units::avx2;
  static constexpr unsigned fma_bit = 1U << 12, avx_bit = 1U << 28, avx2_bit = 1U << 5, saves_ymm = 0x06;
  static constexpr processor_features needs{fma_bit | avx_bit, avx2_bit, saves_ymm};

#if COSMITH_HAS_VARIANTS
  template <class Job, int Variant, class... Argument>
  COSMITH_SHARED [[gnu::target("avx2,fma")]] static auto run(Argument... arguments) noexcept {
    return Job::template run<Variant>(arguments...);
  }
#endif
};

}  // namespace cosmith::detail::inline COSMITH_ISA
