#pragma once

#include <cosmith/detail/runtime/ports/form.hpp>

namespace cosmith::detail::inline COSMITH_ISA {

template <class T>
struct split_buffer : usual_form<T> {
  static constexpr cut how = cut::parts;

  T* re;
  T* im;

  template <class Side>
  static constexpr fault misuse = unless(Side::is_complex && Side::parts == 1, fault::split_misplaced);

  template <class Side, class Part = port_on<adjacent<typename Side::element>>>
  COSMITH_INLINE static constexpr two_rows<Part, Part> port(const split_buffer& b) {
    return {{{{}, b.re}}, {{{}, b.im}}};
  }
};

}  // namespace cosmith::detail::inline COSMITH_ISA
