#pragma once

#include <array>
#include <cosmith/detail/runtime/formats/elements.hpp>
#include <cosmith/detail/runtime/ports/foreign_views.hpp>
#include <cosmith/detail/runtime/ports/ports.hpp>
#include <span>

// What the arguments of a call may be.

namespace cosmith::detail {

template <class T>
struct strided_buffer {
  T* data;
  std::ptrdiff_t stride;
};

template <class T>
struct strided_batch : strided_buffer<T> {
  std::ptrdiff_t distance;
};

template <class T>
struct split_buffer {
  T* re;
  T* im;
};

enum class buffer_kind : unsigned char { none, plain, range, strided, split };

inline constexpr long long unknown_length = -1;

template <class Element, buffer_kind Kind = buffer_kind::plain, long long Length = unknown_length>
struct buffer_of {
  using element = Element;
  static constexpr buffer_kind kind = Kind;
  static constexpr long long length = Length;
};

/// Deduction drops `__restrict` and the other qualifiers of a pointer.
template <class T>
T* pointer_to(T* pointer);

template <class T>
concept pointer_like = !std::is_class_v<T> && requires(T& p) { pointer_to(p); };

template <class T>
concept contiguous_range = requires(T& range) {
  pointer_to(range.data());
  { range.size() } -> std::integral;
};

/// A range, such as a subrange of a vector, that tells where it lies only through its iterators.
template <class T>
concept iterated_range = std::is_class_v<T> && !contiguous_range<T> && std::ranges::contiguous_range<T&> &&
                         std::ranges::sized_range<T&>;

template <class T>
struct buffer_traits : buffer_of<float, buffer_kind::none> {};

// clang-format off
template <pointer_like T> struct buffer_traits<T> : buffer_of<std::remove_extent_t<std::remove_pointer_t<decltype(pointer_to(std::declval<T&>()))>>> {};
template <contiguous_range T> struct buffer_traits<T> : buffer_of<std::remove_pointer_t<decltype(std::declval<T&>().data())>, buffer_kind::range> {};
template <iterated_range T> struct buffer_traits<T> : buffer_of<std::remove_reference_t<std::ranges::range_reference_t<T&>>, buffer_kind::range> {};
template <class T, std::size_t N> struct buffer_traits<T[N]> : buffer_of<T, buffer_kind::plain, N> {};
template <class T, std::size_t R, std::size_t C> struct buffer_traits<T[R][C]> : buffer_of<T, buffer_kind::plain, R * C> {};
template <class T, std::size_t N> struct buffer_traits<std::array<T, N>> : buffer_traits<T[N + (N == 0 ? 1 : 0)]> { static constexpr long long length = N; };
template <class T, std::size_t N> struct buffer_traits<const std::array<T, N>> : buffer_traits<std::array<const T, N>> {};
template <class T, std::size_t N> struct buffer_traits<std::span<T, N>>
    : std::conditional_t<N == std::dynamic_extent, buffer_of<T, buffer_kind::range>, buffer_traits<std::array<T, N == std::dynamic_extent ? 1 : N>>> {};
template <class T, std::size_t N> struct buffer_traits<const std::span<T, N>> : buffer_traits<std::span<T, N>> {};
template <class T> struct buffer_traits<strided_buffer<T>> : buffer_of<T, buffer_kind::strided> {};
template <class T> struct buffer_traits<strided_batch<T>> : buffer_of<T, buffer_kind::strided> {};
template <class T> struct buffer_traits<split_buffer<T>> : buffer_of<T, buffer_kind::split> {};
template <class T> struct buffer_traits<const strided_buffer<T>> : buffer_of<T, buffer_kind::strided> {};
template <class T> struct buffer_traits<const strided_batch<T>> : buffer_of<T, buffer_kind::strided> {};
template <class T> struct buffer_traits<const split_buffer<T>> : buffer_of<T, buffer_kind::split> {};
// clang-format on

template <class Argument>
using buffer = buffer_traits<std::remove_reference_t<Argument>>;

/// Only a built-in number can be read and written where it is volatile.
template <class T>
using unqualified = std::conditional_t<std::is_arithmetic_v<T>, std::remove_cv_t<T>, std::remove_const_t<T>>;

template <class Argument>
using element_of = unqualified<typename buffer<Argument>::element>;

/// An array of arrays, or a pointer to arrays.
template <class Argument>
concept nested_arrays = pointer_like<Argument> && requires(Argument& a) {
  requires std::rank_v<std::remove_reference_t<decltype(a[0])>> == 1;
};

inline namespace COSMITH_ISA {

template <class Argument>
COSMITH_INLINE constexpr typename buffer<Argument>::element* data_of(Argument& argument) {
  if constexpr (contiguous_range<Argument>)
    return argument.data();
  else if constexpr (iterated_range<Argument>)
    return std::ranges::data(argument);
  else if constexpr (nested_arrays<Argument>)
    return argument[0];
  else
    return argument;
}

/// One argument of a call, for a side of so many reals. The program only reads it if `Reads`.
template <class Argument, int Reals, bool IsComplex, int RowLength, bool Reads>
struct side {
  using traits = buffer<Argument>;
  using scalar = typename parts_of<element_of<Argument>, IsComplex>::type;
  using element = std::conditional_t<Reads, const typename traits::element, typename traits::element>;

  static constexpr int parts = parts_of<element_of<Argument>, IsComplex>::count, elements = Reals / parts;
  static constexpr bool is_range = traits::kind == buffer_kind::range;
  static constexpr bool is_spaced = traits::kind == buffer_kind::strided || spaced_view<Argument>;

  static constexpr fault form_fault() {
    if (traits::kind == buffer_kind::none) return fault::not_a_buffer;
    if (traits::kind == buffer_kind::split && (!IsComplex || parts != 1)) return fault::split_misplaced;
    if (!is_element<scalar> || (IsComplex && has_parts<scalar>)) return fault::unsupported_elements;
    return unless(Reads || !std::is_const_v<typename traits::element>, fault::constant_output);
  }

  static constexpr bool may_hold(int reals) {
    return traits::length == unknown_length || traits::length * parts == reals;
  }

  /// Whether a range holds exactly `count` times so many reals.
  COSMITH_INLINE static constexpr bool holds([[maybe_unused]] Argument& argument,
                                             [[maybe_unused]] std::size_t count,
                                             [[maybe_unused]] int reals = Reals) {
    if constexpr (is_range) {
      const auto size = static_cast<std::size_t>(std::ranges::size(argument));
      const auto each = static_cast<std::size_t>(divide_up(reals, parts));
      if (RowLength != 0 && lies_by_columns(argument, Reals / larger(1, RowLength), RowLength)) return false;
      return size % each == 0 && size / each == count && is_evenly_spaced(argument);
    } else {
      return true;
    }
  }

  /// Whether the elements of a range lie one after another.
  COSMITH_INLINE static constexpr bool is_adjacent([[maybe_unused]] Argument& argument) {
    if constexpr (is_range)
      return stride_of_view(argument) == 1 && is_evenly_spaced(argument);
    else
      return true;
  }

  /// Whether a range holds a block with rows that far apart.
  COSMITH_INLINE static constexpr bool holds_rows([[maybe_unused]] Argument& argument,
                                                  [[maybe_unused]] std::ptrdiff_t stride) {
    if constexpr (is_range) {
      const std::ptrdiff_t spare = static_cast<std::ptrdiff_t>(std::ranges::size(argument)) - RowLength;
      constexpr int later_rows = Reals / RowLength - 1;
      return spare >= 0 && (later_rows == 0 || (stride >= 0 && stride <= spare / larger(1, later_rows))) &&
             is_adjacent(argument);
    } else {
      return true;
    }
  }

  COSMITH_INLINE static constexpr auto port(Argument& argument) {
    using apart = spaced<element, parts, RowLength>;
    if constexpr (traits::kind == buffer_kind::split)
      return two_rows<adjacent<element>, adjacent<element>, cut::parts>{adjacent<element>(argument.re),
                                                                        adjacent<element>(argument.im)};
    else if constexpr (!is_spaced)
      return on_arrays(adjacent<element, parts, RowLength>(data_of(argument)), argument, RowLength);
    else if constexpr (is_range)
      return apart{{}, argument.data(), stride_of_view(argument), stride_of_view(argument) * elements};
    else if constexpr (requires { argument.distance; })
      return apart{{}, argument.data, argument.stride, argument.distance};
    else
      return apart{{}, argument.data, argument.stride, argument.stride * elements};
  }

  COSMITH_INLINE static constexpr auto port_of_rows(Argument& argument, std::ptrdiff_t stride) {
    return on_arrays(in_rows<element>{{}, data_of(argument), stride}, argument, stride);
  }

 private:
  template <class Flat>
  COSMITH_INLINE static constexpr auto on_arrays(const Flat& port, [[maybe_unused]] Argument& argument,
                                                 [[maybe_unused]] std::ptrdiff_t row_step) {
    if constexpr (nested_arrays<Argument>)
      return nested<Flat, sizeof argument[0] / sizeof(element)>{port, argument, 0, row_step};
    else
      return port;
  }
};

/// The two arguments of a call.
template <signature S, class In, class Out>
struct call {
  /// A formula takes complex elements on a real side, and then treats all its elements as its numbers.
  static constexpr bool has_pairs = !S.is_formula || ((S.complex_input || !has_parts<element_of<In>>) &&
                                                      (S.complex_output || !has_parts<element_of<Out>>));

  using input = side<std::remove_reference_t<In>, S.inputs, S.complex_input && has_pairs, S.row_length, true>;
  using output =
      side<std::remove_reference_t<Out>, S.outputs, S.complex_output && has_pairs, S.row_length, false>;
  using element = working_type<S.converts, typename input::scalar, typename output::scalar>;

  static constexpr bool has_range = input::is_range || output::is_range;

  /// Partial results fit only into adjacent elements of the working type.
  static constexpr bool output_is_write_only = output::is_spaced ||
                                               std::is_volatile_v<typename output::element> ||
                                               !std::is_same_v<typename output::scalar, element>;

  /// One buffer may serve both sides, and is then as long as the longer.
  static constexpr int longer = larger(S.inputs, S.outputs);

  /// Of a call whose buffers may hold more than one transform.
  template <class Element = element>
  static constexpr fault types_fault() {
    const bool is_split =
        input::traits::kind == buffer_kind::split || output::traits::kind == buffer_kind::split;
    const fault found = first_of(unless(!is_split || !S.is_formula, fault::split_misplaced),
                                 first_of(input::form_fault(), output::form_fault()));
    return first_of(found, elements_fault<S, Element, typename input::scalar, typename output::scalar>());
  }

  template <class Element = element>
  static constexpr fault single_fault() {
    constexpr bool are_arrays =
        input::traits::length != unknown_length && output::traits::length != unknown_length;
    const bool shared = are_arrays && input::may_hold(longer) && output::may_hold(longer);
    const fault lengths = first_of(unless(shared || input::may_hold(S.inputs), fault::input_length),
                                   unless(shared || output::may_hold(S.outputs), fault::output_length));
    return first_of(types_fault<Element>(), lengths);
  }

  static constexpr fault block_fault() {
    if (S.row_length == 0) return fault::strides_misplaced;
    const bool are_plain =
        input::traits::kind <= buffer_kind::range && output::traits::kind <= buffer_kind::range;
    return first_of(types_fault(), unless(are_plain, fault::rows_misplaced));
  }

  /// Whether the ranges among them hold exactly `count` transforms.
  COSMITH_INLINE static constexpr bool fits(auto& in, auto& out, std::size_t count) {
    if (input::holds(in, count) && output::holds(out, count)) return true;
    if constexpr (input::is_range && output::is_range && S.inputs != S.outputs) {
      const bool are_one = static_cast<const volatile void*>(data_of(in)) == data_of(out);
      return are_one && input::holds(in, count, longer) && output::holds(out, count, longer);
    }
    return false;
  }
};

}  // namespace COSMITH_ISA

}  // namespace cosmith::detail
