#pragma once

#include <cosmith/detail/runtime/formats/samples.hpp>
#include <cosmith/detail/support/platform.hpp>

// An arithmetic names the `value` held in a register, the `word` held in scratch, the `entry` held in a table
// and the `factor` that it becomes. It moves `Width` of them at a time.

namespace cosmith::detail::inline COSMITH_ISA {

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
