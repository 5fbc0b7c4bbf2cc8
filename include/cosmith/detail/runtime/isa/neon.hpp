#pragma once

#include <cosmith/detail/runtime/isa/lanes.hpp>

namespace cosmith::detail::inline COSMITH_ISA {

#if COSMITH_NEON_32 && !defined(__clang__)
/// Without -ffast-math GCC computes vectors of floats lane by lane on 32-bit NEON, so we name the
/// instructions.
template <class V>
struct vector_value {
  V raw;

#define COSMITH_NEON_OPERATOR(symbol, name)                                            \
  COSMITH_INLINE friend vector_value operator symbol(vector_value a, vector_value b) { \
    if constexpr (sizeof(V) == 16)                                                     \
      __asm__(name " %q0, %q1, %q2" : "=w"(a.raw) : "w"(a.raw), "w"(b.raw));           \
    else                                                                               \
      __asm__(name " %P0, %P1, %P2" : "=w"(a.raw) : "w"(a.raw), "w"(b.raw));           \
    return a;                                                                          \
  }
  COSMITH_NEON_OPERATOR(+, "vadd.f32")
  COSMITH_NEON_OPERATOR(-, "vsub.f32")
  COSMITH_NEON_OPERATOR(*, "vmul.f32")
#undef COSMITH_NEON_OPERATOR

  COSMITH_INLINE friend vector_value operator-(vector_value a) { return {-a.raw}; }
};

#else
template <class V>
using vector_value = V;
#endif

template <class Value>
COSMITH_INLINE constexpr auto& raw_lanes(Value& v) {
  if constexpr (std::is_class_v<Value>)
    return v.raw;
  else
    return v;
}

}  // namespace cosmith::detail::inline COSMITH_ISA
