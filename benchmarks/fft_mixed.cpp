#include "contest.hpp"

namespace {
using namespace bench;

const bool entered =
    enter_fft<float, 48, 60, 96, 120, 192, 240, 384, 480, 768, 960, 1536>("complex FFT, factors of 3 and 5");
}  // namespace
