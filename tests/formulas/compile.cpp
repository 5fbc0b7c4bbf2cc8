#include "support/kernel_checks.hpp"

using namespace cosmith;

namespace {

constexpr auto butterfly = matrix<2, 2>([](int r, int c) { return 1 - 2 * r * c; });
constexpr auto interleave = permutation<12>([](int i) { return i / 2 + i % 2 * 6; });
constexpr auto my_dct2 = compile(interleave * direct_sum(dct2<6>, dct4<6>) * kron(butterfly, identity<6>) *
                                 direct_sum(identity<6>, reversal<6>));

}  // namespace

TEST_CASE("a compiled formula is a kernel") {
  STATIC_REQUIRE(verify(my_dct2));
  STATIC_REQUIRE(equal(my_dct2, dct2<12>));
  STATIC_REQUIRE((my_dct2.input_size == 12 && my_dct2.output_size == 12));
  test::check_function<double>(
      {test::kind::dct2, false, 12}, [](const double* in, double* out) { my_dct2(in, out); }, 6e-16);

  std::vector<float> ones(std::size_t{12} * 19, 1);
  my_dct2.batch(ones.data(), ones.data(), 19);
  for (std::size_t i = 0; i < ones.size(); ++i) CHECK(ones[i] == (i % 12 == 0 ? 12.0F : 0.0F));
}

TEST_CASE("compiled transposes and windows have the right values") {
  test::check_function<double>(
      {.kind = test::kind::mdct, .inverse = true, .n = 6, .window = window::vorbis},
      [](const double* in, double* out) {
        compile(scaled<1, 3>(transpose(mdct<6, window::vorbis>)))(in, out);
      },
      6e-16);
}

TEST_CASE("compile optimises") {
  STATIC_REQUIRE(cost(compile(kron(butterfly, kron(butterfly, butterfly)))) == operation_count{24, 0});
  STATIC_REQUIRE(cost(compile(scaled<1, 3>(scaled<3>(identity<4>)))) == operation_count{0, 0});
  STATIC_REQUIRE(compile(butterfly - butterfly)(std::array{1.0, 2.0}) == std::array{0.0, 0.0});
}

namespace {

template <int R, int S>
constexpr auto cooley_tukey =
    complex_kron(fft<R>, as_complex(identity<S>)) *
    complex_diagonal<R * S>([](int i) { return exact::exp_i_pi(-2 * (i / S) * (i % S), R * S); }) *
    complex_kron(as_complex(identity<R>), fft<S>) * as_complex(stride_permutation<R * S, R>);

template <class Formula>
void check_compiled(const test::spec& s, Formula /*f*/) {
  test::check_function<float>(s, [](const float* in, float* out) { compile(Formula{})(in, out); }, 3e-7);
}

/// The program for this width, which is staged, is the formula.
template <int Lanes, class Formula>
constexpr bool is_exact_in_stages(Formula /*f*/) {
  return detail::formula_recipe<typename Formula::formula>::template is_exact<
      detail::staged_source<typename Formula::formula, Lanes, 4, 16>>();
}

}  // namespace

TEST_CASE("Cooley-Tukey compiles as the papers write it") {
  STATIC_REQUIRE(equal(cooley_tukey<3, 4>, fft<12>));
  check_compiled({test::kind::fft, false, 240}, cooley_tukey<15, 16>);
  check_compiled({test::kind::fft, false, 2048}, cooley_tukey<16, 128>);
}

TEST_CASE("every kind of formula runs in stages") {
  constexpr auto ramp = diagonal<96>([](int i) { return i - 7; });
  constexpr auto shuffle = permutation<96>([](int i) { return i * 7 % 96; });
  STATIC_REQUIRE(is_exact_in_stages<8>(ramp * dct4<96> * ramp + shuffle * stride_permutation<96, 6>));
  STATIC_REQUIRE(is_exact_in_stages<4>(
      kron(identity<2>, direct_sum(kron(butterfly, reversal<3>), transpose(dct2<90, keep<5>>)))));
  STATIC_REQUIRE(
      is_exact_in_stages<4>(kron(complex_kron(ifft<3>, fft<2>), identity<2>) * kron(dct2_2d<2, 3>, rfft<2>) *
                            kron(mdct<6, window::vorbis>, identity<2>)));
}

TEST_CASE("the longest exact number compiles") {
  constexpr auto longest = diagonal<1>([](int) {
    exact::number sum = exact::sqrt(2);
    for (int operation = 0; operation < 256; ++operation) sum += exact::sqrt(3);
    return sum;
  });
  CHECK(compile(longest)(std::array{1.0})[0] == Approx(std::sqrt(2) + 256 * std::sqrt(3)));
}
