#include <cosmith/detail/algorithms/whole_plan.hpp>
#include <cosmith/detail/codegen/vectoriser/memory_map.hpp>
#include <cosmith/detail/transforms/validate.hpp>

#include "support/catch.hpp"
#include "support/generated.hpp"

namespace {

using namespace test;
using cosmith::generator::generate;

int one_copy(const spec& s) {
  constexpr int gaps_for_the_cache = 3 * cosmith::detail::cache_gap;
  return std::max(input_reals(s), output_reals(s)) + gaps_for_the_cache;
}

/// Exactly, which covers calls in place, and against the definition in long double.
void check_values(const cosmith::generator::program& p) {
  constexpr int longest_summed = 2048;  // the reference takes N² steps
  REQUIRE(is_exact(p));
  if (p.spec.n > longest_summed) return;
  const numbers x = random_numbers(p.spec.n, 1), expected = reference(p.spec, x);
  const auto tables = numeric_tables(p);
  CHECK(relative_error(interpreted<float>(p, tables)(x), expected) < 2e-7);
  CHECK(relative_error(interpreted<double>(p, tables)(x), expected) < 4e-16);
}

}  // namespace

TEST_CASE("code stops growing, tables are linear, and scratch is at most four times the data") {
  for (const auto kind : {kind::dct2, kind::dct3, kind::dct4, kind::fft, kind::rfft, kind::mdct})
    for (const int n : {512, 960, 1024, 2205, 3000, 4096, 6561, 7560, 30 * 257, 8192})
      for (const target& t : every_width) {
        const spec s{.kind = kind, .n = n};
        if (size_fault(kind, 1, n) != cosmith::detail::fault::none) continue;
        INFO(describe(s) << ", " << t.machine.lanes << " lanes");
        const auto p = generate(s, t);
        int instructions = 0;
        for (const auto& b : p.blocks) instructions += b.code.size;
        CHECK(instructions < 3000);
        CHECK(table_entries(p) < 5 * signal_reals(s));
        CHECK(p.scratch <= 4 * signal_reals(s));
      }
}

TEST_CASE("scalar powers of two and codec sizes need no scratch, and vectors one copy from N = 1024") {
  for (const auto kind :
       {kind::fft, kind::rfft, kind::dct4, kind::dst4, kind::mdct, kind::half_mdct, kind::dct2})
    for (const int n : {128, 256, 480, 512, 960, 1024, 2048, 4096, 8192})
      for (const bool inverse : {false, true})
        for (const target& t : every_width) {
          const spec s{kind, inverse, n};
          if (!cosmith::detail::is_power_of_two(n) && t.machine.lanes > 1) continue;
          INFO(describe(s) << ", " << t.machine.lanes << " lanes");
          const auto p = generate(s, t);
          const int copies = t.machine.lanes == 1 ? 0 : n < 1024 ? 2 : 1;
          CHECK(p.scratch <= copies * one_copy(s));
          REQUIRE(is_exact(p));
        }
}

TEST_CASE("scalar types 2 and 3 need no scratch at the multiples of 8 where type 4 needs none") {
  std::vector<int> sizes{720, 960, 1024, 1152, 1536, 1920, 2048, 3840, 4096, 5184, 7680, 8192, 65536};
  for (int n = 1; n <= 640; ++n) sizes.push_back(n);
  int turn = 0;
  for (const int n : sizes)
    for (const target t : {target{}, target{.machine = {.compact = true}}}) {
      const auto works_in_output = [&](const spec& s) {
        return choose_route(s, t).storage == cosmith::detail::storage::output;
      };
      const bool is_too_long = t.machine.compact && n > 2048 && !cosmith::detail::is_power_of_two(n);
      const bool is_promised = n % 8 == 0 && !is_too_long && works_in_output({.kind = kind::dct4, .n = n});
      for (const auto kind : {kind::dct2, kind::dct3, kind::dst2, kind::dst3})
        for (const bool inverse : {false, true}) {
          spec s{kind, inverse, n};
          if (!is_promised && !works_in_output(s)) continue;
          ++turn;
          // Nine is prime to the eight kernels, so each meets every norm, with a scale and without.
          s.norm = static_cast<cosmith::norm>(turn % 9 % 4);
          if (turn % 9 >= 4) s.scale_numerator = -3;
          INFO(describe(s) << (t.machine.compact ? ", compact" : ""));
          const auto p = generate(s, t);
          CHECK(p.scratch == 0);
          check_values(p);
        }
    }
  CHECK(turn >= 600);
}

TEST_CASE("a long power of two needs one copy, or two if it is real and cannot use its output") {
  for (const auto kind : {kind::fft, kind::rfft, kind::dct2, kind::dct4, kind::mdct})
    for (const int n : {16384, 32768, 65536})
      for (const bool inverse : {false, true})
        for (target t : every_width)
          for (const int form : {0, 1, 2}) {
            const spec s{kind, inverse, n};
            t.machine.compact = form == 1;
            t.output_is_write_only = form == 2;
            INFO(describe(s) << ", " << t.machine.lanes << " lanes, form " << form);
            const auto p = generate(s, t);
            const bool needs_two = t.output_is_write_only && (kind == kind::rfft || kind == kind::dct2);
            CHECK(p.scratch <= (needs_two ? 2 : 1) * one_copy(s));
            if (n == 16384) REQUIRE(is_exact(p));
          }
}

TEST_CASE("a windowed real FFT that fitted on the stack still does") {
  for (const int n : {8400, 9600, 12000, 12288, 16000})
    for (const int samples : {0, n / 4 * 3})
      for (const target& t : {avx2_floats, avx512_floats, target{machine_with(4, 4, 16)}}) {
        const spec s{.kind = kind::rfft,
                     .n = n,
                     .window = {cosmith::detail::window_shape::hann, 0, 0},
                     .samples = samples};
        INFO(describe(s) << ", " << t.machine.lanes << " lanes");
        CHECK(generate(s, t).scratch * 4 <= cosmith::detail::most_scratch_on_stack);
      }
}

TEST_CASE("shared_twiddle uses one table on both sides") {
  const auto p =
      generate({.kind = kind::dct4, .n = 4096, .method = cosmith::method::shared_twiddle}, avx512_floats);
  CHECK(p.blocks[0].table_size == 4096);
  CHECK(table_owner(p, p.blocks.size() - 2) == 0);
}

TEST_CASE("keep drops work, in loops too") {
  for (const auto kind : {kind::dct2, kind::dst2, kind::dct3, kind::dct4, kind::mdct})
    for (const int n : {40, 256, 960, 4096}) {
      INFO(describe({.kind = kind, .n = n}));
      const auto all = cost_of(generate({.kind = kind, .n = n}, {})),
                 few = cost_of(generate({.kind = kind, .n = n, .keep = 4}, {}));
      CHECK(20 * (few.adds + few.muls) < 19 * (all.adds + all.muls));
    }
}

TEST_CASE("a transpose takes log W shuffles for each vector") {
  const auto p = generate({kind::dct2_2d, false, 16, 16}, avx512_floats);
  REQUIRE(p.blocks.size() == 1);
  CHECK(std::ranges::count(p.blocks[0].code, cosmith::detail::opcode::shuffle,
                           &cosmith::detail::instruction::op) == 2 * 16 * 4);
}

TEST_CASE("a compact target prefers loops") {
  const spec s{.kind = kind::dct4, .n = 64};
  CHECK(generate(s, {}).plan->layout.unrolled);
  CHECK_FALSE(generate(s, {.machine = {.compact = true}}).plan->layout.unrolled);
}
