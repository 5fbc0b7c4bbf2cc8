#pragma once

#include <cosmith/detail/arithmetic/neon.hpp>
#include <cosmith/detail/program/block.hpp>

namespace cosmith::detail {

inline namespace COSMITH_ISA {

template <class Real, class Indices>
struct vector_arithmetic;

#if COSMITH_VECTOR_BYTES > 0
template <class Real, int... Lane>
struct vector_arithmetic<Real, std::integer_sequence<int, Lane...>> {
  using value = vector_value<vector_of<Real, sizeof...(Lane)>>;
  using word = Real;
  using entry = Real;
  using factor = value;

  template <int Width>
  COSMITH_INLINE static void load(value& v, const Real* from) {
    load_lanes<Width>(raw_lanes(v), from);
  }

  template <int Width>
  COSMITH_INLINE static void store(Real* to, const value& v) {
    store_lanes(to, raw_lanes(v), std::make_integer_sequence<int, Width>{});
  }

  template <int Width>
  COSMITH_INLINE static void constant(factor& c, const Real* from) {
    load_lanes<Width>(raw_lanes(c), from);
  }

  template <u64 Low, u64 High>
  COSMITH_INLINE static void shuffle(value& v, const value& left, const value& right) {
    permute<lane_mask{Low, High}[Lane]...>(raw_lanes(v), raw_lanes(left), raw_lanes(right));
  }
};
#endif

}  // namespace COSMITH_ISA

}  // namespace cosmith::detail
