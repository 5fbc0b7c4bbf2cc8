#include <random>

#include "support/kernel_checks.hpp"

namespace cs = cosmith;
using test::numbers;

namespace {

long double length_of(const numbers& x) {
  return std::sqrt(std::inner_product(x.begin(), x.end(), x.begin(), 0.0L));
}

/// `gain` is the largest singular value. Climbs from noise towards the input with the worst error, and
/// returns the ratio of the bound to the error of the noise.
template <class Real, class Kernel>
double check_bound(Kernel k, long double gain) {
  const test::spec s = test::spec_of<Kernel>;
  INFO(test::describe(s) << ", " << sizeof(Real) << "-byte elements");
  const auto error_for = [&](const numbers& x) {
    const std::vector<Real> in(x.begin(), x.end());
    std::vector<Real> out(static_cast<std::size_t>(output_reals(s)));
    k(in.data(), out.data());
    numbers difference = test::reference(s, {in.begin(), in.end()});
    for (std::size_t i = 0; i < out.size(); ++i) difference[i] -= static_cast<long double>(out[i]);
    return static_cast<double>(length_of(difference) / gain / length_of(x));
  };
  numbers x = test::random_numbers(input_reals(s), 1);
  for (long double& value : x) value /= 3;
  const double typical = error_for(x);
  double worst = typical;
  std::mt19937 random(1);
  for (int step = 0; step < 2000000 / (input_reals(s) * output_reals(s) + 500); ++step) {
    numbers changed = x;
    changed[random() % x.size()] *= std::uniform_real_distribution<long double>(-2, 2)(random);
    const double error = error_for(changed);
    if (error <= worst) continue;
    worst = error;
    x = changed;
  }
  constexpr double bound = cs::error_bound<Real>(Kernel{});
  CHECK(worst < bound);
  return bound / typical;
}

}  // namespace

TEST_CASE("the error bound holds for searched-for inputs, and is near the usual error") {
  constexpr auto ortho = cs::norm::ortho;
  CHECK(check_bound<float>(cs::dct4<8, ortho>, 1) < 100);
  CHECK(check_bound<float>(cs::dct4<32>, 4) < 100);
  CHECK(check_bound<float>(cs::dct2<64, ortho>, 1) < 100);
  CHECK(check_bound<double>(cs::fft<16>, 4) < 100);
  CHECK(check_bound<float>(cs::fft<1024>, 32) < 100);
  CHECK(check_bound<float>(cs::mdct<120, cs::window::sine, ortho>, 1) < 100);
  CHECK(check_bound<double>(cs::idct2<960, ortho>, 1) < 100);
  CHECK(check_bound<float>(cs::dct4<512, cs::lanes<1>>, 16) < 100);
}

TEST_CASE("the error bound holds at other sizes too") {
  check_bound<float>(cs::fft<31, cs::norm::ortho>, 1);
  check_bound<float>(cs::dct2_2d<8, 8, cs::norm::ortho>, 1);
  STATIC_REQUIRE(cs::error_bound<float>(cs::compile(cs::dct2<4> * cs::dct4<4>)) < 1e-5);
}
