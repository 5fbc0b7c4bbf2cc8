#include <cosmith/cosmith.hpp>

#include "support/catch.hpp"

namespace cs = cosmith;
namespace exact = cs::exact;

#define NUMBER(...) cs::diagonal<1>([](int) { return __VA_ARGS__; })

namespace {

/// Whether overlapping the frames of two transforms gives back the samples that they share.
template <int N, class Forward, class Inverse>
constexpr bool aliasing_cancels(Forward forward, Inverse inverse) {
  constexpr auto first = cs::matrix<N, 2 * N>([](int r, int c) { return c == r ? 1 : 0; });
  constexpr auto second = cs::matrix<N, 2 * N>([](int r, int c) { return c == r + N ? 1 : 0; });
  const auto frame = inverse * forward;
  return cs::equal(second * frame * cs::transpose(second) + first * frame * cs::transpose(first),
                   cs::identity<N>);
}

}  // namespace

TEST_CASE("a floating argument counts exactly") {
  constexpr auto root = NUMBER(exact::sqrt(2.0 / 8));
  constexpr auto half = NUMBER(0.5F);
  constexpr auto ratio = NUMBER(exact::ratio(0.75, 1.5L));
  constexpr auto cosines = cs::matrix<6, 6>([](int k, int n) { return exact::cos_pi((n + 0.5) * k, 6); });
  STATIC_REQUIRE((cs::equal(root, half) && cs::equal(ratio, half)));
  STATIC_REQUIRE_FALSE(cs::equal(root, cs::scaled<0>(half)));
  STATIC_REQUIRE(cs::equal(cosines, cs::dct2<6>));
}

TEST_CASE("an integer does not wrap") {
  constexpr auto all_ones = NUMBER(~0ULL);
  constexpr auto same = NUMBER(exact::ratio(INT64_MAX) * 2 + 1);
  constexpr auto huge = NUMBER(exact::number(0x1p64) - 1);
  STATIC_REQUIRE((cs::equal(all_ones, same) && cs::equal(all_ones, huge)));
  STATIC_REQUIRE_FALSE(cs::equal(all_ones, -cs::identity<1>));
}

TEST_CASE("aliasing cancels exactly for each built-in window, and not for two") {
  using namespace cs::window;
  STATIC_REQUIRE(aliasing_cancels<6>(cs::mdct<6, vorbis>, cs::imdct<6, low_overlap<6>>));
  STATIC_REQUIRE(aliasing_cancels<6>(cs::mdct<6, kbd<4>>, cs::imdct<6, kbd<8, 2>>));
  STATIC_REQUIRE(aliasing_cancels<6>(cs::mdct<6, low_overlap<2>>, cs::imdct<6, low_overlap<2>>));
  STATIC_REQUIRE_FALSE(aliasing_cancels<6>(cs::mdct<6, vorbis>, cs::imdct<6, kbd<8, 2>>));
  STATIC_REQUIRE_FALSE(aliasing_cancels<6>(cs::mdct<6, kbd<4>>, cs::imdct<6, kbd<6>>));
}

TEST_CASE("a switch of block size is an identity") {
  constexpr auto seams =
      cs::direct_sum(cs::identity<6>, cs::tdac::fold_formula<4, cs::window::kbd<6>>, cs::identity<2>);
  constexpr auto analysis = cs::direct_sum(cs::half_mdct<8>, cs::half_mdct<4>) * seams;
  STATIC_REQUIRE(
      cs::equal(cs::transpose(seams) * cs::direct_sum(cs::half_imdct<8>, cs::half_imdct<4>) * analysis,
                cs::identity<12>));

  constexpr auto seam = cs::tdac::fold_formula<6, cs::window::vorbis>;
  constexpr auto middle = cs::matrix<6, 12>([](int r, int c) { return c == r + 3 ? 1 : 0; });
  STATIC_REQUIRE(
      cs::equal(cs::half_mdct<6> * middle * cs::direct_sum(seam, seam), cs::mdct<6, cs::window::vorbis>));
}

TEST_CASE("many roots and large angles are judged") {
  constexpr auto roots = cs::diagonal<200>([](int i) { return exact::sqrt(i + 1); });
  constexpr auto squares = cs::diagonal<200>([](int i) { return i + 1; });
  constexpr auto products =
      cs::diagonal<200>([](int i) { return exact::sqrt(199 * (i + 1)) / exact::sqrt(199); });
  constexpr auto off = cs::diagonal<200>([](int i) { return exact::sqrt(i + 1) * (i == 196 ? -1 : 1); });
  STATIC_REQUIRE(cs::equal(roots * roots, squares));
  STATIC_REQUIRE(
      cs::equal(cs::dct2<200, cs::norm::ortho> * roots, cs::dct2<200, cs::norm::ortho> * products));
  STATIC_REQUIRE(cs::first_difference(roots, off) == cs::matrix_position{196, 196});

  constexpr auto sum = NUMBER(exact::cos_pi(65537 + 65539, 65537LL * 65539));
  constexpr auto expanded = NUMBER(exact::cos_pi(1, 65537) * exact::cos_pi(1, 65539) -
                                   exact::sin_pi(1, 65537) * exact::sin_pi(1, 65539));
  STATIC_REQUIRE(cs::equal(sum, expanded));

  constexpr auto apart = NUMBER(exact::sqrt(4093) * exact::sqrt(4091) * exact::sqrt(4079));
  constexpr auto together = NUMBER(exact::sqrt(4093LL * 4091 * 4079));
  STATIC_REQUIRE(cs::equal(apart, together));
}

TEST_CASE("long entries and local arrays stay within the compilers' limits") {
  constexpr auto sums = cs::diagonal<1024>([](int i) {
    exact::number terms[8];
    for (int j = 0; j < 7; ++j) terms[j] = exact::cos_pi(i + 256 * j, 1024);
    terms[7] += exact::cos_pi(i + 256 * 7, 1024);
    exact::number sum;
    for (const exact::number& term : terms) sum += term;
    return sum;
  });
  STATIC_REQUIRE(cs::equal(sums, cs::scaled<0>(cs::identity<1024>)));
}

TEST_CASE("compile does not multiply by a 0 or a 1 in disguise") {
  constexpr auto one =
      NUMBER(exact::cos_pi(1, 7) * exact::cos_pi(1, 7) + exact::sin_pi(1, 7) * exact::sin_pi(1, 7));
  constexpr auto secant = NUMBER(1 / exact::cos_pi(1, 7));
  constexpr auto cosine = NUMBER(exact::cos_pi(1, 7));
  STATIC_REQUIRE(cs::cost(cs::compile(one)) == cs::operation_count{0, 0});
  STATIC_REQUIRE(cs::cost(cs::compile(secant * cosine)) == cs::operation_count{0, 0});
}

TEST_CASE("an identity with symbols holds for every value") {
  constexpr auto rotation =
      cs::complex_diagonal<1>([](int) { return exact::complex{exact::symbol(0), exact::symbol(1)}; });
  constexpr auto length = cs::diagonal<2>(
      [](int) { return exact::symbol(0) * exact::symbol(0) + exact::symbol(1) * exact::symbol(1); });
  STATIC_REQUIRE(cs::equal(cs::transpose(rotation) * rotation, length));
  STATIC_REQUIRE_FALSE(cs::is_orthogonal(rotation));
}
