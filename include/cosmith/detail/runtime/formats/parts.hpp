#pragma once

#include <cosmith/detail/runtime/formats/vector.hpp>

// Formats through which any port moves two vectors' worth of elements, as their even and their odd part. A is
// a format of vectors.

namespace cosmith::detail::inline COSMITH_ISA {

/// The places of one part.
template <class Place>
struct every_other {
  const Place& place;
  int part;

  COSMITH_INLINE auto* operator()(int lane) const { return place(2 * lane + part); }
};

template <class A, int Part>
struct one_part {
  using value = typename A::value;
  using factor = typename A::factor;

  template <int Width, class T>
  COSMITH_INLINE static void load(value& v, const T* from) {
    A::template load_part<Part>(v, from);
  }

  template <int Width, class Place>
  COSMITH_INLINE static void gather(value& v, const Place& place) {
    A::template gather<A::lanes>(v, every_other<Place>{place, Part});
  }
};

template <class A>
struct both_parts {
  using factor = typename A::factor;

  struct value {
    typename A::value even, odd;

    COSMITH_INLINE value operator+(const value& b) const { return {even + b.even, odd + b.odd}; }
  };

  template <int Width, class T>
  COSMITH_INLINE static void load(value& v, const T* from) {
    A::template load_part<0>(v.even, from);
    A::template load_part<1>(v.odd, from);
  }

  template <int Width, class T>
  COSMITH_INLINE static void store(T* to, const value& v) {
    A::store_parts(to, v.even, v.odd);
  }

  template <int Width, class Place>
  COSMITH_INLINE static void scatter(const Place& place, const value& v) {
    A::template scatter<A::lanes>(every_other<Place>{place, 0}, v.even);
    A::template scatter<A::lanes>(every_other<Place>{place, 1}, v.odd);
  }
};

}  // namespace cosmith::detail::inline COSMITH_ISA
