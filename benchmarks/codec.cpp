#include "contest.hpp"

namespace {
using namespace bench;

template <int... N>
bool enter_mdct() {
  return (enter<float>("MDCT", transform::mdct, cs::mdct<N>, N) && ...);
}

const bool entered =
    enter_dct4<float, 120, 240, 480, 960>("DCT-4, codec sizes") && enter_mdct<128, 256, 512, 1024>();
}  // namespace
