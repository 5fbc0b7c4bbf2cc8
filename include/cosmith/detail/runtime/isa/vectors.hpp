#pragma once

#include <cosmith/detail/support/arithmetic.hpp>
#include <cosmith/detail/support/platform.hpp>
#include <type_traits>
#include <utility>

// Vectors are passed by reference, since a function without their instruction set cannot pass them by value.

namespace cosmith::detail::inline COSMITH_ISA {

#if COSMITH_VECTOR_BYTES > 0
template <class T, int Lanes>
struct vector_type {
  using type [[gnu::vector_size(Lanes * sizeof(T))]] = T;
  using in_memory [[gnu::vector_size(Lanes * sizeof(T)), gnu::aligned(alignof(T)), gnu::may_alias]] = T;
};

template <class T, int Lanes>
using vector_of = typename vector_type<T, Lanes>::type;

template <class V>
using lane_type = std::remove_cvref_t<decltype(std::declval<V&>()[0])>;

template <class V>
inline constexpr int lane_count = sizeof(V) / sizeof(lane_type<V>);

template <class V>
using lanes_of = std::make_integer_sequence<int, lane_count<V>>;

template <class V, class T, int Lanes>
concept vector_with = std::is_same_v<lane_type<V>, T> && lane_count<V> == Lanes;
#endif

/// What floating-point formats compute in, and multiply by. A target may wrap the vector, to name the
/// instructions itself.
template <class V>
struct value_for {
  using type = V;
};

template <class V>
struct factor_for : value_for<V> {};

/// A factor whose product waits to see whether a sum follows. `Set` has the instructions.
template <class V, class Set>
struct fusing_factor {
  V raw;

  struct product {
    V a;
    V c;

    COSMITH_INLINE V operator+(const V& b) const { return Set::add_product(b, a, c); }
    COSMITH_INLINE V operator-(const V& b) const { return Set::product(a, c) - b; }
    COSMITH_INLINE friend V operator-(const V& b, const product& p) {
      return Set::subtract_product(b, p.a, p.c);
    }
    COSMITH_INLINE operator V() const { return Set::product(a, c); }  // NOLINT(*-explicit-*)
  };

  COSMITH_INLINE friend product operator*(const V& a, const fusing_factor& c) { return {a, c.raw}; }
};

template <class Value>
COSMITH_INLINE constexpr auto& raw_lanes(Value& v) {
  if constexpr (std::is_class_v<Value>)
    return v.raw;
  else
    return v;
}

}  // namespace cosmith::detail::inline COSMITH_ISA
