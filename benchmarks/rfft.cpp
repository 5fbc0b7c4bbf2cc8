#include "contest.hpp"

namespace {
using namespace bench;

template <int... N>
bool enter_rfft() {
  return (enter<float>("real FFT", transform::rfft, cs::rfft<N>, N) && ...);
}

const bool entered = enter_rfft<64, 128, 256, 512, 1024, 2048, 4096>();
}  // namespace
