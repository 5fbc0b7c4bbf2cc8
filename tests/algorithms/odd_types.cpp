#include "support/catch.hpp"
#include "support/generated.hpp"

namespace {

using namespace test;

/// Exactly, and against the definition in long double. The vector width changes with the size.
void sweep(kind first_kind) {
  for (int type = 0; type < 4; ++type) {
    const auto odd_kind = static_cast<kind>(static_cast<int>(first_kind) + type);
    for (int n = 1; n <= 600; ++n) {
      const spec s{odd_kind, n % 3 == 0, n, 1, static_cast<cosmith::norm>(n % 4)};
      INFO(describe(s));
      const auto p = cosmith::generator::generate(s, width_in_turn(n + type));
      REQUIRE(is_exact(p));
      numbers x, expected;
      for (int copy = 0; copy <= 64 / n; ++copy) {
        const numbers one = random_numbers(n, static_cast<unsigned>(copy));
        std::ranges::copy(one, std::back_inserter(x));
        std::ranges::copy(reference(s, one), std::back_inserter(expected));
      }
      const bool has_chirp = cosmith::detail::largest_prime_factor(factored_length(s)) > 257;
      const auto tables = numeric_tables(p);
      CHECK(relative_error(interpreted<float>(p, tables)(x), expected) < (has_chirp ? 4e-7 : 3e-7));
      CHECK(relative_error(interpreted<double>(p, tables)(x), expected) < (has_chirp ? 8e-16 : 6e-16));
    }
    // 2N - 1 is a prime at the first, and 2N + 1 is 263 times 269 at the second.
    REQUIRE(is_exact(
        cosmith::generator::generate({odd_kind, false, type % 2 == 0 ? 65536 : 35373}, avx512_floats)));
  }
}

}  // namespace

TEST_CASE("sweep of dct5 to dct8") { sweep(kind::dct5); }
TEST_CASE("sweep of dst5 to dst8") { sweep(kind::dst5); }
