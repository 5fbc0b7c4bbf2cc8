#include <numbers>

#include "support/kernel_checks.hpp"
#include "support/worse.hpp"

namespace cs = cosmith;
using cs::block_floating_point;
using test::numbers;

namespace {

template <class Sample>
using transform = int (*)(const Sample*, Sample*);

/// In place.
template <class Sample>
numbers result_of(const test::spec& s, transform<Sample> function, numbers x) {
  x.resize(static_cast<std::size_t>(std::max(input_reals(s), output_reals(s))));
  const test::guarded<Sample> data(x, test::placement::at_end);
  const int exponent = function(data.data(), data.data());
  numbers y = data.values();
  y.resize(static_cast<std::size_t>(output_reals(s)));
  for (long double& value : y) value = std::ldexp(value, exponent);
  return y;
}

/// Tones on and between bins, and noise, at levels from full scale down to a few LSB. Then both constant
/// extremes, and full scale with the signs of rows of the matrix.
template <class Sample>
std::vector<numbers> inputs_for(const test::spec& s) {
  constexpr long double low = std::numeric_limits<Sample>::min(), high = std::numeric_limits<Sample>::max();
  const auto length = static_cast<std::size_t>(input_reals(s));
  std::vector<numbers> inputs{numbers(length, low), numbers(length, high)};
  for (const long double share : {1.0L, 0.73L, 0.51L, 0.01L, 3 / high}) {
    const auto add = [&](const auto& shape) {
      numbers& x = inputs.emplace_back(length);
      for (std::size_t i = 0; i < length; ++i) x[i] = std::round(share * high * shape(i));
    };
    const numbers noise = test::random_numbers(input_reals(s), 1);
    add([&](std::size_t i) { return noise[i]; });
    for (const long double bin : {3.0L, 10.5L, 21.25L})
      add([&](std::size_t i) {
        const std::size_t parts = has_complex_input(s) ? 2 : 1, n = i / parts;
        return std::cos(std::numbers::pi_v<long double> * (2 * bin * static_cast<long double>(n) / s.n -
                                                           static_cast<long double>(i % parts) / 2));
      });
  }
  if (length > 128) return inputs;
  std::vector<numbers> rows(static_cast<std::size_t>(output_reals(s)), numbers(length));
  for (std::size_t n = 0; n < length; ++n) {
    numbers impulse(length);
    impulse[n] = 1;
    const numbers column = test::reference(s, impulse);
    for (std::size_t k = 0; k < rows.size(); ++k) rows[k][n] = column[k] > 0 ? low : high;
  }
  inputs.insert(inputs.end(), rows.begin(), rows.end());
  return inputs;
}

template <class Sample>
void check_precision(const test::spec& s, transform<Sample> function, double least_decibels) {
  INFO(test::describe(s) << ", Q" << 8 * sizeof(Sample) - 1);
  double worst = 0;
  for (const numbers& x : inputs_for<Sample>(s))
    worst = test::worse(worst, test::relative_error(result_of(s, function, x), test::reference(s, x)));
  CHECK(-20 * std::log10(worst) >= least_decibels);
  const numbers silence = result_of(s, function, {});
  CHECK(silence == numbers(silence.size()));
}

template <class... Kernel>
void check_block_floating(Kernel... /*kernels*/) {
  (check_precision<std::int16_t>(
       test::spec_of<Kernel>, [](const auto* in, auto* out) { return Kernel{}(in, out); }, 50),
   ...);
  (check_precision<std::int32_t>(
       test::spec_of<Kernel>, [](const auto* in, auto* out) { return Kernel{}(in, out); }, 135),
   ...);
}

}  // namespace

TEST_CASE("block floating point keeps its precision at every level, pass by pass") {
  check_block_floating(cs::fft<1024, block_floating_point>,
                       cs::ifft<32, block_floating_point, cs::norm::ortho>,
                       cs::rfft<1024, block_floating_point>, cs::irfft<1024, block_floating_point>,
                       cs::rfft<64, block_floating_point, cs::scale<-7>>,
                       cs::dct4<1024, block_floating_point>, cs::idct4<32, block_floating_point>);
}

TEST_CASE("block floating point keeps its precision at every level, in wide words") {
  check_block_floating(cs::dct2<1000, block_floating_point>, cs::fft<4, block_floating_point>,
                       cs::rfft<94, block_floating_point>,
                       cs::mdct<60, block_floating_point, cs::window::sine>,
                       cs::idct2_2d<8, 8, block_floating_point>);
}

TEST_CASE("a quiet Q15 signal comes back from a round trip") {
  std::vector<std::int16_t> x(512), spectrum(514), back(512);
  for (std::size_t n = 0; n < x.size(); ++n)
    x[n] = static_cast<std::int16_t>(std::lround(328 * std::sin(0.3 * static_cast<double>(n))));
  const std::optional<int> there = cs::rfft<512, block_floating_point>(x, spectrum);
  const int exponent =
      there.value_or(99) + cs::irfft<512, block_floating_point>(spectrum.data(), back.data());
  numbers y;
  y.reserve(back.size());
  for (const std::int16_t sample : back) y.push_back(std::ldexp(static_cast<long double>(sample), exponent));
  CHECK(-20 * std::log10(test::relative_error(y, {x.begin(), x.end()})) >= 45);
  CHECK_FALSE(cs::rfft<512, block_floating_point>(x, back));
}

TEST_CASE("block floating point gives the same bits in every form of call") {
  static constexpr std::array<std::int32_t, 64> x{INT32_MIN, 5, 123456789, -77, 0, 1 << 20};
  const auto check_forms = []<class Kernel>(Kernel k) {
    constexpr auto expected = Kernel{}(x);
    std::array<std::int32_t, 64> backwards{};
    std::array<std::int32_t, 32> re{}, im{};
    cs::kernel_workspace<std::int32_t, Kernel{}> room;
    CHECK(k(x, cs::strided(&backwards[63], -1), room) == expected.exponent);
    CHECK(std::equal(backwards.rbegin(), backwards.rend(), expected.values.begin()));
    CHECK(k(x, cs::split_complex(re.data(), im.data())) == expected.exponent);
    CHECK((re[5] == expected.values[10] && im[31] == expected.values[63]));
  };
  check_forms(cs::fft<32, block_floating_point>);
  check_forms(cs::fft<32, block_floating_point, cs::window::hann>);
}
