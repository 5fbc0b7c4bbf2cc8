#pragma once

#include <cosmith/detail/interface/jobs.hpp>
#include <cosmith/detail/interface/refusal.hpp>
#include <cosmith/detail/program/operation_count.hpp>

namespace cosmith::detail {

inline namespace COSMITH_ISA {

/// The calls that every kernel has.
template <class Recipe>
class kernel {
  static constexpr signature shape = Recipe::signature;

  template <class In>
  using scalar = typename parts_of<element_of<In>, shape.complex_input>::type;

 public:
  using recipe = Recipe;
  using formula = typename Recipe::formula;

  /// In elements; a complex number is one.
  static constexpr std::size_t input_size = shape.inputs / (shape.complex_input ? 2 : 1);
  static constexpr std::size_t output_size = shape.outputs / (shape.complex_output ? 2 : 1);

  /// `out` may be the same address as `in`, but must not overlap it otherwise.
  template <class In, class Out>
  constexpr void operator()(In&& in, Out&& out) const noexcept {
    constexpr fault found = call_fault<shape, In, Out>(true);
    if constexpr (found != fault::none)
      static_cast<void>(refuse<found>{});
    else
      run<scalar<In>>(data_of(in), data_of(out));
  }

  /// Returns a `std::array`. Complex results are `std::complex`, unless the element type has none or the
  /// input was interleaved.
  template <class In>
  [[nodiscard]] constexpr auto operator()(const In& in) const noexcept {
    using real = scalar<const In>;
    constexpr bool paired = shape.complex_output && std::is_floating_point_v<real> &&
                            !(shape.complex_input && std::is_same_v<real, element_of<const In>>);
    using result = std::array<std::conditional_t<paired, std::complex<real>, real>,
                              paired ? output_size : std::size_t{shape.outputs}>;
    constexpr fault found = buffer<const In>::length == unknown_length
                                ? fault::not_an_array
                                : call_fault<shape, const In, result>(true);
    if constexpr (found != fault::none) {
      return refuse<found>{}();
    } else {
      result out;
      run<real>(data_of(in), out.data());
      return out;
    }
  }

  /// A block inside an image. The strides are those of its rows, in elements.
  template <class In, class Out>
  constexpr void operator()(In&& in, std::ptrdiff_t in_stride, Out&& out,
                            std::ptrdiff_t out_stride) const noexcept {
    constexpr fault found =
        shape.row_length == 0 ? fault::strides_misplaced : call_fault<shape, In, Out>(false);
    if constexpr (found != fault::none)
      static_cast<void>(refuse<found>{});
    else
      run<scalar<In>>(data_of(in), data_of(out), in_stride, out_stride);
  }

  /// `count` transforms, stored one after another.
  template <class In, class Out>
  constexpr void batch(In&& in, Out&& out, std::size_t count) const noexcept {
    constexpr fault found = call_fault<shape, In, Out>(false);
    if constexpr (found != fault::none)
      static_cast<void>(refuse<found>{});
    else
      run_many<programs<Recipe, scalar<In>>, shape>(
          port_of<scalar<In>>(static_cast<const element_of<In>*>(data_of(in))),
          port_of<scalar<In>>(data_of(out)), count);
  }

 private:
  template <class Element, class T>
  COSMITH_INLINE static constexpr auto port_of(T* data) {
    if constexpr (shape.row_length != 0)
      return in_adjacent_rows<T, shape.row_length>{{data}};
    else
      return adjacent<T, std::is_same_v<const T, const Element> ? 1 : 2>{data};
  }

  template <class Element, class In, class Out>
  COSMITH_INLINE static constexpr void run(const In* in, Out* out) {
    run_one<programs<Recipe, Element>>(port_of<Element>(in), port_of<Element>(out));
  }

  template <class Element>
  COSMITH_INLINE static constexpr void run(const Element* in, Element* out, std::ptrdiff_t in_stride,
                                           std::ptrdiff_t out_stride) {
    run_one<programs<Recipe, Element>>(in_rows<const Element>{in, in_stride},
                                       in_rows<Element>{out, out_stride});
  }
};

template <class Source, int... Block>
constexpr operation_count count_program(std::integer_sequence<int, Block...> /*blocks*/) {
  operation_count count;
  (count_operations(block_of<Source, Block>, count), ...);
  return count;
}

}  // namespace COSMITH_ISA

template <class T>
concept is_kernel = requires { typename T::recipe::formula; };

}  // namespace cosmith::detail
