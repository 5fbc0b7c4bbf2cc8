#include "support/kernel_checks.hpp"

namespace cs = cosmith;
using test::numbers;

namespace {

/// A batch of 1-point transforms is a plain conversion: in vectors, and for its last few in scalar code.
template <class Sample, class Real>
void check_rounding() {
  constexpr long double low = std::numeric_limits<Sample>::min(), high = std::numeric_limits<Sample>::max();
  std::vector<Real> x{std::numeric_limits<Real>::quiet_NaN(), std::numeric_limits<Real>::infinity(),
                      -std::numeric_limits<Real>::infinity()};
  for (const long double centre :
       {0.0L, low, high, 65535.0L, -98304.0L, 4194303.0L, 8388607.0L, 1e30L, -1e30L, high - 128})
    for (int quarters = -11; quarters <= 11; ++quarters)
      x.push_back(static_cast<Real>(centre + quarters / 4.0L));
  std::vector<Sample> y(x.size());
  constexpr auto convert = cs::dct2<1, cs::convert_samples>;
  REQUIRE(convert.batch(x, y, x.size()));
  for (std::size_t i = 0; i < x.size(); ++i) {
    INFO(x[i] << " to " << sizeof(Sample) << " bytes");
    const long double expected =
        std::isnan(x[i]) ? 0 : std::clamp(std::nearbyint(static_cast<long double>(x[i])), low, high);
    Sample alone{};
    convert(&x[i], &alone);
    CHECK(y[i] == static_cast<Sample>(expected));
    CHECK(alone == static_cast<Sample>(expected));
  }
}

template <class Sample, class Real, class Kernel>
void check_from_samples(Kernel k) {
  const test::spec s = test::spec_of<Kernel>;
  numbers x = test::random_numbers(input_reals(s), 2);
  for (long double& value : x) value = std::floor((std::is_signed_v<Sample> ? value : std::abs(value)) * 250);
  const test::guarded<Sample> in(x, test::placement::at_end);
  const test::guarded<Real> out(numbers(static_cast<std::size_t>(output_reals(s))), test::placement::at_end);
  k(in.data(), out.data());
  CHECK(test::relative_error(out.values(), test::reference(s, x)) < test::error_limit<Real>);
}

/// A block is packed two rows at a time. With only a DC coefficient, each pixel is exactly a 64th of it.
template <class Sample, class From, std::int64_t Scale>
void check_flat_blocks(std::initializer_list<From> coefficients) {
  constexpr long double low = std::numeric_limits<Sample>::min(), high = std::numeric_limits<Sample>::max();
  for (const From dc : coefficients) {
    INFO(dc << " to " << sizeof(Sample) << " bytes");
    std::array<Sample, 64> pixels{}, expected{};
    cs::idct2_2d<8, 8, cs::convert_samples, cs::scale<Scale>>(std::array<From, 64>{dc}, pixels);
    const long double exact = static_cast<long double>(dc) * Scale / 64;
    expected.fill(static_cast<Sample>(std::isnan(exact) ? 0 : std::clamp(std::nearbyint(exact), low, high)));
    CHECK(pixels == expected);
  }
}

constexpr std::array<double, 5> ramp{1, 2, 3, 4, -5};

}  // namespace

TEST_CASE("the pixels of a block round to even, saturate, and are 0 for NaN") {
  const std::initializer_list<float> floats{
      32, 96, -96, 16352, 3e6F, -3e6F, 1e12F, -1e12F, 1e30F, std::numeric_limits<float>::quiet_NaN()};
  const std::initializer_list<std::int16_t> samples{0, 32, 96, -96, 16352, 32767, -32768};
  check_flat_blocks<std::uint8_t, float, 1>(floats);
  check_flat_blocks<std::int16_t, float, 1>(floats);
  check_flat_blocks<std::uint8_t, std::int16_t, 1>(samples);
  check_flat_blocks<std::int16_t, std::int16_t, 1 << 24>(samples);
}

TEST_CASE("integer output rounds to even, saturates, and turns NaN into 0") {
  check_rounding<std::uint8_t, float>();
  check_rounding<std::int16_t, float>();
  check_rounding<std::int32_t, float>();
  check_rounding<std::uint8_t, double>();
  check_rounding<std::int32_t, double>();
  constexpr auto rounded = [] {
    std::array<std::int16_t, 2> y{};
    cs::dct2<2, cs::convert_samples>(std::array{40000.0, -39997.5}, y);
    return y;
  }();
  STATIC_REQUIRE(rounded == std::array<std::int16_t, 2>{2, 32767});
}

TEST_CASE("integer input counts at face value") {
  check_from_samples<std::int16_t, float>(
      cs::rfft<512, cs::zero_padded<400>, cs::window::hann, cs::convert_samples>);
  check_from_samples<std::uint8_t, float>(cs::dct2_2d<8, 8, cs::convert_samples>);
  check_from_samples<std::int32_t, double>(cs::dct4<30, cs::convert_samples, cs::scale<1, 32768>>);
}

TEST_CASE("windows, padding and kept bins match the definition") {
  test::check_kernels<float>(cs::fft<48, cs::zero_padded<33>, cs::window::hann, cs::keep<10>>,
                             cs::rfft<64, cs::zero_padded<1>>);
  test::check_kernel<double>(cs::rfft<8, cs::window::table<ramp>, cs::zero_padded<5>>,
                             {ramp.begin(), ramp.end()});
  STATIC_REQUIRE(cs::rfft<512, cs::zero_padded<400>>.input_size == 400);
  STATIC_REQUIRE(cs::fft<16, cs::keep<3>>.output_size == 3);
}
