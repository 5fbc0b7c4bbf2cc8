#pragma once

#include <cosmith/detail/runtime/ports/form.hpp>

namespace cosmith::detail::inline COSMITH_ISA {

template <class T, int Parts, int RowLength>
struct spaced : places_of<T, Parts, false> {
  T* data;
  std::ptrdiff_t stride;

  COSMITH_INLINE constexpr T* at(std::ptrdiff_t row, std::ptrdiff_t i) const {
    return data + (row * RowLength + i) * stride;
  }
  COSMITH_INLINE constexpr port_on<adjacent<T, Parts, RowLength>> at_stride_one() const {
    return {{{}, data}};
  }
};

template <class Spaced>
struct at_distances : Spaced {
  std::ptrdiff_t distance;  ///< from one transform of a batch to the next

  COSMITH_INLINE constexpr void advance(std::ptrdiff_t count, int /*reals*/) {
    this->data += count * distance;
  }
};

template <class Port>
COSMITH_INLINE constexpr Port without_distance(const Port& port) {
  return port;
}

/// Two words pass in registers. Three go through the stack, where a short kernel waits for them.
template <class Spaced>
COSMITH_INLINE constexpr port_on<Spaced> without_distance(const port_on<at_distances<Spaced>>& port) {
  return {{{}, port.data, port.stride}};
}

template <class Side>
using spaced_port = port_on<at_distances<spaced<typename Side::element, Side::parts, Side::row_length>>>;

template <class T, bool HasDistance = false>
struct strided_buffer : usual_form<T> {
  static constexpr bool is_spaced = true;

  T* first;
  std::ptrdiff_t stride;
  std::ptrdiff_t distance;

  template <class Side>
  COSMITH_INLINE static constexpr spaced_port<Side> port(const strided_buffer& b) {
    return {{{{}, b.first, b.stride}, HasDistance ? b.distance : b.stride * Side::elements}};
  }
};

}  // namespace cosmith::detail::inline COSMITH_ISA
