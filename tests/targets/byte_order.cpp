// Integer lanes must give the bits of a constant expression in either byte order. It needs no C library.
#include <cosmith/kernels.hpp>

namespace cs = cosmith;

namespace {

constexpr std::size_t length = 128;

template <auto Kernel>
bool agrees() {
  static constexpr auto x = [] {
    std::array<std::int16_t, length> samples{};
    for (std::size_t i = 0; i < length; ++i) samples[i] = static_cast<std::int16_t>(i * i * 7919);
    return samples;
  }();
  static constexpr auto expected = [] {
    std::array<std::int16_t, length> y{};
    Kernel(x.data(), y.data());
    return y;
  }();
  static std::array<std::int16_t, length> y;
  const std::int16_t* volatile unseen = x.data();
  Kernel(unseen, y.data());
  for (std::size_t i = 0; i < length; ++i)
    if (y[i] != expected[i]) return false;
  return true;
}

long first_failure() {
  if (!agrees<cs::fft<16, cs::fixed_point>>()) return 1;
  if (!agrees<cs::dct2<64, cs::block_floating_point>>()) return 2;
  if (!agrees<cs::fft<64, cs::block_floating_point>>()) return 3;
  return 0;
}

}  // namespace

extern "C" void check_and_exit() {
  __asm__ volatile("mov x0, %0; mov x8, 93; svc 0" : : "r"(first_failure()));
}
