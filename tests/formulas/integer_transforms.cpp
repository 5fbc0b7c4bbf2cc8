#include <cmath>
#include <cosmith/cosmith.hpp>

#include "support/catch.hpp"
#include "support/reference.hpp"
#include "support/search.hpp"

// Integer DCTs of real sizes, under the compilers' default limits. Each bound is set beside the worst input
// that a search finds.

namespace cs = cosmith;

namespace {

constexpr int fraction_bits = 12;

/// cos(πi/64), with that many bits after the point.
constexpr auto cosines = [] {
  std::array<int, 128> rounded{};
  for (int i = 0; int& each : rounded) {
    const double scaled = cs::detail::cos_pi(i++, 64).hi * (1 << fraction_bits);
    each = static_cast<int>(scaled < 0 ? scaled - 0.5 : scaled + 0.5);
  }
  return rounded;
}();

template <int N>
constexpr int cosine(int k, int n) {
  return cosines[static_cast<std::size_t>((2 * n + 1) * k * (32 / N) % 128)];
}

template <class T>
constexpr T descaled(T x) {
  return (x + (1 << fraction_bits >> 1)) >> fraction_bits;
}

/// The DCT-2 as a matrix, with one final shift.
template <int N>
struct by_matrix {
  template <class T>
  constexpr void operator()(const T* x, T* y, int stride = 1) const {
    for (int k = 0; k < N; ++k) {
      T sum{};
      for (int n = 0; n < N; ++n) sum += x[n * stride] * cosine<N>(k, n);
      y[k * stride] = descaled(sum);
    }
  }
};

/// By halves, with a clamp after each sum and a rounding after each product.
template <int N>
struct by_halves {
  template <class T>
  constexpr void operator()(const T* x, T* y, int stride = 1) const {
    T sums[unsigned{N}]{}, differences[unsigned{N}]{}, even[unsigned{N}]{};
    for (int n = 0; n < N / 2; ++n) {
      sums[n] = cs::saturate<-32768, 32767>(x[n * stride] + x[(N - 1 - n) * stride]);
      differences[n] = cs::saturate<-32768, 32767>(x[n * stride] - x[(N - 1 - n) * stride]);
    }
    if constexpr (N > 2)
      by_halves<N / 2>{}(sums, even);
    else
      even[0] = sums[0];
    for (int k = 1; k < N; k += 2) {
      T odd{};
      for (int n = 0; n < N / 2; ++n) odd += descaled(differences[n] * cosine<N>(k, n));
      y[(k - 1) * stride] = even[k / 2];
      y[k * stride] = odd;
    }
  }
};

template <class Line>
struct in_two_passes {
  template <class T>
  constexpr void operator()(const T* x, T* y) const {
    T rows[64];
    for (int i = 0; i < 8; ++i) Line{}(x + 8 * i, rows + 8 * i);
    for (T& each : rows) each = cs::narrow<std::int16_t>(each);
    for (int i = 0; i < 8; ++i) Line{}(rows + i, y + i, 8);
  }
};

/// The slacks are how far the worst that is found may stay below the bounds.
template <int Size, int Peak, class F, class Kernel>
void check_transform(F f, Kernel dct, long double slack, long double range_slack) {
  constexpr auto code = cs::traced_integers<Size, Size, std::int32_t, -Peak, Peak - 1>(F{});
  STATIC_REQUIRE(cs::require_no_overflow(code));
  const test::input_space space{Size, -Peak, Peak - 1};
  const auto bound = static_cast<long double>(cs::worst_error(code, dct));

  std::vector<test::numbers> columns;
  for (std::size_t n = 0; n < Size; ++n) {
    test::numbers impulse(Size);
    impulse[n] = 1;
    columns.push_back(test::reference(Kernel::recipe::requested, impulse));
  }
  long double worst = 0;
  for (std::size_t row = 0; row < Size; ++row) {
    const auto output = [&](const std::vector<std::int64_t>& x) {
      std::array<std::int64_t, std::size_t{Size}> y{};
      f(x.data(), y.data());
      return static_cast<long double>(y[row]);
    };
    const auto error = [&](const std::vector<std::int64_t>& x) {
      long double exact = 0;
      for (std::size_t n = 0; n < Size; ++n) exact += columns[n][row] * static_cast<long double>(x[n]);
      return std::abs(output(x) - exact);
    };
    const long double clearance =
        static_cast<long double>(cs::output_range(code, static_cast<int>(row)).high) -
        test::highest_by_climbing(space, 4 * Size, 0, output);
    CHECK((clearance >= 0 && clearance <= range_slack));
    for (const unsigned seed : {0U, 1U})
      worst = test::worse(worst, test::highest_by_climbing(space, 24 * Size, seed, error));
  }
  CHECK(worst <= bound);
  CHECK(bound <= worst + slack);
}

}  // namespace

TEST_CASE("a 32-point integer DCT") {
  check_transform<32, 8192>(by_matrix<32>{}, cs::dct2<32>, 1, 0);
  check_transform<32, 1024>(by_halves<32>{}, cs::dct2<32>, 8, 16);
  STATIC_REQUIRE(cs::may_overflow(cs::traced_integers<32, 32, std::int32_t, -16384, 16384>(by_matrix<32>{})));
}

TEST_CASE("an 8 by 8 block in two passes") {
  check_transform<64, 2048>(in_two_passes<by_matrix<8>>{}, cs::dct2_2d<8, 8>, 8, 8);
  check_transform<64, 256>(in_two_passes<by_halves<8>>{}, cs::dct2_2d<8, 8>, 16, 32);
  constexpr auto loud =
      cs::traced_integers<64, 64, std::int32_t, -32768, 32767>(in_two_passes<by_halves<8>>{});
  STATIC_REQUIRE(cs::may_overflow(loud));
}

TEST_CASE("the longest code that the reference promises") {
  constexpr auto code = cs::traced_integers<64, 125, std::int32_t, 0, 1>([](const auto* x, auto* y) {
    for (int k = 0; k < 64; ++k) {
      y[k] = 0;
      for (int n = 0; n < 125; ++n) y[k] += x[n] * (k + n);
    }
  });
  STATIC_REQUIRE(cs::output_range(code, 63) == cs::integer_range{0, 125 * 125});
}

TEST_CASE("64 roundings of sums that differ only in their signs") {
  constexpr auto code = cs::traced_integers<64, 64, std::int16_t, -255, 255>([]<class T>(const T* x, T* y) {
    std::copy_n(x, 64, y);
    for (int half = 1; half < 64; half *= 2)
      for (int i = 0; i < 64; ++i)
        if ((i & half) == 0)
          std::tie(y[i], y[i + half]) = std::pair<T, T>(y[i] + y[i + half], y[i] - y[i + half]);
    for (int i = 0; i < 64; ++i) y[i] = (y[i] + 4) >> 3;
  });
  STATIC_REQUIRE(cs::output_range(code, 63) == cs::integer_range{-2040, 2040});
}
