#pragma once

#include <cosmith/detail/runtime/ports/ports.hpp>
#include <type_traits>

// Moves values of an arithmetic through a port. Only the elements that are asked for are touched.

namespace cosmith::detail::inline COSMITH_ISA {

/// Real number `column` of a row, and those after it. The cast rests on the standard's guarantee that an
/// array of std::complex<T> is one of T, but constant expressions do not allow it.
template <class Port>
struct place_in {
  const Port& port;
  std::ptrdiff_t row;
  std::ptrdiff_t column;

  COSMITH_INLINE auto* operator()(int ahead) const {
    if constexpr (Port::parts == 1) {
      return port.at(row, column + ahead);
    } else {
      using part = typename Port::element::value_type;
      using real = std::conditional_t<std::is_const_v<typename Port::element>, const part, part>;
      if constexpr (Port::is_contiguous)
        return reinterpret_cast<real*>(port.data) + column + ahead;
      else
        return reinterpret_cast<real*>(port.at(row, (column + ahead) >> 1)) + ((column + ahead) & 1);
    }
  }
};

template <class A, class Port>
concept pairs_of_channels = Port::parts == 2 && requires { A::channels; };

/// `SecondRow` repeats what `row` says, for a port whose rows differ in type.
template <class A, int Width, bool SecondRow, class Port>
COSMITH_INLINE void load_from(typename A::value& v, const Port& port, std::ptrdiff_t row,
                              std::ptrdiff_t column) {
  if constexpr (requires { port.second; } && SecondRow)
    load_from<A, Width, false>(v, port.second, 0, column);
  else if constexpr (requires { port.first; })
    load_from<A, Width, false>(v, port.first, 0, column);
  else if constexpr (requires { port.scaling; }) {
    load_from<A, Width, SecondRow>(v, port.samples, row, column);
    port.scaling->on_load(v);
  } else if constexpr (pairs_of_channels<A, Port>)
    A::load_part(v, place_in<Port>{port, row, column & ~1}(0), (column & 1) != 0);
  else if constexpr (Width == 1 && std::is_volatile_v<typename Port::element>) {
    const auto copy = *port.at(row, column);
    A::template load<1>(v, &copy);
  } else if constexpr (Port::is_contiguous || Width == 1)
    A::template load<Width>(v, place_in<Port>{port, row, column}(0));
  else
    A::template gather<Width>(v, place_in<Port>{port, row, column});
}

template <class A, int Width, bool SecondRow, class Port>
COSMITH_INLINE void store_to(const Port& port, std::ptrdiff_t row, std::ptrdiff_t column,
                             const typename A::value& v) {
  if constexpr (requires { port.second; } && SecondRow) {
    store_to<A, Width, false>(port.second, 0, column, v);
  } else if constexpr (requires { port.first; }) {
    store_to<A, Width, false>(port.first, 0, column, v);
  } else if constexpr (requires { port.earlier; }) {
    typename A::value sum{};
    A::template load<Width>(sum, port.earlier + column);
    sum = sum + v;
    store_to<A, Width, false>(port.sum, 0, column, sum);
  } else if constexpr (requires { port.scaling; }) {
    store_to<A, Width, SecondRow>(port.samples, row, column, port.scaling->on_store(v));
  } else if constexpr (pairs_of_channels<A, Port>) {
    A::store_part(place_in<Port>{port, row, column & ~1}(0), (column & 1) != 0, v);
  } else if constexpr (Width == 1 && std::is_volatile_v<typename Port::element>) {
    std::remove_volatile_t<typename Port::element> copy;
    A::template store<1>(&copy, v);
    *port.at(row, column) = copy;
  } else if constexpr (Port::is_contiguous || Width == 1) {
    A::template store<Width>(place_in<Port>{port, row, column}(0), v);
  } else {
    A::template scatter<Width>(place_in<Port>{port, row, column}, v);
  }
}

}  // namespace cosmith::detail::inline COSMITH_ISA
