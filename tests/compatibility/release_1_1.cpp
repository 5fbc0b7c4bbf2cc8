// A user's program against version 1.1: every public name, option, macro and call form that it added. Only
// ever add to it.

#define COSMITH_DISPATCH 0
#include <cosmith/buffers.hpp>
#include <cosmith/cosmith.hpp>
#include <cosmith/tdac.hpp>
#include <vector>

#include "support/catch.hpp"

using namespace cosmith;

namespace {

constexpr std::array<double, 4> x{1, 2, 4, 8};

constexpr bool is_near(double a, double b) { return a - b < 1e-5 && b - a < 1e-5; }

template <class Forward, class Inverse>
bool starts_with(double first, Forward forward, Inverse inverse) {
  return is_near(forward(x)[0], first) && is_near(inverse(forward(x))[3], 8);
}

}  // namespace

TEST_CASE("1.1: kernels") {
  CHECK(starts_with(14.5, dct5<4>, idct5<4>));
  CHECK(starts_with(11, dct6<4>, idct6<4>));
  CHECK(starts_with(6.576064, dct7<4>, idct7<4>));
  CHECK(starts_with(8.024170, dct8<4>, idct8<4>));
  CHECK(starts_with(8.812666, dst5<4>, idst5<4>));
  CHECK(starts_with(11.155603, dst6<4>, idst6<4>));
  CHECK(starts_with(12.970159, dst7<4>, idst7<4>));
  CHECK(starts_with(9.073376, dst8<4>, idst8<4>));
  CHECK(starts_with(-12.478391, half_mdct<4>, half_imdct<4>));
  CHECK(is_near(dct2<263>(std::array<double, 263>{1, 2})[0], 3));
}

TEST_CASE("1.1: options") {
  CHECK(dct2<4, reproducible>(x)[0] == 15);
  CHECK(is_near(rfft<8, zero_padded<4>, window::hann, keep<1>>(x)[0].real(), 9));
  CHECK(active_lanes<float>(dct2<4, lanes<1>>) == 1);

  std::array<std::uint8_t, 4> bytes{};
  dct2<4, convert_samples>(x, bytes);
  CHECK(bytes == std::array<std::uint8_t, 4>{15, 0, 2, 0});

  const auto [values, exponent] = dct2<4, block_floating_point>(std::array<std::int16_t, 4>{1, 2, 4, 8});
  CHECK(std::ldexp(values[0], exponent) == 15);
}

TEST_CASE("1.1: buffers") {
  std::vector<double> in(x.begin(), x.end()), out(4);
  CHECK(dct2<4>(in, std::span(out)));
  CHECK(out[0] == 15);
  CHECK_FALSE(dct2<2>(in, out));
  CHECK(with_size<2, 4>(in.size(), [&](auto n) { dct2<n()>(strided(in.data() + 3, -1), out.data()); }));
  CHECK(is_near(out[1], -dct2<4>(x)[1]));

  dct2<2>.batch(strided(in.data(), 2, 1), strided(out.data(), 2, 1), 2);
  CHECK((out[0] == 5 && out[1] == 10));
  fft<2>(split_complex(in.data(), in.data() + 2), split_complex(out.data(), out.data() + 2));
  CHECK(out == std::vector<double>{3, -1, 12, -4});

  kernel_workspace<double, dct2<4>> room;
  dct2<4>(x.data(), out.data(), room);
  dct2<4>.batch(x.data(), out.data(), 1, room);
  CHECK(out[0] == 15);

  std::vector<std::int32_t> words{1, 2, 4, 8};
  const std::optional<int> exponent = dct2<4, block_floating_point>(words, words);
  CHECK(std::ldexp(words[0], exponent.value_or(0)) == 15);
}

TEST_CASE("1.1: seams") {
  constexpr std::array<double, 4> slope = window_values<double, 4, window::sine>;
  auto y = x;
  tdac::fold<4>(y, slope);
  CHECK(is_near(y[0], slope[3] + 8 * slope[0]));
  tdac::unfold<4>(y.data(), slope.data());
  CHECK(is_near(y[3], 8));
  STATIC_REQUIRE(is_orthogonal(tdac::fold_formula<4, window::vorbis>));

  kernel_workspace<double, mdct<4>> room;
  mdct_stream<double, 4>().process(x, y, room);
  CHECK(is_near(y[0], mdct<4>(std::array<double, 8>{0, 0, 0, 0, 1, 2, 4, 8})[0]));
}

TEST_CASE("1.1: formulas") {
  constexpr auto twiddles = complex_diagonal<4>([](int i) { return exact::exp_i_pi(-(i / 2) * (i % 2), 2); });
  constexpr auto pair = complex_matrix<2, 2>([](int k, int n) { return exact::complex{1 - 2 * k * n, 0}; });
  constexpr auto split = complex_kron(pair, as_complex(identity<2>)) * twiddles *
                         complex_kron(as_complex(identity<2>), fft<2>) * as_complex(stride_permutation<4, 2>);
  STATIC_REQUIRE(require_equal(split, fft<4>));
  CHECK(compile(split)(std::array<double, 8>{1, 0, 2, 0, 4, 0, 8, 0})[0] == 15);

  constexpr auto any = diagonal<2>([](int i) { return exact::symbol(i); });
  STATIC_REQUIRE(equal(transpose(any), any));

  constexpr auto mine = traced<2, 2>([](const auto* in, auto* out) {
    out[0] = in[0] + in[1];
    out[1] = (in[0] - in[1]) * 0.5F;
  });
  STATIC_REQUIRE(matrix_entry(mine, 1, 1) == -0.5);
  STATIC_REQUIRE(is_near(max_difference(mine, dct2<2>), 0.207107));
  STATIC_REQUIRE(row_scaling(mine, dct2<2>).has_value());
  CHECK(compile(mine)(std::array{3.0, 1.0}) == std::array{4.0, 1.0});
  STATIC_REQUIRE(error_bound<float>(dct4<8>) < 1e-5);
}
