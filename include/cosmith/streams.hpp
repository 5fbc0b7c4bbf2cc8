#pragma once

#include <cosmith/detail/support/hide_macros.hpp>

#include <cosmith/detail/runtime/streams/mdct_stream.hpp>
#include <cosmith/detail/runtime/streams/stft_streams.hpp>
#include <cosmith/kernels.hpp>

// The transforms of an endless signal, one hop at a time. An inverse stream after a forward one with the same
// options returns the signal, a frame less a hop late. Each has `process(in, out)`, where `out` may be `in`,
// and `reset()`.

namespace cosmith {
inline namespace COSMITH_ISA {

/// Takes N samples, and gives the coefficients of the frame that they end.
template <class T, std::int64_t N, auto... Options>
class mdct_stream : public detail::stream<T, std::remove_const_t<decltype(mdct<N, Options...>)>> {};

/// Takes N coefficients, and gives the N samples that their frame completes.
template <class T, std::int64_t N, auto... Options>
class imdct_stream : public detail::stream<T, std::remove_const_t<decltype(imdct<N, Options...>)>> {};

/// Takes Hop samples, and gives the `rfft<N, Options...>` of the frame that they end.
template <class T, std::int64_t N, std::int64_t Hop, auto... Options>
class stft_stream
    : public decltype(detail::choose_analysis<T, std::remove_const_t<decltype(rfft<N, Options...>)>,
                                              Hop>())::type {};

/// Takes the bins of such a frame, and gives the Hop samples that it completes, by weighted overlap-add.
template <class T, std::int64_t N, std::int64_t Hop, auto... Options>
class istft_stream
    : public decltype(detail::choose_synthesis<T, std::remove_const_t<decltype(rfft<N, Options...>)>,
                                               Hop>())::type {};

template <class T, std::int64_t N, std::int64_t Hop, auto... Options>
[[nodiscard]] constexpr std::same_as<bool> auto verify(
    const stft_stream<T, N, Hop, Options...>& /*stream*/) noexcept {
  return stft_stream<T, N, Hop, Options...>::is_exact();
}

template <class T, std::int64_t N, std::int64_t Hop, auto... Options>
[[nodiscard]] constexpr std::same_as<bool> auto verify(
    const istft_stream<T, N, Hop, Options...>& /*stream*/) noexcept {
  return istft_stream<T, N, Hop, Options...>::is_exact();
}

/// A kernel's check covers its stream.
template <class T, std::int64_t N, auto... Options>
[[nodiscard]] constexpr std::same_as<bool> auto verify(
    const mdct_stream<T, N, Options...>& /*stream*/) noexcept {
  return verify(mdct<N, Options...>);
}

template <class T, std::int64_t N, auto... Options>
[[nodiscard]] constexpr std::same_as<bool> auto verify(
    const imdct_stream<T, N, Options...>& /*stream*/) noexcept {
  return verify(imdct<N, Options...>);
}

}  // namespace COSMITH_ISA
}  // namespace cosmith

#include <cosmith/detail/support/restore_macros.hpp>
