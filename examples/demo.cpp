// Transforms a recording frame by frame, keeps the strongest tenth of each frame, and transforms it back.

#include <algorithm>
#include <chrono>
#include <cosmith/cosmith.hpp>

#include "support/files.hpp"
#include "support/program.hpp"

namespace {

namespace cs = cosmith;

constexpr std::size_t frame_size = 512;
using frame = std::array<float, frame_size>;

std::vector<frame> cut_into_frames(const std::vector<float>& samples) {
  std::vector<frame> frames((samples.size() + frame_size - 1) / frame_size);
  for (std::size_t i = 0; i < samples.size(); ++i) frames[i / frame_size][i % frame_size] = samples[i];
  return frames;
}

void keep_strongest_tenth(frame& spectrum) {
  std::array<float*, frame_size> ranked{};
  for (std::size_t k = 0; k < frame_size; ++k) ranked[k] = &spectrum[k];
  const auto weak = ranked.begin() + frame_size / 10;
  std::ranges::nth_element(ranked, weak, std::greater{}, [](const float* c) { return std::abs(*c); });
  std::for_each(weak, ranked.end(), [](float* c) { *c = 0; });
}

/// Prints one line of results.
void try_transform(const char* name, auto forward, auto inverse, const std::vector<frame>& frames) {
  std::vector<frame> spectra(frames.size());
  std::chrono::duration<double, std::nano> fastest = std::chrono::hours(1);
  for (int round = 0; round < 5; ++round) {
    const auto start = std::chrono::steady_clock::now();
    for (std::size_t f = 0; f < frames.size(); ++f) forward(frames[f], spectra[f]);
    fastest = std::min<decltype(fastest)>(fastest, std::chrono::steady_clock::now() - start);
  }

  example::signal_to_noise quality;
  for (std::size_t f = 0; f < frames.size(); ++f) {
    frame rebuilt = spectra[f];
    keep_strongest_tenth(rebuilt);
    inverse(rebuilt, rebuilt);
    for (std::size_t n = 0; n < frame_size; ++n) quality.add(frames[f][n], frames[f][n] - rebuilt[n]);
  }
  std::printf("%s: SNR %.1f dB from the strongest tenth, %.0f ns per frame\n", name, quality.decibels(),
              fastest.count() / static_cast<double>(frames.size()));
}

/// Time runs to the right and frequency upwards, from black at -80 dB through red to white at the peak.
example::image spectrogram(std::vector<frame> spectra) {
  cs::stft_stream<float, 2 * frame_size, frame_size, cs::window::hann, cs::magnitude_output,
                  cs::keep<frame_size>>
      analysis;
  for (frame& samples : spectra) analysis.process(samples, samples);

  constexpr std::size_t width = 1024;
  std::vector<frame> columns(width);
  float peak = 1e-9F;
  for (std::size_t x = 0; x < width; ++x) {
    const std::size_t first = x * spectra.size() / width,
                      last = std::max(first + 1, (x + 1) * spectra.size() / width);
    for (std::size_t f = first; f < last; ++f)
      for (std::size_t k = 0; k < frame_size; ++k) columns[x][k] = std::max(columns[x][k], spectra[f][k]);
    peak = std::max(peak, std::ranges::max(columns[x]));
  }
  example::image picture{width, frame_size, 3, {}};
  for (std::size_t k = frame_size; k-- > 0;)
    for (const frame& column : columns) {
      const float level = 1 + std::log10(column[k] / peak + 1e-9F) / 4;
      for (const float threshold : {0.0F, 1.0F, 2.0F})
        picture.pixels.push_back(
            static_cast<unsigned char>(255 * std::clamp(3 * level - threshold, 0.0F, 1.0F)));
    }
  return picture;
}

void demo(const example::arguments& files) {
  const example::recording sound = example::read_audio(files[0]);
  const std::vector<frame> frames = cut_into_frames(example::mix_down(sound));
  std::printf("%s: %zu frames of %zu samples at %d Hz\n", files[0].c_str(), frames.size(), frame_size,
              sound.rate);
  try_transform("DCT-4", cs::dct4<frame_size>, cs::idct4<frame_size>, frames);
  try_transform("DCT-2", cs::dct2<frame_size, cs::norm::ortho>, cs::idct2<frame_size, cs::norm::ortho>,
                frames);
  example::write_png(files[1], spectrogram(frames));
  std::printf("wrote %s\n", files[1].c_str());
}

}  // namespace

int main(int argc, char** argv) {
  return example::run(argc, argv, "demo [AUDIO [OUT.png]]", {EXAMPLE_AUDIO, "spectrogram.png"}, demo);
}
