// The sweep over every integer size runs a model of the kernels. These show that real ones give its bits.

#include "support/integer_sweep.hpp"
#include "support/kernel_checks.hpp"

namespace cs = cosmith;

namespace {

template <class Sample>
void check_bits(const test::spec& s, int (*function)(const Sample*, Sample*)) {
  constexpr int bits = 8 * sizeof(Sample);
  INFO(test::describe(s) << ", Q" << bits - 1);
  const auto inputs = test::integer_inputs(s, test::definition_of(s), bits, 1);
  const auto expected = test::integer_kernel(s, bits)(inputs);
  for (std::size_t trial = 0; trial < inputs.size(); ++trial) {
    const std::vector<Sample> in(inputs[trial].begin(), inputs[trial].end());
    std::vector<Sample> out(expected[trial].values.size());
    const int exponent = function(in.data(), out.data());
    CHECK(test::integer_result{{out.begin(), out.end()}, exponent} == expected[trial]);
  }
}

template <class Sample, class... Kernel>
void check_as_modelled(Kernel... /*kernels*/) {
  (check_bits<Sample>(test::spec_of<Kernel>,
                      [](const Sample* in, Sample* out) {
                        if constexpr (test::spec_of<Kernel>.block_floating) {
                          return Kernel{}(in, out);
                        } else {
                          Kernel{}(in, out);
                          return cs::output_shift(Kernel{});
                        }
                      }),
   ...);
}

template <int Numerator, int Denominator>
constexpr std::array<double, 24> ramp = [] {
  std::array<double, 24> window{};
  for (double step = 1; double& value : window) value = step++ / 24 * Numerator / Denominator;
  return window;
}();

}  // namespace

TEST_CASE("fixed-point kernels give the bits of the model") {
  check_as_modelled<std::int16_t>(cs::dct4<64, cs::fixed_point>, cs::fft<502, cs::fixed_point>);
  check_as_modelled<std::int32_t>(cs::rfft<30, cs::fixed_point>, cs::idct2_2d<16, 12, cs::fixed_point>);
}

TEST_CASE("a tie rounds the same way in constant evaluation and in the generator at run time") {
  check_as_modelled<std::int16_t>(cs::dst7<29, cs::fixed_point>, cs::dst4<162, cs::fixed_point>);
}

TEST_CASE("block floating point gives the bits of the model") {
  check_as_modelled<std::int16_t>(cs::fft<251, cs::block_floating_point>,
                                  cs::rfft<64, cs::block_floating_point>);
  check_as_modelled<std::int32_t>(cs::dct2<30, cs::block_floating_point>,
                                  cs::fft<32, cs::block_floating_point>);
}

TEST_CASE("a loud or a quiet window keeps the stated error") {
  const auto check = []<class Sample>(Sample /*type*/, auto k, const auto& window) {
    const test::spec s = test::spec_of<decltype(k)>;
    test::numbers x = test::random_numbers(input_reals(s), 1);
    for (long double& sample : x) sample = std::floor(sample * std::numeric_limits<Sample>::max());
    const test::guarded<Sample> in(x, test::placement::at_end),
        out(test::numbers(k.output_size), test::placement::at_end);
    k(in.data(), out.data());
    for (std::size_t i = 0; const long double exact : test::reference(s, x, {window.begin(), window.end()}))
      CHECK(std::abs(out.data()[i++] - std::ldexp(exact, -cs::output_shift(k))) <=
            static_cast<long double>(test::stated_error(8 * sizeof(Sample))));
  };
  check(std::int32_t{}, cs::mdct<12, cs::fixed_point, cs::window::table<ramp<250, 1>>>, ramp<250, 1>);
  check(std::int32_t{}, cs::mdct<12, cs::fixed_point, cs::norm::ortho, cs::window::table<ramp<1, 16>>>,
        ramp<1, 16>);
  check(std::int16_t{}, cs::imdct<12, cs::fixed_point, cs::window::table<ramp<250, 1>>>, ramp<250, 1>);
}
