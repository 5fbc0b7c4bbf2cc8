#include <cosmith/cosmith.hpp>

#include "support/catch.hpp"

// Inputs that trip other libraries. Each is checked in a constant expression and again at run time.

using namespace cosmith;
using complex = std::complex<double>;

namespace {

constexpr bool near(double a, double b) { return a - b < 1e-7 && b - a < 1e-7; }
constexpr bool near(complex a, complex b) { return near(a.real(), b.real()) && near(a.imag(), b.imag()); }

template <class T, std::size_t N>
constexpr bool near(const std::array<T, N>& actual, const std::array<T, N>& expected) {
  for (std::size_t i = 0; i < N; ++i)
    if (!near(actual[i], expected[i])) return false;
  return true;
}

template <std::size_t N>
constexpr std::array<double, N> all(double value) {
  std::array<double, N> x{};
  x.fill(value);
  return x;
}

}  // namespace

#define CHECK_TWICE(...)      \
  static_assert(__VA_ARGS__); \
  CHECK((__VA_ARGS__))

TEST_CASE("odd and smallest sizes") {
  CHECK_TWICE(near(dct2<3>(std::array{1.0, 2.0, 3.0}), {6, -1.7320508, 0}));
  CHECK_TWICE(near(dct2<1>(all<1>(1)), {1}) && near(dct3<1>(all<1>(1)), {0.5}) &&
              near(dct4<1>(all<1>(1)), {0.7071068}));
  CHECK_TWICE(near(fft<2>(std::array<complex, 2>{1, 2}), {3, -1}));
  CHECK_TWICE(near(fft<4>(std::array<complex, 4>{0, 1}), {1, complex{0, -1}, -1, complex{0, 1}}));
  CHECK_TWICE(near(rfft<6>(std::array<double, 6>{1, 2, 3, 4, 5, 6}),
                   {21, complex{-3, 5.1961524}, complex{-3, 1.7320508}, -3}));
}

TEST_CASE("round trips come back unscaled") {
  constexpr std::array<double, 5> x{3, 1, -4, 1, 5};
  CHECK_TWICE(near(idct2<5>(dct2<5>(x)), x));
  CHECK_TWICE(near(idct2<5, norm::backward>(dct2<5, norm::backward>(x)), x));
  CHECK_TWICE(near(idct2<5, norm::ortho>(dct2<5, norm::ortho>(x)), x));
  CHECK_TWICE(near(idct2<5, norm::forward>(dct2<5, norm::forward>(x)), x));
  CHECK_TWICE(near(irfft<5>(rfft<5>(x)), x));
}

TEST_CASE("orthonormal scaling falls on the right index") {
  CHECK_TWICE(near(dst2<4, norm::ortho>(std::array<double, 4>{1}), {0.2705981, 0.5, 0.6532815, 0.5}));
  CHECK_TWICE(
      near(dct4<4, norm::ortho>(std::array<double, 4>{1}), {0.6935199, 0.5879378, 0.3928475, 0.1379497}));
  CHECK_TWICE(near(dct2<40, norm::ortho, keep<13>>(all<40>(1)), {6.3245553}));
  CHECK_TWICE(near(idct2_2d<8, 8, norm::ortho>(std::array<double, 64>{8}), all<64>(1)));
}

TEST_CASE("the MDCT fold skips no sample") {
  CHECK_TWICE(near(mdct<2>(std::array{1.0, 2.0, 3.0, 4.0}), {-6.8498402, -1.7549045}));
}

TEST_CASE("a long transform runs in a constant expression") {
  // cos(π·1023.5·0.5/1024)
  CHECK_TWICE(near(dct4<1024>(std::array<double, 1024>{1})[1023], 0.00076699));
}
