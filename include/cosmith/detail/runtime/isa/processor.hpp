#pragma once

#include <cosmith/detail/support/platform.hpp>

namespace cosmith::detail {

/// The kinds of code that a kernel can hold. `baseline` is what the flags allow.
enum class variant : unsigned char { baseline, avx2, avx512 };

inline namespace COSMITH_ISA {

#if COSMITH_X86_64
/// Asks the processor itself. That is slow, and very slow in a virtual machine.
inline variant ask_processor() noexcept {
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

// The answer is kept as the variant plus one, so that the record starts blank with no initialisation. That of
// the compiler's run-time library would not do: it stays blank on processors that the library does not know.

inline constexpr int blank_record = 0;

COSMITH_INLINE constexpr variant variant_in(int record) { return static_cast<variant>(record - 1); }

#if COSMITH_HAS_VARIANTS
COSMITH_PRIVATE inline constinit int processor_record = 0;

COSMITH_INLINE int read_record() { return __atomic_load_n(&processor_record, __ATOMIC_RELAXED); }

/// Threads that race store the same value.
COSMITH_COLD inline variant make_record() noexcept {
  const variant best = ask_processor();
  __atomic_store_n(&processor_record, static_cast<int>(best) + 1, __ATOMIC_RELAXED);
  return best;
}
#else
COSMITH_INLINE constexpr int read_record() { return blank_record; }
COSMITH_INLINE constexpr variant make_record() { return variant::baseline; }
#endif

}  // namespace COSMITH_ISA

}  // namespace cosmith::detail
