#pragma once

#include <array>
#include <complex>
#include <concepts>
#include <cosmith/detail/spec/faults.hpp>
#include <cosmith/detail/support/platform.hpp>
#include <span>
#include <type_traits>

// What the arguments of a call may be.

namespace cosmith::detail {

inline constexpr long long unknown_length = -1;

template <class T>
struct buffer_traits {
  static constexpr bool is_buffer = false;
  using element = float;
  static constexpr long long length = unknown_length;
};

template <class Element, long long Length>
struct buffer_of {
  static constexpr bool is_buffer = true;
  using element = Element;
  static constexpr long long length = Length;
};

// clang-format off
template <class T> struct buffer_traits<T*> : buffer_of<T, unknown_length> {};
template <class T> struct buffer_traits<T* const> : buffer_of<T, unknown_length> {};
template <class T> struct buffer_traits<T[]> : buffer_of<T, unknown_length> {};
template <class T, std::size_t N> struct buffer_traits<T[N]> : buffer_of<T, N> {};
template <class T, std::size_t R, std::size_t C> struct buffer_traits<T[R][C]> : buffer_of<T, R * C> {};
template <class T, std::size_t N> struct buffer_traits<std::array<T, N>> : buffer_of<T, N> {};
template <class T, std::size_t N> struct buffer_traits<const std::array<T, N>> : buffer_of<const T, N> {};
template <class T, std::size_t N> requires(N != std::dynamic_extent) struct buffer_traits<std::span<T, N>> : buffer_of<T, N> {};
template <class T, std::size_t N> struct buffer_traits<const std::span<T, N>> : buffer_traits<std::span<T, N>> {};
// clang-format on

template <class Argument>
using buffer = buffer_traits<std::remove_reference_t<Argument>>;

template <class Argument>
using element_of = std::remove_const_t<typename buffer<Argument>::element>;

/// On the complex side of a kernel, `std::complex<T>` is two elements of type T.
template <class Element, bool ComplexSide>
struct parts_of {
  using type = Element;
  static constexpr int count = 1;
};

template <std::floating_point Real>
struct parts_of<std::complex<Real>, true> {
  using type = Real;
  static constexpr int count = 2;
};

/// The type of the constants that an element is multiplied by.
template <class Element>
constexpr auto factor_type() {
  if constexpr (std::is_arithmetic_v<Element>)
    return std::type_identity<Element>{};
  else if constexpr (requires { typename Element::value_type; })
    return std::type_identity<typename Element::value_type>{};
  else if constexpr (!std::is_class_v<Element> && requires(Element vector) { vector[0]; })
    return std::type_identity<std::remove_cvref_t<decltype(std::declval<Element&>()[0])>>{};
  else
    return std::type_identity<void>{};
}

template <class Element>
using factor_of = typename decltype(factor_type<Element>())::type;

template <class T>
concept linear_element = std::floating_point<factor_of<T>> && std::is_default_constructible_v<T> &&
                         requires(T& result, const T& a, const factor_of<T>& c) {
                           result = a + a;
                           result = a - a;
                           result = -a;
                           result = a * c;
                         };

template <class Element>
constexpr fault element_fault(bool fixed_point) {
  if (fixed_point)
    return unless(std::signed_integral<Element> && (sizeof(Element) == 2 || sizeof(Element) == 4),
                  fault::fixed_point_elements);
  if (std::is_integral_v<factor_of<Element>>) return fault::integer_elements;
  return unless(linear_element<Element>, fault::unsupported_elements);
}

/// What a kernel takes and gives, counted in reals.
struct signature {
  int inputs;
  int outputs;
  bool complex_input = false;
  bool complex_output = false;
  bool fixed_point = false;
  bool reproducible = false;
  int row_length = 0;  ///< 0 unless it is 2-D
};

/// With `check_lengths` false the buffers may hold more than one transform.
template <signature S, class In, class Out>
constexpr fault call_fault(bool check_lengths) {
  using from = parts_of<element_of<In>, S.complex_input>;
  using to = parts_of<element_of<Out>, S.complex_output>;
  const auto fits = [&](long long length, int parts, int reals) {
    return !check_lengths || length == unknown_length || length * parts == reals;
  };
  if (!buffer<In>::is_buffer || !buffer<Out>::is_buffer) return fault::not_a_buffer;
  if (!std::is_same_v<typename from::type, typename to::type>) return fault::mixed_elements;
  if (std::is_const_v<typename buffer<Out>::element>) return fault::constant_output;
  if (!fits(buffer<In>::length, from::count, S.inputs)) return fault::input_length;
  if (!fits(buffer<Out>::length, to::count, S.outputs)) return fault::output_length;
  constexpr bool rounds_exactly = COSMITH_EXACT_ROUNDING && (std::is_same_v<typename from::type, float> ||
                                                             std::is_same_v<typename from::type, double>);
  if (S.reproducible && !S.fixed_point && !rounds_exactly) return fault::irreproducible;
  if constexpr (std::is_object_v<typename from::type>)
    return element_fault<typename from::type>(S.fixed_point);
  return fault::unsupported_elements;
}

inline namespace COSMITH_ISA {

template <class Argument>
COSMITH_INLINE constexpr typename buffer<Argument>::element* data_of(Argument& argument) {
  if constexpr (std::is_class_v<Argument>)
    return argument.data();
  else if constexpr (std::rank_v<Argument> == 2)
    return argument[0];
  else
    return argument;
}

}  // namespace COSMITH_ISA

}  // namespace cosmith::detail
