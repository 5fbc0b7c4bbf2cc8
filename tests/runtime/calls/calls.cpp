
#include "support/kernel_checks.hpp"

using namespace cosmith;

namespace {

constexpr bool every_call_agrees() {
  constexpr auto k = dct2<4>;
  const float c_array[4] = {1, 2, 4, 8};
  const std::array<float, 4> expected = k(c_array);
  std::array<float, 4> from_pointers{}, from_spans{}, in_place{1, 2, 4, 8};
  k(&c_array[0], from_pointers.data());
  k(std::span(c_array), std::span(from_spans));
  k(in_place, in_place);
  return expected[0] == 15 && from_pointers == expected && from_spans == expected && in_place == expected &&
         k(std::span(c_array)) == expected;
}

constexpr bool complex_and_interleaved_agree() {
  const std::array<std::complex<float>, 2> z{{{1, 2}, {3, 5}}};
  const float interleaved[] = {1, 2, 3, 5};
  float reals[4]{};
  std::array<std::complex<float>, 2> numbers{};
  fft<2>(z, &reals[0]);
  fft<2>(&interleaved[0], numbers);
  return numbers == fft<2>(z) && numbers[1] == std::complex<float>(-2, -3) && reals[0] == 4 && reals[3] == -3;
}

template <class Real, class Kernel>
void check_batches(Kernel k) {
  const test::spec s = test::spec_of<Kernel>;
  const auto inputs = static_cast<std::size_t>(input_reals(s)),
             outputs = static_cast<std::size_t>(output_reals(s));
  for (const std::size_t count : {0U, 1U, 3U, 16U, 37U}) {
    INFO(test::describe(s) << ", count " << count);
    test::numbers x = test::random_numbers(static_cast<int>(inputs * count), 5), expected;
    for (std::size_t i = 0; i < count; ++i)
      std::ranges::copy(test::reference(s, {&x[i * inputs], &x[i * inputs] + inputs}),
                        std::back_inserter(expected));
    const test::guarded<Real> in(x, test::placement::at_end),
        out(test::numbers(expected.size()), test::placement::at_end);
    k.batch(in.data(), out.data(), count);
    CHECK(test::relative_error(out.values(), expected) < test::error_limit<Real>);

    x.resize(std::max(inputs, outputs) * count);
    const test::guarded<Real> both(x, test::placement::at_end);
    k.batch(both.data(), both.data(), count);
    CHECK(test::relative_error({both.data(), both.data() + expected.size()}, expected) <
          test::error_limit<Real>);
  }
}

}  // namespace

TEST_CASE("pointers, arrays, spans and the returning call agree") {
  STATIC_REQUIRE(every_call_agrees());
  CHECK(every_call_agrees());
  STATIC_REQUIRE(complex_and_interleaved_agree());
  CHECK(complex_and_interleaved_agree());
}

TEST_CASE("kernels are stateless, noexcept and know their sizes") {
  STATIC_REQUIRE(std::is_empty_v<decltype(dct4<8>)>);
  STATIC_REQUIRE(noexcept(dct2<4>(std::array<float, 4>{})));
  STATIC_REQUIRE((rfft<9>.input_size == 9 && rfft<9>.output_size == 5 && fft<9>.input_size == 9));
  STATIC_REQUIRE(
      (mdct<8>.input_size == 16 && dct2<8, keep<3>>.output_size == 3 && dct2_2d<2, 3>.output_size == 6));
}

TEST_CASE("verify covers every variant of a build") {
  STATIC_REQUIRE(verify(dct2<8>));
  STATIC_REQUIRE(verify(rfft<10>));
}

TEST_CASE("a batch is its transforms one after another") {
  check_batches<float>(dct2<8>);
  check_batches<float>(imdct<6, window::sine>);
  check_batches<double>(rfft<10>);
  check_batches<float>(dct4<48, keep<5>>);
}

TEST_CASE("a batch runs in a constant expression") {
  constexpr auto sums = [] {
    std::array<float, std::size_t{8} * 17> x{};
    x.fill(1);
    dct2<8>.batch(x, x, 17);
    return x[0] + x[std::size_t{8} * 16];
  }();
  STATIC_REQUIRE(sums == 16);
}
