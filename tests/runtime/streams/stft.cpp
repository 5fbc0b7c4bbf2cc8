#include <cmath>
#include <complex>
#include <memory>
#include <vector>

#include "support/kernel_checks.hpp"

namespace {

using namespace test;
namespace cs = cosmith;
using std::size_t;

/// What a stream gives for a signal, in calls that take `in` reals and give `out`. It works in place.
template <class T>
numbers streamed(auto& stream, const numbers& signal, size_t in, size_t out) {
  numbers result;
  std::vector<T> buffer(std::max(in, out));
  for (size_t start = 0; start + in <= signal.size(); start += in) {
    for (size_t i = 0; i < in; ++i) buffer[i] = static_cast<T>(signal[start + i]);
    stream.process(buffer.data(), buffer.data());
    result.insert(result.end(), buffer.data(), buffer.data() + out);
  }
  return result;
}

numbers defined_spectra(const spec& s, numbers signal, size_t hop) {
  const auto frame = static_cast<size_t>(input_reals(s));
  signal.insert(signal.begin(), frame, 0);
  numbers all;
  for (size_t start = hop; start + frame <= signal.size(); start += hop) {
    const numbers bins = reference(s, {signal.data() + start, signal.data() + start + frame});
    all.insert(all.end(), bins.begin(), bins.end());
  }
  return all;
}

/// Weighted overlap-add, of bins that need be no signal's.
numbers defined_synthesis(spec s, const numbers& spectra, size_t hop) {
  const numbers w = reference_window(s.window, input_reals(s));
  numbers energy(hop), sum;
  for (size_t n = 0; n < w.size(); ++n) energy[n % hop] += w[n] * w[n];
  s.inverse = true;
  const auto bins = static_cast<size_t>(input_reals(s)), frames = spectra.size() / bins;
  sum.resize(frames * hop + w.size());
  for (size_t t = 0; t < frames; ++t) {
    const numbers frame = reference(s, {spectra.data() + t * bins, spectra.data() + (t + 1) * bins});
    for (size_t n = 0; n < w.size(); ++n) sum[t * hop + n] += frame[n] / energy[n % hop];
  }
  sum.resize(frames * hop);
  return sum;
}

numbers delayed(numbers signal, size_t by) {
  signal.insert(signal.begin(), by, 0);
  signal.resize(signal.size() - by);
  return signal;
}

template <class T, int N, size_t Hop, auto... Options>
void check_pair() {
  constexpr spec s = spec_of<decltype(cs::rfft<N, Options...>)>;
  constexpr size_t frame = input_reals(s), bins = output_reals(s), calls = 2 * frame / Hop + 3;
  INFO(describe(s) << ", hop " << Hop);
  const auto analysis = std::make_unique<cs::stft_stream<T, N, Hop, Options...>>();
  const auto synthesis = std::make_unique<cs::istft_stream<T, N, Hop, Options...>>();
  const numbers x = random_numbers(calls * Hop, 1), other_bins = random_numbers(calls * bins, 2);
  const numbers spectra = streamed<T>(*analysis, x, Hop, bins);
  CHECK(relative_error(spectra, defined_spectra(s, x, Hop)) < error_limit<T>);
  CHECK(relative_error(streamed<T>(*synthesis, other_bins, bins, Hop),
                       defined_synthesis(s, other_bins, Hop)) < error_limit<T>);
  synthesis->reset();
  CHECK(relative_error(streamed<T>(*synthesis, spectra, bins, Hop), delayed(x, frame - Hop)) <
        2 * error_limit<T>);
  analysis->reset();
  CHECK(streamed<T>(*analysis, x, Hop, bins) == spectra);
}

constexpr float echo = [] {
  cs::stft_stream<float, 8, 3, cs::window::hamming> analysis;
  cs::istft_stream<float, 8, 3, cs::window::hamming> synthesis;
  std::complex<float> bins[5];
  float block[3]{7, 0, 0};
  for (int call = 0; call < 2; ++call) {
    analysis.process(block, bins);
    synthesis.process(bins, block);
  }
  return block[2];
}();
static_assert(echo > 6.9999F && echo < 7.0001F);
static_assert(cs::verify(cs::stft_stream<float, 4, 3>{}) && cs::verify(cs::istft_stream<float, 4, 3>{}));
static_assert(std::is_trivially_copyable_v<cs::istft_stream<float, 64, 16, cs::window::hann>>);

}  // namespace

TEST_CASE("short-time spectra match their definitions both ways, at hops that do not divide the frame") {
  check_pair<float, 512, 160, cs::zero_padded<400>, cs::window::hann>();
  check_pair<float, 45, 7, cs::window::vorbis, cs::norm::ortho>();
  check_pair<double, 31, 31>();
}

TEST_CASE("a hop may be longer than the frame, and a stream may give powers of integer samples") {
  constexpr auto k = cs::rfft<32, cs::window::blackman, cs::power_output, cs::convert_samples>;
  cs::stft_stream<float, 32, 50, cs::window::blackman, cs::power_output, cs::convert_samples> stream;
  std::vector<std::int16_t> stereo(100);
  numbers x = random_numbers(50, 1);
  for (size_t i = 0; i < x.size(); ++i) x[i] = stereo[2 * i] = static_cast<std::int16_t>(30000 * x[i]);
  std::vector<float> powers(17), too_few(16);
  CHECK(!stream.process(cs::strided(stereo.data(), 2), too_few));
  REQUIRE(stream.process(cs::strided(stereo.data(), 2), powers));
  CHECK(relative_error({powers.begin(), powers.end()}, defined_spectra(spec_of<decltype(k)>, x, 50)) < 6e-7);
}

TEST_CASE("integer streams are within the stated error") {
  cs::stft_stream<std::int16_t, 16, 5, cs::window::sqrt_hann, cs::fixed_point> analysis;
  cs::istft_stream<std::int16_t, 16, 5, cs::window::sqrt_hann, cs::fixed_point> synthesis;
  constexpr spec s = spec_of<decltype(cs::rfft<16, cs::window::sqrt_hann>)>;
  numbers x = random_numbers(180, 1);
  for (long double& value : x) value = value < 0 ? -32768 : 32767;
  const auto is_within = [](const numbers& actual, const numbers& exact, int shift, long double error) {
    return std::ranges::equal(actual, exact, [&](long double a, long double b) {
      return std::abs(a - std::ldexp(b, -shift)) <= error;
    });
  };
  CHECK(is_within(streamed<std::int16_t>(analysis, x, 5, 18), defined_spectra(s, x, 5),
                  cs::output_shift(analysis), 2));
  CHECK(is_within(streamed<std::int16_t>(synthesis, x, 18, 5), defined_synthesis(s, x, 5),
                  cs::output_shift(synthesis), 3));
}

TEST_CASE("short-time streams recover from NaN, and give the same bits after an hour", "[hour]") {
  cs::stft_stream<float, 512, 160, cs::zero_padded<400>, cs::window::hann> analysis;
  cs::istft_stream<float, 512, 160, cs::zero_padded<400>, cs::window::hann> synthesis;
  const numbers x = random_numbers(1600, 1);
  const std::vector<float> tenth(x.begin(), x.end());  // of a second at 16 kHz
  const auto play = [&](const std::vector<float>& in) {
    std::vector<float> out(in.size());
    std::complex<float> bins[257];
    for (size_t start = 0; start < in.size(); start += 160) {
      analysis.process(in.data() + start, bins);
      synthesis.process(bins, out.data() + start);
    }
    return out;
  };
  play(tenth);
  const std::vector<float> early = play(tenth);

  std::vector<float> broken = tenth;
  broken[800] = std::nanf("");
  broken[801] = HUGE_VALF;
  CHECK(std::isnan(play(broken)[800 + 240]));
  CHECK(play(tenth) == early);
  for (int i = 0; i < 36000; ++i) play(tenth);
  CHECK(play(tenth) == early);
}
