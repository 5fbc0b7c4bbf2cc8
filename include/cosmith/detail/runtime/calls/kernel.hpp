#pragma once

#include <cosmith/detail/runtime/calls/kernel_calls.hpp>

namespace cosmith::detail {

/// What the returning call gives in block floating point: the transform is `values` times 2^`exponent`.
template <class Array>
struct scaled_array {
  Array values;
  int exponent;
};

inline namespace COSMITH_ISA {

/// The calls that every kernel has. Each takes a `kernel_workspace` as a last argument too.
template <kernel_recipe Recipe>
class kernel {
  static constexpr signature shape = Recipe::signature;

  template <class In, class Out>
  using single =
      single_call<Recipe, arguments<shape, std::remove_reference_t<In>, std::remove_reference_t<Out>>>;
  template <class In, class Out>
  using several = batch_call<Recipe, typename single<In, Out>::arguments>;
  template <class In, class Out>
  using in_image = single<block_in<std::remove_reference_t<In>>, block_in<std::remove_reference_t<Out>>>;

  /// Only an exponent that comes with no check may be ignored.
  template <class Work>
  static constexpr bool may_discard = std::is_same_v<outcome<Work>, int>;

 public:
  using recipe = Recipe;
  using formula = typename Recipe::formula;
  using counted_source = typename Recipe::counted_source;

  /// In elements; a complex number is one, unless the kernel is a compiled formula.
  COSMITH_PRIVATE static constexpr std::size_t input_size =
      shape.inputs / (shape.split_input() == cut::parts ? 2 : 1);
  COSMITH_PRIVATE static constexpr std::size_t output_size =
      shape.outputs / (shape.split_output() == cut::parts ? 2 : 1);

  /// `out` may be the same address as `in`, but must not overlap it otherwise.
  template <class In, class Out, class Scratch = on_stack>
  [[nodiscard]] constexpr outcome<single<In, Out>> operator()(In&& in, Out&& out,
                                                              Scratch&& scratch = {}) const noexcept {
    return detail::invoke(single<In, Out>{}, in, out, scratch);
  }

  template <class In, class Out, class Scratch = on_stack>
    requires may_discard<single<In, Out>>
  constexpr outcome<single<In, Out>> operator()(In&& in, Out&& out, Scratch&& scratch = {}) const noexcept {
    return detail::invoke(single<In, Out>{}, in, out, scratch);
  }

  /// A block inside an image. The strides are those of its rows, in elements.
  template <class In, class Out, class Scratch = on_stack>
  [[nodiscard]] constexpr outcome<in_image<In, Out>> operator()(In&& in, std::ptrdiff_t in_stride, Out&& out,
                                                                std::ptrdiff_t out_stride,
                                                                Scratch&& scratch = {}) const noexcept {
    return detail::invoke(in_image<In, Out>{}, rows_of(in, in_stride), rows_of(out, out_stride), scratch);
  }

  template <class In, class Out, class Scratch = on_stack>
    requires may_discard<in_image<In, Out>>
  constexpr outcome<in_image<In, Out>> operator()(In&& in, std::ptrdiff_t in_stride, Out&& out,
                                                  std::ptrdiff_t out_stride,
                                                  Scratch&& scratch = {}) const noexcept {
    return detail::invoke(in_image<In, Out>{}, rows_of(in, in_stride), rows_of(out, out_stride), scratch);
  }

  /// `count` transforms, stored one after another unless `strided` gives a distance.
  template <class In, class Out, class Scratch = on_stack>
  [[nodiscard]] constexpr outcome<several<In, Out>> batch(In&& in, Out&& out, std::size_t count,
                                                          Scratch&& scratch = {}) const noexcept {
    return detail::invoke(several<In, Out>{}, in, out, scratch, count);
  }

  /// Returns a `std::array`. Complex results are `std::complex`, unless the element type has none or the
  /// input was interleaved.
  template <class In>
  [[nodiscard]] constexpr auto operator()(const In& in) const noexcept {
    using scalar = typename parts_of<element_of<const In>, shape.complex_input>::type;
    using real = working_type<shape.converts, scalar, scalar>;
    constexpr bool takes_pairs = !std::is_same_v<scalar, element_of<const In>>;
    constexpr bool paired = shape.complex_output && std::is_floating_point_v<real> &&
                            (takes_pairs || (!shape.complex_input && !shape.is_formula));
    using result = std::array<std::conditional_t<paired, std::complex<real>, real>,
                              std::size_t{shape.outputs / (paired ? 2 : 1)}>;
    using work = single<const In, result>;
    using input = typename work::arguments::input;
    constexpr fault found = input::form::length == unknown_length ? fault::not_an_array
                            : input::may_hold(shape.inputs)       ? work::template misuse<on_stack>()
                                                                  : fault::input_length;
    if constexpr (found != fault::none) {
      return refuse<found>{}();
    } else if constexpr (shape.block_floating) {
      scaled_array<result> out{};
      out.exponent = (*this)(in, out.values);
      return out;
    } else {
      result out;
      work{}(input::port(in), work::arguments::output::port(out), on_stack{});
      return out;
    }
  }
};

}  // namespace COSMITH_ISA

template <class T>
concept is_kernel = requires { typename T::recipe::formula; };

}  // namespace cosmith::detail
