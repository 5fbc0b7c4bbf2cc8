#include <fftw3.h>

#include <cosmith/detail/planner/routes.hpp>
#include <cosmith/detail/transforms/validate.hpp>
#include <random>

#include "support/catch.hpp"
#include "support/generated.hpp"

// Every kind that FFTW has, at every size to 600, each that has a measured route, and a sample of the others:
// exactly, and against FFTW. Sizes to 300 run at every vector width, and the rest at two and where measured.

namespace {

using namespace test;
using cosmith::detail::fault;

template <class Real, class Complex, auto R2r, auto Dft, auto R2c, auto C2r, auto Execute, auto Destroy>
struct fftw_of {
  /// FFTW's scaling is `norm::backward` going forward and `norm::forward` coming back.
  static numbers run(const spec& s, const numbers& x) {
    static constexpr fftw_r2r_kind kinds[] = {FFTW_REDFT00, FFTW_REDFT10, FFTW_REDFT01, FFTW_REDFT11,
                                              FFTW_RODFT00, FFTW_RODFT10, FFTW_RODFT01, FFTW_RODFT11};
    std::vector<Real> in(static_cast<std::size_t>(input_reals(s))),
        out(static_cast<std::size_t>(output_reals(s)));
    auto *complex_in = reinterpret_cast<Complex*>(in.data()),
         *complex_out = reinterpret_cast<Complex*>(out.data());
    const auto plan = [&] {
      if (s.kind == kind::fft)
        return Dft(s.n, complex_in, complex_out, s.inverse ? FFTW_BACKWARD : FFTW_FORWARD, FFTW_ESTIMATE);
      if (s.kind == kind::rfft)
        return s.inverse ? C2r(s.n, complex_in, out.data(), FFTW_ESTIMATE)
                         : R2c(s.n, in.data(), complex_out, FFTW_ESTIMATE);
      return R2r(s.n, in.data(), out.data(), kinds[static_cast<int>(s.kind)], FFTW_ESTIMATE);
    }();
    numbers y;
    for (std::size_t first = 0; first < x.size(); first += in.size()) {
      for (std::size_t i = 0; i < in.size(); ++i) in[i] = static_cast<Real>(x[first + i]);
      Execute(plan);
      y.insert(y.end(), out.begin(), out.end());
    }
    Destroy(plan);
    return y;
  }
};

#define FFTW_OF(real, x)                                                                                 \
  fftw_of<real, x##_complex, x##_plan_r2r_1d, x##_plan_dft_1d, x##_plan_dft_r2c_1d, x##_plan_dft_c2r_1d, \
          x##_execute, x##_destroy_plan>

bool is_measured(const spec& s, const cosmith::detail::machine& m) {
  return can_be_sketched(s) && std::ranges::any_of(cosmith::detail::measured::routes,
                                                   [&](const auto& row) { return is_for(row, s, m); });
}

std::vector<int> sizes_for(kind kind, bool inverse) {
  std::vector<int> sizes;
  const auto add = [&](int n) {
    if (size_fault(kind, 1, n) == fault::none) sizes.push_back(n);
  };
  for (int n = 1; n <= 600; ++n) add(n);
  for (const int n :
       {441, 480, 960, 1024, 2205, 31 * 257, 47 * 167, 8191, 8192, 1018, 29 * 263, 16384, 44100, 65536})
    add(n);
  for (const auto& row : cosmith::detail::measured::routes)
    if (std::ranges::count(sizes, row.n) == 0 && is_measured({kind, inverse, row.n}, row.machine)) add(row.n);
  std::mt19937 random(2 * static_cast<unsigned>(kind) + (inverse ? 1 : 0));
  for (const std::size_t wanted = sizes.size() + 5; sizes.size() < wanted;)
    add(601 + static_cast<int>(random() % 12000));
  return sizes;
}

void sweep(kind kind, bool inverse) {
  double log_ratio[2]{}, count = 0;
  for (const int n : sizes_for(kind, inverse)) {
    const spec s{kind, inverse, n, 1, inverse ? cosmith::norm::forward : cosmith::norm::backward};
    const numbers x = random_numbers(input_reals(s) * (1 + 256 / n), static_cast<unsigned>(n));
    const numbers expected = FFTW_OF(long double, fftwl)::run(s, x);
    const double theirs[] = {relative_error(FFTW_OF(float, fftwf)::run(s, x), expected),
                             relative_error(FFTW_OF(double, fftw)::run(s, x), expected)};

    const bool has_chirp = cosmith::detail::largest_prime_factor(factored_length(s)) > 257;
    for (const target& t : every_width) {
      const bool has_its_turn = &t - every_width == n % std::ssize(every_width) || t.machine.lanes == 16;
      if (n > 300 && n != 1024 && !has_its_turn && !is_measured(s, t.machine)) continue;
      INFO(describe(s) << ", " << t.machine.lanes << " lanes");
      const auto p = cosmith::generator::generate(s, t);
      REQUIRE(is_exact(p));
      const auto tables = numeric_tables(p);
      const double ours[] = {relative_error(interpreted<float>(p, tables)(x), expected),
                             relative_error(interpreted<double>(p, tables)(x), expected)};
      const double usual = n == 1024 ? 0.5 : 1, share = has_chirp ? 4 / 3.0 : usual;
      CHECK(ours[0] < share * 3e-7);
      CHECK(ours[1] < share * 6e-16);
      if (std::min({ours[0], ours[1], theirs[0], theirs[1]}) == 0) continue;
      log_ratio[0] += std::log(ours[0] / theirs[0]), log_ratio[1] += std::log(ours[1] / theirs[1]), ++count;
    }
  }
  CHECK(std::exp(log_ratio[0] / count) < 1.25);
  CHECK(std::exp(log_ratio[1] / count) < 1.25);
}

}  // namespace

// The inverse of a DCT or DST is the program of a forward one; options.cpp covers its scaling.
TEST_CASE("sweep of dct1") { sweep(kind::dct1, false); }
TEST_CASE("sweep of dct2") { sweep(kind::dct2, false); }
TEST_CASE("sweep of dct3") { sweep(kind::dct3, false); }
TEST_CASE("sweep of dct4") { sweep(kind::dct4, false); }
TEST_CASE("sweep of dst1") { sweep(kind::dst1, false); }
TEST_CASE("sweep of dst2") { sweep(kind::dst2, false); }
TEST_CASE("sweep of dst3") { sweep(kind::dst3, false); }
TEST_CASE("sweep of dst4") { sweep(kind::dst4, false); }
TEST_CASE("sweep of fft") { sweep(kind::fft, false); }
TEST_CASE("sweep of ifft") { sweep(kind::fft, true); }
TEST_CASE("sweep of rfft") { sweep(kind::rfft, false); }
TEST_CASE("sweep of irfft") { sweep(kind::rfft, true); }

TEST_CASE("the longest chirps are exact and accurate") {
  for (const int n : {65521, 2 * 32749}) {
    const spec s{kind::fft, false, n};
    const auto p = cosmith::generator::generate(s, avx512_floats);
    REQUIRE(is_exact(p));
    const numbers x = random_numbers(2 * n, 1), expected = FFTW_OF(long double, fftwl)::run(s, x);
    const auto tables = numeric_tables(p);
    CHECK(relative_error(interpreted<float>(p, tables)(x), expected) < 4e-7);
    CHECK(relative_error(interpreted<double>(p, tables)(x), expected) < 8e-16);
  }
}
