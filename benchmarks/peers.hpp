#pragma once

#include <fftw3.h>

#include <bit>
#include <cstddef>
#include <functional>
#include <memory>
#include <stdexcept>
#include <type_traits>

extern "C" {
#include <libavutil/avutil.h>
#include <libavutil/cpu.h>
#include <libavutil/tx.h>
}

// FFTW and libavutil, set up as their manuals recommend for speed.

namespace bench {

/// One call on buffers that were chosen beforehand. Every contender is reached through one indirect call.
struct call {
  void (*function)(void* state, void* out, void* in, std::ptrdiff_t stride);
  std::shared_ptr<void> state;
  std::ptrdiff_t stride = 0;
};

template <class Real>
struct fftw;

template <>
struct fftw<float> {
  static constexpr auto r2r = fftwf_plan_many_r2r;
  static constexpr auto dft = fftwf_plan_dft;
  static constexpr auto r2c = fftwf_plan_dft_r2c;
  static constexpr auto execute = fftwf_execute;
  static constexpr auto destroy = fftwf_destroy_plan;
  using plan = fftwf_plan;
  using complex = fftwf_complex;
};

template <>
struct fftw<double> {
  static constexpr auto r2r = fftw_plan_many_r2r;
  static constexpr auto dft = fftw_plan_dft;
  static constexpr auto r2c = fftw_plan_dft_r2c;
  static constexpr auto execute = fftw_execute;
  static constexpr auto destroy = fftw_destroy_plan;
  using plan = fftw_plan;
  using complex = fftw_complex;
};

template <class Real>
call from_plan(typename fftw<Real>::plan plan) {
  using plan_type = typename fftw<Real>::plan;
  if (plan == nullptr) throw std::runtime_error("FFTW could not plan");
  return {
      [](void* state, void*, void*, std::ptrdiff_t) { fftw<Real>::execute(static_cast<plan_type>(state)); },
      std::shared_ptr<void>(plan, [](void* state) { fftw<Real>::destroy(static_cast<plan_type>(state)); })};
}

/// `count` transforms of rows × n; one row means 1-D.
template <class Real>
call fftw_r2r(fftw_r2r_kind kind, int rows, int n, int count, Real* in, Real* out) {
  const int sizes[] = {rows, n}, rank = rows > 1 ? 2 : 1;
  const fftw_r2r_kind kinds[] = {kind, kind};
  return from_plan<Real>(fftw<Real>::r2r(rank, sizes + 2 - rank, count, in, nullptr, 1, rows * n, out,
                                         nullptr, 1, rows * n, kinds, FFTW_PATIENT));
}

template <class Real>
call fftw_dft(int rows, int n, Real* in, Real* out) {
  const int sizes[] = {rows, n}, rank = rows > 1 ? 2 : 1;
  using complex = typename fftw<Real>::complex;
  return from_plan<Real>(fftw<Real>::dft(rank, sizes + 2 - rank, reinterpret_cast<complex*>(in),
                                         reinterpret_cast<complex*>(out), FFTW_FORWARD, FFTW_PATIENT));
}

template <class Real>
call fftw_r2c(int rows, int n, Real* in, Real* out) {
  const int sizes[] = {rows, n}, rank = rows > 1 ? 2 : 1;
  return from_plan<Real>(fftw<Real>::r2c(rank, sizes + 2 - rank, in,
                                         reinterpret_cast<typename fftw<Real>::complex*>(out), FFTW_PATIENT));
}

/// At other lengths it sums the definition, or refuses.
inline bool libavutil_has_fft(int n) {
  const int odd = n >> std::countr_zero(static_cast<unsigned>(n));
  return odd == 1 || odd == 3 || odd == 5 || odd == 15;
}

/// Real is the type of the scale, and `stride` in bytes.
template <class Real>
call libavutil(AVTXType type, bool inverse, int n, std::size_t stride) {
  const Real scale = 1;
  AVTXContext* context = nullptr;
  av_tx_fn run = nullptr;
  if (av_tx_init(&context, &run, type, inverse ? 1 : 0, n, &scale, 0) < 0)
    throw std::runtime_error("libavutil could not plan");
  const auto release = [](void* state) {
    auto* owned = static_cast<AVTXContext*>(state);
    av_tx_uninit(&owned);
  };
  // The two function types differ only in what their first pointer points to.
  return {reinterpret_cast<decltype(call::function)>(run), std::shared_ptr<void>(context, release),
          static_cast<std::ptrdiff_t>(stride)};
}

}  // namespace bench
