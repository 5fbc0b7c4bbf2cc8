#pragma once

#include <cosmith/detail/runtime/ports/image.hpp>
#include <cosmith/detail/runtime/recipes/elements.hpp>

// What is wrong with the two arguments of a call, if anything.

namespace cosmith::detail::inline COSMITH_ISA {

/// Only a built-in number can be read and written where it is volatile.
template <class T>
using unqualified = std::conditional_t<std::is_arithmetic_v<T>, std::remove_cv_t<T>, std::remove_const_t<T>>;

template <class Argument>
using element_of = unqualified<typename form_of<Argument>::element>;

/// One argument, for a side of so many reals. The program only reads it if `Reads`.
template <class Argument, int Reals, bool IsComplex, int RowLength, bool Reads>
struct side {
  using form = form_of<Argument>;
  using scalar = typename parts_of<element_of<Argument>, IsComplex>::type;
  static constexpr int parts = parts_of<element_of<Argument>, IsComplex>::count;
  using shape = side_shape<std::conditional_t<Reads, const typename form::element, typename form::element>,
                           parts, Reals / parts, RowLength / parts, IsComplex>;

  /// What a copy of its elements would take, where a call may make one.
  static constexpr int spaced_bytes =
      form::is_spaced && !std::is_volatile_v<typename form::element> ? Reals * int{sizeof(scalar)} : 0;

  static constexpr fault misuse() {
    if (form::template misuse<shape> != fault::none) return form::template misuse<shape>;
    if (!is_element<scalar> || (IsComplex && has_parts<scalar>)) return fault::unsupported_elements;
    return unless(Reads || !std::is_const_v<typename form::element>, fault::constant_output);
  }

  static constexpr bool may_hold(int reals) {
    return form::length == unknown_length || form::length * parts == reals;
  }

  template <class Given>
    requires buffer_form<form, Given, shape>
  COSMITH_INLINE static constexpr auto port(Given& argument) {
    return form::template port<shape>(argument);
  }

  COSMITH_INLINE static constexpr bool holds(auto& argument, std::size_t count, int reals = Reals) {
    return form::template fits<shape>(argument, count, divide_up(reals, parts));
  }
};

/// Element is the type that the call computes in, if that is not for the arguments to say.
template <signature S, class In, class Out, class Element = void>
struct arguments {
  /// A formula takes complex elements on a real side, and then treats all its elements as its numbers.
  static constexpr bool has_pairs = !S.is_formula || ((S.complex_input || !has_parts<element_of<In>>) &&
                                                      (S.complex_output || !has_parts<element_of<Out>>));
  using input = side<In, S.inputs, S.complex_input && has_pairs, S.input_row, true>;
  using output = side<Out, S.outputs, S.complex_output && has_pairs, S.output_row, false>;
  using element =
      std::conditional_t<std::is_void_v<Element>,
                         working_type<S.converts, typename input::scalar, typename output::scalar>, Element>;

  static constexpr bool is_checked = input::form::is_checked || output::form::is_checked;

  /// Partial results fit only into plain elements of the working type.
  static constexpr bool output_is_converted =
      std::is_volatile_v<typename output::form::element> || !std::is_same_v<typename output::scalar, element>;

  /// One buffer may serve both sides, and is then as long as the longer.
  static constexpr int longer = larger(S.inputs, S.outputs);

  /// The buffers of a batch may hold any number of transforms.
  static constexpr fault misuse(bool is_batch = false) {
    const bool is_cut = input::form::how != cut::none || output::form::how != cut::none;
    if (is_cut && S.is_formula) return fault::split_misplaced;
    const fault found =
        first_of(first_of(input::misuse(), output::misuse()),
                 elements_fault<S, element, typename input::scalar, typename output::scalar>());
    const bool are_arrays = input::form::length != unknown_length && output::form::length != unknown_length;
    if (found != fault::none || is_batch ||
        (are_arrays && input::may_hold(longer) && output::may_hold(longer)))
      return found;
    return first_of(unless(input::may_hold(S.inputs), fault::input_length),
                    unless(output::may_hold(S.outputs), fault::output_length));
  }

  /// Whether those that are checked hold exactly `count` transforms.
  COSMITH_INLINE static constexpr bool fit(auto& in, auto& out, std::size_t count = 1) {
    if (input::holds(in, count) && output::holds(out, count)) return true;
    if constexpr (input::form::is_checked && output::form::is_checked && S.inputs != S.outputs &&
                  requires { input::form::data(in); }) {
      const bool are_one =
          static_cast<const volatile void*>(input::form::data(in)) == output::form::data(out);
      return are_one && input::holds(in, count, longer) && output::holds(out, count, longer);
    }
    return false;
  }
};

}  // namespace cosmith::detail::inline COSMITH_ISA
