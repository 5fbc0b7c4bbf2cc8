#pragma once

#include <cosmith/detail/runtime/isa/vectors.hpp>

namespace cosmith::detail::inline COSMITH_ISA {

#if COSMITH_NEON_32 && !defined(__clang__)
/// Without -ffast-math GCC computes vectors of floats lane by lane on 32-bit NEON, so we name the
/// instructions.
template <class V>
struct neon_floats {
  V raw;

#define COSMITH_NEON_OPERATOR(symbol, name)                                         \
  COSMITH_INLINE friend neon_floats operator symbol(neon_floats a, neon_floats b) { \
    if constexpr (sizeof(V) == 16)                                                  \
      __asm__(name " %q0, %q1, %q2" : "=w"(a.raw) : "w"(a.raw), "w"(b.raw));        \
    else                                                                            \
      __asm__(name " %P0, %P1, %P2" : "=w"(a.raw) : "w"(a.raw), "w"(b.raw));        \
    return a;                                                                       \
  }
  COSMITH_NEON_OPERATOR(+, "vadd.f32")
  COSMITH_NEON_OPERATOR(-, "vsub.f32")
  COSMITH_NEON_OPERATOR(*, "vmul.f32")
#undef COSMITH_NEON_OPERATOR

  COSMITH_INLINE friend neon_floats operator-(neon_floats a) { return {-a.raw}; }
};

template <class V>
  requires std::is_same_v<lane_type<V>, float>
struct value_for<V> {
  using type = neon_floats<V>;
};
#endif

}  // namespace cosmith::detail::inline COSMITH_ISA
