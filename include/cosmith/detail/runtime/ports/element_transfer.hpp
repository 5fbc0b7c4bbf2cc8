#pragma once

#include <cosmith/detail/runtime/ports/ports.hpp>
#include <type_traits>

// `load_from` and `store_to` for constant expressions, in the scalar arithmetic A. Each kind of port has an
// overload, since a ladder of conditions would cost evaluation steps for every element.

namespace cosmith::detail::inline COSMITH_ISA {

template <class Port, class A>
concept holds_values = std::is_same_v<const typename Port::element, const typename A::value>;

template <class A, holds_values<A> Port>
constexpr void read_element(typename A::value& v, const Port& port, std::ptrdiff_t row, std::ptrdiff_t i) {
  v = *port.at(row, i);
}

template <class A, holds_values<A> Port>
constexpr void write_element(const Port& port, std::ptrdiff_t row, std::ptrdiff_t i,
                             const typename A::value& v) {
  *port.at(row, i) = v;
}

/// A call on volatile elements is never a constant expression, but it must compile.
template <class Port>
using plain_element = std::remove_cv_t<typename Port::element>;

template <class Port, class A>
concept holds_samples = Port::parts == 1 && !holds_values<Port, A>;

template <class A, holds_samples<A> Port>
constexpr void read_element(typename A::value& v, const Port& port, std::ptrdiff_t row, std::ptrdiff_t i) {
  A::template load<1>(v, const_cast<const plain_element<Port>*>(port.at(row, i)));
}

template <class A, holds_samples<A> Port>
constexpr void write_element(const Port& port, std::ptrdiff_t row, std::ptrdiff_t i,
                             const typename A::value& v) {
  A::template store<1>(const_cast<plain_element<Port>*>(port.at(row, i)), v);
}

template <class Port>
concept holds_pairs = Port::parts == 2;

template <class A, holds_pairs Port>
constexpr void read_element(typename A::value& v, const Port& port, std::ptrdiff_t row, std::ptrdiff_t i) {
  v = i % 2 == 0 ? port.at(row, i / 2)->real() : port.at(row, i / 2)->imag();
}

template <class A, holds_pairs Port>
constexpr void write_element(const Port& port, std::ptrdiff_t row, std::ptrdiff_t i,
                             const typename A::value& v) {
  auto& z = *port.at(row, i / 2);
  z = i % 2 == 0 ? typename Port::element(v, z.imag()) : typename Port::element(z.real(), v);
}

template <class A, class Port, class T>
constexpr void read_element(typename A::value& v, const added_to<Port, T>& port, std::ptrdiff_t /*row*/,
                            std::ptrdiff_t i) {
  read_element<A>(v, port.sum, 0, i);
}

template <class A, class Port, class T>
constexpr void write_element(const added_to<Port, T>& port, std::ptrdiff_t /*row*/, std::ptrdiff_t i,
                             const typename A::value& v) {
  write_element<A>(port.sum, 0, i, port.earlier[i] + v);
}

template <class A, class First, class Second, cut How>
constexpr void read_element(typename A::value& v, const two_rows<First, Second, How>& port,
                            std::ptrdiff_t row, std::ptrdiff_t i) {
  row == 0 ? read_element<A>(v, port.first, 0, i) : read_element<A>(v, port.second, 0, i);
}

template <class A, class First, class Second, cut How>
constexpr void write_element(const two_rows<First, Second, How>& port, std::ptrdiff_t row, std::ptrdiff_t i,
                             const typename A::value& v) {
  row == 0 ? write_element<A>(port.first, 0, i, v) : write_element<A>(port.second, 0, i, v);
}

template <class A, class Port, class Scaling>
constexpr void read_element(typename A::value& v, const scaled_port<Port, Scaling>& port, std::ptrdiff_t row,
                            std::ptrdiff_t i) {
  read_element<A>(v, port.samples, row, i);
  port.scaling->on_load(v);
}

template <class A, class Port, class Scaling>
constexpr void write_element(const scaled_port<Port, Scaling>& port, std::ptrdiff_t row, std::ptrdiff_t i,
                             const typename A::value& v) {
  write_element<A>(port.samples, row, i, port.scaling->on_store(v));
}

template <class Port, class A>
concept holds_adjacent_values = holds_values<Port, A> && Port::is_contiguous;

/// The first `count` lanes.
template <class A, int... Lane, class Port>
  requires(!holds_adjacent_values<Port, A>)
constexpr void read_elements(typename A::value* to, const Port& port, std::ptrdiff_t row, std::ptrdiff_t i,
                             int count) {
  static_cast<void>(((Lane < count && (read_element<A>(to[Lane], port, row, i + Lane), true)) && ...));
}

template <class A, int... Lane, class Port>
  requires(!holds_adjacent_values<Port, A>)
constexpr void write_elements(const Port& port, std::ptrdiff_t row, std::ptrdiff_t i,
                              const typename A::value* from, int count) {
  static_cast<void>(((Lane < count && (write_element<A>(port, row, i + Lane, from[Lane]), true)) && ...));
}

template <class A, int... Lane, holds_adjacent_values<A> Port>
constexpr void read_elements(typename A::value* to, const Port& port, std::ptrdiff_t row, std::ptrdiff_t i,
                             int count) {
  const auto* const from = port.at(row, i);
  static_cast<void>(((Lane < count && (to[Lane] = from[Lane], true)) && ...));
}

template <class A, int... Lane, holds_adjacent_values<A> Port>
constexpr void write_elements(const Port& port, std::ptrdiff_t row, std::ptrdiff_t i,
                              const typename A::value* from, int count) {
  auto* const to = port.at(row, i);
  static_cast<void>(((Lane < count && (to[Lane] = from[Lane], true)) && ...));
}

}  // namespace cosmith::detail::inline COSMITH_ISA
