#include "contest.hpp"

namespace {
using namespace bench;

template <int... N>
bool enter_dct3() {
  return (enter<float>("DCT-3", transform::dct3, cs::dct3<N>, N) && ...);
}

template <int N>
struct in_workspace {
  void operator()(const float* in, float* out) const {
    static cs::kernel_workspace<float, cs::fft<N>> room;
    cs::fft<N>(in, out, room);
  }
};

template <int... N>
bool enter_long() {
  return (enter<float>("complex FFT, long", transform::fft, in_workspace<N>{}, N) && ...);
}

const bool entered = enter_dct4<float, 16, 8192>("DCT-4") && enter_fft<16>("complex FFT") &&
                     enter_dct3<32, 256, 1024>() && enter_long<8192, 16384, 32768, 65536>() &&
                     enter_blocks<32>("2-D DCT-2") && enter_blocks<128, 256>("2-D DCT-2, large");
}  // namespace
