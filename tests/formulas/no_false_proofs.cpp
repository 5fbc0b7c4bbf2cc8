#include <cmath>
#include <cosmith/cosmith.hpp>

#include "support/catch.hpp"

// Code and numbers that could pass for what they are not.

namespace cs = cosmith;
namespace exact = cs::exact;
using cs::detail::fault;

namespace {

template <class Code>
struct on_one_number {
  constexpr void operator()(const auto* x, auto* y) const { y[0] = Code{}(x[0]); }
};

/// Why `traced` refuses y = Code(x), or `none`.
template <class Code>
constexpr fault fault_of(Code /*code*/) {
  return cs::detail::tracing_fault<1, 1, on_one_number<Code>>().cause;
}

template <class Code>
constexpr auto formula(Code /*code*/) {
  return cs::traced<1, 1>(on_one_number<Code>{});
}

template <class A, class B>
constexpr double difference_or_unknown(A /*a*/, B /*b*/) {
  return cs::detail::difference_of<typename A::formula, typename B::formula>;
}

template <class Real, class Formula>
constexpr bool has_error_bound(Formula f) {
  return cs::detail::proved_bound<typename decltype(cs::compile(f))::recipe, Real> > 0;
}

constexpr auto one = cs::identity<1>;

}  // namespace

TEST_CASE("a branch is refused however its value was reached") {
  static_assert(fault_of([](auto x) { return x - 255 > 0 ? 255 : x; }) == fault::not_linear);
  static_assert(fault_of([](auto x) { return x * x > 1 ? -x : x; }) == fault::not_linear);
  static_assert(fault_of([](auto x) { return (x >> 8) != 0 ? -x : x; }) == fault::not_linear);
  static_assert(fault_of([](auto x) { return 1 / x < 0 ? -x : x; }) == fault::not_linear);
  static_assert(fault_of([](auto x) { return -(2 * (1 + x)) / 3 > 0 ? -x : x; }) == fault::not_linear);
  static_assert(fault_of([](auto x) { return x + exact::sqrt(2) > 0 ? -x : x; }) == fault::not_linear);
  static_assert(fault_of([](auto x) { return x / 0.0 > 0 ? -x : x; }) == fault::zero_denominator);
  const auto reads_unset = [](const auto* x, auto* y) { y[0] = y[0] > 0 ? -x[0] : x[0]; };
  STATIC_REQUIRE(cs::detail::tracing_fault<1, 1, std::remove_const_t<decltype(reads_unset)>>().cause ==
                 fault::unset_output);
}

TEST_CASE("what is not linear is refused at its line") {
  const auto check = []<class Code>(Code /*code*/, int line) {
    CHECK(cs::detail::tracing_fault<1, 1, on_one_number<Code>>().where.line == line);
  };
  constexpr auto square = [](auto x) { return x * x; };
  check([](auto x) { return -decltype(square){}(x) * 2 + x; }, __LINE__ - 1);
  check([](auto x) { return x *= x; }, __LINE__);
  check([](auto x) { return x - 1; }, __LINE__);
  check([](auto x) { return x += 1; }, __LINE__);
  check([](auto x) { return 1 / x; }, __LINE__);
  check([](auto x) { return x >> 1; }, __LINE__);
  check([](auto x) { return 0 < x ? x : -x; }, __LINE__);
  check([](auto x) { return x != 0 ? x : -x; }, __LINE__);
}

TEST_CASE("constants in T are worked out exactly") {
  constexpr auto eighth = formula([]<class T>(T x) { return x * (T(1) / 8); });
  STATIC_REQUIRE(cs::equal(eighth, cs::scaled<1, 8>(one)));
  static_assert(
      cs::equal(formula([]<class T>(T x) { return (1 / T(3) + T(0.5) * 3) * x; }), cs::scaled<11, 6>(one)));
  static_assert(
      cs::equal(formula([]<class T>(T x) { return x / (T(2) - T(7) / 2); }), cs::scaled<-2, 3>(one)));
  static_assert(cs::equal(formula([]<class T>(T x) { return T(1) + T(2) > 2 ? -x : x; }), -one));
  static_assert(cs::equal(formula([]<class T>(T x) { return T(1) / -3 < T(-1) / 4 ? -x : x; }), -one));
  static_assert(
      cs::equal(formula([]<class T>(T x) { return x * T(~0ULL) - x * ~0ULL; }), cs::scaled<0>(one)));
  static_assert(fault_of([]<class T>(T x) { return x * (T(0.1) * 0.1 * 0.1); }) == fault::long_constant);
  static_assert(fault_of([]<class T>(T x) { return x + T(1) / 8; }) == fault::not_linear);
}

TEST_CASE("what cancels in doubles is not taken for an answer") {
  constexpr auto twice = formula([](auto x) { return (x * 1e17 + x) - x * 1e17 + x; });
  constexpr auto huge = cs::scaled<100000000000000000>(one);
  constexpr auto hidden_one =
      cs::diagonal<1>([](int) { return exact::sqrt(2) * 1e40 + 1 - exact::sqrt(2) * 1e40; });
  STATIC_REQUIRE(difference_or_unknown(twice, one) == cs::detail::unknown_difference);
  STATIC_REQUIRE(difference_or_unknown(huge + one - huge + one, one) == cs::detail::unknown_difference);
  STATIC_REQUIRE(difference_or_unknown(hidden_one + one, one) == cs::detail::unknown_difference);
  STATIC_REQUIRE_FALSE(cs::detail::has_known_factors<decltype(twice)::formula, decltype(one)::formula>);
  CHECK(std::isnan(cs::matrix_entry(twice, 0, 0)));
  static_assert(
      cs::max_difference(formula([](auto x) { return (x * 1e5 + x * 1e-13) - x * 1e5 + x; }), one) >= 1e-13);
  STATIC_REQUIRE(cs::max_difference(huge, one) == 1e17);
}

TEST_CASE("nor is what underflows") {
  constexpr auto is_right_or_unknown = [](auto unit) {
    const double entry = cs::matrix_entry(unit, 0, 0);
    return std::isnan(entry) || std::abs(entry - 1) < 1e-9;
  };
  // Differences keep the factors from being folded into one.
  constexpr auto small = formula([](auto x) { return x * 2e-200 - x * 1e-200; });
  constexpr auto large = formula([](auto x) { return x * 2e200 - x * 1e200; });
  constexpr auto small_entry = cs::diagonal<1>([](int) { return 1 / (exact::ratio(1, 1) * 1e200); });
  static constexpr double faint[] = {1e-200, 1e-200, 1e-200, 1e-200};
  constexpr auto faintly = cs::mdct<2, cs::window::table<faint>>;
  constexpr auto folded = formula([](auto x) { return x * 1e-200 * 1e-200 * 1e200 * 1e200; });
  CHECK(is_right_or_unknown(large * large * small * small));
  CHECK(is_right_or_unknown(large * large * small_entry * small_entry));
  CHECK(is_right_or_unknown(folded));
  CHECK(is_right_or_unknown(formula([](auto x) { return x * 1e-160 * 1e-160 * 1e160 * 1e160; })));
  CHECK(std::isnan(cs::matrix_entry(
      cs::kron(large * large, cs::identity<2>) * faintly * cs::kron(small, cs::identity<4>), 0, 0)));
  static constexpr double subnormal[] = {0x1p-1070, 0x1p-1070, 0x1p-1070, 0x1p-1070};
  constexpr auto loud = formula([](auto x) { return x * 0x1p535; });
  constexpr auto coarsely = cs::imdct<2, cs::window::table<subnormal>, cs::scale<1, 3>>;
  CHECK(std::isnan(
      cs::matrix_entry(cs::kron(loud, cs::identity<4>) * coarsely * cs::kron(loud, cs::identity<2>), 0, 0)));
  CHECK(cs::matrix_entry(large * small, 0, 0) == Approx(1));
  STATIC_REQUIRE(difference_or_unknown(folded, cs::scaled<2>(folded)) == cs::detail::unknown_difference);
}

TEST_CASE("only equal maps have no difference") {
  constexpr auto rounded = formula([](auto x) { return x * 0.70710678118654757; });  // NOLINT(*-std-numbers)
  STATIC_REQUIRE(cs::max_difference(rounded, cs::dct4<1>) > 0);
  STATIC_REQUIRE(cs::max_difference(rounded, cs::dct4<1>) < 1e-15);
}

TEST_CASE("zero is no scaling") {
  constexpr auto zeros = cs::traced<2, 2>([](const auto* /*x*/, auto* y) { y[0] = y[1] = 0; });
  constexpr auto half_written = cs::traced<2, 2>([](const auto* x, auto* y) {
    y[0] = x[0] + x[1];
    y[1] = 0;
  });
  STATIC_REQUIRE_FALSE(cs::row_scaling(zeros, cs::dct2<2>).has_value());
  STATIC_REQUIRE_FALSE(cs::row_scaling(half_written, cs::dct2<2>).has_value());
  STATIC_REQUIRE(cs::row_scaling(cs::rfft<4, cs::scale<2>>, cs::rfft<4>) ==
                 std::array<double, 6>{2, 1, 2, 2, 2, 1});
}

TEST_CASE("no error bound rests on a constant that is not what it should be") {
  constexpr auto tiny_gap = [](int) { return exact::sqrt(2) - exact::ratio(152139002499, 107578520350); };
  STATIC_REQUIRE_FALSE(has_error_bound<double>(cs::diagonal<1>(tiny_gap)));
  STATIC_REQUIRE_FALSE(has_error_bound<double>(cs::dct4<64> * cs::diagonal<64>(tiny_gap)));
  static_assert(!has_error_bound<double>(
      formula([](auto x) { return x * (exact::sqrt(2) - exact::ratio(152139002499, 107578520350)); })));
  constexpr auto subnormal = formula([](auto x) { return x * 1e-22F * 1e-22F; });
  STATIC_REQUIRE_FALSE(has_error_bound<float>(subnormal));
  STATIC_REQUIRE(has_error_bound<double>(subnormal));
  STATIC_REQUIRE(has_error_bound<double>(cs::diagonal<1>([](int) { return exact::sqrt(2) - 1; })));
  static constexpr double faint[] = {1e-42, 2e-42, 2e-42, 1e-42};
  using faintly = std::remove_const_t<decltype(cs::mdct<2, cs::window::table<faint>>)>::recipe;
  STATIC_REQUIRE(cs::detail::proved_bound<faintly, float> == 0);
  STATIC_REQUIRE(cs::error_bound<float>(cs::mdct<8, cs::window::kbd<32>>) < 1e-5);
}
