#include <cmath>
#include <cosmith/cosmith.hpp>

#include "support/catch.hpp"

namespace cs = cosmith;
using cs::detail::fault;
using std::int16_t, std::int32_t, std::int64_t, std::int8_t;

namespace {

template <class Code>
struct on_one_number {
  constexpr void operator()(const auto* x, auto* y) const { y[0] = Code{}(x[0]); }
};

/// y = Code(x)
template <class Word, int64_t Low, int64_t High, class Code>
constexpr auto scalar(Code /*code*/) {
  return cs::traced_integers<1, 1, Word, Low, High>(on_one_number<Code>{});
}

template <class Word, int64_t Low, int64_t High, class Code>
constexpr bool overflows(Code code) {
  return cs::may_overflow(scalar<Word, Low, High>(code));
}

template <class Word, int64_t Low, int64_t High, class Code>
constexpr cs::integer_range range(Code code) {
  return cs::output_range(scalar<Word, Low, High>(code), 0);
}

template <class Word = int32_t, class Code>
constexpr cs::detail::placed_fault fault_of(Code /*code*/) {
  return cs::detail::integer_tracing_fault<1, 1, Word, -9, 9, on_one_number<Code>>();
}

constexpr bool is_just_above(double bound, double truth) { return bound >= truth && bound < truth + 1e-6; }

constexpr auto one = cs::identity<1>;

}  // namespace

TEST_CASE("a rounding that recurs is one unknown") {
  constexpr auto mid_side = cs::traced_integers<2, 2, int16_t, -8192, 8191>([]<class T>(const T* x, T* y) {
    const T side = x[0] - x[1], mid = x[1] + (side >> 1);
    y[1] = mid - (side >> 1);
    y[0] = side + y[1];
  });
  STATIC_REQUIRE((!cs::may_overflow(mid_side) && cs::worst_error(mid_side, cs::identity<2>) == 0));
  STATIC_REQUIRE(cs::output_range(mid_side, 0) == cs::integer_range{-8192, 8191});
  STATIC_REQUIRE(is_just_above(cs::worst_error(mid_side, cs::reversal<2>), 16383));

  // The inverse of JPEG 2000's colour transform rounds another sum, which leaves the same remainder.
  constexpr auto colours = cs::traced_integers<3, 3, int16_t, 0, 255>([]<class T>(const T* x, T* y) {
    const T luma = (x[0] + 2 * x[1] + x[2]) >> 2, red = x[0] - x[1], blue = x[2] - x[1];
    y[1] = luma - ((red + blue) >> 2);
    y[0] = red + y[1];
    y[2] = blue + y[1];
  });
  STATIC_REQUIRE(cs::worst_error(colours, cs::identity<3>) == 0);

  constexpr auto shears = cs::traced_integers<2, 2, int32_t, -30000, 30000>([]<class T>(const T* x, T* y) {
    T a = x[0], b = x[1];
    a += (b * 13573 + 16384) >> 15;
    b -= a * 181 / 256;
    a += cs::saturate<-99, 99>(b);
    a -= cs::saturate<-99, 99>(b);
    b -= a * -181 / 256;
    y[0] = a - ((b * 13573 + 16384) >> 15);
    y[1] = b;
  });
  STATIC_REQUIRE(cs::worst_error(shears, cs::identity<2>) == 0);

  // Neither pair is the same rounding.
  STATIC_REQUIRE(range<int32_t, -9, 9>([](auto x) { return (x >> 1) - x / 2; }).low <= -1);
  STATIC_REQUIRE(range<int32_t, -9, 9>([](auto x) { return (x + 2) / 2 - x / 2; }).low <= 0);
  STATIC_REQUIRE(cs::worst_error(scalar<int32_t, -9, 9>([](auto x) { return (x >> 1) - (-x >> 1); }), one) ==
                 0);
  STATIC_REQUIRE(cs::worst_error(scalar<int32_t, -9, 9>([](auto x) { return ((x << 3) + 4) >> 3; }), one) ==
                 0);
}

TEST_CASE("only the formula itself has no error") {
  constexpr auto nearly = cs::scaled<(1LL << 62) + 1, 1LL << 62>(one);
  STATIC_REQUIRE(cs::worst_error(scalar<int32_t, -9, 9>([](auto x) { return x; }), nearly) > 0);
  STATIC_REQUIRE(
      is_just_above(cs::worst_error(scalar<int32_t, -9, 9>([](auto x) { return x + 1; }), one), 1));
  constexpr auto vanishing = scalar<int32_t, 0, 100>([](auto x) { return x + (x >> 8); });
  STATIC_REQUIRE(cs::worst_error(vanishing, one) == 0);
  STATIC_REQUIRE(is_just_above(cs::worst_error(vanishing, cs::linear_part(vanishing)), 100.0 / 256));
  constexpr auto lost = scalar<int64_t, 0, 255>([](auto x) {
    for (int i = 0; i < 20; ++i) x >>= 60;
    for (int i = 0; i < 20; ++i) x <<= 60;
    return x;
  });
  STATIC_REQUIRE(cs::worst_error(lost, cs::linear_part(lost)) >= 255);
}

TEST_CASE("negative numbers shift down, and divide towards zero") {
  STATIC_REQUIRE(range<int32_t, -7, 7>([](auto x) { return x >> 2; }) == cs::integer_range{-2, 1});
  STATIC_REQUIRE(range<int32_t, -7, 7>([](auto x) { return x / 4; }) == cs::integer_range{-1, 1});
  STATIC_REQUIRE(range<int32_t, -7, 11>([](auto x) { return x / -4; }) == cs::integer_range{-2, 1});
  STATIC_REQUIRE(range<int32_t, -7, 7>([](auto x) { return x - x / 4 * 4; }) == cs::integer_range{-3, 3});
  STATIC_REQUIRE(range<int32_t, -9, 0>([](auto x) { return x - x / 4 * 4; }) == cs::integer_range{-3, 0});
  STATIC_REQUIRE(range<int32_t, -9, 0>([](auto x) { return x - (x >> 2) * 4; }) == cs::integer_range{0, 3});
  constexpr auto quarter = cs::scaled<1, 4>(one);
  STATIC_REQUIRE(
      is_just_above(cs::worst_error(scalar<int32_t, -99, 99>([](auto x) { return x >> 2; }), quarter), 0.75));
  STATIC_REQUIRE(is_just_above(
      cs::worst_error(scalar<int32_t, -99, 99>([](auto x) { return (x + 2) >> 2; }), quarter), 0.5));
}

TEST_CASE("the edges of a word are exact") {
  STATIC_REQUIRE(overflows<int16_t, -32768, 0>([](auto x) { return -x; }));
  STATIC_REQUIRE(overflows<int16_t, -32768, 0>([](auto x) { return x / -1; }));
  STATIC_REQUIRE_FALSE(overflows<int16_t, -32767, 0>([](auto x) { return -x; }));
  STATIC_REQUIRE_FALSE(overflows<int16_t, -32768, -1>([](auto x) { return -1 - x; }));
  STATIC_REQUIRE_FALSE(overflows<int16_t, -16384, 16383>([](auto x) { return (x << 1) + 1; }));
  STATIC_REQUIRE(overflows<int16_t, -16384, 16383>([](auto x) { return (x << 1) + 2; }));
  // C++ would promote the sum, but it leaves the word.
  STATIC_REQUIRE(overflows<int16_t, 0, 32767>([](auto x) { return (x + x) >> 1; }));
  STATIC_REQUIRE(range<int16_t, -5, 5>([](auto x) { return x >> 31; }) == cs::integer_range{-1, 0});
  STATIC_REQUIRE(overflows<int16_t, 0, 9999>([](auto x) { return static_cast<void>(x * 4), x; }));

  constexpr int64_t low = INT64_MIN, high = INT64_MAX;
  STATIC_REQUIRE(range<int64_t, low, high>([](auto x) { return x; }) == cs::integer_range{low, high});
  STATIC_REQUIRE(overflows<int64_t, low, high>([](auto x) { return x + 1; }));
  STATIC_REQUIRE(overflows<int64_t, 0, 1LL << 32>([](auto x) { return x << 32; }));
  STATIC_REQUIRE(range<int64_t, low, high>([](auto x) { return x - x; }) == cs::integer_range{0, 0});
  STATIC_REQUIRE(range<int64_t, low, high>([](auto x) { return x >> 63; }) == cs::integer_range{-1, 0});
  STATIC_REQUIRE(range<int64_t, -1, 0>([](auto x) { return x << 63; }) == cs::integer_range{low, 0});
  STATIC_REQUIRE(range<int64_t, low, high>([](auto x) { return x / INT64_MIN; }) == cs::integer_range{0, 1});
  STATIC_REQUIRE(range<int64_t, 0, high / 3>([](auto x) { return x * 3 - x * 2; }) ==
                 cs::integer_range{0, high / 3});
  constexpr auto doubled = scalar<int64_t, 0, (1LL << 60) + 1>([](auto x) { return 2 * x; });
  STATIC_REQUIRE(static_cast<int64_t>(cs::worst_error(doubled, one)) > 1LL << 60);
}

TEST_CASE("a constant must fit too") {
  STATIC_REQUIRE(overflows<int16_t, 0, 0>([]<class T>(T x) { return x + T(65536); }));
  STATIC_REQUIRE(overflows<int16_t, 1, 9>([](auto x) { return x / 65537; }));
  STATIC_REQUIRE(overflows<int32_t, 0, 0>([]<class T>(T x) { return x * (T(1) << 31); }));
  STATIC_REQUIRE(overflows<int32_t, 0, 0>([]<class T>(T x) { return x >> (T(65536) * 65536); }));
  STATIC_REQUIRE(overflows<int64_t, 0, 0>([](auto x) { return x + ~0ULL; }));
  STATIC_REQUIRE(overflows<int8_t, 0, 0>([]<class T>(T x) { return cs::saturate(x, T(-200), T(5)); }));
  STATIC_REQUIRE(range<int32_t, -9, 9>([]<class T>(T x) {
                   constexpr T three = (T(-7) >> 1) / -2 + T(7) % 3;
                   return three > 2 && (three & 1) ? x * three : x;
                 }) == cs::integer_range{-27, 27});
}

TEST_CASE("values have the types that C++ gives them") {
  // Each of these wraps in the code that ships, although the word would hold it.
  STATIC_REQUIRE(overflows<int32_t, -9, 9>([](auto x) { return x / 2U; }));
  STATIC_REQUIRE(overflows<int32_t, 0, 9>([](auto x) { return (x + 1U - 5) >> 1; }));
  STATIC_REQUIRE(overflows<int64_t, 0, 1 << 30>([](auto x) { return cs::narrow<int32_t>(x) * 4; }));
  STATIC_REQUIRE(overflows<int64_t, 0, 9>([](auto x) { return -cs::narrow<std::uint32_t>(x); }));
  STATIC_REQUIRE(overflows<int32_t, 0, 99>([](auto x) {
    auto sample = cs::narrow<int8_t>(x);
    return sample += x;
  }));
  STATIC_REQUIRE(overflows<int32_t, 0, 1>([]<class T>(T x) { return x + std::numeric_limits<T>::max(); }));
  STATIC_REQUIRE_FALSE(overflows<int32_t, 0, 9>([](auto x) { return x / 2U; }));
  STATIC_REQUIRE_FALSE(overflows<int64_t, -9, 9>([](auto x) { return x / 2U; }));
  STATIC_REQUIRE_FALSE(overflows<int32_t, 0, 99>([](auto x) { return cs::narrow<int8_t>(x) * 1000; }));
  STATIC_REQUIRE_FALSE(
      overflows<int64_t, 0, 1 << 30>([](auto x) { return cs::narrow<int32_t>(x) * int64_t{4}; }));
}

TEST_CASE("?: compiles only where it keeps the arithmetic") {
  using number = cs::detail::traced_integer<int32_t, int32_t>;
  constexpr auto mixes = []<class Other>(Other /*other*/) {
    return requires(number x, Other y) { true ? x : y; };
  };
  static_assert(mixes(1) && mixes(1L) && mixes(std::uint16_t{1}) &&
                mixes(cs::narrow<std::uint8_t>(number{})));
  static_assert(!mixes(1U) && !mixes(1.0) && !mixes(cs::narrow<std::uint32_t>(number{})));
  constexpr auto twice = range<int32_t, 0, 99>([](auto x) {
    for (int pass = 0; pass < 2; ++pass) x = (pass == 0 ? cs::narrow<int8_t>(x) : x) * 2;
    return x;
  });
  STATIC_REQUIRE(twice == cs::integer_range{0, 396});
}

TEST_CASE("increments and complements") {
  constexpr auto counted = range<int32_t, 0, 9>([]<class T>(T x) {
    for (T i = 0; i < 3; ++i) x--;
    const T before = x++;
    return ~--x + 10 * before;
  });
  STATIC_REQUIRE(counted == cs::integer_range{-28, 53});
  constexpr auto increment = [](auto x) { return x++; };
  STATIC_REQUIRE(overflows<int8_t, 0, 127>(increment));
}

TEST_CASE("a shift reads its left operand first") {
  constexpr auto renormalised = range<int32_t, 0, 999>([](auto x) {
    const auto shrink = [&] {
      x >>= 8;
      return 8;
    };
    return x << shrink();
  });
  STATIC_REQUIRE(renormalised.high == 999 << 8);
  constexpr auto offset = range<int32_t, 0, 9>([]<class T>(T x) {
    int number = 3;
    return x + (number << T(std::exchange(number, 0)));
  });
  STATIC_REQUIRE(offset.low == 3 << 3);
}

TEST_CASE("a clamp's bounds count as numbers, whatever their types") {
  enum : std::uint8_t { brightest = 255 };
  STATIC_REQUIRE((cs::saturate(int16_t{7}, 0, 65535) == 7 && cs::saturate(std::uint8_t{7}, -5, 300) == 7));
  STATIC_REQUIRE((cs::saturate(-7, 0U, ~0ULL) == 0 && cs::saturate(~0ULL, -1, brightest) == 255));
  STATIC_REQUIRE((cs::saturate(int8_t{7}, 200, 300) == 127 && cs::saturate(7U, -9, -1) == 0));
  STATIC_REQUIRE(std::is_same_v<decltype(cs::saturate('a', 0L, 99U)), char>);
  constexpr cs::integer_range cut{0, 99};
  STATIC_REQUIRE(range<int32_t, -99, 99>([](auto x) { return cs::saturate(x, 0, (1U << 8) - 1); }) == cut);
  STATIC_REQUIRE(range<int8_t, -99, 99>([](auto x) { return cs::saturate(x, 0U, brightest); }) == cut);
  STATIC_REQUIRE(overflows<int8_t, 0, 9>([](auto x) { return cs::saturate(x, 200, 300); }));
}

TEST_CASE("narrow and saturate") {
  STATIC_REQUIRE(std::is_same_v<decltype(cs::narrow<int8_t>(5L)), int8_t>);
  STATIC_REQUIRE(
      (cs::saturate<-3, 7>(9) == 7 && cs::saturate<-3, 7>(-9L) == -3 && cs::saturate(5, -3, 7) == 5));
  STATIC_REQUIRE((cs::saturate<-3, 7>(~0ULL) == 7 && cs::saturate<-3, 7>(0U) == 0));
  STATIC_REQUIRE(cs::saturate<0, 65535>(int16_t{-5}) == 0);

  STATIC_REQUIRE(overflows<int32_t, -128, 128>([](auto x) { return cs::narrow<int8_t>(x); }));
  STATIC_REQUIRE(overflows<int32_t, -1, 9>([](auto x) { return cs::narrow<std::uint8_t>(x); }));
  constexpr auto pixel =
      scalar<int32_t, -20, 300>([](auto x) { return cs::narrow<std::uint8_t>(cs::saturate<0, 255>(x)); });
  STATIC_REQUIRE((cs::require_no_overflow(pixel) && cs::output_range(pixel, 0) == cs::integer_range{0, 255}));
  STATIC_REQUIRE(is_just_above(cs::worst_error(pixel, one), 45));
  STATIC_REQUIRE(cs::equal(cs::linear_part(pixel), one));
  // Plain intervals would not show that this clamp is idle.
  STATIC_REQUIRE(
      cs::worst_error(scalar<int32_t, 0, 99>([](auto x) { return cs::saturate<0, 99>(3 * x - 2 * x); }),
                      one) == 0);
}

TEST_CASE("code that may overflow has no bounds but its word") {
  constexpr auto loud = scalar<int8_t, 0, 100>([](auto x) { return (x * 2) >> 4; });
  STATIC_REQUIRE(cs::output_range(loud, 0) == cs::integer_range{-128, 127});
  CHECK(std::isinf(cs::worst_error(loud, one)));
  CHECK(cs::output_range(scalar<int8_t, 0, 1>([](auto x) { return x; }), 1) == cs::integer_range{-128, 127});
}

TEST_CASE("the linear part has no rounding, offset or clamp") {
  constexpr auto code = cs::traced_integers<2, 2, int32_t, -99, 99>([]<class T>(const T* x, T* y) {
    y[0] = cs::saturate<0, 9>((3 * x[0] - x[1] + 4) >> 3);
    y[1] = (x[0] << 2) / -7 + 5;
  });
  constexpr auto expected = cs::matrix<2, 2>(
      [](int r, int c) { return r == 0 ? cs::exact::ratio(3 - 4 * c, 8) : cs::exact::ratio(4 * c - 4, 7); });
  STATIC_REQUIRE(cs::equal(cs::linear_part(code), expected));
  STATIC_REQUIRE(cs::equal(cs::transpose(cs::linear_part(code)), cs::transpose(expected)));
  CHECK(cs::compile(cs::linear_part(code))(std::array{8.0, 0.0})[0] == 3);
}

TEST_CASE("what cannot be judged is refused, at its line") {
  const auto check = [](const cs::detail::placed_fault& found, fault cause, int line = __builtin_LINE()) {
    INFO("line " << line);
    CHECK(found.cause == cause);
    CHECK(found.where.line == line);
  };
  check(fault_of([](auto x) { return x * x; }), fault::not_integer_linear);
  check(fault_of([](auto x) { return 1 / x; }), fault::not_integer_linear);
  check(fault_of([](auto x) { return 1 << x; }), fault::not_integer_linear);
  check(fault_of([](auto x) { return x % 2; }), fault::not_integer_linear);
  check(fault_of([](auto x) { return x &= 1; }), fault::not_integer_linear);
  check(fault_of([](auto x) { return x < 0 ? -x : x; }), fault::not_integer_linear);
  check(fault_of([](auto x) { return 0 == x * 0 ? -x : x; }), fault::not_integer_linear);
  check(fault_of([](auto x) { return x + 1 ? -x : x; }), fault::not_integer_linear);
  check(fault_of([](auto x) { return static_cast<short>(x + 1); }), fault::not_integer_linear);
  check(fault_of([](auto x) { return cs::saturate(x, -x, x); }), fault::not_integer_linear);
  check(fault_of([](auto x) { return cs::saturate(x, 1, 0); }), fault::clamp_bounds);
  check(fault_of([](auto x) { return x * 0.5; }), fault::integer_constant);
  check(fault_of([]<class T>(T x) { return x / T(2.5); }), fault::integer_constant);
  check(fault_of([](auto x) { return x / 0; }), fault::zero_denominator);
  check(fault_of([]<class T>(T x) { return x + T(1) / 0; }), fault::zero_denominator);
  check(fault_of([](auto x) { return x >> -1; }), fault::shift_count);
  check(fault_of([](auto x) { return x >> 32; }), fault::shift_count);
  check(fault_of<int64_t>([](auto x) { return cs::narrow<int>(x) >> 32; }), fault::shift_count);
  check(fault_of([](auto x) { return x ? -x : -x + 1; }), fault::not_integer_linear, 0);
}
