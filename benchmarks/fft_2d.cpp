#include "contest.hpp"

namespace {
using namespace bench;

template <int... N>
bool enter_planes() {
  return (enter<float>("2-D complex FFT", transform::fft, cs::fft_2d<N, N>, N, N) && ...) &&
         (enter<float>("2-D real FFT", transform::rfft, cs::rfft_2d<N, N>, N, N) && ...);
}

const bool entered = enter_planes<8, 16, 32, 64, 128, 256>();
}  // namespace
