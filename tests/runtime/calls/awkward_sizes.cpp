#include <memory>

#include "support/kernel_checks.hpp"
#include "support/worse.hpp"

namespace cs = cosmith;

TEST_CASE("the odd types match the definition, and HEVC's DST") {
  test::check_kernels<float>(cs::dst7<32, cs::norm::ortho>, cs::idct6<100>, cs::dct8<16>);
  STATIC_REQUIRE(cs::verify(cs::dst8<5, cs::norm::ortho>));
  STATIC_REQUIRE(cs::equal(cs::idct7<6> * cs::dct7<6>, cs::identity<6>));
  STATIC_REQUIRE(cs::is_orthogonal(cs::dct5<7, cs::norm::ortho>));
  for (int column = 0; const long entry : {29, 55, 74, 84}) {
    CHECK(std::lround(128 * cs::matrix_entry(cs::dst7<4, cs::norm::ortho>, 0, column)) == entry);
    ++column;
  }
}

template <auto Kernel, class Recipe = typename decltype(Kernel)::recipe>
constexpr bool is_exact_at_widest = Recipe::template is_exact<
    typename cs::detail::programs<Recipe, float>::template source<cs::detail::widest_variant>>();

TEST_CASE("primes of every size match the definition") {
  test::check_kernels<float>(cs::fft<31>, cs::dct4<244>);
  test::check_kernel<double>(cs::dct4<1018>, {}, 8e-16);
  STATIC_REQUIRE(is_exact_at_widest<cs::fft<263>>);
  STATIC_REQUIRE(is_exact_at_widest<cs::fft<509>>);
}

TEST_CASE("the largest size runs in a workspace") {
  constexpr auto k = cs::fft<65536>;
  const auto room = std::make_unique<cs::kernel_workspace<float, k>>();
  std::vector<std::complex<float>> x(k.input_size), y(x);
  STATIC_REQUIRE(sizeof *room <= (k.input_size + 128) * sizeof x[0]);
  x[12345] = 1;
  REQUIRE(k(x, y, *room));
  float worst = 0;
  for (std::size_t bin = 0; bin < y.size(); ++bin) {
    const auto expected =
        std::polar(1.0, -2 * std::acos(-1.0) * static_cast<double>(12345 * bin % 65536) / 65536);
    worst = test::worse(worst, std::abs(y[bin] - static_cast<std::complex<float>>(expected)));
  }
  CHECK(worst < 1e-6F);
}
