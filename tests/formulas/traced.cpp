#include "support/kernel_checks.hpp"

namespace cs = cosmith;
namespace exact = cs::exact;

namespace {

/// Lee's DCT-2, in place, as it is usually written.
template <int N, class T>
constexpr void lee(T* x) {
  if constexpr (N > 1) {
    T sums[N / 2], differences[N / 2];
    for (int n = 0; n < N / 2; ++n) {
      sums[n] = x[n] + x[N - 1 - n];
      differences[n] = (x[n] - x[N - 1 - n]) / (2 * exact::cos_pi(2 * n + 1, 2 * N));
    }
    lee<N / 2>(sums);
    lee<N / 2>(differences);
    for (int k = 0; k < N / 2; ++k) {
      x[2 * k] = sums[k];
      x[2 * k + 1] = differences[k];
      if (k + 1 < N / 2) x[2 * k + 1] += differences[k + 1];
    }
  }
}

template <int N>
constexpr auto lee_dct = cs::traced<N, N>([](const auto* x, auto* y) {
  for (int n = 0; n < N; ++n) y[n] = x[n];
  lee<N>(y);
});

constexpr auto radix_2_fft = cs::traced<128, 128>([]<class T>(const T* x, T* y) {
  for (int n = 0; n < 64; ++n) {
    int reversed = 0;
    for (int bit = 0; bit < 6; ++bit) reversed |= (n >> bit & 1) << (5 - bit);
    y[2 * reversed] = x[2 * n];
    y[2 * reversed + 1] = x[2 * n + 1];
  }
  for (int half = 1; half < 64; half *= 2)
    for (int k = 0; k < half; ++k) {
      const exact::complex w = exact::exp_i_pi(-k, half);
      for (int start = k; start < 64; start += 2 * half) {
        T *a = y + 2 * start, *b = a + 2 * half;
        const T re = b[0] * w.re - b[1] * w.im, im = w.im * b[0] + w.re * b[1];
        b[0] = a[0] - re;
        b[1] = a[1] - im;
        a[0] += re;
        a[1] += im;
      }
    }
});

constexpr auto rounded = cs::traced<2, 2>([]<class T>(const T* x, T* y) {
  T sum = 0;
  for (int n = 0; n < 2; ++n) sum += x[n];
  y[0] = sum;
  y[1] = T(0.5) * (x[0] - x[1]) * 1.41421356F;  // NOLINT(*-std-numbers): as users write it
});

}  // namespace

TEST_CASE("ordinary code is checked against a kernel") {
  STATIC_REQUIRE(cs::require_equal(lee_dct<32>, cs::dct2<32>));
  STATIC_REQUIRE(cs::cost(lee_dct<32>) == cs::operation_count{209, 80});
  STATIC_REQUIRE(cs::equal(radix_2_fft, cs::fft<64>));
  STATIC_REQUIRE(cs::equal(cs::kron(cs::transpose(lee_dct<4>), lee_dct<2>),
                           cs::kron(cs::transpose(cs::dct2<4>), cs::dct2<2>)));
}

TEST_CASE("a rounded constant counts as the number that it is") {
  STATIC_REQUIRE(cs::first_difference(rounded, cs::dct2<2>) == cs::matrix_position{1, 0});
  STATIC_REQUIRE(cs::matrix_entry(rounded, 1, 1) == static_cast<double>(-1.41421356F) / 2);
  CHECK(cs::max_difference(rounded, cs::dct2<2>) ==
        Approx(std::sqrt(0.5) - static_cast<double>(1.41421356F) / 2));
  STATIC_REQUIRE(cs::max_difference(lee_dct<8>, cs::dct2<8>) == 0);
}

TEST_CASE("row_scaling finds the factors of scaled outputs") {
  constexpr auto factors =
      cs::row_scaling(cs::dct2<8, cs::norm::ortho>, lee_dct<8>).value_or(std::array<double, 8>{});
  CHECK(factors[0] == Approx(std::sqrt(0.125)).epsilon(1e-14));
  CHECK(factors[7] == Approx(0.5).epsilon(1e-14));
  STATIC_REQUIRE_FALSE(cs::row_scaling(cs::dct4<8>, lee_dct<8>).has_value());
  STATIC_REQUIRE_FALSE(cs::row_scaling(cs::identity<2>, cs::scaled<0>(cs::identity<2>)).has_value());
}

TEST_CASE("the entries of a kernel are those of its definition") {
  const auto check_entries = []<class Kernel>(Kernel k) {
    const test::spec s = test::spec_of<Kernel>;
    for (int n = 0; n < input_reals(s); ++n) {
      test::numbers impulse(static_cast<std::size_t>(input_reals(s)));
      impulse[static_cast<std::size_t>(n)] = 1;
      for (int row = 0; const long double entry : test::reference(s, impulse)) {
        CHECK(cs::matrix_entry(k, row, n) == Approx(static_cast<double>(entry)).margin(1e-15).epsilon(1e-15));
        CHECK(cs::matrix_entry(cs::transpose(k), n, row) ==
              Approx(static_cast<double>(entry)).margin(1e-15).epsilon(1e-15));
        ++row;
      }
    }
  };
  check_entries(cs::irfft<6, cs::scale<-3>>);
  check_entries(cs::mdct<4, cs::window::kbd<4>, cs::keep<3>>);
  check_entries(cs::idct2_2d<2, 3, cs::norm::ortho>);
  CHECK(std::isnan(cs::matrix_entry(cs::dct2<2>, 2, 0)));
}

TEST_CASE("compiled code keeps the user's operations") {
  constexpr auto k = cs::compile(lee_dct<8>);
  STATIC_REQUIRE(cs::verify(k));
  test::check_function<double>(
      {test::kind::dct2, false, 8}, [](const double* in, double* out) { decltype(k){}(in, out); }, 6e-16);
  using programs = cs::detail::programs<decltype(k)::recipe, float>;
  using widest = programs::source<cs::detail::widest_variant>;
  constexpr auto emitted = cs::detail::count_program<widest>(cs::detail::blocks_of<widest>{});
  STATIC_REQUIRE(emitted == cs::cost(lee_dct<8>));
}

TEST_CASE("code inside a larger formula keeps them too") {
  using formula = decltype(cs::direct_sum(lee_dct<8>, cs::identity<8>));
  using source = cs::detail::staged_source<formula, 4, 4, 16>;
  constexpr auto emitted = cs::detail::count_program<source>(cs::detail::blocks_of<source>{});
  STATIC_REQUIRE(cs::detail::formula_recipe<formula>::is_exact<source>());
  STATIC_REQUIRE(emitted.muls == 4 * cs::cost(lee_dct<8>).muls);  // one vector for each
}
