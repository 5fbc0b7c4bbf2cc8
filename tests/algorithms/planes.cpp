#include <fftw3.h>

#include <cosmith/detail/planner/routes.hpp>
#include <cosmith/detail/transforms/validate.hpp>

#include "support/catch.hpp"
#include "support/generated.hpp"

// The 2-D FFTs: exactly, and against FFTW.

namespace {

using namespace test;
using cosmith::detail::cut;

/// FFTW scales neither direction. Its inverse real transform takes the real bins to be real, as they are
/// here.
numbers by_fftw(const spec& s, numbers x) {
  numbers y(static_cast<std::size_t>(output_reals(s)));
  auto *const in = reinterpret_cast<fftwl_complex*>(x.data()), *const out =
                                                                   reinterpret_cast<fftwl_complex*>(y.data());
  const int sign = s.inverse ? FFTW_BACKWARD : FFTW_FORWARD;
  auto* const plan = s.kind == kind::fft_2d ? fftwl_plan_dft_2d(s.rows, s.n, in, out, sign, FFTW_ESTIMATE)
                     : s.inverse            ? fftwl_plan_dft_c2r_2d(s.rows, s.n, in, y.data(), FFTW_ESTIMATE)
                                 : fftwl_plan_dft_r2c_2d(s.rows, s.n, x.data(), out, FFTW_ESTIMATE);
  fftwl_execute(plan);
  fftwl_destroy_plan(plan);
  return y;
}

void check_block(int rows, int columns, int which, const target& t) {
  const bool inverse = which % 2 == 1;
  const spec s{which / 2 % 2 == 0 ? kind::fft_2d : kind::rfft_2d, inverse, columns, rows,
               inverse ? cosmith::norm::forward : cosmith::norm::backward};
  INFO(describe(s) << ", " << t.machine.lanes << " lanes");
  const auto p = cosmith::generator::generate(s, t);
  REQUIRE(is_exact(p));
  numbers x, expected;
  for (unsigned seed = 0; x.size() < 256; ++seed) {
    const numbers one = random_numbers(input_reals(s), seed), result = by_fftw(s, one);
    x.insert(x.end(), one.begin(), one.end());
    expected.insert(expected.end(), result.begin(), result.end());
  }
  const auto tables = numeric_tables(p);
  CHECK(relative_error(interpreted<float>(p, tables)(x), expected) < 4e-7);
  CHECK(relative_error(interpreted<double>(p, tables)(x), expected) < 8e-16);
}

}  // namespace

TEST_CASE("the 2-D FFTs match FFTW at every pair of sides to 32") {
  for (int rows = 1, turn = 0; rows <= 32; ++rows)
    for (int columns = 1; columns <= 32; ++columns)
      for (int which = 0; which < 4; ++which) check_block(rows, columns, which, width_in_turn(turn++));
}

TEST_CASE("the 2-D FFTs match FFTW at every side to 256, and at the largest", "[slow]") {
  int turn = 0;
  for (int side = 33; side <= 256; ++side)
    for (int which = 0; which < 4; ++which) {
      check_block(side, side % 2 == 0 ? 32 : 5, which, width_in_turn(turn++));
      check_block(1 + side % 9, side, which, width_in_turn(turn++));
    }
  for (const auto& [rows, columns] :
       {std::pair{64, 64}, {128, 96}, {256, 256}, {625, 32}, {3, 1021}, {263, 6}, {25, 526}, {789, 47}})
    for (int which = 0; which < 4; ++which)
      for (const target& t : {target{}, avx2_floats, avx512_floats}) check_block(rows, columns, which, t);
  for (int which = 0; which < 4; ++which) check_block(263, 269, which, avx2_floats);
  // Their buffers are longer than any array of the compilers'.
  check_block(1024, 1024, 0, avx512_floats);
  check_block(600, 1024, 3, avx2_floats);
}

TEST_CASE("2-D FFTs are exact on split parts, and for an output that holds no partial results") {
  for (const auto& [rows, columns] : {std::pair{1, 2}, {5, 7}, {8, 8}, {29, 6}, {36, 64}, {64, 48}})
    for (target t : every_width)
      for (int form = 4; form < 20; ++form) {
        const spec s{form % 2 == 0 ? kind::fft_2d : kind::rfft_2d, form / 2 % 2 == 1, columns, rows};
        t.input = form / 4 % 2 == 1 && has_complex_input(s) ? cut::parts : cut::none;
        t.output = form / 8 == 1 && has_complex_output(s) ? cut::parts : cut::none;
        t.output_is_write_only = form >= 16;
        INFO(describe(s) << ", " << t.machine.lanes << " lanes, form " << form);
        REQUIRE(is_exact(cosmith::generator::generate(s, t)));
      }
}

TEST_CASE("the passes of a row or a strip share one part of scratch") {
  constexpr int gaps = 240;
  for (const target& t : every_width) {
    for (const int rows : {64, 128, 256})
      for (const int columns : {64, 128, 256})
        CHECK(cosmith::generator::generate({kind::fft_2d, false, columns, rows}, t).scratch <=
              2 * rows * columns / 4 + gaps);
    CHECK(cosmith::generator::generate({kind::rfft_2d, false, 256, 256}, t).scratch <= 256 * 256 * 5 / 4);
  }
}
