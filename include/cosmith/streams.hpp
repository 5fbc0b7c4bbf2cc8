#pragma once

#include <cosmith/kernels.hpp>

// The MDCT of an endless signal, N samples at a time. An `imdct_stream` after an `mdct_stream` with the same
// options returns the signal, N samples late.

namespace cosmith {
namespace detail {
inline namespace COSMITH_ISA {

/// What the two streams share: the kernel, and the checks on a call.
template <class T, class Kernel, bool Inverse>
struct stream_traits {
  static constexpr signature whole = Kernel::recipe::signature;
  static constexpr std::size_t hop = (Inverse ? whole.outputs : whole.inputs) / 2;
  static constexpr signature shape{
      int{hop}, Inverse ? int{hop} : whole.outputs, false, false, whole.fixed_point, whole.reproducible};

  template <class In, class Out>
  static constexpr fault call = first_of(call_fault<shape, In, Out>(true),
                                         unless(std::is_same_v<element_of<In>, T>, fault::mixed_elements));

  struct recipe {
    static constexpr detail::signature signature = shape;
    /// Adding two frames takes one more bit.
    static constexpr int output_shift() { return Kernel::recipe::output_shift() + (Inverse ? 1 : 0); }
  };
};

template <class T, bool Inverse>
struct stream_traits<T, refused, Inverse> {
  using recipe = void;
  static constexpr std::size_t hop = 1;

  template <class In, class Out>
  static constexpr fault call = fault::none;
};

}  // namespace COSMITH_ISA
}  // namespace detail

inline namespace COSMITH_ISA {

template <class T, std::int64_t N, auto... Options>
class mdct_stream {
  using traits = detail::stream_traits<T, std::remove_const_t<decltype(mdct<N, Options...>)>, false>;

 public:
  using recipe = typename traits::recipe;

  /// Takes N samples, and gives the coefficients of the frame that they end. `out` may be `in`.
  template <class In, class Out>
  constexpr void process(In&& in, Out&& out) noexcept {
    constexpr detail::fault found = traits::template call<In, Out>;
    if constexpr (found != detail::fault::none) {
      static_cast<void>(detail::refuse<found>{});
    } else {
      const auto* samples = detail::data_of(in);
      for (std::size_t i = 0; i < hop; ++i) frame_[i] = frame_[hop + i];
      for (std::size_t i = 0; i < hop; ++i) frame_[hop + i] = samples[i];
      mdct<N, Options...>(frame_, out);
    }
  }

  /// Forgets the past, as if it had been silence.
  constexpr void reset() noexcept {
    for (T& sample : frame_) sample = T{};
  }

 private:
  static constexpr std::size_t hop = traits::hop;
  T frame_[2 * hop]{};
};

template <class T, std::int64_t N, auto... Options>
class imdct_stream {
  using traits = detail::stream_traits<T, std::remove_const_t<decltype(imdct<N, Options...>)>, true>;

 public:
  using recipe = typename traits::recipe;

  /// Takes N coefficients, and gives the N samples that their frame completes. `out` may be `in`.
  template <class In, class Out>
  constexpr void process(In&& in, Out&& out) noexcept {
    constexpr detail::fault found = traits::template call<In, Out>;
    if constexpr (found != detail::fault::none) {
      static_cast<void>(detail::refuse<found>{});
    } else {
      T frame[2 * hop];
      imdct<N, Options...>(in, frame);
      for (std::size_t i = 0; i < hop; ++i) frame[i] = overlapped(tail_[i], frame[i]);
      for (std::size_t i = 0; i < hop; ++i) tail_[i] = frame[hop + i];
      auto* samples = detail::data_of(out);
      for (std::size_t i = 0; i < hop; ++i) samples[i] = frame[i];
    }
  }

  /// Forgets the past, as if it had been silence.
  constexpr void reset() noexcept {
    for (T& sample : tail_) sample = T{};
  }

 private:
  static constexpr T overlapped(const T& a, const T& b) {
    if constexpr (std::is_integral_v<T>)
      return static_cast<T>((std::int64_t{a} + b + 1) >> 1);
    else
      return a + b;
  }

  static constexpr std::size_t hop = traits::hop;
  T tail_[hop]{};
};

}  // namespace COSMITH_ISA
}  // namespace cosmith
