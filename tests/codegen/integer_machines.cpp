#include <cosmith/detail/planner/machines.hpp>
#include <numbers>

#include "support/catch.hpp"
#include "support/integer_sweep.hpp"
#include "support/reference.hpp"

// Block floating point that scales between its passes, and integer programs for each kind of machine.

namespace {

using namespace test;
using namespace cosmith::detail;

/// All there are, with each norm, and with scales that make the gain awkward.
std::vector<spec> scaled_kernels() {
  std::vector<spec> all;
  for (int n = 16; n <= longest_integer_kernel; n *= 2)
    for (const kind which : {kind::fft, kind::rfft, kind::dct4})
      for (const bool inverse : {false, true})
        for (const auto& [how, top, bottom] : {std::tuple{cosmith::norm::none, 1, 1},
                                               {cosmith::norm::ortho, 1, 1},
                                               {cosmith::norm::forward, -33, 64},
                                               {cosmith::norm::backward, 181, 256}}) {
          const spec s{.kind = which,
                       .inverse = inverse,
                       .n = n,
                       .norm = how,
                       .scale_numerator = top,
                       .scale_denominator = bottom,
                       .fixed_point = true,
                       .block_floating = true};
          if (scales_each_pass(s)) all.push_back(s);
        }
  return all;
}

/// On a bin and between bins. A pass gains most on these, and they have the least precision.
trials<integers> tones(const spec& s, double amplitude) {
  const int parts = has_complex_input(s) ? 2 : 1;
  trials<integers> inputs;
  for (std::size_t t = 0; const double bin : {1.0, 3.0, 5.25, s.n / 8.0}) {
    for (int i = 0; i < input_reals(s); ++i) {
      const int n = i / parts;
      const double turns = bin * n / s.n - i % parts / 4.0 + 0.125;
      inputs[t].push_back(std::llround(amplitude * std::cos(2 * std::numbers::pi * turns)));
    }
    ++t;
  }
  return inputs;
}

void check_same_bits(const spec& s, std::initializer_list<machine> machines) {
  INFO(describe(s));
  const trials<integers> inputs = integer_inputs(s, definition_of(s), 16, static_cast<unsigned>(s.n));
  integer_kernel k(s, 16);
  const trials<integer_result> expected = k(inputs);
  for (const machine& m : machines) {
    k.move_to(m);
    CHECK(k(inputs) == expected);
  }
}

}  // namespace

TEST_CASE("scaled passes keep their precision on tones at every level") {
  for (const spec& s : scaled_kernels())
    for (const int bits : {16, 32}) {
      const integer_kernel k(s, bits);
      const fast_reference definition = definition_of(s);
      for (const double share : {1.0, 0.71, 0.51, 0.01}) {
        const trials<integers> inputs = tones(s, share * (std::ldexp(1, bits - 1) - 1));
        const trials<integer_result> results = k(inputs);
        for (std::size_t t = 0; t < trial_count; ++t) {
          INFO(describe(s) << ", Q" << bits - 1 << ", tone " << t << " at " << share);
          CHECK(signal_to_noise(results[t], definition({inputs[t].begin(), inputs[t].end()})) >=
                stated_decibels(bits));
        }
      }
    }
}

TEST_CASE("scaled passes give the same bits in packed pairs and in vectors") {
  for (const spec& s : scaled_kernels())
    check_same_bits(s, {packed_pairs, machine_of(units::neon64, 4, max_lanes, false)});
}

TEST_CASE("other integer kernels give the same bits on NEON") {
  for (const int n : {5, 12, 30, 64, 120, 257, 512})
    for (spec s : integer_kernels_of_size(n)) {
      s.block_floating = s.rows % 2 == 0 || s.inverse;
      if (s.rows <= 8) check_same_bits(s, {machine_of(units::neon64, 4, max_lanes, false)});
    }
}
