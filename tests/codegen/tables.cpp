#include <cosmith/detail/codegen/tables/static_tables.hpp>

#include "support/catch.hpp"
#include "support/generated.hpp"
#include "support/worse.hpp"

namespace {

using namespace test;
using namespace cosmith::detail;
using cosmith::generator::generate;

/// The floats that the compiler would compute, in pieces that end inside rows and vectors.
std::vector<float> quick_table(const auto& table, int size, const term_pool& pool,
                               const double_double* window) {
  constexpr int piece = 1001;
  std::vector<float> entries(static_cast<std::size_t>(size));
  for (int first = 0; first < size; first += piece) {
    const auto ring = std::make_unique<real_ring>();
    const auto exact = std::make_unique<evaluator<real_ring>>(pool, *ring, window);
    const auto quick = std::make_unique<float_entries>(pool, *exact, chirp_spectrum<double>{});
    for_each_run(table, {first, std::min(size, first + piece)},
                 [&](const entry_run& run) { quick->fill(run, entries.data(), run.start); });
  }
  return entries;
}

bool has_chirp_spectrum(const block& b, const term_pool& pool) {
  return std::ranges::any_of(b.constants, [&](const constant& c) {
    return pool.terms.at[c.term].kind == term_kind::chirp_spectrum;
  });
}

/// A part of Rader's spectrum that is really zero comes out as noise, far below any float's precision.
bool are_nearest(const std::vector<float>& entries, const std::vector<double_double>& table) {
  return std::ranges::equal(entries, table, [](float entry, const double_double& x) {
    return entry == round_to<float>(x) || (std::abs(entry) < 1e-28F && std::abs(x.hi) < 1e-28);
  });
}

std::vector<i64> longest_spelling(const spec& s, const target& t) {
  const auto p = generate(s, t);
  const block& longest = *std::ranges::max_element(
      p.blocks, {}, [](const block& b) { return b.has_columns ? b.table_size : 0; });
  REQUIRE(longest.has_columns);
  const spelling spelt(longest, p.plan->constants);
  return {spelt.numbers.begin(), spelt.numbers.end()};
}

}  // namespace

TEST_CASE("a rough wheel is within its stated error") {
  const auto wheel = std::make_unique<rough_wheel>();
  for (const int q :
       {1, 2, 7, 360, 4 * 441, 8 * 1024, 2 * 65521, 1 << 20, rough_wheel::largest_denominator}) {
    wheel->build(q);
    double worst = 0;
    for (int p = 2 * q - 1; p >= 0; p -= 1 + q / 4999) {
      const auto a = wheel->coarse[p / wheel->spokes], b = wheel->fine[p % wheel->spokes];
      worst = worse(worst, std::abs((cos_pi(p, q) - double_double{a.re * b.re - a.im * b.im, 0}).hi));
    }
    CHECK(worst < rough_wheel::error / 2);
  }
}

TEST_CASE("the quick floats of a table are the nearest ones") {
  for (int turn = 0;
       const auto kind : {kind::fft, kind::rfft, kind::dct2, kind::dct3, kind::dct4, kind::dst7, kind::mdct})
    for (const int n : {6, 13, 60, 58, 127, 480, 1018, 1021, 29 * 31, 4096, 7560, 16384}) {
      spec s{.kind = kind, .inverse = turn % 5 == 0, .n = kind == kind::mdct ? n + n % 2 : n};
      s.scale_numerator = 1 + turn % 3;
      s.window.shape = kind == kind::mdct ? window_shape::sine : window_shape::none;
      const auto p = generate(s, width_in_turn(++turn));
      const auto tables = numeric_tables(p);
      const auto window = cosmith::generator::window_values(s);
      for (std::size_t i = 0; i < tables.size(); ++i) {
        INFO(describe(s) << ", block " << i);
        const block& b = p.blocks[i];
        if (has_chirp_spectrum(b, p.plan->constants)) continue;
        CHECK(are_nearest(quick_table(b, b.table_size, p.plan->constants, window.data()), tables[i]));
      }
    }
}

TEST_CASE("a float that doubles cannot decide is worked out in full") {
  // Just above and just below the tie between 1 and the next float, as gain·cos(π/5).
  for (const double off : {0x1p-70, -0x1p-70}) {
    term_pool pool;
    pool.open();
    const int gain = pool.literal(double_double{1 + 0x1p-24, off} / cos_pi(1, 5));
    const table_column entries{pool.multiply(gain, pool.wave(along(1), 5)), 1, {0, 2}};
    CHECK(quick_table(entries, 2, pool, nullptr)[1] == (off > 0 ? 1 + 0x1p-23F : 1));
  }
}

TEST_CASE("a long table has one name in all lanes, and another for other contents") {
  const target sse2{.machine = machine_with(4, 4, 16), .is_fallback = true};
  for (const spec& s : {spec{kind::dct2, false, 4096}, {kind::rfft, false, 8192}, {kind::fft, false, 1021}}) {
    INFO(describe(s));
    CHECK(longest_spelling(s, avx2_floats) == longest_spelling(s, avx512_floats));
    CHECK(longest_spelling(s, avx2_floats) == longest_spelling(s, sse2));
  }
  CHECK(longest_spelling({kind::dct2, false, 512}, sse2) ==
        longest_spelling({kind::dct3, false, 512}, avx2_floats));
  CHECK(longest_spelling({kind::rfft, false, 4096}, sse2) ==
        longest_spelling({kind::rfft, true, 4096}, sse2));
  CHECK(longest_spelling({kind::fft, false, 1021}, sse2) == longest_spelling({kind::fft, true, 1021}, sse2));
  CHECK(longest_spelling({kind::fft, false, 1021}, sse2) != longest_spelling({kind::fft, false, 1019}, sse2));
  CHECK(longest_spelling({kind::dct2, false, 4096}, sse2) !=
        longest_spelling({kind::dct2, false, 4096, 1, cosmith::norm::ortho}, sse2));
}

TEST_CASE("a table can be computed from its name alone") {
  for (const spec& s : {spec{kind::dct2, true, 4096, 1, cosmith::norm::ortho}, {kind::dct4, false, 2053}}) {
    const auto p = generate(s, avx2_floats);
    const auto tables = numeric_tables(p);
    int named = 0;
    for (std::size_t i = 0; i < tables.size(); ++i) {
      const block& b = p.blocks[i];
      if (!b.has_columns || has_chirp_spectrum(b, p.plan->constants)) continue;
      const spelling spelt(b, p.plan->constants);
      term_pool pool;
      const column_list all = spelling::read(spelt.numbers.begin(), spelt.numbers.end(), pool);
      CHECK(are_nearest(quick_table(all, b.table_size, pool, nullptr), tables[i]));
      ++named;
    }
    CHECK(named > 0);
  }
}
