#include "contest.hpp"

namespace {
using namespace bench;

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

const bool entered = enter_long<8192, 16384, 32768, 65536>();
}  // namespace
