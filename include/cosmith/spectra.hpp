#pragma once

#include <cosmith/detail/support/hide_macros.hpp>

#include <cosmith/detail/runtime/calls/pointwise.hpp>
#include <cosmith/detail/runtime/streams/convolver.hpp>
#include <cosmith/kernels.hpp>
#include <cosmith/streams.hpp>

// Products of spectra, and convolution. See docs/spectra.md.

namespace cosmith {
inline namespace COSMITH_ISA {

/// Each is called as `(a, b, out)`, on K complex numbers.
namespace pointwise {

/// out = a·b
template <std::int64_t K>
COSMITH_PRIVATE inline constexpr detail::pointwise_product<detail::chore_kind::multiply, K> multiply{};

/// out = a·conj(b)
template <std::int64_t K>
COSMITH_PRIVATE inline constexpr detail::pointwise_product<detail::chore_kind::multiply_conjugate, K>
    multiply_conjugate{};

/// out += a·b
template <std::int64_t K>
COSMITH_PRIVATE inline constexpr detail::pointwise_product<detail::chore_kind::multiply_add, K>
    multiply_add{};

}  // namespace pointwise

template <detail::chore_kind Kind, std::int64_t K>
[[nodiscard]] constexpr std::same_as<bool> auto verify(
    detail::pointwise_product<Kind, K> /*product*/) noexcept {
  return detail::pointwise_product<Kind, K>::is_exact();
}

/// A FIR filter of up to MaxTaps taps, given by `set_response(h, taps)`. `process(in, out)` filters Block
/// samples, with no added delay; `out` may be `in`. It starts with no taps, and so gives silence.
template <class T, std::int64_t Block, std::int64_t MaxTaps>
class convolver : public decltype(detail::choose_convolver<T, Block, MaxTaps>())::type {};

template <class T, std::int64_t Block, std::int64_t MaxTaps>
[[nodiscard]] constexpr std::same_as<bool> auto verify(
    const convolver<T, Block, MaxTaps>& /*filter*/) noexcept {
  return convolver<T, Block, MaxTaps>::is_exact();
}

}  // namespace COSMITH_ISA
}  // namespace cosmith

#include <cosmith/detail/support/restore_macros.hpp>
