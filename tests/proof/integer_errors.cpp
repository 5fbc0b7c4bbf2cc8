#include <cmath>
#include <cosmith/cosmith.hpp>
#include <cosmith/detail/proof/integers/kernel_proof.hpp>
#include <cosmith/detail/transforms/validate.hpp>

#include "proved_error.hpp"
#include "support/catch.hpp"
#include "support/integer_sweep.hpp"
#include "support/reference.hpp"
#include "support/worse.hpp"

// The proved error of `fixed_point` kernels.

namespace {

namespace cs = cosmith;
using namespace test;
using cs::generator::generate_integer, cs::generator::window_values;

double proved(const spec& s, int sample_bits) {
  const auto window = window_values(s);
  return cs::generator::proved_error(generate_integer(s, sample_bits, window), window);
}

/// A Model with the constants of the kernel, and no rounding.
class unrounded_model {
 public:
  using value_type = long double;

  explicit unrounded_model(const cs::generator::integer_program& p) : p_(p) {}

  numbers column(int index) {
    for (std::size_t i = 0;
         const int size : {p_.code.plan->inputs(), p_.code.plan->outputs(), p_.code.scratch})
      memory_[i++].assign(static_cast<std::size_t>(size), 0);
    memory_[0][static_cast<std::size_t>(index)] =
        std::ldexp(1.0L, p_.format.input_shift - p_.format.output_shift + p_.output_shift);
    for (std::size_t b = 0; b < p_.tables.size(); ++b)
      interpret(p_.code.blocks[b], fixed_table(p_, b).data(), *this, 0, p_.code.blocks[b].trips());
    return memory_[1];
  }

  static long double unspecified() { return 0; }
  void load(const cs::detail::location& where, long double* to, int /*count*/) { *to = at(where); }
  void store(const cs::detail::location& where, const long double* from, int /*count*/) { at(where) = *from; }
  static void add(long double* to, const long double* a, const long double* b, int /*count*/) {
    *to = *a + *b;
  }
  static void subtract(long double* to, const long double* a, const long double* b, int /*count*/) {
    *to = *a - *b;
  }
  static void negate(long double* to, const long double* a, int /*count*/) { *to = -*a; }
  void multiply(long double* to, const long double* a, const std::int32_t* c, int /*step*/,
                int /*count*/) const {
    *to = std::ldexp(*a * *c, -p_.format.fraction_bits);
  }

 private:
  long double& at(const cs::detail::location& where) {
    return memory_[static_cast<int>(where.space)]
                  [static_cast<std::size_t>(where.index(p_.code.plan->layout.rows))];
  }

  const cs::generator::integer_program& p_;
  numbers memory_[3];
};

/// The largest error on full-scale inputs that follow the signs of each row, or of the errors of its
/// constants.
double worst_found(const spec& s, int sample_bits) {
  const auto program = generate_integer(s, sample_bits);
  const fast_reference definition = definition_of(s);
  const integer_kernel kernel(s, sample_bits);
  std::vector<numbers> columns;
  columns.reserve(static_cast<std::size_t>(input_reals(s)));
  for (int n = 0; n < input_reals(s); ++n) columns.push_back(unrounded_model(program).column(n));
  const std::int64_t low = -(std::int64_t{1} << (sample_bits - 1)), high = -low - 1;
  double worst = 0;
  for (int row = 0; row < output_reals(s); ++row) {
    trials<integers> x;
    for (std::size_t n = 0; const double entry : definition.row(row)) {
      const bool is_above = columns[n++][static_cast<std::size_t>(row)] > static_cast<long double>(entry);
      for (std::size_t t = 0; const bool is_high : {is_above, !is_above, entry > 0, entry < 0})
        x[t++].push_back(is_high ? high : low);
    }
    const trials<integer_result> y = kernel(x);
    for (std::size_t t = 0; t < trial_count; ++t)
      worst = worse(worst, worst_error(y[t], definition({x[t].begin(), x[t].end()})));
  }
  return worst;
}

/// The table of docs/firmware.md.
double documented(const spec& s, int sample_bits) {
  const bool is_q15 = sample_bits == 16;
  if (is_block(s)) return is_q15 ? 7 : 9;
  if (s.n == 2048) return is_q15 ? 4 : 8;
  if (cs::detail::largest_prime_factor(factored_length(s)) <= 23) return stated_error(sample_bits);
  return is_q15 ? 23 : 12;
}

/// Every kind of that size, with no options.
void check_documented(int rows, int n, int largest_prime = cs::detail::largest_rader_prime) {
  for (int index = 0; index < cs::detail::kind_count; ++index)
    for (const bool inverse : {false, true}) {
      const spec s{
          .kind = static_cast<kind>(index), .inverse = inverse, .n = n, .rows = rows, .fixed_point = true};
      if (rows > 1 && !is_block(s)) continue;
      if (size_fault(s.kind, rows, n) != cs::detail::fault::none ||
          options_fault(s) != cs::detail::fault::none)
        continue;
      if (cs::detail::largest_prime_factor(factored_length(s)) > largest_prime) continue;
      for (const int sample_bits : {16, 32})
        if (const double bound = proved(s, sample_bits); !(bound <= documented(s, sample_bits)))
          FAIL_CHECK(describe(s) << ", Q" << sample_bits - 1 << ": " << bound << " LSB");
    }
  SUCCEED();
}

constexpr int most_elements = 128, longest_side = 64;

}  // namespace

TEST_CASE("no input beats the proved error of a kernel, and in Q31 one comes within 1 LSB") {
  for (const int n : {1, 2, 5, 8, 12, 29, 32})
    for (const auto& kernels : {integer_kernels_of_size(n), integer_spectra_of_size(n)})
      for (const spec& s : kernels) {
        if (s.rows > 3 && (s.rows != 8 || n > 8)) continue;
        for (const int sample_bits : {16, 32}) {
          INFO(describe(s) << ", Q" << sample_bits - 1);
          const double bound = proved(s, sample_bits), found = worst_found(s, sample_bits);
          CHECK(found <= bound);
          if (sample_bits == 32) CHECK(bound <= found + 1.01);
        }
      }
}

TEST_CASE("the worst input that the docs know") {
  const spec s{.kind = kind::dct2, .inverse = true, .n = 358, .fixed_point = true};
  const double found = worst_found(s, 32);
  CHECK(found == Approx(19.4).margin(0.05));
  CHECK(found <= proved(s, 32));
}

TEST_CASE("the proof sees a wrong constant, a wrong shift and an overflow") {
  const spec s{.kind = kind::dct4, .n = 16, .fixed_point = true};
  const auto with = [&](const auto& fault) {
    auto p = generate_integer(s, 16);
    fault(p);
    return cs::generator::proved_error(p, {});
  };
  CHECK(with([](auto&) {}) < 1);
  CHECK(with([](auto& p) { p.tables[0][3].hi += 0.01; }) > 2);
  CHECK(with([](auto& p) { ++p.format.output_shift; }) > 1000);
  CHECK(std::isinf(with([](auto& p) {
    p.format.input_shift += 4;
    p.format.output_shift += 4;
  })));
}

TEST_CASE("worst_error of a kernel is the generator's") {
  const auto check = []<class Kernel>(Kernel k) {
    INFO(describe(Kernel::recipe::requested));
    CHECK(cs::worst_error<std::int16_t>(k) == Approx(proved(Kernel::recipe::requested, 16)).epsilon(1e-9));
    CHECK(cs::worst_error<std::int32_t>(k) == Approx(proved(Kernel::recipe::requested, 32)).epsilon(1e-9));
  };
  check(cs::dct4<64, cs::fixed_point>);
  check(cs::imdct<6, cs::fixed_point, cs::window::sine, cs::scale<-3, 7>>);
  check(cs::irfft_2d<3, 4, cs::fixed_point>);
  check(cs::rfft<29, cs::fixed_point, cs::keep<3>, cs::zero_padded<20>>);
}

TEST_CASE("the documented proofs: lines", "[slow]") {
  for (int n = 1; n <= most_elements; ++n) check_documented(1, n);
}

TEST_CASE("the documented proofs: long lines and blocks", "[slow]") {
  for (int n = 2 * most_elements; n <= longest_integer_kernel; n *= 2) check_documented(1, n, 2);
  for (int rows = 2; rows <= longest_side; ++rows)
    for (int n = 1; n <= longest_side && rows * n <= most_elements; ++n) check_documented(rows, n);
  for (const int side : {16, 32}) check_documented(side, side);
}
