#include <cmath>
#include <cosmith/detail/codegen/integers/integer_scaling.hpp>
#include <cosmith/detail/codegen/integers/plain_error.hpp>
#include <numbers>
#include <random>

#include "support/catch.hpp"
#include "support/integer_sweep.hpp"
#include "support/reference.hpp"
#include "support/worse.hpp"

namespace {

using namespace test;
using namespace cosmith::detail;

/// A Model whose numbers are rows of a matrix, so that it knows the largest value that any input can give.
class row_model {
 public:
  using value_type = std::vector<float>;

  explicit row_model(const cosmith::generator::program& p) : p_(p) {
    const auto inputs = static_cast<std::size_t>(p.plan->inputs());
    memory_[0].assign(inputs, value_type(inputs));
    for (std::size_t i = 0; i < inputs; ++i) memory_[0][i][i] = 1;
    memory_[1].resize(static_cast<std::size_t>(p.plan->outputs()));
    memory_[2].resize(static_cast<std::size_t>(p.scratch));
  }

  float largest = 1;

  static value_type unspecified() { return {}; }
  void load(const location& where, value_type* to, int /*count*/) { *to = at(where); }
  void store(const location& where, const value_type* from, int /*count*/) { at(where) = *from; }
  void add(value_type* to, const value_type* a, const value_type* b, int /*count*/) {
    mix(*to, *a, 1, *b, 1);
  }
  void subtract(value_type* to, const value_type* a, const value_type* b, int /*count*/) {
    mix(*to, *a, 1, *b, -1);
  }
  void negate(value_type* to, const value_type* a, int /*count*/) { mix(*to, *a, -1, {}, 0); }
  void multiply(value_type* to, const value_type* a, const double* c, int /*step*/, int /*count*/) {
    mix(*to, *a, static_cast<float>(*c), {}, 0);
  }

 private:
  value_type& at(const location& where) {
    return memory_[static_cast<int>(where.space)]
                  [static_cast<std::size_t>(where.index(p_.plan->layout.rows))];
  }

  /// An empty row is zero.
  void mix(value_type& to, const value_type& a, float p, const value_type& b, float q) {
    value_type row(std::max(a.size(), b.size()));
    float sum = 0;
    for (std::size_t i = 0; i < row.size(); ++i) {
      row[i] = (a.empty() ? 0 : p * a[i]) + (b.empty() ? 0 : q * b[i]);
      sum += std::abs(row[i]);
    }
    largest = worse(largest, sum);
    to = std::move(row);
  }

  const cosmith::generator::program& p_;
  std::vector<value_type> memory_[3];
};

/// The largest intermediate for any input, as a share of the ceiling.
double share_of_ceiling(spec s) {
  s.block_floating = true;
  s = with_block_scaling(s, 0);
  const auto p = cosmith::generator::generate(as_generated(s), {});
  const auto tables = numeric_tables(p);
  row_model model(p);
  for (std::size_t b = 0; b < tables.size(); ++b)
    interpret(p.blocks[b], cosmith::generator::leading_parts(tables[b]).data(), model, 0,
              p.blocks[b].trips());
  const double row_sum = row_sum_bound(s, cosmith::generator::window_values(s).data());
  return static_cast<double>(model.largest) / intermediate_ceiling(s, row_sum);
}

std::vector<double> tone(const spec& s, double bin, double amplitude) {
  const int parts = has_complex_input(s) ? 2 : 1;
  std::vector<double> x;
  for (int n = 0; n < input_reals(s) / parts; ++n)
    for (int part = 0; part < parts; ++part)
      x.push_back(std::round(amplitude * std::cos(std::numbers::pi * (2 * bin * n / s.n - part / 2.0))));
  return x;
}

/// Calls `check(s, sample_bits)` for each power of two of the FFTs and the DCT-4.
void for_each_scaled_kernel(const auto& check) {
  for (const auto kind : {kind::fft, kind::rfft, kind::dct4})
    for (int n = 16; n <= longest_integer_kernel; n *= 2)
      for (const bool inverse : {false, true})
        for (const int sample_bits : {16, 32}) {
          const spec s{.kind = kind, .inverse = inverse, .n = n, .fixed_point = true, .block_floating = true};
          INFO(describe(s) << ", Q" << sample_bits - 1);
          check(s, sample_bits);
        }
}

}  // namespace

TEST_CASE("no input takes an intermediate past the ceiling of careful scaling") {
  for (const int n : {1, 2, 3, 16, 30, 46, 47, 59, 83, 118, 179})
    for (const spec& s : integer_kernels_of_size(n)) {
      if (s.rows != 1 && s.rows != 4 && (s.rows != 29 || n > 3)) continue;
      INFO(describe(s));
      CHECK(share_of_ceiling(s) <= 1);
    }
  for (const auto kind : {kind::fft, kind::rfft})
    for (const int n : {257, 502, 899})
      for (const int samples : {1, 7, 60})
        CHECK(share_of_ceiling({.kind = kind, .n = n, .fixed_point = true, .samples = samples}) <= 1);
}

TEST_CASE("a few samples keep their precision through a long padded transform") {
  for (const auto kind : {kind::fft, kind::rfft})
    for (const int n : {103, 179, 251, 514, 961, 2008, 2048})
      for (const int samples : {2, 3, 9, 40})
        for (const int sample_bits : {16, 32}) {
          const spec s{.kind = kind,
                       .n = n,
                       .window = {window_shape::hann, 0, 0},
                       .fixed_point = true,
                       .samples = samples};
          INFO(describe(s) << ", Q" << sample_bits - 1);
          const fast_reference definition = definition_of(s);
          const trials<integers> x = integer_inputs(s, definition, sample_bits, 0);
          const trials<integer_result> y = integer_kernel(s, sample_bits)(x);
          for (std::size_t t = 0; t < trial_count; ++t)
            CHECK(worst_error(y[t], definition({x[t].begin(), x[t].end()})) <= stated_error(sample_bits));
        }
}

TEST_CASE("tones and impulses keep their precision where block floating point scales each pass") {
  std::mt19937 random(1);
  for_each_scaled_kernel([&](const spec& s, int sample_bits) {
    const integer_kernel kernel(s, sample_bits);
    const fast_reference definition = definition_of(s);
    const auto check = [&](const trials<integers>& x) {
      const trials<integer_result> y = kernel(x);
      for (std::size_t t = 0; t < trial_count; ++t)
        CHECK(signal_to_noise(y[t], definition({x[t].begin(), x[t].end()})) >= stated_decibels(sample_bits));
    };
    for (const double level : {1.0, 0.73, 0.51, 0.01}) {
      INFO("level " << level);
      const double amplitude = level * (std::ldexp(1, sample_bits - 1) - 1);
      trials<integers> x;
      for (std::size_t t = 0; const double bin : {0.0, 3.0, 5.5, 6.25}) {
        for (const double value : tone(s, bin, amplitude)) x[t].push_back(std::llround(value));
        ++t;
      }
      check(x);
      for (int turn = 0; turn < 4; ++turn) {
        for (integers& impulse : x) {
          impulse.assign(impulse.size(), 0);
          impulse[2 + random() % (impulse.size() - 3)] = std::llround(amplitude);  // irfft ignores two ends
        }
        check(x);
      }
    }
  });
}
