#pragma once

#include <cosmith/detail/codegen/block.hpp>
#include <cosmith/detail/runtime/formats/samples.hpp>

namespace cosmith::detail::inline COSMITH_ISA {

template <class Numbers, class Indices>
struct in_lanes;

template <class Real, int Lanes>
struct floating_lanes;

template <class Real, int Lanes>
using vector_arithmetic = in_lanes<floating_lanes<Real, Lanes>, std::make_integer_sequence<int, Lanes>>;

#if COSMITH_VECTOR_BYTES > 0
template <class Real, int Lanes>
struct floating_lanes {
  using word = Real;
  using value = typename value_for<vector_of<Real, Lanes>>::type;
  using entry = Real;
  using factor = typename factor_for<vector_of<Real, Lanes>>::type;

  template <int Width>
  COSMITH_INLINE static void constant(factor& c, const Real* from) {
    load_lanes<Width>(raw_lanes(c), from);
  }

  COSMITH_INLINE static void hold(value& v) { keep_in_register(raw_lanes(v)); }

  template <class Samples>
  COSMITH_INLINE static void from_samples(value& v, const Samples& samples) {
    convert_lanes(raw_lanes(v), samples);
  }

  template <class Samples>
  COSMITH_INLINE static void into_samples(Samples& samples, const value& v) {
    to_samples(samples, raw_lanes(v));
  }
};

/// A value whose products are those of its format.
template <class Words>
struct integer_lanes {
  Words raw;

  COSMITH_INLINE integer_lanes operator+(const integer_lanes& b) const { return {raw + b.raw}; }
  COSMITH_INLINE integer_lanes operator-(const integer_lanes& b) const { return {raw - b.raw}; }
  COSMITH_INLINE integer_lanes operator-() const { return {-raw}; }
};

/// Moves vectors of Numbers, which say how a value is made from elements that are not words, and back.
template <class Numbers, int... Lane>
struct in_lanes<Numbers, std::integer_sequence<int, Lane...>> : Numbers {
  using typename Numbers::value;
  using typename Numbers::word;
  static constexpr int lanes = sizeof...(Lane);

  template <int Width, class T>
  COSMITH_INLINE static void load(value& v, const T* from) {
    if constexpr (std::is_same_v<T, word>) {
      load_lanes<Width>(raw_lanes(v), from);
    } else {
      vector_of<T, lanes> samples;
      load_lanes<Width>(samples, from);
      Numbers::from_samples(v, samples);
    }
  }

  template <int Width, class T>
  COSMITH_INLINE static void store(T* to, const value& v) {
    if constexpr (std::is_same_v<T, word>) {
      store_lanes(to, raw_lanes(v), std::make_integer_sequence<int, Width>{});
    } else {
      vector_of<T, lanes> samples;
      Numbers::into_samples(samples, v);
      store_lanes(to, samples, std::make_integer_sequence<int, Width>{});
    }
  }

  template <int Part, class T>
  COSMITH_INLINE static void load_part(value& v, const T* from) {
    vector_of<T, lanes> part;
    load_every_other<Part>(part, from, lanes_of<decltype(part)>{});
    if constexpr (std::is_same_v<T, word>)
      raw_lanes(v) = part;
    else
      Numbers::from_samples(v, part);
  }

  template <class T>
  COSMITH_INLINE static void store_parts(T* to, const value& even, const value& odd) {
    if constexpr (std::is_same_v<T, word>) {
      store_in_turn(to, raw_lanes(even), raw_lanes(odd), std::integer_sequence<int, Lane...>{});
    } else {
      vector_of<T, lanes> even_samples, odd_samples;
      Numbers::into_samples(even_samples, even);
      Numbers::into_samples(odd_samples, odd);
      store_in_turn(to, even_samples, odd_samples, std::integer_sequence<int, Lane...>{});
    }
  }

  /// Loads `*place(lane)` into each of the first `Width` lanes.
  template <int Width, class Place>
  COSMITH_INLINE static void gather(value& v, const Place& place) {
    using element = std::remove_cvref_t<decltype(*place(0))>;
    vector_of<element, lanes> elements{};
    // In a variant GCC fills a wide vector lane by lane anyway, and would warn that the others are not set.
    if constexpr (COSMITH_GUIDE_GCC && COSMITH_HAS_VARIANTS && sizeof elements > COSMITH_VECTOR_BYTES)
      ((elements[Lane] = Lane < Width ? *place(Lane) : element{}), ...);
    else
      elements = vector_of<element, lanes>{(Lane < Width ? *place(Lane) : element{})...};
    if constexpr (std::is_same_v<element, word>)
      raw_lanes(v) = elements;
    else
      Numbers::from_samples(v, elements);
  }

  template <int Width, class Place>
  COSMITH_INLINE static void scatter(const Place& place, const value& v) {
    using element = std::remove_cvref_t<decltype(*place(0))>;
    vector_of<element, lanes> elements;
    if constexpr (std::is_same_v<element, word>)
      elements = raw_lanes(v);
    else
      Numbers::into_samples(elements, v);
    ((Lane < Width ? put(place(Lane), elements[Lane]) : void()), ...);
  }

  /// A statement of its own, since C++20 deprecates the value of an assignment to a volatile.
  template <class Element>
  COSMITH_INLINE static void put(Element* where, std::remove_cv_t<Element> number) {
    *where = number;
  }

  template <u64 Low, u64 High, class Value>
  COSMITH_INLINE static void shuffle(Value& v, const Value& left, const Value& right) {
    permute<lane_mask{Low, High}[Lane]...>(raw_lanes(v), raw_lanes(left), raw_lanes(right));
  }
};
#endif

}  // namespace cosmith::detail::inline COSMITH_ISA
