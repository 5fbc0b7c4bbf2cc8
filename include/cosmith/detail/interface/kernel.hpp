#pragma once

#include <cosmith/detail/interface/recipes.hpp>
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
      run_batch<scalar<In>>(data_of(in), data_of(out), count);
  }

  /// How many transforms a batch runs side by side.
  template <class Element>
  static constexpr int batch_width =
      Recipe::batches && !native_target<Element>(1).compact ? native_target<Element>(Recipe::most_lanes).lanes
                                                            : 1;

  template <class Element, int Batch = 1>
  using source = typename Recipe::template choice<Element, Batch>::source;

 private:
  template <class Source>
  static constexpr bool passes_self_check() {
    if constexpr (Recipe::size <= COSMITH_VERIFY_UP_TO)
      return Recipe::template is_exact<Source>();
    else
      return true;
  }

  template <class Element, int Batch>
  struct checked {
    using plan_source = source<Element, Batch>;
    using program = typename Recipe::template program<plan_source, Element>;
    static_assert(passes_self_check<plan_source>(),
                  "cosmith: the generated program differs from its definition; please report this");
  };

  template <class Element, class T>
  COSMITH_INLINE static constexpr auto port_of(T* data) {
    if constexpr (shape.row_length != 0)
      return in_adjacent_rows<T, shape.row_length>{{data}};
    else
      return adjacent<T, std::is_same_v<const T, const Element> ? 1 : 2>{data};
  }

  template <class Program, class In, class Out>
  COSMITH_FULL_WIDTH static constexpr void run_on(In in, Out out) {
    if (COSMITH_IS_CONSTANT_EVALUATED())
      run_constant<Program>(in, out, blocks_of<typename Program::source>{});
    else
      run_native<Program>(in, out);
  }

  template <class Element, class In, class Out>
  COSMITH_INLINE static constexpr void run(const In* in, Out* out) {
    run_on<typename checked<Element, 1>::program>(port_of<Element>(in), port_of<Element>(out));
  }

  template <class Element>
  COSMITH_INLINE static constexpr void run(const Element* in, Element* out, std::ptrdiff_t in_stride,
                                           std::ptrdiff_t out_stride) {
    run_on<typename checked<Element, 1>::program>(in_rows<const Element>{in, in_stride},
                                                  in_rows<Element>{out, out_stride});
  }

  template <class Element, class In, class Out>
  COSMITH_FULL_WIDTH static constexpr void run_batch(const In* in, Out* out, std::size_t count) {
    constexpr std::size_t width = batch_width<Element>;
    constexpr std::size_t in_step = shape.inputs / (std::is_same_v<In, Element> ? 1 : 2);
    constexpr std::size_t out_step = shape.outputs / (std::is_same_v<Out, Element> ? 1 : 2);
    // In place, results that are longer than their inputs must be written from the end.
    const auto first_of_run = [count](std::size_t done, std::size_t length) {
      return shape.outputs > shape.inputs ? count - done - length : done;
    };
    std::size_t done = 0;
    if constexpr (width > 1) {
      if (!COSMITH_IS_CONSTANT_EVALUATED()) {
        for (; done + width <= count; done += width)
          run_native<typename checked<Element, width>::program>(
              port_of<Element>(in + first_of_run(done, width) * in_step),
              port_of<Element>(out + first_of_run(done, width) * out_step));
      }
    }
    for (; done < count; ++done)
      run<Element>(in + first_of_run(done, 1) * in_step, out + first_of_run(done, 1) * out_step);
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
