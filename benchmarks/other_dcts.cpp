#include "contest.hpp"

namespace {
using namespace bench;

template <int... N>
bool enter_dct3() {
  return (enter<float>("DCT-3", transform::dct3, cs::dct3<N>, N) && ...);
}

const bool entered = enter_dct3<32, 256, 1024>() && enter_dct4<double, 16, 64, 256, 1024>("DCT-4, double") &&
                     enter_dct2<double, 16, 64, 256, 1024>("DCT-2, double") &&
                     enter_blocks<8, 16, 32, 128, 256>("2-D DCT-2");
}  // namespace
