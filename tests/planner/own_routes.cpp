#include <cosmith/detail/algorithms/whole_plan.hpp>

#include "support/catch.hpp"
#include "support/generated.hpp"

namespace {

using namespace test;
using namespace cosmith::detail;
using cosmith::generator::generate;

/// The last `in_place` of the passes work in place.
route with_radices(route r, int n, std::initializer_list<int> radices, int in_place) {
  fft_route chosen = in_frequency(n, 1, 0);
  for (auto left = std::ssize(radices); const int radix : radices) {
    chosen.passes.push(
        {radix, butterfly::straight_line, left <= in_place ? placing::in_place : placing::sorted});
    --left;
  }
  r.ffts.push(chosen);
  return r;
}

}  // namespace

TEST_CASE("a long kernel that needs no workspace in one lane needs none on Helium or RISC-V") {
  for (const target& t : {test::target_with(units::helium, 4), test::target_with(units::rvv(512), 4)})
    for (const spec& s : {spec{kind::fft, false, 16384}, spec{kind::rfft, true, 32768},
                          spec{kind::dct4, false, 17280}, spec{kind::dct2, false, 32768}}) {
      INFO(test::describe(s));
      const auto p = cosmith::generator::generate(s, t);
      CHECK(p.scratch == 0);
      CHECK(is_exact(p));
    }
}

TEST_CASE("a plan follows the route that it is given") {
  const spec s{.kind = kind::dct4, .n = 960};
  for (const target& t : every_width)
    for (int in_place = 0; in_place <= 3; ++in_place) {
      INFO(t.machine.lanes << " lanes, " << in_place << " in place");
      const auto p = generate(s, t, with_radices({.machine = t.machine}, 480, {16, 2, 3, 5}, in_place));
      CHECK(pass_count(*p.plan) == 4 + 1);
      CHECK(p.plan->route.ffts.size == 1);
      CHECK(is_exact(p));
    }
  CHECK(generate(s, avx2_floats, {.machine = {4, 4}, .storage = storage::registers, .max_radix = 8})
            .blocks.size() == 1);
}

TEST_CASE("the exact check refuses a route that cannot work") {
  // Runs of 12 fill no whole number of vectors, so the overlap is transformed twice.
  const route r = with_radices({.machine = avx2_floats.machine}, 192, {12, 4, 4}, 2);
  CHECK_FALSE(is_exact(generate({.kind = kind::fft, .n = 192}, avx2_floats, r)));
}

TEST_CASE("the route of a plan has all its choices") {
  for (const spec& s : {spec{kind::dct2, false, 2 * 47 * 3}, spec{kind::rfft, true, 441},
                        spec{kind::fft, false, 526}, spec{kind::dct2_2d, false, 36, 58}}) {
    INFO(describe(s));
    const auto first = generate(s, avx2_floats);
    route replayed = first.plan->route;
    replayed.machine.registers = 1000;  // which would change what the cost model chooses
    const auto again = generate(s, avx2_floats, replayed);
    CHECK(again.plan->route.ffts.size == replayed.ffts.size);
    CHECK(cost_of(again) == cost_of(first));
  }
}
