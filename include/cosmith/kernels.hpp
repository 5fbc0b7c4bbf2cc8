#pragma once

#include <cosmith/detail/support/hide_macros.hpp>

#include <cosmith/buffers.hpp>
#include <cosmith/detail/numbers/window_tables.hpp>
#include <cosmith/detail/runtime/calls/every_program.hpp>
#include <cosmith/detail/runtime/calls/kernel.hpp>
#include <cosmith/detail/runtime/calls/proved_bound.hpp>
#include <cosmith/detail/runtime/recipes/transform_recipe.hpp>
#include <cosmith/detail/transforms/request.hpp>

// The kernels. docs/kernels.md gives each definition and scaling.

namespace cosmith {
namespace detail {
inline namespace COSMITH_ISA {

template <detail::kind Kind, bool Inverse, i64 Rows, i64 N, auto... Options>
struct choose {
  static constexpr request asked = read_request(Kind, Inverse, Rows, N, Options...);

  static constexpr auto make() {
    if constexpr (asked.fault == fault::none)
      return kernel<
          transform_recipe<asked.spec, typename window_among<signal_length(asked.spec), Options...>::type,
                           asked.lanes, asked.converts>>{};
    else
      return refused{};
  }

  using type = std::conditional_t<sizeof(refusal<asked.fault>) != 0, decltype(make()), void>;
};

template <detail::kind Kind, bool Inverse, i64 Rows, i64 N, auto... Options>
using chosen = typename choose<Kind, Inverse, Rows, N, Options...>::type;

template <class T, class Kernel>
struct choose_workspace {
  using type = refuse_operand<Kernel, fault::not_a_kernel>;
};

/// Clang goes on with `int` for a kernel that it has refused before. No call takes this as a workspace.
template <class T>
struct choose_workspace<T, int> {
  using type = refused;
};

template <class T, is_kernel Kernel>
struct choose_workspace<T, Kernel> {
  static constexpr signature shape = Kernel::recipe::signature;
  static constexpr bool has_pairs = shape.is_formula ? shape.complex_input && shape.complex_output
                                                     : shape.complex_input || shape.complex_output;
  using scalar = typename parts_of<T, has_pairs>::type;
  using type = workspace_for<typename Kernel::recipe, working_type<shape.converts, scalar, scalar>>;
};

}  // namespace COSMITH_ISA
}  // namespace detail

inline namespace COSMITH_ISA {

// Spelt out, because a macro on the way would lengthen every refusal.

template <std::int64_t N, auto... Options>
COSMITH_PRIVATE inline constexpr detail::chosen<detail::kind::dct1, false, 1, N, Options...> dct1{};
template <std::int64_t N, auto... Options>
COSMITH_PRIVATE inline constexpr detail::chosen<detail::kind::dct1, true, 1, N, Options...> idct1{};

template <std::int64_t N, auto... Options>
COSMITH_PRIVATE inline constexpr detail::chosen<detail::kind::dct2, false, 1, N, Options...> dct2{};
template <std::int64_t N, auto... Options>
COSMITH_PRIVATE inline constexpr detail::chosen<detail::kind::dct2, true, 1, N, Options...> idct2{};

template <std::int64_t N, auto... Options>
COSMITH_PRIVATE inline constexpr detail::chosen<detail::kind::dct3, false, 1, N, Options...> dct3{};
template <std::int64_t N, auto... Options>
COSMITH_PRIVATE inline constexpr detail::chosen<detail::kind::dct3, true, 1, N, Options...> idct3{};

template <std::int64_t N, auto... Options>
COSMITH_PRIVATE inline constexpr detail::chosen<detail::kind::dct4, false, 1, N, Options...> dct4{};
template <std::int64_t N, auto... Options>
COSMITH_PRIVATE inline constexpr detail::chosen<detail::kind::dct4, true, 1, N, Options...> idct4{};

template <std::int64_t N, auto... Options>
COSMITH_PRIVATE inline constexpr detail::chosen<detail::kind::dst1, false, 1, N, Options...> dst1{};
template <std::int64_t N, auto... Options>
COSMITH_PRIVATE inline constexpr detail::chosen<detail::kind::dst1, true, 1, N, Options...> idst1{};

template <std::int64_t N, auto... Options>
COSMITH_PRIVATE inline constexpr detail::chosen<detail::kind::dst2, false, 1, N, Options...> dst2{};
template <std::int64_t N, auto... Options>
COSMITH_PRIVATE inline constexpr detail::chosen<detail::kind::dst2, true, 1, N, Options...> idst2{};

template <std::int64_t N, auto... Options>
COSMITH_PRIVATE inline constexpr detail::chosen<detail::kind::dst3, false, 1, N, Options...> dst3{};
template <std::int64_t N, auto... Options>
COSMITH_PRIVATE inline constexpr detail::chosen<detail::kind::dst3, true, 1, N, Options...> idst3{};

template <std::int64_t N, auto... Options>
COSMITH_PRIVATE inline constexpr detail::chosen<detail::kind::dst4, false, 1, N, Options...> dst4{};
template <std::int64_t N, auto... Options>
COSMITH_PRIVATE inline constexpr detail::chosen<detail::kind::dst4, true, 1, N, Options...> idst4{};

template <std::int64_t N, auto... Options>
COSMITH_PRIVATE inline constexpr detail::chosen<detail::kind::dct5, false, 1, N, Options...> dct5{};
template <std::int64_t N, auto... Options>
COSMITH_PRIVATE inline constexpr detail::chosen<detail::kind::dct5, true, 1, N, Options...> idct5{};

template <std::int64_t N, auto... Options>
COSMITH_PRIVATE inline constexpr detail::chosen<detail::kind::dct6, false, 1, N, Options...> dct6{};
template <std::int64_t N, auto... Options>
COSMITH_PRIVATE inline constexpr detail::chosen<detail::kind::dct6, true, 1, N, Options...> idct6{};

template <std::int64_t N, auto... Options>
COSMITH_PRIVATE inline constexpr detail::chosen<detail::kind::dct7, false, 1, N, Options...> dct7{};
template <std::int64_t N, auto... Options>
COSMITH_PRIVATE inline constexpr detail::chosen<detail::kind::dct7, true, 1, N, Options...> idct7{};

template <std::int64_t N, auto... Options>
COSMITH_PRIVATE inline constexpr detail::chosen<detail::kind::dct8, false, 1, N, Options...> dct8{};
template <std::int64_t N, auto... Options>
COSMITH_PRIVATE inline constexpr detail::chosen<detail::kind::dct8, true, 1, N, Options...> idct8{};

template <std::int64_t N, auto... Options>
COSMITH_PRIVATE inline constexpr detail::chosen<detail::kind::dst5, false, 1, N, Options...> dst5{};
template <std::int64_t N, auto... Options>
COSMITH_PRIVATE inline constexpr detail::chosen<detail::kind::dst5, true, 1, N, Options...> idst5{};

template <std::int64_t N, auto... Options>
COSMITH_PRIVATE inline constexpr detail::chosen<detail::kind::dst6, false, 1, N, Options...> dst6{};
template <std::int64_t N, auto... Options>
COSMITH_PRIVATE inline constexpr detail::chosen<detail::kind::dst6, true, 1, N, Options...> idst6{};

template <std::int64_t N, auto... Options>
COSMITH_PRIVATE inline constexpr detail::chosen<detail::kind::dst7, false, 1, N, Options...> dst7{};
template <std::int64_t N, auto... Options>
COSMITH_PRIVATE inline constexpr detail::chosen<detail::kind::dst7, true, 1, N, Options...> idst7{};

template <std::int64_t N, auto... Options>
COSMITH_PRIVATE inline constexpr detail::chosen<detail::kind::dst8, false, 1, N, Options...> dst8{};
template <std::int64_t N, auto... Options>
COSMITH_PRIVATE inline constexpr detail::chosen<detail::kind::dst8, true, 1, N, Options...> idst8{};

template <std::int64_t N, auto... Options>
COSMITH_PRIVATE inline constexpr detail::chosen<detail::kind::fft, false, 1, N, Options...> fft{};
template <std::int64_t N, auto... Options>
COSMITH_PRIVATE inline constexpr detail::chosen<detail::kind::fft, true, 1, N, Options...> ifft{};

template <std::int64_t N, auto... Options>
COSMITH_PRIVATE inline constexpr detail::chosen<detail::kind::rfft, false, 1, N, Options...> rfft{};
template <std::int64_t N, auto... Options>
COSMITH_PRIVATE inline constexpr detail::chosen<detail::kind::rfft, true, 1, N, Options...> irfft{};

template <std::int64_t N, auto... Options>
COSMITH_PRIVATE inline constexpr detail::chosen<detail::kind::mdct, false, 1, N, Options...> mdct{};
template <std::int64_t N, auto... Options>
COSMITH_PRIVATE inline constexpr detail::chosen<detail::kind::mdct, true, 1, N, Options...> imdct{};

template <std::int64_t N, auto... Options>
COSMITH_PRIVATE inline constexpr detail::chosen<detail::kind::half_mdct, false, 1, N, Options...> half_mdct{};
template <std::int64_t N, auto... Options>
COSMITH_PRIVATE inline constexpr detail::chosen<detail::kind::half_mdct, true, 1, N, Options...> half_imdct{};

template <std::int64_t Rows, std::int64_t Columns, auto... Options>
COSMITH_PRIVATE inline constexpr detail::chosen<detail::kind::dct2_2d, false, Rows, Columns, Options...>
    dct2_2d{};

template <std::int64_t Rows, std::int64_t Columns, auto... Options>
COSMITH_PRIVATE inline constexpr detail::chosen<detail::kind::dct2_2d, true, Rows, Columns, Options...>
    idct2_2d{};

template <std::int64_t Rows, std::int64_t Columns, auto... Options>
COSMITH_PRIVATE inline constexpr detail::chosen<detail::kind::fft_2d, false, Rows, Columns, Options...>
    fft_2d{};
template <std::int64_t Rows, std::int64_t Columns, auto... Options>
COSMITH_PRIVATE inline constexpr detail::chosen<detail::kind::fft_2d, true, Rows, Columns, Options...>
    ifft_2d{};

template <std::int64_t Rows, std::int64_t Columns, auto... Options>
COSMITH_PRIVATE inline constexpr detail::chosen<detail::kind::rfft_2d, false, Rows, Columns, Options...>
    rfft_2d{};
template <std::int64_t Rows, std::int64_t Columns, auto... Options>
COSMITH_PRIVATE inline constexpr detail::chosen<detail::kind::rfft_2d, true, Rows, Columns, Options...>
    irfft_2d{};

/// Scratch for the kernel K computing in T, to pass as the last argument of a call in place of using the
/// stack. It takes the type of `(K)`, since that of `K` stays `const` under nvcc.
template <class T, auto K>
using kernel_workspace = typename detail::choose_workspace<T, std::remove_cvref_t<decltype((K))>>::type;

/// The additions and multiplications of the kernel's scalar program, or those that traced code has written.
template <class Kernel>
[[nodiscard]] constexpr std::same_as<operation_count> auto cost(Kernel /*k*/) noexcept {
  if constexpr (requires { typename Kernel::counted_source; }) {
    using source = typename Kernel::counted_source;
    constexpr operation_count count = detail::count_program<source>(detail::blocks_of<source>{});
    return count;
  } else if constexpr (requires { Kernel::written_cost; }) {
    constexpr operation_count count = Kernel::written_cost;
    return count;
  } else {
    return detail::refuse_operand<Kernel, detail::fault::not_a_kernel>::template nothing<operation_count>;
  }
}

/// A `fixed_point` kernel or stream gives its result divided by 2 to this power.
template <class Kernel>
[[nodiscard]] constexpr std::same_as<int> auto output_shift(const Kernel& /*k*/) noexcept {
  if constexpr (requires {
                  requires Kernel::recipe::signature.fixed_point && !Kernel::recipe::signature.block_floating;
                }) {
    constexpr int shift = Kernel::recipe::output_shift();
    return shift;
  } else {
    return detail::refuse_operand<Kernel, detail::fault::not_fixed_point>::template nothing<int>;
  }
}

/// A proved B with ‖computed - exact‖ ≤ B·g·‖x‖ for every input x, g being the kernel's largest singular
/// value.
template <class T, class Kernel>
[[nodiscard]] constexpr std::same_as<double> auto error_bound(Kernel /*k*/) noexcept {
  if constexpr (!detail::is_kernel<Kernel>)
    return detail::refuse_operand<Kernel, detail::fault::not_a_kernel>::template nothing<double>;
  else if constexpr (detail::proved_bound<typename Kernel::recipe, T> == 0)
    return detail::refuse_operand<Kernel, detail::fault::no_error_bound>::template nothing<double>;
  else
    return detail::proved_bound<typename Kernel::recipe, T>;
}

/// The widest vector that a single call of the kernel uses for T, on this processor.
template <class T, class Kernel>
[[nodiscard]] std::same_as<int> auto active_lanes(Kernel /*k*/) noexcept {
  if constexpr (detail::is_kernel<Kernel>)
    return detail::dispatched_lanes<detail::single_job<detail::programs<typename Kernel::recipe, T>>>(
        detail::every_variant{});
  else
    return detail::refuse_operand<Kernel, detail::fault::not_a_kernel>::template nothing<int>;
}

/// Whether every program that can run in this build equals the definition, exactly.
template <class Kernel>
[[nodiscard]] constexpr std::same_as<bool> auto verify(Kernel /*k*/) noexcept {
  if constexpr (requires { requires !Kernel::recipe::can_be_checked; }) {
    return detail::refuse_operand<Kernel, detail::fault::no_field>::passes;
  } else if constexpr (detail::is_kernel<Kernel>) {
    constexpr detail::signature shape = Kernel::recipe::signature;
    if constexpr (constexpr auto found = detail::proof_fault(detail::larger(shape.inputs, shape.outputs));
                  found != detail::fault::none)
      return detail::refuse<found>::passes;
    else
      return detail::is_exact_everywhere<typename Kernel::recipe>();
  } else {
    return detail::refuse_operand<Kernel, detail::fault::not_a_kernel>::passes;
  }
}

}  // namespace COSMITH_ISA
}  // namespace cosmith

#include <cosmith/detail/support/restore_macros.hpp>
