#include "contest.hpp"

namespace {
using namespace bench;

const bool entered = enter_fft<float, 29, 31, 47, 61, 97, 127, 199, 257>("complex FFT, primes") &&
                     enter_dct4<float, 244, 1028>("DCT-4, a large prime factor") &&
                     enter_fft<float, 263, 1018>("complex FFT, a prime factor above 257");
}  // namespace
