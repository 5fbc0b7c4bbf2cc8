#include "contest.hpp"

namespace {
using namespace bench;

const bool entered = enter_fft<float, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096>("complex FFT");
}  // namespace
