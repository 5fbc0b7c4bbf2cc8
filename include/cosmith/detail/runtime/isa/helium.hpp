#pragma once

#include <cosmith/detail/runtime/isa/vectors.hpp>

// The operations of lanes.hpp on Helium. Clang finds them by itself; GCC would go through the stack.

namespace cosmith::detail {

/// Whether two lanes take the two of one half of a source, in order or not.
constexpr bool takes_a_half(int even, int odd) { return even < 0 || odd < 0 || (even ^ odd) == 1; }

/// The source of the even one, where either may be free.
constexpr int first_of_half(int even, int odd) { return even >= 0 ? even : larger(0, odd ^ 1); }

}  // namespace cosmith::detail

#if COSMITH_HELIUM && !COSMITH_CLANG
#include <arm_mve.h>

namespace cosmith::detail::inline COSMITH_ISA {

template <class V>
concept helium_floats = vector_with<V, float, 4>;

struct helium_products {
  template <class V>
  COSMITH_INLINE static V product(const V& a, const V& c) {
    return a * c;
  }
  template <class V>
  COSMITH_INLINE static V add_product(V b, const V& a, const V& c) {
    __asm__("vfma.f32 %q0, %q1, %q2" : "+w"(b) : "w"(a), "w"(c));
    return b;
  }
  template <class V>
  COSMITH_INLINE static V subtract_product(V b, const V& a, const V& c) {
    __asm__("vfms.f32 %q0, %q1, %q2" : "+w"(b) : "w"(a), "w"(c));
    return b;
  }
};

template <helium_floats V>
struct factor_for<V> {
  using type = fusing_factor<V, helium_products>;
};

/// Half `To` of v becomes the lanes `Even` and `Odd`.
template <int To, int Even, int Odd, class V>
COSMITH_INLINE void move_half(V& v, const V& left, const V& right) {
  constexpr int first = first_of_half(Even, Odd);
  V from = first < 4 ? left : right;
  if constexpr (first % 2 == 1) __asm__("vrev64.32 %q0, %q1" : "=&w"(from) : "w"(first < 4 ? left : right));
  if constexpr (To == 0 && first % 4 < 2) v = from;
  if constexpr (To == 0 && first % 4 >= 2) __asm__("vmov.f64 %e0, %f1" : "=w"(v) : "w"(from));
  if constexpr (To == 1 && first % 4 < 2) __asm__("vmov.f64 %f0, %e1" : "+w"(v) : "w"(from));
  if constexpr (To == 1 && first % 4 >= 2) __asm__("vmov.f64 %f0, %f1" : "+w"(v) : "w"(from));
}

/// Its neighbour comes with it.
template <int Lane, class V>
COSMITH_INLINE std::uint32_t bits_in_lane(const V& left, const V& right) {
  u64 half;
  if constexpr ((Lane & 2) == 0) __asm__("vmov %Q0, %R0, %e1" : "=r"(half) : "w"(Lane < 4 ? left : right));
  if constexpr ((Lane & 2) != 0) __asm__("vmov %Q0, %R0, %f1" : "=r"(half) : "w"(Lane < 4 ? left : right));
  return static_cast<std::uint32_t>(half >> 32 * (Lane & 1));
}

template <int A, int B, int C, int D, helium_floats V>
COSMITH_INLINE void permute_four(V& v, const V& left, const V& right) {
  V result;
  if constexpr (A == 1 && B == 0 && C == 3 && D == 2) {
    __asm__("vrev64.32 %q0, %q1" : "=&w"(result) : "w"(left));
  } else if constexpr (takes_a_half(A, B) && takes_a_half(C, D)) {
    move_half<0, A, B>(result, left, right);
    move_half<1, C, D>(result, left, right);
  } else {
    __asm__("vmov %q0[2], %q0[0], %1, %2\n\tvmov %q0[3], %q0[1], %3, %4"
            : "=w"(result)
            : "r"(bits_in_lane<A>(left, right)), "r"(bits_in_lane<C>(left, right)),
              "r"(bits_in_lane<B>(left, right)), "r"(bits_in_lane<D>(left, right)));
  }
  v = result;
}

template <int... Source, helium_floats V>
COSMITH_INLINE void permute(V& v, const V& left, const V& right) {
  permute_four<Source...>(v, left, right);
}

// Loads and stores are volatile, which keeps them in our order. GCC would load early and then spill, and
// would copy a pointer for each.

template <int Width, helium_floats V>
  requires(Width == 4)
COSMITH_INLINE void load_lanes(V& v, const lane_type<V>* from) {
  __asm__ volatile("vldrw.32 %q0, %E1"
                   : "=w"(v)
                   : "Ux"(*reinterpret_cast<const vector_type<float, 4>::in_memory*>(from)));
}

template <helium_floats V, int... Lane>
  requires(sizeof...(Lane) == 4)
COSMITH_INLINE void store_lanes(lane_type<V>* to, const V& v, std::integer_sequence<int, Lane...> /*lanes*/) {
  __asm__ volatile("vstrw.32 %q1, %E0"
                   : "=Ux"(*reinterpret_cast<vector_type<float, 4>::in_memory*>(to))
                   : "w"(v));
}

template <int Part, helium_floats V, int... Lane>
COSMITH_INLINE void load_every_other(V& v, const lane_type<V>* from,
                                     std::integer_sequence<int, Lane...> /*lanes*/) {
  v = vld2q_f32(from).val[Part];
}

template <helium_floats V, int... Lane>
COSMITH_INLINE void store_in_turn(lane_type<V>* to, const V& even, const V& odd,
                                  std::integer_sequence<int, Lane...> /*lanes*/) {
  register V first __asm__("q6") = even;
  register V second __asm__("q7") = odd;
  __asm__ volatile("vst20.32 {%q1, %q2}, %0\n\tvst21.32 {%q1, %q2}, %0"
                   : "=Q"(*reinterpret_cast<float(*)[8]>(to))
                   : "w"(first), "w"(second));
}

}  // namespace cosmith::detail::inline COSMITH_ISA
#endif
