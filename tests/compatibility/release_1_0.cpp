// A user's program against version 1.0: every public name, option, macro and call form. Only ever add to it.

#define COSMITH_VERIFY_UP_TO 8
#include <cosmith/cosmith.hpp>
#include <cosmith/formulas.hpp>
#include <cosmith/kernels.hpp>
#include <cosmith/options.hpp>
#include <cosmith/streams.hpp>
#include <cosmith/version.hpp>
#include <string>

#include "support/catch.hpp"

using namespace cosmith;

namespace {

constexpr std::array<double, 4> x{1, 2, 4, 8};

constexpr bool is_near(double a, double b) { return a - b < 1e-5 && b - a < 1e-5; }

template <class Forward, class Inverse>
bool starts_with(double first, Forward forward, Inverse inverse) {
  return is_near(forward(x)[0], first) && is_near(inverse(forward(x))[3], 8);
}

struct boxed {
  using value_type = double;
  double value = 0;

  friend boxed operator+(boxed a, boxed b) { return {a.value + b.value}; }
  friend boxed operator-(boxed a, boxed b) { return {a.value - b.value}; }
  friend boxed operator-(boxed a) { return {-a.value}; }
  friend boxed operator*(boxed a, double c) { return {a.value * c}; }
};

}  // namespace

TEST_CASE("1.0: kernels") {
  CHECK(std::string(COSMITH_VERSION).starts_with("1."));
  CHECK(starts_with(10.5, dct1<4>, idct1<4>));
  CHECK(starts_with(15, dct2<4>, idct2<4>));
  CHECK(starts_with(8.237654, dct3<4>, idct3<4>));
  CHECK(starts_with(6.426728, dct4<4>, idct4<4>));
  CHECK(starts_with(10.996406, dst1<4>, idst1<4>));
  CHECK(starts_with(8.987428, dst2<4>, idst2<4>));
  CHECK(starts_with(9.492415, dst3<4>, idst3<4>));
  CHECK(starts_with(12.478391, dst4<4>, idst4<4>));
  CHECK(starts_with(5, fft<2>, ifft<2>));
  CHECK(starts_with(15, dct2_2d<2, 2>, idct2_2d<2, 2>));
  CHECK(rfft<4>(x)[1] == std::complex<double>(-3, 6));
  CHECK(irfft<4>(rfft<4>(x)) == x);
  CHECK(is_near(imdct<2>(mdct<2>(x))[3], 6));
  STATIC_REQUIRE((rfft<4>.input_size == 4 && rfft<4>.output_size == 3));
  STATIC_REQUIRE(cost(fft<4>) == operation_count{.adds = 16, .muls = 0});
  STATIC_REQUIRE(verify(dct4<4>));
}

TEST_CASE("1.0: options") {
  constexpr norm chosen = norm::backward;
  CHECK(is_near(dct2<4, chosen>(x)[0], 30));
  CHECK(is_near(dct2<4, norm::none, scale<2>>(x)[0], 30));
  CHECK(is_near(dct2<4, norm::ortho, lanes<1>>(x)[0], 7.5));
  CHECK(is_near(dct2<4, keep<1>, scale<-1, 3>, norm::forward>(x)[0], -1.25));
  for (const auto& y :
       {dct2<4, method::automatic>(x), dct2<4, method::recursive>(x), dct2<4, method::direct>(x),
        dct2<4, method::real_fft>(x), dct2<4, method::real_fft_dct4>(x), dct2<4, method::fewest_ops>(x)})
    CHECK(is_near(y[0], 15));
  CHECK(is_near(dct4<4, method::complex_fft>(x)[0], dct4<4, method::shared_twiddle>(x)[0]));

  static constexpr std::array<float, 4> ones{1, 1, 1, 1};
  static constexpr double twos[] = {2, 2, 2, 2};
  CHECK(is_near(mdct<2, window::table<twos>>(x)[0], 2 * mdct<2, window::table<ones>>(x)[0]));
  CHECK(is_near(mdct<2, window::vorbis>(x)[0], mdct<2, window::low_overlap<2>>(x)[0]));
  CHECK(is_near(mdct<2, window::kbd<4>>(x)[0], mdct<2, window::kbd<8, 2>>(x)[0]));
  STATIC_REQUIRE(output_shift(dct4<4, fixed_point>) == 2);
}

TEST_CASE("1.0: calls and elements") {
  float plain[4] = {1, 2, 4, 8}, result[4], block[2][2] = {{1, 2}, {4, 8}}, image[8] = {1, 2, 0, 0, 4, 8};
  dct2<4>(plain, result);
  CHECK(result[0] == 15);
  dct2<4>(std::span(plain), std::span(result));
  dct2<4>(&result[0], &result[0]);
  CHECK(is_near(static_cast<double>(result[0]), 15 - 7.232524 + 2.121320 - 0.831025));
  dct2_2d<2, 2>(block, block);
  CHECK(block[0][0] == 15);
  dct2_2d<2, 2>(image + 4, -4, result, 2);
  CHECK(result[0] == 15);
  dct2<2>.batch(plain, result, 2);
  CHECK(result[2] == 12);

  std::complex<float> z[2] = {{1, 2}, {4, 8}};
  fft<2>(z, plain);
  fft<2>(z, z);
  CHECK(z[1] == std::complex<float>(plain[2], plain[3]));
  CHECK(dct2<2>(std::array{1.0L, 2.0L})[0] == 3);
  CHECK(dct2<2>(std::array{boxed{1}, boxed{2}})[0].value == 3);
  using pair [[gnu::vector_size(16)]] = double;
  pair pairs[2] = {{1, 2}, {3, 4}};
  dct2<2>(pairs, pairs);
  CHECK(pairs[0][1] == 6);
  STATIC_REQUIRE(dct2<4>(x)[0] == 15);
}

TEST_CASE("1.0: streams") {
  mdct_stream<double, 4, window::sine> analysis;
  imdct_stream<double, 4, window::sine> synthesis;
  std::array<double, 4> block{};
  for (int round = 0; round < 2; ++round) {
    analysis.process(x, block);
    synthesis.process(block.data(), block.data());
  }
  CHECK(is_near(block[3], 8));
  auto copy = synthesis;
  copy.reset();
  analysis.reset();
  copy.process(std::array<double, 4>{}, block);
  CHECK(block[3] == 0);
  CHECK(output_shift(imdct_stream<std::int16_t, 4, fixed_point>()) ==
        output_shift(mdct_stream<std::int16_t, 4, fixed_point>()) - 2);
}

TEST_CASE("1.0: formulas") {
  constexpr auto butterfly = matrix<2, 2>([](int row, int column) { return 1 - 2 * row * column; });
  constexpr auto weights = diagonal<2>([](int i) {
    exact::number w = i == 0 ? exact::ratio(1) : exact::cos_pi(1, 4);
    w += exact::sin_pi(1, 6) - exact::sqrt(1, 4);
    w -= -exact::number() + exact::sin_pi(1);
    w *= exact::sqrt(4) / 2;
    w /= exact::cos_pi(2) * exact::ratio(3, 3);
    return w;
  });
  constexpr auto swap = permutation<2>([](int i) { return 1 - i; });
  STATIC_REQUIRE(equal(weights * butterfly, dct2<2>));
  STATIC_REQUIRE(equal(swap + reversal<2> - -transpose(swap), scaled<6, 2>(swap)));
  STATIC_REQUIRE(equal(kron(identity<2>, swap), direct_sum(swap, scaled<1>(swap))));
  STATIC_REQUIRE(is_orthogonal(dct4<4, norm::ortho>));
  STATIC_REQUIRE(first_difference(butterfly, identity<2>) == matrix_position{.row = 1, .column = 0});

  constexpr auto kernel = compile(kron(butterfly, butterfly));
  STATIC_REQUIRE((verify(kernel) && cost(kernel).adds == 8 && cost(kernel).muls == 0));
  std::array<double, 4> y{};
  kernel.batch(x, y, 1);
  CHECK((y == kernel(x) && y[0] == 15));
}
