#include <mpfr.h>

#include <cosmith/detail/codegen/tables/static_tables.hpp>
#include <cosmith/detail/proof/closed_form.hpp>

#include "support/catch.hpp"
#include "support/generated.hpp"

namespace {

using namespace cosmith::detail;

/// A 256-bit number.
class wide {
 public:
  wide() { mpfr_init2(x_, 256), mpfr_set_zero(x_, 1); }
  wide(const wide& other) : wide() { mpfr_set(x_, other.x_, MPFR_RNDN); }
  wide& operator=(wide other) {
    mpfr_swap(x_, other.x_);
    return *this;
  }
  ~wide() { mpfr_clear(x_); }

  template <class Function, class... Operand>
  static wide of(Function function, const Operand&... operands) {
    wide result;
    function(result.x_, operands..., MPFR_RNDN);
    return result;
  }

  mpfr_srcptr get() const { return x_; }

 private:
  mpfr_t x_{};
};

/// Evaluates the exact identity of a term with MPFR.
struct wide_ring {
  // Kernels have no terms of these kinds.
  static wide slope(i64 /*name*/, const double_double& /*x*/) { std::abort(); }
  static wide symbol(i64 /*seed*/) { std::abort(); }

  using value_type = wide;
  static wide negate(const wide& a) { return wide::of(mpfr_neg, a.get()); }
  static wide add(const wide& a, const wide& b) { return wide::of(mpfr_add, a.get(), b.get()); }
  static wide multiply(const wide& a, const wide& b) { return wide::of(mpfr_mul, a.get(), b.get()); }
  static wide divide(const wide& a, const wide& b) { return wide::of(mpfr_div, a.get(), b.get()); }
  static wide ratio(i64 p, i64 q) { return divide(wide::of(mpfr_set_si, p), wide::of(mpfr_set_si, q)); }
  static wide root(i64 p, i64 q) { return wide::of(mpfr_sqrt, ratio(p, q).get()); }
  static wide literal(const double_double& x) {
    return add(wide::of(mpfr_set_d, x.hi), wide::of(mpfr_set_d, x.lo));
  }
  static wide cosine(i64 p, i64 q) {
    return wide::of(mpfr_cos, multiply(wide::of(mpfr_const_pi), ratio(p, q)).get());
  }
  static wide wave(i64 p, i64 q) { return cosine(p, q); }
};

bool is_rounded_correctly(const double_double& ours, const wide& exact) {
  if (std::abs(mpfr_get_d(exact.get(), MPFR_RNDN)) < 1e-60) return std::abs(ours.hi) < 1e-30;
  return round_to<float>(ours) == mpfr_get_flt(exact.get(), MPFR_RNDN) &&
         round_to<double>(ours) == mpfr_get_d(exact.get(), MPFR_RNDN) &&
         (std::numeric_limits<long double>::digits > 64 ||
          round_to<long double>(ours) == mpfr_get_ld(exact.get(), MPFR_RNDN));
}

}  // namespace

TEST_CASE("cosines are correctly rounded") {
  const auto ring = std::make_unique<real_ring>();
  for (const int q : {7, 360, 4 * 441, 8 * 1024, 8 * 7967})
    for (int p = -q; p <= 2 * q; p += 1 + q / 4096) {
      INFO("cos(pi * " << p << " / " << q << ")");
      const wide exact = wide_ring::cosine(p, q);
      REQUIRE((is_rounded_correctly(cos_pi(p, q), exact) && is_rounded_correctly(ring->wave(p, q), exact)));
    }
}

TEST_CASE("the compiler computes the same constants") {
  constexpr double_double values[] = {cos_pi(1, 4096), cos_pi(2047, 4096), cos_pi(-100, 7),
                                      real_ring::root(2, 441)};
  const wide exact[] = {wide_ring::cosine(1, 4096), wide_ring::cosine(2047, 4096), wide_ring::cosine(-100, 7),
                        wide_ring::root(2, 441)};
  for (int i = 0; i < 4; ++i) CHECK(is_rounded_correctly(values[i], exact[i]));
}

TEST_CASE("every constant of a program is its exact identity, correctly rounded") {
  using cosmith::method;
  using cosmith::norm;
  const spec specs[] = {{kind::dct4, false, 1024},
                        {kind::dct2, true, 120, 1, norm::ortho},
                        {kind::dct2, false, 64, 1, norm::none, method::fewest_ops},
                        {kind::dct1, false, 13, 1, norm::ortho, method::direct, 5, 3},
                        {kind::fft, true, 47},
                        {kind::rfft, false, 58}};
  for (const spec& s : specs) {
    const auto p = cosmith::generator::generate(s, test::avx2_floats);
    const auto tables = numeric_tables(p);
    wide_ring ring;
    const auto exact = std::make_unique<evaluator<wide_ring>>(p.plan->constants, ring, nullptr);
    for (std::size_t b = 0; b < tables.size(); ++b)
      evaluate_table(p.blocks[b], *exact, {0, p.blocks[b].table_size}, [&](int index, const wide& value) {
        INFO(test::describe(s) << ", block " << b << ", entry " << index);
        REQUIRE(is_rounded_correctly(tables[b][static_cast<std::size_t>(index)], value));
      });
  }
}

TEST_CASE("built-in windows match their formulas, and reconstruct") {
  const window_spec windows[] = {{window_shape::sine, 0, 0},          {window_shape::vorbis, 0, 0},
                                 {window_shape::kaiser_bessel, 4, 1}, {window_shape::kaiser_bessel, 63, 2},
                                 {window_shape::kaiser_bessel, 0, 1}, {window_shape::low_overlap, 2, 0}};
  for (const window_spec& window : windows)
    for (const int n : {2, 18, 120, 1024}) {
      const auto w = cosmith::generator::window_values({.kind = kind::mdct, .n = n, .window = window});
      const test::numbers expected = test::reference_window(window, 2 * n);
      for (std::size_t i = 0, half = w.size() / 2; i < half; ++i) {
        CHECK(std::abs(round_to<long double>(w[i]) - expected[i]) < 1e-17L);
        CHECK(std::abs((w[i] * w[i] + w[i + half] * w[i + half] - double_double{1, 0}).hi) < 1e-19);
      }
    }
}
