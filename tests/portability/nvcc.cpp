#include <cosmith/cosmith.hpp>

// What nvcc's front end has stumbled on, beyond smoke.cpp. It returns the number of the first check that
// fails.

namespace cs = cosmith;

namespace {

constexpr bool is_near(double a, double b) { return a - b < 1e-6 && b - a < 1e-6; }

// sin(3π/8)
static_assert(is_near(cs::window_values<double, 2, cs::window::sine>[1], 0.9238795));
static_assert(is_near((*cs::row_scaling(cs::scaled<3>(cs::dct2<4>), cs::dct2<4>))[3], 3));

}  // namespace

int main() {
  cs::kernel_workspace<float, cs::fft<256>> scratch;
  std::array<float, 512> impulse{1};
  cs::fft<256>(impulse, impulse, scratch);
  if (!is_near(static_cast<double>(impulse[510]), 1)) return 1;

  float x[256]{1};
  cs::dct4<256>(x, x);
  return x[1] > 0.9F ? 0 : 2;
}
