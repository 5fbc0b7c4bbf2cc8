#include "contest.hpp"

namespace {
using namespace bench;

const bool entered = enter_dct4<float, 32, 64, 128, 256, 512, 1024, 2048, 4096>("DCT-4");
}  // namespace
