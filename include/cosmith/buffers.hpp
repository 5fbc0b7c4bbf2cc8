#pragma once

#include <cosmith/detail/support/hide_macros.hpp>

#include <cosmith/detail/runtime/calls/arguments.hpp>
#include <cosmith/detail/runtime/ports/split.hpp>
#include <cosmith/detail/transforms/refusal.hpp>

// Forms that go wherever a pointer does, and sizes that are known only at run time.

namespace cosmith {
inline namespace COSMITH_ISA {

/// Element i is `p[i * stride]`. In a batch each transform takes up where the one before stopped.
template <class T>
[[nodiscard]] constexpr detail::strided_buffer<T> strided(T* p, std::ptrdiff_t stride) noexcept {
  return {{}, p, stride, 0};
}

/// In a batch, transform t starts at `p + t * distance`.
template <class T>
[[nodiscard]] constexpr detail::strided_buffer<T, true> strided(T* p, std::ptrdiff_t stride,
                                                                std::ptrdiff_t distance) noexcept {
  return {{}, p, stride, distance};
}

/// Complex numbers whose parts lie in two arrays.
template <class Re, class Im>
  requires std::is_same_v<const Re, const Im>
[[nodiscard]] constexpr auto split_complex(Re* re, Im* im) noexcept {
  return detail::split_buffer<std::conditional_t<std::is_const_v<Re>, Re, Im>>{{}, re, im};
}

// Anything else is refused, and then passes for a buffer.

template <class Other, class... Step>
  requires(!detail::pointer_like<std::remove_reference_t<Other>>)
[[nodiscard]] constexpr auto strided(Other&& /*range*/, Step... /*steps*/) noexcept {
  static_cast<void>(detail::refuse<detail::unless(sizeof(Other) == 0, detail::fault::not_a_pointer)>{});
  return detail::strided_buffer<detail::element_of<Other>>{};
}

template <class Re, class Im>
  requires(!requires(Re& re, Im& im) { detail::pointer_to(true ? re : im); })
[[nodiscard]] constexpr auto split_complex(Re&& /*re*/, Im&& /*im*/) noexcept {
  static_cast<void>(detail::refuse<detail::unless(sizeof(Re) == 0, detail::fault::not_a_pointer)>{});
  return detail::split_buffer<detail::element_of<Re>>{};
}

/// Calls `f(std::integral_constant<int, N>{})` for the listed N that equals n. False if none does.
template <int... Size, std::integral Integer, class Function>
[[nodiscard]] constexpr bool with_size(Integer n, Function&& f) noexcept(
    (std::is_nothrow_invocable_v<Function&, std::integral_constant<int, Size>> && ...)) {
  [[maybe_unused]] const auto call_if_equal = [&](auto size) {
    if (!std::cmp_equal(+n, size())) return false;
    static_cast<void>(f(size));
    return true;
  };
  return (call_if_equal(std::integral_constant<int, Size>{}) || ...);
}

}  // namespace COSMITH_ISA
}  // namespace cosmith

#include <cosmith/detail/support/restore_macros.hpp>
