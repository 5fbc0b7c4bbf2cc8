#include <cosmith/detail/algorithms/whole_plan.hpp>
#include <cosmith/detail/codegen/vectoriser/memory_map.hpp>
#include <cosmith/detail/transforms/validate.hpp>

#include "support/catch.hpp"
#include "support/generated.hpp"

// Bluestein's convolution in one buffer. against_fftw.cpp has its accuracy.

namespace {

using namespace test;
using namespace cosmith::detail;
using cosmith::generator::generate;

/// Types 1 and 5 to 8 transform a whole period.
int data_of(const spec& s) {
  if (reduction_of(s) == reduction::extension) return doubled_length(s);
  return signal_reals({s.kind, s.inverse, s.n});
}

/// Returns how many sizes it has checked. The kinds and the machines take turns; `each` of them at every
/// size.
int check_scratch(int first, int last, int each) {
  const std::pair<kind, bool> kinds[] = {{kind::dct2, false}, {kind::fft, false},  {kind::rfft, true},
                                         {kind::dct4, false}, {kind::rfft, false}, {kind::dct3, false},
                                         {kind::dst1, false}, {kind::dct6, false}, {kind::half_mdct, true},
                                         {kind::mdct, true},  {kind::dst4, true}};
  int turn = 0, checked = 0;
  for (int n = first; n <= last; ++n)
    for (int i = 0; i < each; ++i, ++turn) {
      const auto [which, inverse] = kinds[turn % std::ssize(kinds)];
      spec s{which, inverse, n};
      if (turn % 4 == 0 && !inverse) s.keep = 1 + turn / 4 % (n / 2 + 1);
      if (turn % 3 == 0 && !inverse && is_fourier(s)) s.window.shape = window_shape::hann;
      if (turn % 5 == 0 && !inverse && is_fourier(s)) s.samples = n - turn / 5 % n;
      if (size_fault(which, 1, n) != fault::none || !has_chirp(factored_length(s))) continue;
      target t = width_in_turn(turn);
      t.output_is_write_only = true;
      const auto p = std::make_unique<plan>();
      make_plan(*p, s, t);
      if (const int scratch = map_scratch(*p).size; scratch > 4 * data_of(s))
        FAIL(describe(s) << ", " << t.machine.lanes << " lanes: " << scratch);
      ++checked;
    }
  return checked;
}

}  // namespace

TEST_CASE("a chirp needs at most four copies of the data") { CHECK(check_scratch(1, 3000, 2) > 1700); }
TEST_CASE("a chirp needs at most four copies at every size", "[slow]") {
  CHECK(check_scratch(1, 65536, 11) > 400000);
}

TEST_CASE("each length of a chirp's buffer is exact in the widest lanes", "[slow]") {
  int lengths = 0;
  for (int n = 263, last = 0; n <= 65536; ++n) {
    if (smallest_prime_factor(n) != n || chirp_length(2 * n - 1) == last) continue;
    last = chirp_length(2 * n - 1);
    INFO(n);
    CHECK(is_exact(generate({kind::fft, false, n}, avx512_floats)));
    ++lengths;
  }
  CHECK(lengths == 32);
}

TEST_CASE("a whole period goes straight into its chirp") {
  for (int turn = 0; const auto kind : {kind::dct5, kind::dct6, kind::dct7, kind::dct8, kind::dst5,
                                        kind::dst6, kind::dst7, kind::dst8})
    for (const int n : {131, 132, 394, 395})  // 263 and 3·263 are among their periods
      CHECK(is_exact(generate({kind, false, n}, width_in_turn(++turn))));
}

TEST_CASE("chirps are exact in each length of buffer, beside other factors, and with options") {
  for (int turn = 0; const int prime : {263, 331, 389, 449, 521, 601, 2063})
    for (const int rest : {1, 2, 3, 9, 12, 16, 29})
      for (const auto kind : {kind::fft, kind::rfft, kind::dct2, kind::dst4}) {
        if (prime * rest > 20000) continue;
        ++turn;
        spec s{.kind = kind, .inverse = turn % 3 == 0, .n = prime * rest, .reproducible = turn % 7 == 0};
        target t = width_in_turn(turn);
        if (turn % 5 == 0 && !s.inverse) s.keep = 40;
        if (turn % 5 == 1 && !s.inverse && is_fourier(s)) s.samples = s.n - 100;
        if (turn % 5 == 2 && has_complex_output(s)) t.output = cut::parts;
        INFO(describe(s) << ", " << t.machine.lanes << " lanes");
        CHECK(is_exact(generate(s, t)));
      }
}
