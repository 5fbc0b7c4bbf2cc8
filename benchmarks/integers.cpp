#include "contest.hpp"

namespace {
using namespace bench;

template <int... N>
bool enter_integers() {
  return (enter<std::int16_t>("Q15 FFT", transform::integer_fft, cs::fft<N, cs::fixed_point>, N) && ...) &&
         (enter<std::int32_t>("Q31 FFT", transform::integer_fft, cs::fft<N, cs::fixed_point>, N) && ...) &&
         (enter<std::int32_t>("Q31 MDCT", transform::integer_mdct,
                              cs::mdct<std::max(N, 128), cs::fixed_point>, std::max(N, 128)) &&
          ...);
}

const bool entered = enter_integers<64, 256, 1024>();
}  // namespace
