#include <cosmith/detail/numbers/fields/prime_field.hpp>
#include <random>

#include "support/catch.hpp"

using namespace cosmith::detail;

TEST_CASE("the product for 32-bit targets equals the 128-bit one") {
  std::mt19937_64 random(3);
  for (int i = 0; i < 20000; ++i) {
    const u64 m = (random() >> 2) | u64{1} << 61, a = i % 8 == 0 ? m - 1 : random() % m,
              b = i % 16 == 0 ? m - 1 : random() % m;
    REQUIRE(multiply_mod_portable(a, b, m) == static_cast<u64>(static_cast<__uint128_t>(a) * b % m));
  }
}

TEST_CASE("primes are told from strong pseudoprimes") {
  CHECK(is_prime((u64{1} << 61) - 1));
  CHECK_FALSE(is_prime(3215031751));
  CHECK_FALSE(is_prime(3825123056546413051));
}

TEST_CASE("square roots agree in sign with the cosines") {
  field_needs needs;
  needs.add_angle(60), needs.add_root(30), needs.add_root(1000003);
  for (const int variant : {0, 1}) {
    const prime_field f(field_choice(needs), variant);
    CHECK(f.prime() > u64{1} << 61);
    CHECK(f.cosine(1, 6) == f.root(3, 4));
    CHECK(f.cosine(1, 5) == f.multiply(f.add(1, f.root(5, 1)), f.ratio(1, 4)));
    CHECK(f.cosine(1, 12) == f.add(f.root(3, 8), f.root(1, 8)));
    CHECK(f.multiply(f.root(1000003, 1), f.root(1000003, 1)) == 1000003);
  }
}

TEST_CASE("a prime is above 2^61, or there is none") {
  for (const i64 q : {i64{65537} * 65539, (i64{1} << 49) + 9, i64{1} << 51}) {
    field_needs needs;
    needs.add_angle(q);
    for (const i64 n : {4099, 4111, 4127, 4129, 4133}) needs.add_root(n, 1);
    const field_choice choice(needs);
    CHECK((choice.is_feasible() || q > i64{1} << 48));
    for (const u64 p : choice.primes) CHECK((!choice.is_feasible() || (p > u64{1} << 61 && is_prime(p))));
  }
}
