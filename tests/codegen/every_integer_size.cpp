#include <cmath>
#include <cosmith/detail/codegen/integers/fixed_format.hpp>
#include <fstream>
#include <iomanip>
#include <numeric>
#include <sstream>

#include "support/catch.hpp"
#include "support/integer_sweep.hpp"
#include "support/reference.hpp"

// Every integer kernel at every size that is accepted, through the generator at run time.

namespace {

using namespace test;

/// FNV-1a, a number at a time.
struct checksum {
  std::uint32_t sum = 2166136261;

  void add(std::int64_t x) { sum = (sum ^ static_cast<std::uint32_t>(x)) * 16777619; }
};

/// Line n has n, and the checksums of the shifts, the Q15 results and the Q31 results of that size.
std::vector<std::string> released_records(const std::string& name) {
  std::ifstream file(TESTS_FOLDER "/compatibility/" + name);
  std::vector<std::string> lines{""};
  for (std::string line; std::getline(file, line);) lines.push_back(line);
  REQUIRE(lines.size() == longest_integer_kernel + 1);
  return lines;
}

double energy_of(const auto& x) {
  double energy = 0;
  for (const auto value : x) energy += static_cast<double>(value) * static_cast<double>(value);
  return energy;
}

/// That of the result, if each entry of the matrix were the kernel's gain.
double typical_energy(const spec& s, const integers& x) {
  return energy_of(x) * output_reals(s) * overall_gain(s) * overall_gain(s);
}

void check_accuracy(spec s, const fast_reference& definition, int sample_bits, unsigned seed,
                    checksum& shifts, checksum& bits) {
  const trials<integers> inputs = integer_inputs(s, definition, sample_bits, seed);
  const trials<integer_result> fixed = integer_kernel(s, sample_bits)(inputs);
  s.block_floating = true;
  const trials<integer_result> floating = integer_kernel(s, sample_bits)(inputs);
  shifts.add(fixed[0].exponent);
  for (std::size_t t = 0; t < trial_count; ++t) {
    for (const std::int64_t value : fixed[t].values) bits.add(value);
    const std::vector<double> exact = definition({inputs[t].begin(), inputs[t].end()});
    const double error = worst_error(fixed[t], exact), decibels = signal_to_noise(floating[t], exact);
    // A window, `keep` or the real bins of `irfft` may leave next to nothing of an input.
    const bool is_audible = energy_of(exact) > typical_energy(s, inputs[t]) / 100;
    if (error <= stated_error(sample_bits) && (decibels >= stated_decibels(sample_bits) || !is_audible))
      continue;
    FAIL_CHECK(describe(s) << ", Q" << sample_bits - 1 << ", input " << t << ": " << error << " LSB, "
                           << decibels << " dB");
  }
}

std::string sweep_size(int n, const std::vector<spec>& kernels) {
  checksum shifts, bits[2];
  for (auto seed = static_cast<unsigned>(n); const spec& s : kernels) {
    const fast_reference definition = definition_of(s);
    for (const int sample_bits : {16, 32})
      check_accuracy(s, definition, sample_bits, seed, shifts, bits[sample_bits / 32]);
    ++seed;
  }
  std::ostringstream record;
  record << n << std::hex << std::setfill('0');
  for (const checksum& each : {shifts, bits[0], bits[1]}) record << ' ' << std::setw(8) << each.sum;
  return record.str();
}

void sweep(int first, int last, int step) {
  const std::vector<std::string> released = released_records("fixed_point_bits.txt");
  for (int n = first; n <= last; n += step)
    CHECK(sweep_size(n, integer_kernels_of_size(n)) == released[static_cast<std::size_t>(n)]);
}

void sweep_spectra(int last) {
  const std::vector<std::string> recorded = released_records("fixed_point_spectra.txt");
  for (int n = 1; n <= last; ++n)
    CHECK(sweep_size(n, integer_spectra_of_size(n)) == recorded[static_cast<std::size_t>(n)]);
}

}  // namespace

TEST_CASE("integer kernels of a few sizes") {
  sweep(1, 16, 1);
  for (const int n : {47, 120, 257, 1024}) sweep(n, n, 1);
}

TEST_CASE("integer kernels of every size, part 1", "[slow]") { sweep(1, longest_integer_kernel, 5); }
TEST_CASE("integer kernels of every size, part 2", "[slow]") { sweep(2, longest_integer_kernel, 5); }
TEST_CASE("integer kernels of every size, part 3", "[slow]") { sweep(3, longest_integer_kernel, 5); }
TEST_CASE("integer kernels of every size, part 4", "[slow]") { sweep(4, longest_integer_kernel, 5); }
TEST_CASE("integer kernels of every size, part 5", "[slow]") { sweep(5, longest_integer_kernel, 5); }

TEST_CASE("integer 2-D FFTs and framed inverses of a few sizes") { sweep_spectra(6); }
TEST_CASE("integer 2-D FFTs and framed inverses of every size", "[slow]") {
  sweep_spectra(longest_integer_kernel);
}

TEST_CASE("the fast reference is the plain one") {
  for (const int n : {1, 2, 6, 15, 58})
    for (const auto& kernels : {integer_kernels_of_size(n), integer_spectra_of_size(n)})
      for (const spec& s : kernels) {
        if (s.rows > 4 || window_length(s) == 1) continue;
        INFO(describe(s));
        const numbers x = random_numbers(input_reals(s), 1);
        const std::vector<double> y = definition_of(s)({x.begin(), x.end()}),
                                  first_row = definition_of(s).row(0);
        CHECK(relative_error({y.begin(), y.end()}, reference(s, x)) < 1e-12);
        CHECK(static_cast<double>(std::inner_product(x.begin(), x.end(), first_row.begin(), 0.0L)) ==
              Approx(y[0]).margin(1e-12));
      }
}
