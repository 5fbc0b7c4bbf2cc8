#include "support/kernel_checks.hpp"
#include "support/worse.hpp"

using namespace cosmith;
using std::int16_t;
using std::int32_t;
using test::numbers;

namespace {

/// Full scale with the signs of each row, both ways; both constant extremes; and noise.
template <class Sample>
void check_worst_cases(const test::spec& s, void (*function)(const Sample*, Sample*), int shift,
                       long double limit) {
  INFO(test::describe(s) << ", Q" << 8 * sizeof(Sample) - 1);
  constexpr long double low = std::numeric_limits<Sample>::min(), high = std::numeric_limits<Sample>::max();
  const auto inputs = static_cast<std::size_t>(input_reals(s)),
             outputs = static_cast<std::size_t>(output_reals(s));
  std::vector<numbers> cases{numbers(inputs, low), numbers(inputs, high),
                             test::random_numbers(input_reals(s), 1)};
  for (long double& x : cases.back()) x = std::floor(x * -low);

  if (inputs <= 512) {
    std::vector<numbers> rows(outputs);
    for (std::size_t n = 0; n < inputs; ++n) {
      numbers impulse(inputs);
      impulse[n] = 1;
      for (std::size_t k = 0; const long double entry : test::reference(s, impulse))
        rows[k++].push_back(entry);
    }
    long double largest_row_sum = 0;
    for (const numbers& row : rows) {
      largest_row_sum = std::max(
          largest_row_sum,
          std::accumulate(row.begin(), row.end(), 0.0L, [](auto a, auto b) { return a + std::abs(b); }));
      for (const long double sign : {1.0L, -1.0L})
        std::ranges::transform(row, cases.emplace_back(inputs).begin(),
                               [&](long double entry) { return entry * sign < 0 ? low : high; });
    }
    const int needed = std::max(0, static_cast<int>(std::ceil(std::log2(largest_row_sum) - 1e-9L)));
    CHECK((shift == needed || shift == needed + 1));
  }

  long double worst = 0;
  for (const numbers& x : cases) {
    const test::guarded<Sample> in(x, test::placement::at_end),
        out(numbers(outputs), test::placement::at_end);
    function(in.data(), out.data());
    for (std::size_t k = 0; const long double exact : test::reference(s, x))
      worst = test::worse(worst, std::abs(out.data()[k++] - std::ldexp(exact, -shift)));
  }
  CHECK(worst <= limit);
}

template <class... Kernel>
void check_fixed(Kernel... kernels) {
  (check_worst_cases<int16_t>(
       test::spec_of<Kernel>, [](const int16_t* in, int16_t* out) { Kernel{}(in, out); },
       output_shift(kernels), 2),
   ...);
  (check_worst_cases<int32_t>(
       test::spec_of<Kernel>, [](const int32_t* in, int32_t* out) { Kernel{}(in, out); },
       output_shift(kernels), 8),
   ...);
}

}  // namespace

TEST_CASE("no input overflows fixed point, and the error is within its limit") {
  check_fixed(dct4<1, fixed_point>, dct4<256, fixed_point>, dct2<64, fixed_point>,
              idct2<45, fixed_point, norm::ortho>, ifft<16, fixed_point>, rfft<94, fixed_point>,
              irfft<12, fixed_point, scale<1000>>, mdct<120, fixed_point, window::sine>,
              imdct<18, fixed_point, window::vorbis>, idct2_2d<8, 8, fixed_point, norm::ortho>);
}

TEST_CASE("the largest fixed-point size keeps that error") { check_fixed(dct4<2048, fixed_point>); }

TEST_CASE("fixed point is bit-identical at compile time") {
  static constexpr std::array<int16_t, 64> x{-32768, 32767, 12345, -1, 0, 777, -20000};
  constexpr auto expected = dct2<64, fixed_point>(x);
  auto y = x;
  dct2<64, fixed_point>(y, y);
  CHECK(y == expected);
}

TEST_CASE("fixed-point streams return the signal, shifted") {
  mdct_stream<int32_t, 18, fixed_point, window::vorbis> analysis;
  imdct_stream<int32_t, 18, fixed_point, window::vorbis> synthesis;
  std::array<int32_t, 18> block{};
  for (int round = 0; round < 3; ++round) {
    block.fill(INT32_MIN);
    analysis.process(block, block);
    synthesis.process(block, block);
  }
  for (const int32_t sample : block)
    CHECK(std::abs(sample - (INT32_MIN >> (output_shift(analysis) + output_shift(synthesis)))) <= 4);
}
