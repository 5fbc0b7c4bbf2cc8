#include "contest.hpp"

namespace {
using namespace bench;

template <int N>
bool enter_reproducible() {
  return enter_against("`reproducible` DCT-4: the default", N, cs::dct4<N, cs::reproducible>, cs::dct4<N>);
}

template <int R, int S>
bool enter_step() {
  constexpr auto twiddles =
      cs::complex_diagonal<R * S>([](int i) { return cs::exact::exp_i_pi(-2 * (i / S) * (i % S), R * S); });
  constexpr auto step = cs::complex_kron(cs::fft<R>, cs::as_complex(cs::identity<S>)) * twiddles *
                        cs::complex_kron(cs::as_complex(cs::identity<R>), cs::fft<S>) *
                        cs::as_complex(cs::stride_permutation<R * S, R>);
  return enter_against("A Cooley-Tukey step, compiled: `fft`", R * S, cs::compile(step), cs::fft<R * S>);
}

constexpr auto ramp = cs::diagonal<256>([](int i) { return cs::exact::ratio(1, i + 2); });

template <int N>
bool enter_batch() {
  constexpr std::ptrdiff_t count = 256;
  const auto loop = [](const float* in, float* out) {
    for (std::ptrdiff_t i = 0; i < count; ++i) cs::dct2<N>(in + i * N, out + i * N);
  };
  return enter_against(
      "A batch of 256 DCT-2s: an inlined loop", N,
      [](const float* in, float* out) { cs::dct2<N>.batch(in, out, count); }, loop);
}

const bool entered = enter_reproducible<32>() && enter_reproducible<256>() && enter_reproducible<1024>() &&
                     enter_step<15, 16>() && enter_step<16, 32>() && enter_step<32, 32>() &&
                     enter_against("`dct4<N> * diagonal<N>`, compiled: `dct4`", 256,
                                   cs::compile(cs::dct4<256>* ramp), cs::dct4<256>) &&
                     enter_batch<8>() && enter_batch<16>();
}  // namespace
