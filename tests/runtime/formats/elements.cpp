#include "support/kernel_checks.hpp"

using namespace cosmith;
using test::numbers;

namespace {

struct dual {
  using value_type = double;
  double value = 0;
  double slope = 0;

  friend constexpr dual operator+(dual a, dual b) { return {a.value + b.value, a.slope + b.slope}; }
  friend constexpr dual operator-(dual a) { return {-a.value, -a.slope}; }
  friend constexpr dual operator-(dual a, dual b) { return a + -b; }
  friend constexpr dual operator*(dual a, double c) { return {a.value * c, a.slope * c}; }
};

/// Widened at every step by more than any rounding, that of the constants included.
class interval {
 public:
  using value_type = float;

  interval() = default;
  interval(float low, float high)
      : low_(low - std::abs(low) * 0x1p-21F), high_(high + std::abs(high) * 0x1p-21F) {}

  /// The slack is the error of the reference itself.
  bool tightly_holds(long double x) const {
    return static_cast<long double>(low_) <= x + 1e-17L && x - 1e-17L <= static_cast<long double>(high_) &&
           high_ - low_ < 0.01F;
  }

  friend interval operator+(interval a, interval b) { return {a.low_ + b.low_, a.high_ + b.high_}; }
  friend interval operator-(interval a) { return {-a.high_, -a.low_}; }
  friend interval operator-(interval a, interval b) { return a + -b; }
  friend interval operator*(interval a, float c) {
    return c < 0 ? interval(a.high_ * c, a.low_ * c) : interval(a.low_ * c, a.high_ * c);
  }

 private:
  float low_ = 0;
  float high_ = 0;
};

using four_floats [[gnu::vector_size(16)]] = float;

}  // namespace

TEST_CASE("dual numbers give a column of the matrix") {
  constexpr auto y = dct2<3>(std::array<dual, 3>{{{1, 1}, {2, 0}, {3, 0}}});
  STATIC_REQUIRE((y[0].value == 6 && y[0].slope == 1));
  CHECK(y[1].slope == Approx(std::sqrt(0.75)));
}

TEST_CASE("intervals enclose the true result") {
  const numbers x = test::random_numbers(30, 1), expected = test::reference({test::kind::rfft, false, 30}, x);
  std::array<interval, 30> in;
  std::ranges::transform(
      x, in.begin(), [](long double v) { return interval(static_cast<float>(v), static_cast<float>(v)); });
  const std::array<interval, 32> out = rfft<30>(in);
  for (std::size_t k = 0; k < out.size(); ++k) CHECK(out[k].tightly_holds(expected[k]));
}

TEST_CASE("a vector type runs one transform in each lane") {
  four_floats data[360];
  for (unsigned lane = 0; lane < 4; ++lane)
    for (std::size_t n = 0; const long double value : test::random_numbers(360, lane))
      data[n++][lane] = static_cast<float>(value);
  dct4<360>(data, data);
  for (unsigned lane = 0; lane < 4; ++lane) {
    numbers y;
    for (const four_floats& v : data) y.push_back(static_cast<long double>(v[lane]));
    CHECK(test::relative_error(
              y, test::reference({test::kind::dct4, false, 360}, test::random_numbers(360, lane))) < 3e-7);
  }
}
