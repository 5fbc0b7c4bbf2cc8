#include "contest.hpp"

namespace {
using namespace bench;

const bool entered = enter_dct2<float, 32, 64, 128, 256, 512, 1024>("DCT-2");
}  // namespace
