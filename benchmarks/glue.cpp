#include <codecs/hosts.hpp>
#include <support/files.hpp>

#include "contest.hpp"

// What a codec's own buffers cost, over the bare kernel.

namespace {
using namespace bench;

template <int N>
bool enter_frames() {
  constexpr auto sine = cs::window::sine;
  const auto in_parts = [](const float* in, float* out) {
    cs::half_imdct<N>(in, out + N);
    cs::tdac::unfold<N>(out + N / 2, cs::window_values<float, N, cs::window::sine>);
  };
  return enter_against("`mdct_stream`: `mdct`", N, streamed<cs::mdct_stream<float, N, sine>>{},
                       cs::mdct<N, sine>) &&
         enter_against("`imdct_stream`: `imdct`", N, streamed<cs::imdct_stream<float, N, sine>>{},
                       cs::imdct<N, sine>) &&
         enter_against("`half_imdct` and `tdac::unfold`: `dct4`", N, in_parts, cs::dct4<N>);
}

/// A stride that the compiler cannot see.
template <int Stride>
volatile std::ptrdiff_t stride = Stride;

template <int N, int Stride>
bool enter_stride(const char* to_read, const char* to_write) {
  const auto read = [](const float* in, float* out) {
    cs::half_imdct<N>(cs::strided(in, stride<Stride>), out);
  };
  const auto write = [](const float* in, float* out) {
    cs::half_mdct<N>(in, cs::strided(out, stride<Stride>));
  };
  return enter_against(to_read, N, read, cs::half_imdct<N>) &&
         enter_against(to_write, N, write, cs::half_mdct<N>);
}

template <int N>
bool enter_strides() {
  const auto both = [](const float* in, float* out) {
    cs::dct4<N>(cs::strided(in, stride<1>), cs::strided(out, stride<1>));
  };
  return enter_against("`dct4` at a stride of 1: pointers", N, both, cs::dct4<N>) &&
         enter_stride<N, 1>("`half_imdct` from a stride of 1: a pointer",
                            "`half_mdct` to a stride of 1: a pointer") &&
         enter_stride<N, 8>("`half_imdct` from a stride of 8: a pointer",
                            "`half_mdct` to a stride of 8: a pointer");
}

template <int N>
bool enter_split() {
  const auto split = [](const float* in, float* out) {
    cs::fft<N>(cs::split_complex(in, in + N), cs::split_complex(out, out + N));
  };
  return enter_against("`split_complex` FFT: interleaved", N, split, cs::fft<N>);
}

template <int N>
bool enter_channels() {
  const auto together = [](const float* in, float* out) {
    cs::dct2<N>.batch(cs::strided(in, 16, 1), cs::strided(out, 16, 1), 16);
  };
  const auto singly = [](const float* in, float* out) {
    for (std::ptrdiff_t i = 0; i < 16; ++i) cs::dct2<N>(in + i * N, out + i * N);
  };
  return enter_against("DCT-2 of 16 interleaved channels: 16 contiguous calls", N, together, singly);
}

void front_end(const float* in, float* out) {
  cs::rfft<512, cs::zero_padded<400>, cs::window::hann, cs::convert_samples>(
      reinterpret_cast<const std::int16_t*>(in), out);
}

/// Each block has been dequantised a while before, as in a decoder.
void row_of_blocks(host::jpeg_idct idct, float* out) {
  alignas(64) static short coefficients[16][64];
  for (std::ptrdiff_t i = 0; i < 16; ++i)
    idct(reinterpret_cast<unsigned char*>(out) + 8 * i, 128, coefficients[i]);
}

void bare_idct(unsigned char* out, int stride, short* coefficients) {
  cs::idct2_2d<8, 8, cs::norm::ortho, cs::convert_samples>(coefficients, 8, out, stride);
}

template <host::vorbis_imdct Which>
struct vorbis {
  void operator()(const float* /*in*/, float* out) const {
    static const std::string file = example::read_bytes(EXAMPLE_AUDIO);
    out[0] = host::decode_vorbis(file, Which).at(0);
  }
};

const host::jpeg_idct their_idct = host::their_idct();

const bool entered = enter_strides<120>() && enter_strides<480>() && enter_strides<1024>() &&
                     enter_frames<120>() && enter_frames<480>() && enter_frames<1024>() &&
                     enter_split<16>() && enter_split<64>() && enter_split<1024>() && enter_channels<8>() &&
                     enter_channels<64>() && enter_channels<256>() &&
                     enter_against(
                         "`rfft` of 400 `int16_t`, windowed and padded: `rfft`", 512,
                         [](const float* in, float* out) { front_end(in, out); }, cs::rfft<512>) &&
                     enter_against(
                         "JPEG's IDCT, `int16_t` to `uint8_t`: stb_image's SSE2", 8,
                         [](const float*, float* out) { row_of_blocks(bare_idct, out); },
                         [](const float*, float* out) { row_of_blocks(their_idct, out); }) &&
                     enter_against("stb_vorbis's whole decode, with our IMDCT: with its own", 0,
                                   vorbis<host::our_inverse_mdct>{}, vorbis<nullptr>{});
}  // namespace
