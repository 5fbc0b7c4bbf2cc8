#include "contest.hpp"

namespace {
using namespace bench;

const bool entered = enter_dct4<double, 16, 64, 256, 1024>("DCT-4, double") &&
                     enter_dct2<double, 16, 64, 256, 1024>("DCT-2, double");
}  // namespace
