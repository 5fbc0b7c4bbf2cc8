#include <cosmith/detail/codegen/vectoriser/bands.hpp>
#include <cosmith/detail/plan/view.hpp>
#include <cosmith/detail/planner/sketch.hpp>

#include "support/catch.hpp"
#include "support/generated.hpp"

namespace {

using namespace test;
using namespace cosmith::detail;
using cosmith::generator::program;

program along(const spec& s, const sketch& k) {
  return cosmith::generator::generate(s, avx2_floats, route_from(s, avx2_floats.machine, k));
}

std::vector<int> slices_of(const program& p) {
  std::vector<int> slices;
  slices.reserve(p.blocks.size());
  for (const block& b : p.blocks) slices.push_back(b.band.slices);
  return slices;
}

constexpr sketch six_passes{{8, 4, 4, 4, 4, 4}, sketch::split};
constexpr int part = 2048, parts = 4;

/// Two stages in place. The second reads `shift` further on than it writes.
band band_with_shift(int shift) {
  plan p;
  p.open(part * parts, part * parts, {.machine = avx2_floats.machine});
  view x = scratch(p, part * parts);
  copy(p, part * parts, input_of(p), x);
  for (const int ahead : {0, shift}) {
    const auto [i, k] = repeat(p, part - 8, parts);
    const view y = written_over(p, x);
    y.set(i + part * k, x[i + part * k + ahead]);
    x = y;
  }
  copy(p, part * parts, x, output_of(p));
  p.close_stage();
  return band_of(p, 1);
}

}  // namespace

TEST_CASE("the middle passes of a long FFT take turns once their blocks fit the cache") {
  const program forward = along({kind::fft, false, 8192}, six_passes);
  CHECK(slices_of(forward) == std::vector{1, 1, 4, 4, 4, 1});
  CHECK(is_exact(forward));

  const program transposed = along({kind::rfft, true, 16384}, six_passes);
  CHECK(std::ranges::count(slices_of(transposed), 4) >= 2);
  CHECK(is_exact(transposed));

  CHECK(slices_of(along({kind::fft, false, 2048}, {{8, 4, 4, 4, 4}, sketch::split})) == std::vector(5, 1));
}

TEST_CASE("a stage that reaches into the next part joins no band") {
  CHECK(band_with_shift(8).slices == parts);
  CHECK(band_with_shift(9).slices == 1);
  CHECK(band_with_shift(-1).slices == 1);
}

TEST_CASE("the exact check follows the turns") {
  program p = along({kind::fft, false, 8192}, six_passes);
  // Each trip of the last pass reads from every slice.
  for (std::size_t i = 2; i < p.blocks.size(); ++i) p.blocks[i].band = {{2, 6}, 4};
  CHECK_FALSE(is_exact(p));
}
