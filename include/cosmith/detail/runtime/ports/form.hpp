#pragma once

#include <cosmith/detail/runtime/ports/port.hpp>
#include <cosmith/detail/transforms/faults.hpp>

// The form of an argument tells a call what it holds, whether that is enough, and how to reach it.

namespace cosmith::detail::inline COSMITH_ISA {

/// One side of a call: so many elements of type T, each of `Parts` reals, in rows of `RowLength` if that is
/// not 0.
template <class T, int Parts, int Elements, int RowLength, bool IsComplex>
struct side_shape {
  using element = T;
  static constexpr int parts = Parts, elements = Elements, row_length = RowLength;
  static constexpr bool is_complex = IsComplex;
};

inline constexpr long long unknown_length = -1;

/// What most forms say.
template <class Element, long long Length = unknown_length>
struct usual_form {
  using element = Element;
  static constexpr long long length = Length;
  static constexpr bool is_checked =
      false;  ///< its length is known only at run time, so the call may return false
  static constexpr bool is_spaced = false;  ///< its elements may lie apart, so it cannot hold partial results
  static constexpr cut how = cut::none;

  template <class Side>
  static constexpr fault misuse = fault::none;

  /// Whether it holds exactly `count` times so many elements.
  template <class Side>
  COSMITH_INLINE static constexpr bool fits(const auto& /*argument*/, std::size_t /*count*/,
                                            int /*elements*/) {
    return true;
  }
};

template <class Form, class Argument, class Side>
concept buffer_form = requires(Argument& argument, std::size_t count) {
  { Form::length + Form::is_checked + Form::is_spaced } -> std::same_as<long long>;
  { Form::how } -> std::same_as<const cut&>;
  { Form::template misuse<Side> } -> std::same_as<const fault&>;
  { Form::template fits<Side>(argument, count, Side::elements) } -> std::same_as<bool>;
  Form::template port<Side>(argument);
};

/// The types of cosmith's own forms are their own forms. Other people's types have specialisations.
template <class Argument>
struct form_for : usual_form<float> {
  template <class Side>
  static constexpr fault misuse = fault::not_a_buffer;
};

template <class Argument>
  requires std::derived_from<Argument, usual_form<typename Argument::element, Argument::length>>
struct form_for<Argument> : std::remove_const_t<Argument> {};

template <class Argument>
using form_of = form_for<std::remove_reference_t<Argument>>;

/// One whose elements start at `data(argument)`.
template <class Argument>
concept starts_at_data = requires(Argument& argument) { form_for<Argument>::data(argument); };

}  // namespace cosmith::detail::inline COSMITH_ISA
