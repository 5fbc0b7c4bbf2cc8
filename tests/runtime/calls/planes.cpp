#include <complex>
#include <vector>

#include "support/kernel_checks.hpp"

namespace {

using namespace test;
namespace cs = cosmith;
using std::size_t;

constexpr auto corner = [] {
  std::complex<float> image[16][32]{};
  image[1][1] = 1;
  cs::fft_2d<16, 32, cs::lanes<4>>(image, image);
  return image[4][16];
}();
static_assert(corner.real() * corner.real() < 1e-12F && corner.imag() > 0.99999F && corner.imag() < 1.00001F);
static_assert(cs::rfft_2d<3, 6>.output_size == 12 && cs::irfft_2d<3, 6>.output_size == 18);

}  // namespace

TEST_CASE("the 2-D FFTs match their definitions") {
  check_kernels<float>(cs::ifft_2d<36, 64>, cs::rfft_2d<6, 10, cs::norm::ortho>, cs::irfft_2d<32, 64>);
  check_kernels<double>(cs::rfft_2d<29, 5>);
}

TEST_CASE("the options of spectra match their definitions") {
  check_kernels<float>(cs::rfft<512, cs::window::blackman_harris, cs::magnitude_output>,
                       cs::ifft<60, cs::window::kbd<4>, cs::keep<50>>);
  check_kernels<double>(cs::fft_2d<3, 4, cs::magnitude_output, cs::reproducible>);
  check_kernels<long double>(cs::fft<5, cs::window::sine, cs::magnitude_output>);
}

TEST_CASE("a row stride counts the elements of its own side") {
  constexpr size_t rows = 6, columns = 10, bins = 6, wide = 13, bins_apart = 7;
  constexpr auto k = cs::rfft_2d<rows, columns, cs::norm::ortho>;
  const numbers x = random_numbers(rows * columns, 1);
  std::vector<float> image(rows * wide, std::nanf(""));
  for (size_t i = 0; i < x.size(); ++i) image[i / columns * wide + i % columns] = static_cast<float>(x[i]);
  std::vector<std::complex<float>> spectrum((rows - 1) * bins_apart + bins, 7);
  CHECK(!k(image, wide, spectrum, bins_apart + 1));
  REQUIRE(k(image, wide, spectrum, bins_apart));

  numbers y;
  for (size_t i = 0; i < spectrum.size(); ++i)
    if (i % bins_apart < bins)
      for (const float part : {spectrum[i].real(), spectrum[i].imag()})
        y.push_back(static_cast<long double>(part));
    else
      CHECK(spectrum[i] == 7.0F);
  CHECK(relative_error(y, reference(spec_of<decltype(k)>, x)) < error_limit<float>);
}

TEST_CASE("the root without an instruction is rounded correctly") {
  const auto check = []<class Real>(Real first) {
    for (Real x = first; x < std::numeric_limits<Real>::infinity();
         x = std::nextafter(x * static_cast<Real>(1.01F), 2 * x))
      if (cs::detail::nearest_root(x) != std::sqrt(x)) FAIL(x);
    CHECK(cs::detail::nearest_root(Real{}) == 0);
    CHECK(std::isinf(cs::detail::nearest_root(std::numeric_limits<Real>::infinity())));
    CHECK(std::isnan(cs::detail::nearest_root(std::numeric_limits<Real>::quiet_NaN())));
  };
  check(std::numeric_limits<float>::denorm_min());
  check(std::numeric_limits<double>::denorm_min());
}
