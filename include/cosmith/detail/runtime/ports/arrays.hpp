#pragma once

#include <array>
#include <cosmith/detail/runtime/ports/form.hpp>
#include <span>

// Pointers, and arrays whose lengths are in their types.

namespace cosmith::detail::inline COSMITH_ISA {

/// Deduction drops `__restrict` and the other qualifiers of a pointer.
template <class T>
T* pointer_to(T* pointer);

template <class T>
concept pointer_like = !std::is_class_v<T> && requires(T& p) { pointer_to(p); };

/// What a pointer or an array is of, which may be arrays again.
template <class T>
using pointee = std::remove_pointer_t<decltype(pointer_to(std::declval<T&>()))>;

/// Flat places on an array of arrays. A constant expression may not step from one of those into the next.
template <class Flat, std::size_t Length>
struct nested : Flat {
  static constexpr bool is_contiguous = false;
  typename Flat::element (*arrays)[Length];
  std::ptrdiff_t start;
  std::ptrdiff_t row_step;

  COSMITH_INLINE constexpr typename Flat::element* at(std::ptrdiff_t row, std::ptrdiff_t i) const {
    if (!COSMITH_IS_CONSTANT_EVALUATED()) return this->data + start + row * row_step + i;
    const auto index = static_cast<std::size_t>(start + row * row_step + i);
    return &arrays[index / Length][index % Length];
  }

  constexpr void advance(std::ptrdiff_t count, int reals) { start += count * (reals / Flat::parts); }
};

/// The port as machine code takes it.
template <class Port>
COSMITH_INLINE constexpr Port flat(const Port& port) {
  return port;
}

/// Calls on complex numbers and on their parts thus share their code.
template <class Number, int RowLength>
  requires(!std::is_volatile_v<Number>)
COSMITH_INLINE auto flat(const port_on<adjacent<Number, 2, RowLength>>& port) {
  using real = std::conditional_t<std::is_const_v<Number>, const typename Number::value_type,
                                  typename Number::value_type>;
  return port_on<adjacent<real, 1, 2 * RowLength>>{{{}, reinterpret_cast<real*>(port.data)}};
}

template <class Flat, std::size_t Length>
COSMITH_INLINE constexpr auto flat(const port_on<nested<Flat, Length>>& port) {
  return flat(port_on<Flat>{static_cast<const Flat&>(port)});
}

template <class Port, class Factors>
COSMITH_INLINE constexpr auto flat(const with_factors<Port, Factors>& port) {
  const Port& input = port;
  return with_factors<decltype(flat(input)), decltype(flat(port.supplied))>{flat(input), flat(port.supplied)};
}

template <class Side>
using packed = adjacent<typename Side::element, Side::parts, Side::row_length>;

/// For an Argument that has `data()`.
template <class Element, long long Length>
struct container_form : usual_form<Element, Length> {
  COSMITH_INLINE static constexpr Element* data(auto& argument) { return argument.data(); }

  template <class Side>
  COSMITH_INLINE static constexpr port_on<packed<Side>> port(auto& argument) {
    return {{{}, argument.data()}};
  }
};

template <pointer_like T>
  requires(!std::is_array_v<pointee<T>>)
struct form_for<T>
    : usual_form<pointee<T>,
                 std::is_bounded_array_v<T> ? static_cast<long long>(std::extent_v<T>) : unknown_length> {
  COSMITH_INLINE static constexpr pointee<T>* data(T& argument) { return argument; }

  template <class Side>
  COSMITH_INLINE static constexpr port_on<packed<Side>> port(T& argument) {
    return {{{}, argument}};
  }
};

template <pointer_like T>
  requires std::is_array_v<pointee<T>>
struct form_for<T> : usual_form<std::remove_extent_t<pointee<T>>,
                                std::is_bounded_array_v<T>
                                    ? static_cast<long long>(std::extent_v<T>* std::extent_v<pointee<T>>)
                                    : unknown_length> {
  COSMITH_INLINE static constexpr auto* data(T& argument) { return +argument[0]; }

  template <class Flat>
  COSMITH_INLINE static constexpr port_on<nested<Flat, std::extent_v<pointee<T>>>> port_over(
      const Flat& places, T& argument, std::ptrdiff_t row_step) {
    return {{places, argument, 0, row_step}};
  }

  template <class Side>
  COSMITH_INLINE static constexpr auto port(T& argument) {
    return port_over(packed<Side>{{}, argument[0]}, argument, Side::row_length);
  }
};

template <class T, std::size_t N>
struct form_for<std::array<T, N>> : container_form<T, N> {};
template <class T, std::size_t N>
struct form_for<const std::array<T, N>> : container_form<const T, N> {};
template <class T, std::size_t N>
  requires(N != std::dynamic_extent)
struct form_for<std::span<T, N>> : container_form<T, N> {};
template <class T, std::size_t N>
  requires(N != std::dynamic_extent)
struct form_for<const std::span<T, N>> : container_form<T, N> {};

}  // namespace cosmith::detail::inline COSMITH_ISA
