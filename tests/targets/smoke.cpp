#include <cosmith/cosmith.hpp>

// A self-checking program that needs no library, for strict flags and for other processors. The expected
// values are sums of the definition, done by the compiler. It returns the number of the first check that
// fails.

using namespace cosmith;

namespace {

template <class T, std::size_t N>
constexpr std::array<T, N> noise(double amplitude) {
  std::array<T, N> x{};
  std::uint32_t state = 1;
  for (T& value : x)
    value = static_cast<T>((((state = state * 1664525 + 1013904223) >> 8) * 0x1p-23 - 1) * amplitude);
  return x;
}

/// Σ x[n]·cos(π(2n + 1)(2k + Shift)/4N) for every seventh k: the DCT-2 with Shift 0, and the DCT-4 with 1.
template <std::size_t N, int Shift>
constexpr auto sampled_definition = [] {
  constexpr auto x = noise<double, N>(1);
  std::array<double, (N + 6) / 7> sums{};
  for (int k = 0; k < int{N}; k += 7)
    for (int n = 0; n < int{N}; ++n)
      sums[static_cast<std::size_t>(k / 7)] +=
          x[static_cast<std::size_t>(n)] * detail::cos_pi((2 * n + 1) * (2 * k + Shift), 4 * N).hi;
  return sums;
}();

/// Hides the contents from the optimiser, so that the kernel really runs.
template <class Array>
Array opaque(Array x) {
  asm volatile("" : : "r"(x.data()) : "memory");
  return x;
}

template <class Real, int Shift, class Kernel>
bool matches_definition(Kernel k, double tolerance) {
  const auto y = k(opaque(noise<Real, Kernel::input_size>(1)));
  for (std::size_t i = 0; const double expected : sampled_definition<Kernel::input_size, Shift>) {
    const double error = static_cast<double>(y[7 * i++]) - expected;
    if (error > tolerance || error < -tolerance) return false;
  }
  return true;
}

template <class Sample, std::size_t N, class Kernel>
std::uint32_t checksum(Kernel k, double amplitude) {
  std::uint32_t sum = 0;
  for (const Sample value : k(opaque(noise<Sample, N>(amplitude))))
    sum = sum * 31 + static_cast<std::uint32_t>(value);
  return sum;
}

bool keeps_signs() {
  const auto y = fft<4>(opaque(std::array<float, 8>{0, 0, 1}));
  constexpr std::array<float, 8> expected{1, 0, 0, -1, -1, 0, 0, 1};
  for (std::size_t i = 0; i < y.size(); ++i)
    if (y[i] - expected[i] > 1e-6F || expected[i] - y[i] > 1e-6F) return false;
  return true;
}

static_assert(equal(dct4<8> * dct4<8>, scaled<4>(identity<8>)));

}  // namespace

extern "C" int first_failure() {
  if (!matches_definition<float, 1>(dct4<64>, 1e-5)) return 1;
  if (!matches_definition<double, 0>(dct2<30>, 1e-13)) return 2;
  if (!matches_definition<float, 0>(dct2<105>, 1e-5)) return 3;
  if (!keeps_signs()) return 4;
  // Fixed point gives the same bits on every processor. arithmetic/fixed_point.cpp shows that they are right.
  if (checksum<std::int16_t, 64>(dct4<64, fixed_point>, 32767) != 3705122831U) return 5;
  if (checksum<std::int32_t, 36>(mdct<18, fixed_point, window::sine>, 2147483647) != 1194447874U) return 6;
  return 0;
}

#if !defined(BARE_METAL)
int main() { return first_failure(); }
#endif
