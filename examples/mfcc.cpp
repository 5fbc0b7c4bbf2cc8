// Mel-frequency cepstral coefficients, the usual features for speech: one line of CSV every 10 ms.

#include <algorithm>
#include <cosmith/cosmith.hpp>

#include "support/files.hpp"
#include "support/program.hpp"

namespace {

namespace cs = cosmith;

constexpr std::size_t fft_size = 2048, bins = fft_size / 2 + 1, bands = 40;

double mel_of(double hertz) { return 2595 * std::log10(1 + hertz / 700); }

/// Overlapping triangles, evenly spaced in mels up to 8 kHz or the Nyquist frequency.
std::vector<std::array<float, bins>> mel_filters(int rate) {
  const double spacing = mel_of(std::min(8000.0, rate / 2.0)) / (bands + 1);
  std::vector<std::array<float, bins>> filters(bands);
  for (std::size_t band = 0; band < bands; ++band)
    for (std::size_t k = 0; k < bins; ++k) {
      const double distance =
          mel_of(static_cast<double>(k) * rate / fft_size) / spacing - static_cast<double>(band + 1);
      filters[band][k] = static_cast<float>(std::max(0.0, 1 - std::abs(distance)));
    }
  return filters;
}

/// The power spectrum of the `Length` samples from `frame` on.
template <int Length>
std::array<float, bins> power_spectrum(const float* frame) {
  std::array<float, bins> power;
  cs::rfft<fft_size, cs::zero_padded<Length>, cs::window::hann, cs::power_output>(frame, power);
  return power;
}

/// Frames are 25 ms long at 8, 16 and 48 kHz. Other rates take the nearest of those lengths.
auto analyser_for(int rate) {
  if (rate < 12000) return &power_spectrum<200>;
  return rate < 28000 ? &power_spectrum<400> : &power_spectrum<1200>;
}

void mfcc(const example::arguments& files) {
  const example::recording sound = example::read_audio(files[0]);
  std::vector<float> samples = example::mix_down(sound);
  const std::size_t length = samples.size();
  samples.resize(length + fft_size);
  const auto filters = mel_filters(sound.rate);
  const std::size_t hop = std::max<std::size_t>(1, static_cast<std::size_t>(sound.rate) / 100);
  const auto analyse = analyser_for(sound.rate);

  std::printf("seconds");
  for (int c = 0; c < 13; ++c) std::printf(",c%d", c);
  for (std::size_t start = 0; start < length; start += hop) {
    const std::array<float, bins> spectrum = analyse(&samples[start]);

    std::array<float, bands> decibels{};
    for (std::size_t band = 0; band < bands; ++band) {
      float power = 1e-10F;
      for (std::size_t k = 0; k < bins; ++k) power += filters[band][k] * spectrum[k];
      decibels[band] = 10 * std::log10(power);
    }

    std::printf("\n%.2f", static_cast<double>(start) / sound.rate);
    for (const float c : cs::dct2<bands, cs::norm::ortho, cs::keep<13>>(decibels))
      std::printf(",%.2f", static_cast<double>(c));
  }
  std::printf("\n");
}

}  // namespace

int main(int argc, char** argv) { return example::run(argc, argv, "mfcc [AUDIO]", {EXAMPLE_AUDIO}, mfcc); }
