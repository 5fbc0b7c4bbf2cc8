#pragma once

#include <cosmith/detail/runtime/formats/samples.hpp>
#include <cosmith/detail/support/platform.hpp>

namespace cosmith::detail::inline COSMITH_ISA {

/// How numbers are held: the `value` in a register, the `word` in scratch, the `entry` in a table and the
/// `factor` that it becomes. `load` and `store` move as many as their argument says, and take the kernel's
/// samples too.
template <class A>
concept number_format = requires(typename A::value& v, typename A::word* words, typename A::factor& c,
                                 const typename A::entry* entries) {
  A::template load<1>(v, words);
  A::template store<1>(words, v);
  A::template constant<1>(c, entries);
  v = v * c;
};

/// One element at a time: a floating-point number, or a user's type.
template <class Element, class Factor>
struct scalar_arithmetic {
  using value = Element;
  using word = Element;
  using entry = Factor;
  using factor = Factor;

  template <int Width>
  COSMITH_INLINE static constexpr void load(value& v, const Element* from) {
    v = *from;
  }

  template <int Width>
  COSMITH_INLINE static constexpr void store(Element* to, const value& v) {
    *to = v;
  }

  template <int Width, integer_sample Sample>
  COSMITH_INLINE static constexpr void load(value& v, const Sample* from) {
    v = static_cast<Element>(*from);
  }

  template <int Width, integer_sample Sample>
  COSMITH_INLINE static constexpr void store(Sample* to, const value& v) {
    *to = to_sample<Sample>(v);
  }

  template <int Width>
  COSMITH_INLINE static constexpr void constant(factor& c, const entry* from) {
    c = *from;
  }
};

}  // namespace cosmith::detail::inline COSMITH_ISA
