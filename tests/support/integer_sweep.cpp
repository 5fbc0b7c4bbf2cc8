#include "integer_sweep.hpp"

#include <cosmith/detail/transforms/validate.hpp>
#include <random>

#include "reference.hpp"

namespace test {
namespace {

using namespace cosmith::detail;

/// These counts are part of the records: a kind or a method that is added needs records of its own.
constexpr int recorded_kinds = 21, recorded_methods = 8;

bool is_accepted(const spec& s) {
  return size_fault(s.kind, s.rows, s.n) == fault::none && options_fault(s) == fault::none;
}

spec with_random_options(spec s, std::mt19937& random) {
  const auto below = [&](int limit) { return static_cast<int>(random() % static_cast<unsigned>(limit)); };
  s.norm = static_cast<cosmith::norm>(below(4));
  s.method = static_cast<cosmith::method>(below(recorded_methods));
  if (below(2) == 0) {
    s.scale_numerator = 1 + below(200);
    s.scale_denominator = below(2) == 0 ? 37 : -1;
  }
  if (below(4) == 0 && !s.inverse && keep_fault(s, 1) == fault::none) s.keep = 1 + below(s.n / 2 + 1);
  if (below(2) == 0 && padding_fault(s, 1) == fault::none) s.samples = 1 + below(s.n);
  if (below(2) == 0 && padding_fault(s, 1) == fault::none) s.window.shape = window_shape::hann;
  if (s.kind == kind::mdct) s.window = {static_cast<window_shape>(below(5)), 2 + 2 * below(8), 1};
  return s;
}

}  // namespace

std::vector<spec> integer_kernels_of_size(int n) {
  constexpr int longest_side = 64;
  std::vector<spec> plain;
  for (int kind = 0; kind < recorded_kinds; ++kind)
    for (const bool inverse : {false, true}) {
      spec s{.kind = static_cast<test::kind>(kind), .inverse = inverse, .n = n, .fixed_point = true};
      for (; s.rows <= (is_block(s) ? longest_side : 1); ++s.rows)
        if (is_accepted(s)) plain.push_back(s);
    }
  std::vector<spec> all = plain;
  std::mt19937 random(static_cast<unsigned>(n));
  const std::size_t with_options = plain.size() / (n <= 256 ? 2 : 12);
  while (all.size() < plain.size() + with_options)
    if (const spec s = with_random_options(plain[random() % plain.size()], random); is_accepted(s))
      all.push_back(s);
  return all;
}

std::vector<spec> integer_spectra_of_size(int n) {
  std::mt19937 random(static_cast<unsigned>(n));
  const auto below = [&](int limit) { return static_cast<int>(random() % static_cast<unsigned>(limit)); };
  const auto with_any_norm = [&](spec s) {
    s.norm = static_cast<cosmith::norm>(below(4));
    s.fixed_point = true;
    return s;
  };
  std::vector<spec> all;
  for (const auto kind : {kind::fft_2d, kind::rfft_2d})
    for (const bool inverse : {false, true})
      for (spec s = with_any_norm({kind, inverse, n}); is_accepted(s);
           s = with_any_norm({kind, inverse, n, s.rows + 1}))
        all.push_back(s);
  constexpr window_shape shapes[] = {window_shape::none,      window_shape::vorbis,
                                     window_shape::sqrt_hann, window_shape::hamming,
                                     window_shape::blackman,  window_shape::blackman_harris};
  spec framed = with_any_norm({n % 4 < 2 ? kind::fft : kind::rfft, below(4) > 0, n});
  framed.samples = below(2) == 0 ? n : 1 + below(n);
  framed.window.shape = shapes[below(std::size(shapes))];
  if (is_accepted(framed)) all.push_back(framed);
  return all;
}

trials<integers> integer_inputs(const spec& s, const fast_reference& definition, int sample_bits,
                                unsigned seed) {
  std::mt19937_64 random(seed);
  const i64 low = -(i64{1} << (sample_bits - 1)), high = -low - 1;
  // The first row is the one in which errors of one sign add up most often.
  const u64 row = random() % static_cast<u64>(output_reals(s));
  const i64 tie = seed / 2 % 2 == 0 ? 2 : 4;
  trials<integers> inputs;
  auto& [noise, impulse, signs, ties] = inputs;
  for (const double entry : definition.row(seed % 2 == 0 ? 0 : static_cast<int>(row))) {
    const bool is_positive = entry > 1e-13;
    noise.push_back(static_cast<i64>(random()) >> (64 - sample_bits));
    signs.push_back(is_positive ? low : high);
    ties.push_back((noise.back() & -2 * tie) + (is_positive ? tie : tie - 1));
  }
  impulse.resize(noise.size());
  impulse[random() % impulse.size()] = high;
  return inputs;
}

fast_reference definition_of(const spec& s) {
  const numbers precise = reference_window(s.window, signal_length(s));
  const std::vector<double> window(precise.begin(), precise.end());
  return {s, window};
}

}  // namespace test
