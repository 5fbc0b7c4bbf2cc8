#include <c_kernels.h>

#include "contest.hpp"

// The functions of c_library.txt, each against the same call in C++.

namespace {
using namespace bench;
using std::int16_t;
using std::int32_t;

/// The buffers hold floats, whose bits serve as any other type. The time does not depend on them.
template <class In, class Out = In, class C, class Cpp>
bool race(const char* group, int n, C /*c*/, Cpp /*cpp*/) {
  contests().push_back(
      {group, transform::none, false, 1, n, 1, single_call<In, C, Out>, single_call<In, Cpp, Out>});
  return true;
}

/// The C function takes the size, and so the C++ kernel goes through `with_size`.
template <int N>
volatile int unseen = N;

template <class T, auto Function, int... N, class Kernel>
bool race_sizes(const char* group, Kernel /*for_size*/) {
  const auto at = [&]<int Size>(std::integral_constant<int, Size>) {
    const auto c = [](const T* in, T* out) { Function(unseen<Size>, in, out); };
    const auto cpp = [](const T* in, T* out) {
      static_cast<void>(cs::with_size<N...>(unseen<Size>, [&](auto n) { Kernel{}(n, in, out); }));
    };
    return race<T>(group, Size, c, cpp);
  };
  return (at(std::integral_constant<int, N>{}) && ...);
}

template <auto Function, int InStride, int OutStride, int... N, class Kernel>
bool race_strides(const char* group, Kernel /*for_size*/) {
  constexpr auto c = [](int n, const float* in, float* out) {
    Function(n, in, unseen<InStride>, out, unseen<OutStride>);
  };
  return race_sizes<float, c, N...>(group, [](auto n, const float* in, float* out) {
    Kernel{}(n)(cs::strided(in, unseen<InStride>), cs::strided(out, unseen<OutStride>));
  });
}

bool race_plain_calls() {
  constexpr auto fft = [](auto n, auto* in, auto* out) { cs::fft<n()>(in, out); };
  return race<float>(
             "`fft`", 16, [](auto* in, auto* out) { c_fft_16(in, out); }, cs::fft<16>) &&
         race_sizes<float, c_fft, 64, 256, 1024, 4096>("`fft`", fft) &&
         race_sizes<float, c_odd_fft, 60, 97, 1009>("`fft`", fft) &&
         race_sizes<double, c_double_fft, 64, 1024>("`fft` in `double`", fft) &&
         race_sizes<float, c_rfft, 128, 2048>("`rfft`",
                                              [](auto n, auto* in, auto* out) { cs::rfft<n()>(in, out); }) &&
         race_sizes<float, c_dct4, 32, 256, 1024>(
             "`dct4`", [](auto n, auto* in, auto* out) { cs::dct4<n()>(in, out); }) &&
         race<float>(
             "`dct2`", 8, [](auto* in, auto* out) { c_dct2_8(in, out); }, cs::dct2<8>) &&
         race_sizes<float, c_dct2, 8, 40, 512>("`dct2`, from a list",
                                               [](auto n, auto* in, auto* out) { cs::dct2<n()>(in, out); }) &&
         race_sizes<float, c_block, 8, 32>(
             "`dct2_2d`", [](auto n, auto* in, auto* out) { cs::dct2_2d<n(), n()>(in, out); }) &&
         race_sizes<float, c_mdct, 128, 1024>(
             "`mdct`", [](auto n, auto* in, auto* out) { cs::mdct<n(), cs::window::sine>(in, out); }) &&
         race_sizes<float, c_imdct, 128, 1024>(
             "`imdct`", [](auto n, auto* in, auto* out) { cs::imdct<n(), cs::scale<n()>>(in, out); }) &&
         race<float>(
             "`--reproducible`", 256, [](auto* in, auto* out) { c_reproducible(in, out); },
             cs::dct4<256, cs::reproducible>);
}

float work[c_long_fft_work_length];
cs::kernel_workspace<float, cs::fft<16384>> workspace;

bool race_forms() {
  constexpr std::size_t count = 256;
  constexpr auto batch = [](int n, const float* in, float* out) { c_batch(n, in, out, count); };
  constexpr auto split = [](int n, const float* in, float* out) { c_split_fft(n, in, in + n, out, out + n); };
  constexpr auto forward = [](auto n) { return cs::half_mdct<n(), cs::scale<2, n()>>; };
  constexpr auto inverse = [](auto n) { return cs::half_imdct<n(), cs::scale<n(), 2>>; };
  return race_sizes<float, batch, 8, 16>(
             "`dct2 --batch`", [](auto n, auto* in, auto* out) { cs::dct2<n()>.batch(in, out, count); }) &&
         race_sizes<float, split, 64, 1024>("`fft --split-complex`",
                                            [](auto n, auto* in, auto* out) {
                                              cs::fft<n()>(cs::split_complex(in, in + n()),
                                                           cs::split_complex(out, out + n()));
                                            }) &&
         race_strides<c_half_mdct, 1, 8, 120, 480>("`half_mdct`, to a stride of 8", forward) &&
         race_strides<c_half_imdct, 1, 1, 120, 960>("`half_imdct`, from a stride of 1", inverse) &&
         race_strides<c_half_imdct, 8, 1, 120, 960>("`half_imdct`, from a stride of 8", inverse) &&
         race_strides<c_spaced_dct4, 2, 3, 16, 8192>("`dct4`, between strides of 2 and 3",
                                                     [](auto n) { return cs::dct4<n()>; }) &&
         race<float>(
             "`fft`", 16384, [](auto* in, auto* out) { c_long_fft(in, out, work); },
             [](auto* in, auto* out) { cs::fft<16384>(in, out, workspace); }) &&
         race<float>(
             "`tdac_unfold`", 120, [](auto* /*in*/, auto* out) { c_unfold(out, c_slope); },
             [](auto* /*in*/, auto* out) {
               cs::tdac::unfold<120>(out, cs::window_values<float, 120, cs::window::vorbis>);
             });
}

bool race_integers() {
  constexpr auto scaled = [](int n, const int16_t* in, int16_t* out) {
    int exponent = 0;
    c_block_floating(n, in, out, &exponent);
  };
  return race<int16_t, float>(
             "`rfft` of windowed `int16_t`", 512, [](auto* in, auto* out) { c_front_end(in, out); },
             cs::rfft<512, cs::zero_padded<400>, cs::window::hann, cs::convert_samples>) &&
         race<int16_t, std::uint8_t>(
             "JPEG's IDCT", 8, [](auto* in, auto* out) { c_jpeg(in, unseen<8>, out, unseen<64>); },
             [](auto* in, auto* out) {
               cs::idct2_2d<8, 8, cs::norm::ortho, cs::convert_samples>(in, unseen<8>, out, unseen<64>);
             }) &&
         race_sizes<int16_t, c_q15_fft, 64, 1024>(
             "`fft` in Q15", [](auto n, auto* in, auto* out) { cs::fft<n(), cs::fixed_point>(in, out); }) &&
         race<int32_t>(
             "`mdct` in Q31", 256, [](auto* in, auto* out) { c_q31_mdct(in, out); },
             cs::mdct<256, cs::fixed_point>) &&
         race_sizes<int16_t, scaled, 60, 256>(
             "`fft` in block floating point",
             [](auto n, auto* in, auto* out) { cs::fft<n(), cs::block_floating_point>(in, out); });
}

const bool entered = race_plain_calls() && race_forms() && race_integers();

}  // namespace
