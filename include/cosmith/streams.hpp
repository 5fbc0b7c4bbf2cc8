#pragma once

#include <cosmith/detail/support/hide_macros.hpp>

#include <cosmith/detail/runtime/streams/mdct_stream.hpp>
#include <cosmith/kernels.hpp>

// The MDCT of an endless signal, N samples at a time. An `imdct_stream` after an `mdct_stream` with the same
// options returns the signal, N samples late. Both have `process(in, out)`, where `out` may be `in`, and
// `reset()`.

namespace cosmith {
inline namespace COSMITH_ISA {

/// Takes N samples, and gives the coefficients of the frame that they end.
template <class T, std::int64_t N, auto... Options>
class mdct_stream : public detail::stream<T, std::remove_const_t<decltype(mdct<N, Options...>)>> {};

/// Takes N coefficients, and gives the N samples that their frame completes.
template <class T, std::int64_t N, auto... Options>
class imdct_stream : public detail::stream<T, std::remove_const_t<decltype(imdct<N, Options...>)>> {};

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
