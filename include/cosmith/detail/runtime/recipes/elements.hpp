#pragma once

#include <complex>
#include <concepts>
#include <cosmith/detail/runtime/formats/samples.hpp>
#include <cosmith/detail/transforms/faults.hpp>
#include <cosmith/detail/transforms/target.hpp>

// What the elements of a call may be.

namespace cosmith::detail {

/// What a kernel takes and gives, counted in reals.
struct signature {
  int inputs;
  int outputs;
  bool complex_input = false;
  bool complex_output = false;
  bool fixed_point = false;
  bool reproducible = false;
  bool converts = false;
  int input_row = 0;  ///< 0 unless it is 2-D
  int output_row = 0;
  bool block_floating = false;
  bool is_formula = false;  ///< its sizes count reals, on a complex side too
  bool is_linear = true;

  /// How `split_complex` cuts each side, where it is allowed.
  constexpr cut split_input() const { return complex_input && !is_formula ? cut::parts : cut::none; }
  constexpr cut split_output() const { return complex_output && !is_formula ? cut::parts : cut::none; }
};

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

template <class T>
concept is_element = std::is_arithmetic_v<T> || linear_element<T> || std::is_integral_v<factor_of<T>>;

/// Complex numbers, of any library. Taken for single numbers on a complex side, they would be overrun.
template <class T>
concept has_parts = requires(const T& z) {
  z.real();
  z.imag();
};

/// The type that a call computes in, given those of its two sides.
template <bool Converts, class From, class To>
using working_type = std::conditional_t<!Converts || std::is_floating_point_v<From>, From,
                                        std::conditional_t<std::is_floating_point_v<To>, To, float>>;

template <signature S, class Element, class From, class To>
constexpr fault elements_fault() {
  const bool from_fits = std::is_same_v<From, Element> || (S.converts && integer_sample<From>),
             to_fits = std::is_same_v<To, Element> || (S.converts && integer_sample<To>);
  if (S.converts) {
    if (!from_fits || !to_fits || !std::is_floating_point_v<Element>) return fault::sample_elements;
  } else if (!from_fits || !to_fits) {
    return fault::mixed_elements;
  }
  if constexpr (std::is_object_v<Element>) {
    if (S.fixed_point)
      return unless(std::signed_integral<Element> && (sizeof(Element) == 2 || sizeof(Element) == 4),
                    fault::fixed_point_elements);
    if (std::is_integral_v<factor_of<Element>>) return fault::integer_elements;
    if (!S.is_linear && !std::is_floating_point_v<Element>) return fault::nonlinear_elements;
    const bool rounds_exactly =
        COSMITH_EXACT_ROUNDING && (std::is_same_v<Element, float> || std::is_same_v<Element, double>);
    if (S.reproducible && !rounds_exactly) return fault::irreproducible;
    return unless(linear_element<Element>, fault::unsupported_elements);
  }
  return fault::unsupported_elements;
}

}  // namespace cosmith::detail
