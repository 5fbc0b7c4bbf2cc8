#pragma once

#include <cosmith/detail/support/platform.hpp>
#include <cstdint>

// The instructions of the Cortex-M4 and its kin, and their portable twins.

namespace cosmith::detail::inline COSMITH_ISA {

/// Two 16-bit numbers, the real part below.
using packed_pair = std::uint32_t;

COSMITH_INLINE std::int32_t lower_half(packed_pair z) { return static_cast<std::int16_t>(z); }
COSMITH_INLINE std::int32_t upper_half(packed_pair z) { return static_cast<std::int32_t>(z) >> 16; }

/// The lower or the upper half, times a 16-bit factor, plus an addend.
template <int Part, int Factor, int Addend>
COSMITH_INLINE std::int32_t scaled_half(packed_pair z) {
#if COSMITH_ARM_DSP
  std::int32_t result;
  if constexpr (Part == 0 && Addend == 0) __asm__("smulbb %0, %1, %2" : "=r"(result) : "r"(z), "r"(Factor));
  if constexpr (Part == 1 && Addend == 0) __asm__("smultb %0, %1, %2" : "=r"(result) : "r"(z), "r"(Factor));
  if constexpr (Part == 0 && Addend != 0)
    __asm__("smlabb %0, %1, %2, %3" : "=r"(result) : "r"(z), "r"(Factor), "r"(Addend));
  if constexpr (Part == 1 && Addend != 0)
    __asm__("smlatb %0, %1, %2, %3" : "=r"(result) : "r"(z), "r"(Factor), "r"(Addend));
  return result;
#else
  return (Part == 0 ? lower_half(z) : upper_half(z)) * Factor + Addend;
#endif
}

/// The 16 bits of each from bit `From` on.
template <int From>
COSMITH_INLINE packed_pair pack_halves(std::int32_t lower, std::int32_t upper) {
  const packed_pair above = static_cast<packed_pair>(upper) << (16 - From);
#if COSMITH_ARM_DSP
  if constexpr (From > 0) {
    packed_pair both;
    __asm__("pkhtb %0, %1, %2, asr %3" : "=r"(both) : "r"(above), "r"(lower), "n"(From));
    return both;
  }
#endif
  return (above & 0xffff0000) | (static_cast<packed_pair>(lower >> From) & 0xffff);
}

/// The parts of z·w.
COSMITH_INLINE std::int32_t real_product(packed_pair z, packed_pair w) {
#if COSMITH_ARM_DSP
  std::int32_t difference;
  __asm__("smusd %0, %1, %2" : "=r"(difference) : "r"(z), "r"(w));
  return difference;
#else
  return lower_half(z) * lower_half(w) - upper_half(z) * upper_half(w);
#endif
}

COSMITH_INLINE std::int32_t imaginary_product(packed_pair z, packed_pair w) {
#if COSMITH_ARM_DSP
  std::int32_t sum;
  __asm__("smuadx %0, %1, %2" : "=r"(sum) : "r"(z), "r"(w));
  return sum;
#else
  return lower_half(z) * upper_half(w) + upper_half(z) * lower_half(w);
#endif
}

#if COSMITH_ARM_DSP
/// The rounded upper word of a·c, plus the addend. Its twin is in `upper_product`.
COSMITH_INLINE std::int32_t arm_smmlar(std::int32_t a, std::int32_t c, std::int32_t addend) {
  std::int32_t result;
  if (__builtin_constant_p(addend) && addend == 0)
    __asm__("smmulr %0, %1, %2" : "=r"(result) : "r"(a), "r"(c));
  else
    __asm__("smmlar %0, %1, %2, %3" : "=r"(result) : "r"(a), "r"(c), "r"(addend));
  return result;
}
#endif

}  // namespace cosmith::detail::inline COSMITH_ISA
