#pragma once

#include <cosmith/detail/codegen/operation_count.hpp>
#include <cosmith/detail/runtime/calls/block_floating_jobs.hpp>
#include <cosmith/detail/runtime/calls/workspace.hpp>
#include <cosmith/detail/transforms/refusal.hpp>
#include <optional>

namespace cosmith::detail {

/// What the returning call gives in block floating point: the transform is `values` times 2^`exponent`.
template <class Array>
struct scaled_array {
  Array values;
  int exponent;
};

inline namespace COSMITH_ISA {

/// The calls that every kernel has. Each takes a `kernel_workspace` as a last argument too. With a range
/// whose length is not in its type, each returns whether the lengths were right, and otherwise does nothing.
template <class Recipe>
class kernel {
  static constexpr signature shape = Recipe::signature;

  template <class In, class Out>
  using arguments = call<shape, In, Out>;

  template <class In, class Out>
  static constexpr bool has_range = arguments<In, Out>::has_range;

  /// Block floating point returns its exponent.
  using outcome = std::conditional_t<shape.block_floating, int, void>;
  using checked_outcome = std::conditional_t<shape.block_floating, std::optional<int>, bool>;

 public:
  using recipe = Recipe;
  using formula = typename Recipe::formula;

  /// In elements; a complex number is one, unless the kernel is a compiled formula.
  COSMITH_PRIVATE static constexpr std::size_t input_size =
      shape.inputs / (shape.complex_input && !shape.is_formula ? 2 : 1);
  COSMITH_PRIVATE static constexpr std::size_t output_size =
      shape.outputs / (shape.complex_output && !shape.is_formula ? 2 : 1);

  /// `out` may be the same address as `in`, but must not overlap it otherwise.
  template <class In, class Out, class Scratch = on_stack>
  constexpr outcome operator()(In&& in, Out&& out, Scratch&& scratch = {}) const noexcept {
    constexpr fault found = fault_of<In, Out, Scratch, arguments<In, Out>::single_fault()>();
    if constexpr (found != fault::none)
      return outcome(refuse<found>{}());
    else
      return run_one<In, Out>(in, out, scratch);
  }

  template <class In, class Out, class Scratch = on_stack>
    requires has_range<In, Out>
  [[nodiscard]] constexpr checked_outcome operator()(In&& in, Out&& out,
                                                     Scratch&& scratch = {}) const noexcept {
    constexpr fault found = fault_of<In, Out, Scratch, arguments<In, Out>::single_fault()>();
    if constexpr (found != fault::none) {
      return refuse<found>::passes;
    } else {
      return run_if(arguments<In, Out>::fits(in, out, 1), [&] { return run_one<In, Out>(in, out, scratch); });
    }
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
    constexpr fault misfit = arguments<const In, result>::input::may_hold(shape.inputs)
                                 ? arguments<const In, result>::single_fault()
                                 : fault::input_length;
    constexpr fault found =
        fault_of<const In, result, on_stack,
                 buffer<const In>::length == unknown_length ? fault::not_an_array : misfit>();
    if constexpr (found != fault::none) {
      return refuse<found>{}();
    } else if constexpr (shape.block_floating) {
      scaled_array<result> out{};
      out.exponent = (*this)(in, out.values);
      return out;
    } else {
      result out;
      const on_stack scratch;
      run_one<const In, result>(in, out, scratch);
      return out;
    }
  }

  /// A block inside an image. The strides are those of its rows, in elements.
  template <class In, class Out, class Scratch = on_stack>
  constexpr outcome operator()(In&& in, std::ptrdiff_t in_stride, Out&& out, std::ptrdiff_t out_stride,
                               Scratch&& scratch = {}) const noexcept {
    constexpr fault found = fault_of<In, Out, Scratch, arguments<In, Out>::block_fault()>();
    if constexpr (found != fault::none)
      return outcome(refuse<found>{}());
    else
      return launch<typename job_for<In, Out>::type>(
          arguments<In, Out>::input::port_of_rows(in, in_stride),
          arguments<In, Out>::output::port_of_rows(out, out_stride), scratch_in(scratch));
  }

  template <class In, class Out, class Scratch = on_stack>
    requires has_range<In, Out>
  [[nodiscard]] constexpr checked_outcome operator()(In&& in, std::ptrdiff_t in_stride, Out&& out,
                                                     std::ptrdiff_t out_stride,
                                                     Scratch&& scratch = {}) const noexcept {
    constexpr fault found = fault_of<In, Out, Scratch, arguments<In, Out>::block_fault()>();
    if constexpr (found != fault::none) {
      return refuse<found>::passes;
    } else {
      const bool fits = arguments<In, Out>::input::holds_rows(in, in_stride) &&
                        arguments<In, Out>::output::holds_rows(out, out_stride);
      return run_if(fits, [&] { return (*this)(data_of(in), in_stride, data_of(out), out_stride, scratch); });
    }
  }

  /// `count` transforms, stored one after another unless `strided` gives a distance.
  template <class In, class Out, class Scratch = on_stack>
  constexpr void batch(In&& in, Out&& out, std::size_t count, Scratch&& scratch = {}) const noexcept {
    constexpr fault found = fault_of<In, Out, Scratch, batch_fault<In, Out>>();
    if constexpr (found != fault::none)
      static_cast<void>(refuse<found>{});
    else
      run_many<In, Out>(in, out, count, scratch);
  }

  template <class In, class Out, class Scratch = on_stack>
    requires has_range<In, Out>
  [[nodiscard]] constexpr bool batch(In&& in, Out&& out, std::size_t count,
                                     Scratch&& scratch = {}) const noexcept {
    constexpr fault found = fault_of<In, Out, Scratch, batch_fault<In, Out>>();
    if constexpr (found != fault::none) {
      static_cast<void>(refuse<found>{});
    } else {
      if (!arguments<In, Out>::fits(in, out, count)) return false;
      run_many<In, Out>(in, out, count, scratch);
    }
    return true;
  }

 private:
  template <class Argument>
  static constexpr cut cut_of = buffer<Argument>::kind == buffer_kind::split ? cut::parts : cut::none;

  template <class In, class Out>
  static constexpr fault batch_fault =
      shape.block_floating ? fault::one_exponent : arguments<In, Out>::types_fault();

  template <class In, class Out>
  using programs_for = programs<Recipe, typename arguments<In, Out>::element, cut_of<In>, cut_of<Out>,
                                arguments<In, Out>::output_is_write_only>;

  template <class In, class Out>
  struct job_for {
    using element = typename arguments<In, Out>::element;
    using integer_job =
        std::conditional_t<Recipe::has_scaled_passes, scaled_passes_job<programs_for<In, Out>, element>,
                           scaled_ends_job<programs<Recipe, element>, element>>;
    using type = std::conditional_t<shape.block_floating, integer_job, single_job<programs_for<In, Out>>>;
  };

  static constexpr checked_outcome run_if(bool fits, const auto& run) {
    if (!fits) return {};
    if constexpr (shape.block_floating) {
      return run();
    } else {
      run();
      return true;
    }
  }

  template <class In, class Out, class Scratch, fault OfBuffers>
  static constexpr fault fault_of() {
    if constexpr (OfBuffers != fault::none)
      return OfBuffers;
    else
      return scratch_fault<programs_for<In, Out>, typename arguments<In, Out>::element,
                           std::remove_reference_t<Scratch>>();
  }

  template <class In, class Out>
  COSMITH_INLINE static constexpr auto run_one(auto& in, auto& out, auto& scratch) {
    return launch<typename job_for<In, Out>::type>(
        arguments<In, Out>::input::port(in), arguments<In, Out>::output::port(out), scratch_in(scratch));
  }

  template <class In, class Out>
  COSMITH_INLINE static constexpr void run_many(auto& in, auto& out, std::size_t count, auto& scratch) {
    auto from = arguments<In, Out>::input::port(in);
    auto to = arguments<In, Out>::output::port(out);
    launch<batch_job<programs_for<In, Out>, flat_port<decltype(from)>, flat_port<decltype(to)>>>(
        from, to, scratch_in(scratch), count);
  }
};

template <class Source, int... Block>
constexpr operation_count count_program(std::integer_sequence<int, Block...> /*blocks*/) {
  operation_count count;
  (count_operations(block_of<Source, Block>(), count), ...);
  return count;
}

}  // namespace COSMITH_ISA

template <class T>
concept is_kernel = requires { typename T::recipe::formula; };

}  // namespace cosmith::detail
