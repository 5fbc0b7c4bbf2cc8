#pragma once

#include <cosmith/detail/runtime/calls/invoke.hpp>
#include <cosmith/detail/runtime/jobs/chore_job.hpp>
#include <cosmith/detail/transforms/validate.hpp>

// The products of two spectra. The first is the input of a chore, and the second its factors.

namespace cosmith::detail::inline COSMITH_ISA {

template <class A, class B>
struct two_operands {
  A& a;
  B& b;
};

/// The `arguments` of a call that has two inputs.
template <signature S, class A, class B, class Out>
struct product_arguments {
  using first = arguments<S, A, Out>;
  using second = arguments<S, B, Out>;
  using output = typename first::output;
  static constexpr bool is_checked = first::is_checked || second::is_checked;

  struct input {
    COSMITH_INLINE static constexpr auto port(const two_operands<A, B>& both) {
      const auto a = first::input::port(both.a);
      const auto b = second::input::port(both.b);
      return with_factors<std::remove_const_t<decltype(a)>, std::remove_const_t<decltype(b)>>{a, b};
    }
  };

  COSMITH_INLINE static constexpr bool fit(const two_operands<A, B>& both, auto& out) {
    return first::fit(both.a, out) && second::fit(both.b, out);
  }
};

template <chore_kind Kind, i64 Count>
class pointwise_product {
  static constexpr fault size_fault = pointwise_fault(Count);
  static constexpr int count = size_fault == fault::none ? static_cast<int>(Count) : 1;
  static constexpr signature shape{.inputs = 2 * count,
                                   .outputs = 2 * count,
                                   .complex_input = true,
                                   .complex_output = true,
                                   .is_linear = false};

  template <class A, class B, class Out>
  struct work {
    using arguments = product_arguments<shape, A, B, Out>;
    using result = void;
    static constexpr chore product{Kind, count, form_of<A>::how, form_of<B>::how, form_of<Out>::how};

    template <class Scratch>
    static constexpr fault misuse() {
      const fault found =
          first_of(size_fault, first_of(arguments::first::misuse(), arguments::second::misuse()));
      return found == fault::integer_elements ? fault::nonlinear_elements : found;
    }

    COSMITH_INLINE constexpr void operator()(auto in, auto out, on_stack /*scratch*/) const {
      do_chore<product, typename arguments::first::element>(in, out);
    }
  };

  /// Each bit of a form says whether one of the three buffers is split.
  template <int... Form>
  static constexpr bool is_exact_in(std::integer_sequence<int, Form...> /*forms*/) {
    constexpr auto how = [](int bit) { return bit != 0 ? cut::parts : cut::none; };
    return (is_exact_chore<chore{Kind, count, how(Form & 1), how(Form & 2), how(Form & 4)}>() && ...);
  }

 public:
  using counted_source = chore_source<chore{Kind, count}, 1, 1, 16>;

  /// `out` may be `a` or `b`, in the same form.
  template <
      class A, class B, class Out,
      class Work = work<std::remove_reference_t<A>, std::remove_reference_t<B>, std::remove_reference_t<Out>>>
  [[nodiscard]] constexpr outcome<Work> operator()(A&& a, B&& b, Out&& out) const noexcept {
    const on_stack scratch;
    return detail::invoke(Work{}, two_operands<std::remove_reference_t<A>, std::remove_reference_t<B>>{a, b},
                          out, scratch);
  }

  static constexpr std::same_as<bool> auto is_exact() {
    if constexpr (constexpr fault found = first_of(size_fault, proof_fault(2 * count)); found != fault::none)
      return refuse<found>::passes;
    else
      return is_exact_in(std::make_integer_sequence<int, 8>{});
  }
};

}  // namespace cosmith::detail::inline COSMITH_ISA
