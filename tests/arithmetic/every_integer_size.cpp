#include <cmath>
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
std::vector<std::string> released_records() {
  std::ifstream file(RECORDS_FOLDER "/fixed_point_bits.txt");
  std::vector<std::string> lines{""};
  for (std::string line; std::getline(file, line);) lines.push_back(line);
  REQUIRE(lines.size() == longest_integer_kernel + 1);
  return lines;
}

std::string sweep_size(int n) {
  checksum shifts, bits[2];
  for (unsigned seed = static_cast<unsigned>(n); const spec& s : integer_kernels_of_size(n)) {
    const fast_reference definition = definition_of(s);
    for (const int sample_bits : {16, 32}) {
      const trials<integers> inputs = integer_inputs(s, definition, sample_bits, seed);
      const trials<integer_result> results = integer_kernel(s, sample_bits)(inputs);
      shifts.add(results[0].exponent);
      for (const integer_result& y : results)
        for (const std::int64_t value : y.values) bits[sample_bits / 32].add(value);
    }
    ++seed;
  }
  std::ostringstream record;
  record << n << std::hex << std::setfill('0');
  for (const checksum& each : {shifts, bits[0], bits[1]}) record << ' ' << std::setw(8) << each.sum;
  return record.str();
}

void sweep(int part) {
  constexpr int parts = 5;
  const std::vector<std::string> released = released_records();
  for (int n = part; n <= longest_integer_kernel; n += parts)
    CHECK(sweep_size(n) == released[static_cast<std::size_t>(n)]);
}

}  // namespace

TEST_CASE("integer kernels of every size, part 1") { sweep(1); }
TEST_CASE("integer kernels of every size, part 2") { sweep(2); }
TEST_CASE("integer kernels of every size, part 3") { sweep(3); }
TEST_CASE("integer kernels of every size, part 4") { sweep(4); }
TEST_CASE("integer kernels of every size, part 5") { sweep(5); }

TEST_CASE("the fast reference is the plain one") {
  for (const int n : {1, 2, 6, 15, 58})
    for (const spec& s : integer_kernels_of_size(n)) {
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
