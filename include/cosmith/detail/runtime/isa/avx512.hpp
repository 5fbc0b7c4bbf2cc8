#pragma once

#include <cosmith/detail/runtime/isa/instruction_set.hpp>

namespace cosmith::detail::inline COSMITH_ISA {

/// Its F, DQ, BW and VL parts.
struct avx512 {
  static constexpr vector_unit unit = units::avx512;
  static constexpr unsigned f_dq_bw_vl_bits = 1U << 16 | 1U << 17 | 1U << 30 | 1U << 31, saves_zmm = 0xe6;
  static constexpr processor_features needs{0, f_dq_bw_vl_bits, saves_zmm};

#if COSMITH_HAS_VARIANTS
  template <class Job, int Variant, class... Argument>
  COSMITH_SHARED COSMITH_FULL_WIDTH [[gnu::target("avx512f,avx512vl,avx512dq,avx512bw,avx2,fma")]] static auto
  run(Argument... arguments) noexcept {
    return Job::template run<Variant>(arguments...);
  }
#endif
};

}  // namespace cosmith::detail::inline COSMITH_ISA
