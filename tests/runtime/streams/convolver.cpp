#include <cmath>
#include <memory>
#include <vector>

#include "support/kernel_checks.hpp"

namespace {

using namespace test;
namespace cs = cosmith;
using std::size_t;

/// Outputs `first` to `last`, by the definition.
numbers convolved(const numbers& x, const numbers& h, size_t first, size_t last) {
  numbers y(last - first);
  for (size_t n = first; n < last; ++n)
    for (size_t j = 0; j < h.size() && j <= n; ++j) y[n - first] += h[j] * x[n - j];
  return y;
}

/// It works in place.
template <class T, std::int64_t Block, std::int64_t MaxTaps>
numbers filtered(cs::convolver<T, Block, MaxTaps>& filter, const numbers& x, size_t first, size_t last) {
  std::vector<T> y(x.data() + first, x.data() + last);
  for (size_t start = 0; start < y.size(); start += Block) filter.process(y.data() + start, y.data() + start);
  return {y.begin(), y.end()};
}

/// Each response in turn meets the past that the others have left.
template <class T, size_t Block, size_t MaxTaps>
void check_responses(std::initializer_list<size_t> lengths) {
  const auto filter = std::make_unique<cs::convolver<T, Block, MaxTaps>>();
  constexpr size_t stretch = (MaxTaps / Block + 3) * Block;
  const numbers x = random_numbers(static_cast<int>(stretch * lengths.size()), 1);
  for (size_t first = 0; const size_t taps : lengths) {
    INFO("blocks of " << Block << ", " << taps << " taps");
    const numbers h = random_numbers(static_cast<int>(taps), static_cast<unsigned>(taps));
    const std::vector<T> given(h.begin(), h.end());
    REQUIRE(filter->set_response(given.data(), taps));
    CHECK(relative_error(filtered(*filter, x, first, first + stretch),
                         convolved(x, h, first, first + stretch)) < 1.5 * error_limit<T>);
    first += stretch;
  }
}

constexpr float second_block = [] {
  cs::convolver<float, 2, 5> filter;
  float first[]{1, 2}, second[]{0, 0};
  filter.set_response(std::array<float, 4>{1, 10, 100, 1000}, 4);
  filter.process(first, first);
  filter.process(second, second);
  return second[1];
}();
static_assert(second_block == 1200);
static_assert(cs::verify(cs::convolver<float, 2, 20>{}));

}  // namespace

TEST_CASE("a convolver matches the direct sum, at any block and any number of taps") {
  check_responses<float, 64, 1000>({1, 1000, 63, 64, 65, 0, 320, 321, 999});
  check_responses<double, 29, 200>({200, 29, 150});
  check_responses<float, 1, 6>({6, 2});
}

TEST_CASE("a convolver refuses too many taps, and changes nothing") {
  cs::convolver<float, 64, 1000> filter;
  const numbers x = random_numbers(640, 1), h = random_numbers(100, 2);
  CHECK(filtered(filter, x, 0, 640) == numbers(640));
  const std::vector<float> given(h.begin(), h.end()), loud(1001, 1);
  const float three[3]{};
  REQUIRE(filter.set_response(given, 100));
  CHECK(!filter.set_response(loud, 1001));
  CHECK(!filter.set_response(given, 101));
  CHECK(!filter.set_response(three, 4));
  CHECK(!filter.set_response(nullptr, 1));
  filter.reset();
  auto copy = filter;
  CHECK(relative_error(filtered(copy, x, 0, 640), convolved(x, h, 0, 640)) < error_limit<float>);

  REQUIRE(filter.set_response(cs::strided(given.data() + 99, -1), 100));
  CHECK(relative_error(filtered(filter, x, 0, 640), convolved(x, {h.rbegin(), h.rend()}, 0, 640)) <
        error_limit<float>);
}

TEST_CASE("a convolver recovers from NaN, and is as accurate after an hour", "[hour]") {
  cs::convolver<float, 64, 1000> filter;
  constexpr size_t tenth = 1600;  // of a second at 16 kHz
  const numbers h = random_numbers(300, 2), period = random_numbers(tenth, 1);
  numbers x = period;
  x.insert(x.end(), period.begin(), period.end());
  const std::vector<float> given(h.begin(), h.end()), in(period.begin(), period.end());
  REQUIRE(filter.set_response(given, 300));
  const auto error = [&] {
    return relative_error(filtered(filter, x, 0, tenth), convolved(x, h, tenth, 2 * tenth));
  };

  numbers broken = period;
  broken[1100] = std::nanl("");
  CHECK(std::isnan(filtered(filter, broken, 0, tenth)[1100]));
  CHECK(error() < error_limit<float>);
  float out[64];
  for (int i = 0; i < 36000; ++i)
    for (size_t start = 0; start < tenth; start += 64) filter.process(in.data() + start, out);
  CHECK(error() < error_limit<float>);
}
