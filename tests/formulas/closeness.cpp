#include <cmath>
#include <cosmith/cosmith.hpp>

#include "support/catch.hpp"

namespace cs = cosmith;
namespace exact = cs::exact;

namespace {

/// The DCT-2, rounded to 1/1024, and with `Mistake` of those added at row 2, column 3.
template <int Mistake>
constexpr auto rounded = cs::matrix<4, 4>([](int k, int n) {
  const double entry = cs::matrix_entry(cs::dct2<4>, k, n) * 1024;
  return exact::ratio(static_cast<int>(entry + (entry < 0 ? -0.5 : 0.5)) + (k == 2 && n == 3 ? Mistake : 0),
                      1024);
});

template <class A, class B>
constexpr double least_tolerance(A /*a*/, B /*b*/) {
  return cs::detail::least_tolerance<typename A::formula, typename B::formula>();
}

constexpr auto one = cs::identity<1>;

}  // namespace

TEST_CASE("the largest difference is the mistake, and the first is a rounding") {
  constexpr cs::matrix_difference found = cs::largest_difference(rounded<5>, cs::dct2<4>);
  STATIC_REQUIRE((found.row == 2 && found.column == 3));
  CHECK(found.difference == Approx(729.0 / 1024 - std::sqrt(0.5)));
  STATIC_REQUIRE(cs::first_difference(rounded<5>, cs::dct2<4>) == cs::matrix_position{1, 0});
  STATIC_REQUIRE(cs::largest_difference(cs::dct2<4>, cs::dct2<4>) == cs::matrix_difference{0, 0, 0});
  STATIC_REQUIRE(cs::largest_difference(cs::identity<3>, cs::reversal<3>) == cs::matrix_difference{0, 0, 1});
}

TEST_CASE("a difference that doubles cannot see is still placed, and is not 0") {
  constexpr auto nearly = cs::direct_sum(one, cs::scaled<(1LL << 62) + 1, 1LL << 62>(one));
  constexpr cs::matrix_difference found = cs::largest_difference(nearly, cs::identity<2>);
  STATIC_REQUIRE((found.row == 1 && found.column == 1 && found.difference >= 0x1p-62));
  STATIC_REQUIRE(least_tolerance(nearly, cs::identity<2>) >= 0x1p-62);
}

TEST_CASE("require_close takes a difference up to the tolerance") {
  STATIC_REQUIRE(cs::require_close(rounded<0>, cs::dct2<4>, 0.5 / 1024));
  STATIC_REQUIRE(cs::require_close(cs::scaled<5, 4>(one), one, 0.25));
  STATIC_REQUIRE(cs::require_close(cs::dct4<4> * cs::dct4<4>, cs::scaled<2>(cs::identity<4>), 0));
  STATIC_REQUIRE(least_tolerance(cs::scaled<5, 4>(one), one) == 0.25);
}

TEST_CASE("row_scaling with a tolerance finds the factors that fit best") {
  constexpr auto gains = cs::diagonal<4>([](int k) { return k - 1.5; });
  constexpr auto factors =
      cs::row_scaling(gains * rounded<0>, cs::dct2<4>, 1e-3).value_or(std::array<double, 4>{});
  for (std::size_t k = 0; k < 4; ++k) CHECK(factors[k] == Approx(static_cast<double>(k) - 1.5).epsilon(1e-3));
  STATIC_REQUIRE_FALSE(cs::row_scaling(gains * rounded<0>, cs::dct2<4>).has_value());
  STATIC_REQUIRE_FALSE(cs::row_scaling(gains * rounded<9>, cs::dct2<4>, 1e-3).has_value());
  STATIC_REQUIRE(cs::row_scaling(gains * cs::dct2<4>, cs::dct2<4>, 0).has_value());
  STATIC_REQUIRE_FALSE(cs::row_scaling(cs::scaled<0>(one), one, 1).has_value());
  CHECK_FALSE(cs::row_scaling(one, one, std::nan("")).has_value());

  // Least squares would give 1.25, which is 0.75 from the last entry.
  constexpr auto ones = cs::matrix<1, 4>([](int, int) { return 1; });
  constexpr auto outlier = cs::matrix<1, 4>([](int, int n) { return 1 + n / 3; });
  STATIC_REQUIRE(cs::row_scaling(outlier, ones, 0.501) == std::array{1.5});
  STATIC_REQUIRE_FALSE(cs::row_scaling(outlier, ones, 0.499).has_value());
  // No factor helps where b is zero.
  constexpr auto gap = cs::matrix<1, 4>([](int, int n) { return exact::cos_pi(n / 3, 2); });
  STATIC_REQUIRE(cs::row_scaling(outlier, gap, 2.001) == std::array{1.0});
  STATIC_REQUIRE_FALSE(cs::row_scaling(outlier, gap, 1.999).has_value());
}

TEST_CASE("no factor fits a random row better") {
  unsigned state = 1;
  const auto next = [&] {
    return static_cast<double>((state = state * 1664525 + 1013904223) >> 20) / 2048 - 1;
  };
  for (std::size_t trial = 0; trial < 2000; ++trial) {
    std::vector<cs::detail::estimate> a(1 + trial % 40), b(a);
    for (std::size_t j = 0; j < a.size(); ++j) {
      b[j].value = std::round(next() * static_cast<double>(1 + trial % 7 * 50));
      a[j].value = 3 * b[j].value + next();
    }
    const auto misfit = [&](double d) {
      double most = 0;
      for (std::size_t j = 0; j < a.size(); ++j) most = std::max(most, std::abs(a[j].value - d * b[j].value));
      return most;
    };
    // The misfit is convex, so a local minimum is the least.
    const auto [d, claimed] = cs::detail::row_fitter(a.data(), b.data(), static_cast<int>(a.size())).fit();
    INFO("trial " << trial);
    REQUIRE((claimed >= misfit(d) && claimed < std::min(misfit(d - 1e-7), misfit(d + 1e-7)) + 1e-11));
  }
}
