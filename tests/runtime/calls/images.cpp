#include <numbers>
#include <numeric>

#include "support/kernel_checks.hpp"

using namespace cosmith;
using test::numbers;

namespace {

template <class Kernel>
void check_strided(Kernel k, std::ptrdiff_t in_stride, std::ptrdiff_t out_stride) {
  const test::spec s = test::spec_of<Kernel>;
  const numbers x = test::random_numbers(s.rows * s.n, 3);
  const auto image_for = [&](std::ptrdiff_t stride) {
    return numbers(static_cast<std::size_t>((s.rows - 1) * std::abs(stride) + s.n), 99);
  };
  const test::guarded<float> in(image_for(in_stride), test::placement::at_end),
      out(image_for(out_stride), test::placement::at_end);
  const auto top_row = [&](float* image, std::ptrdiff_t stride) {
    return stride < 0 ? image - (s.rows - 1) * stride : image;
  };
  float *from = top_row(in.data(), in_stride), *to = top_row(out.data(), out_stride);
  for (int i = 0; i < s.rows * s.n; ++i)
    from[i / s.n * in_stride + i % s.n] = static_cast<float>(x[static_cast<std::size_t>(i)]);

  k(from, in_stride, to, out_stride);
  numbers y;
  for (int i = 0; i < s.rows * s.n; ++i)
    y.push_back(static_cast<long double>(std::exchange(to[i / s.n * out_stride + i % s.n], 99.0F)));
  CHECK(test::relative_error(y, test::reference(s, x)) < 3e-7);
  CHECK(out.values() == image_for(out_stride));
}

/// The orthonormal 8×8 transform of the standard, or its transpose.
numbers standard_transform(numbers block, bool inverse) {
  static const numbers basis = [] {
    numbers entries;
    for (int k = 0; k < 8; ++k)
      for (int n = 0; n < 8; ++n)
        entries.push_back(k == 0 ? std::sqrt(0.125L)
                                 : std::cos(std::numbers::pi_v<long double> * (2 * n + 1) * k / 16) / 2);
    return entries;
  }();
  for (int axis = 0; axis < 2; ++axis) {
    numbers turned(64);
    for (std::size_t i = 0; i < 64; ++i)
      for (std::size_t j = 0; j < 8; ++j)
        turned[i] += basis[inverse ? 8 * j + i / 8 : i / 8 * 8 + j] * block[i % 8 * 8 + j];
    block = turned;
  }
  return block;
}

/// One run of the procedure of IEEE 1180-1990: 10000 blocks of pixels from -low to high, times a sign.
void check_ieee_1180(int low, int high, int sign) {
  constexpr int blocks = 10000;
  std::uint32_t seed = 1;
  std::array<long double, 64> sum{}, squares{};
  const auto rounded = [](long double x, long double limit) {
    return std::clamp(std::round(x), -limit, limit - 1);
  };
  for (int b = 0; b < blocks; ++b) {
    numbers pixels(64);
    for (long double& pixel : pixels) {
      seed = seed * 1103515245 + 12345;
      pixel = sign * (std::floor((seed & 0x7ffffffe) / 2147483647.0L * (low + high + 1)) - low);
    }
    numbers spectrum = standard_transform(pixels, false);
    std::array<std::int16_t, 64> ours{};
    for (std::size_t i = 0; i < 64; ++i) {
      spectrum[i] = rounded(spectrum[i], 2048);
      ours[i] = static_cast<std::int16_t>(spectrum[i]);
    }
    idct2_2d<8, 8, norm::ortho, convert_samples>(ours, ours);
    const numbers expected = standard_transform(spectrum, true);
    for (std::size_t i = 0; i < 64; ++i) {
      const long double error = rounded(static_cast<long double>(ours[i]), 256) - rounded(expected[i], 256);
      if (std::isnan(error) || std::abs(error) > 1) FAIL("a pixel is off by " << error);
      sum[i] += error / blocks, squares[i] += error * error / blocks;
    }
  }
  CHECK(std::ranges::max(squares) <= 0.06L);
  CHECK(std::accumulate(squares.begin(), squares.end(), 0.0L) / 64 <= 0.02L);
  CHECK(std::max(std::ranges::max(sum), -std::ranges::min(sum)) <= 0.015L);
  CHECK(std::abs(std::accumulate(sum.begin(), sum.end(), 0.0L) / 64) <= 0.0015L);
}

}  // namespace

TEST_CASE("blocks match the definition") {
  test::check_kernels<float>(dct2_2d<8, 8>, idct2_2d<8, 8, norm::ortho>, dct2_2d<3, 5, scale<1, 2>>,
                             idct2_2d<36, 10>);
  test::check_kernels<double>(dct2_2d<1, 1>, dct2_2d<4, 16, norm::backward>);
}

TEST_CASE("a block inside an image touches only its own pixels") {
  check_strided(dct2_2d<8, 8>, 13, 8);
  check_strided(dct2_2d<3, 5, scale<1, 2>>, -7, 640);
  check_strided(idct2_2d<36, 10>, 11, -17);
}

TEST_CASE("a block may be a 2-D array, or lie in an image in a constant expression") {
  float block[8][8] = {{8}};
  idct2_2d<8, 8, norm::ortho>(block, block);
  CHECK(block[7][7] == Approx(1));
  constexpr auto image = [] {
    std::array<double, 6> pixels{1, 2, 9, 3, 4, 9};
    dct2_2d<2, 2>(pixels, 3, pixels, 3);
    return pixels;
  }();
  STATIC_REQUIRE((image[0] == 10 && image[2] == 9 && image[3] < -2.82 && image[3] > -2.83));
}

TEST_CASE("the 8 by 8 inverse passes IEEE 1180") {
  for (const int sign : {1, -1}) {
    check_ieee_1180(256, 255, sign);
    check_ieee_1180(5, 5, sign);
    check_ieee_1180(300, 300, sign);
  }
  CHECK(idct2_2d<8, 8, norm::ortho>(std::array<float, 64>{}) == std::array<float, 64>{});
}
