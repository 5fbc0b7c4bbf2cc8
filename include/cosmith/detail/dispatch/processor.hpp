#pragma once

#include <cosmith/detail/support/platform.hpp>

namespace cosmith::detail {

/// The kinds of code that a kernel can hold. `baseline` is what the flags allow.
enum class variant : unsigned char { baseline, avx2, avx512 };

inline namespace COSMITH_ISA {

#if COSMITH_X86_64
/// Asks the processor itself. That is slow, and very slow in a virtual machine.
inline variant ask_processor() {
  struct answer {
    unsigned a, b, c, d;
  };
  const auto identify = [](unsigned leaf) {
    answer r{};
    __asm__("cpuid" : "=a"(r.a), "=b"(r.b), "=c"(r.c), "=d"(r.d) : "0"(leaf), "2"(0));
    return r;
  };
  const auto has_all = [](unsigned bits, unsigned wanted) { return (bits & wanted) == wanted; };
  constexpr unsigned fma_xgetbv_avx = 1U << 12 | 1U << 27 | 1U << 28, avx2 = 1U << 5;
  constexpr unsigned avx512_f_dq_bw_vl = 1U << 16 | 1U << 17 | 1U << 30 | 1U << 31;
  constexpr unsigned saves_ymm = 0x06, saves_zmm = 0xe6;
  if (identify(0).a < 7 || !has_all(identify(1).c, fma_xgetbv_avx)) return variant::baseline;
  answer system{};
  __asm__ volatile("xgetbv" : "=a"(system.a), "=d"(system.d) : "c"(0));
  const unsigned extended = identify(7).b;
  if (!has_all(system.a, saves_ymm) || !has_all(extended, avx2)) return variant::baseline;
  return has_all(system.a, saves_zmm) && has_all(extended, avx512_f_dq_bw_vl) ? variant::avx512
                                                                              : variant::avx2;
}
#endif

#if !COSMITH_HAS_VARIANTS
constexpr variant recorded_variant() { return variant::baseline; }
constexpr bool has_record() { return true; }
constexpr void make_record() {}
#elif defined(_MSC_VER)
/// Microsoft's run-time library keeps no record that tells all we need. Threads that race store the same
/// value.
inline constinit int processor_record = -1;

COSMITH_INLINE variant recorded_variant() {
  return static_cast<variant>(__atomic_load_n(&processor_record, __ATOMIC_RELAXED));
}
COSMITH_INLINE bool has_record() { return __atomic_load_n(&processor_record, __ATOMIC_RELAXED) >= 0; }
COSMITH_INLINE void make_record() {
  __atomic_store_n(&processor_record, static_cast<int>(ask_processor()), __ATOMIC_RELAXED);
}
#else
/// From the record that the compiler's run-time library keeps.
COSMITH_INLINE variant recorded_variant() {
  if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma")) return variant::baseline;
  const bool has_avx512 = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
                          __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw");
  return has_avx512 ? variant::avx512 : variant::avx2;
}

/// Every x86-64 processor has SSE2, so without it the record is still blank, as in an early static
/// constructor.
COSMITH_INLINE bool has_record() { return __builtin_cpu_supports("sse2"); }
COSMITH_INLINE void make_record() { __builtin_cpu_init(); }
#endif

}  // namespace COSMITH_ISA

}  // namespace cosmith::detail
