#pragma once

#include <cosmith/detail/program/block.hpp>
#include <cosmith/detail/support/platform.hpp>
#include <utility>

namespace cosmith::detail {

inline namespace COSMITH_ISA {

template <class Real, class Indices>
struct vector_arithmetic;

#if COSMITH_VECTOR_BYTES > 0
template <class Real, int Lanes>
struct vector_of {
  using type [[gnu::vector_size(Lanes * sizeof(Real))]] = Real;
};

template <class Real, int... Lane>
struct vector_arithmetic<Real, std::integer_sequence<int, Lane...>> {
  static constexpr int lanes = sizeof...(Lane);
  using value = typename vector_of<Real, lanes>::type;
  using word = Real;
  using entry = Real;
  using factor = value;

  template <int Width>
  COSMITH_INLINE static void load(value& v, const Real* from) {
    if constexpr (Width == 1) {
      const Real x = *from;
      v = value{(static_cast<void>(Lane), x)...};
    } else {
      typename vector_of<Real, Width>::type part;
      __builtin_memcpy(&part, from, sizeof part);
      if constexpr (Width == lanes)
        v = part;
      else
        v = __builtin_shufflevector(part, part, (Lane % Width)...);
    }
  }

  template <int Width>
  COSMITH_INLINE static void store(Real* to, const value& v) {
    if constexpr (Width == 1)
      *to = v[0];
    else
      store_lanes(to, v, std::make_integer_sequence<int, Width>{});
  }

  template <int Width>
  COSMITH_INLINE static void constant(factor& c, const Real* from) {
    load<Width>(c, from);
  }

  template <u64 Low, u64 High>
  COSMITH_INLINE static void shuffle(value& v, const value& left, const value& right) {
    v = __builtin_shufflevector(left, right, lane_mask{Low, High}[Lane]...);
  }

 private:
  template <int... First>
  COSMITH_INLINE static void store_lanes(Real* to, const value& v,
                                         std::integer_sequence<int, First...> /*lanes*/) {
    const auto part = __builtin_shufflevector(v, v, First...);
    __builtin_memcpy(to, &part, sizeof part);
  }
};
#endif

}  // namespace COSMITH_ISA

}  // namespace cosmith::detail
