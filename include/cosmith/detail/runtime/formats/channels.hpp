#pragma once

#include <cosmith/detail/runtime/formats/vector.hpp>

namespace cosmith::detail::inline COSMITH_ISA {

/// Runs a scalar program on interleaved channels: each of its numbers is a vector, with one channel in each
/// lane.
template <class Real, class Indices>
struct channel_arithmetic;

#if COSMITH_VECTOR_BYTES > 0
template <class Real, int... Lane>
struct channel_arithmetic<Real, std::integer_sequence<int, Lane...>> {
  static constexpr int channels = sizeof...(Lane);
  using vectors = vector_arithmetic<Real, channels>;
  using value = typename vectors::value;
  using entry = Real;
  using factor = typename vectors::factor;

  struct word {
    Real lanes[unsigned{channels}];
  };

  template <int Width, class T>
  COSMITH_INLINE static void load(value& v, const T* from) {
    if constexpr (std::is_same_v<T, word>)
      vectors::template load<channels>(v, from->lanes);
    else
      vectors::template load<channels>(v, from);
  }

  template <int Width, class T>
  COSMITH_INLINE static void store(T* to, const value& v) {
    if constexpr (std::is_same_v<T, word>)
      vectors::template store<channels>(to->lanes, v);
    else
      vectors::template store<channels>(to, v);
  }

  template <int Width>
  COSMITH_INLINE static void constant(factor& c, const Real* from) {
    vectors::template constant<1>(c, from);
  }

  /// One part of a complex number in each channel.
  COSMITH_INLINE static void load_part(value& v, const Real* pairs, bool imaginary) {
    value first, second;
    load<1>(first, pairs);
    load<1>(second, pairs + channels);
    if (imaginary)
      permute<(2 * Lane + 1)...>(raw_lanes(v), raw_lanes(first), raw_lanes(second));
    else
      permute<(2 * Lane)...>(raw_lanes(v), raw_lanes(first), raw_lanes(second));
  }

  COSMITH_INLINE static void store_part(Real* pairs, bool imaginary, const value& v) {
    blend<0>(pairs, imaginary, v);
    blend<channels / 2>(pairs + channels, imaginary, v);
  }

 private:
  template <int First>
  COSMITH_INLINE static void blend(Real* pairs, bool imaginary, const value& v) {
    value both;
    load<1>(both, pairs);
    if (imaginary)
      permute<(Lane % 2 == 1 ? channels + First + Lane / 2 : Lane)...>(raw_lanes(both), raw_lanes(both),
                                                                       raw_lanes(v));
    else
      permute<(Lane % 2 == 0 ? channels + First + Lane / 2 : Lane)...>(raw_lanes(both), raw_lanes(both),
                                                                       raw_lanes(v));
    store<1>(pairs, both);
  }
};
#endif

}  // namespace cosmith::detail::inline COSMITH_ISA
