// The heart of an audio codec: MDCT blocks that are long in steady sound and short at an attack, a uniform
// quantiser, and the way back.

#include <algorithm>
#include <cosmith/cosmith.hpp>
#include <map>
#include <numeric>

#include "support/files.hpp"
#include "support/program.hpp"

namespace {

namespace cs = cosmith;

constexpr int long_block = 512, short_block = 64, band_count = 32;

struct block {
  float* samples;
  int size;
};

/// How often each quantised value occurs, in each band.
using histograms = std::array<std::map<long, double>, band_count>;

/// The size of an ideal entropy code with one table for each band.
double bits_in(const histograms& bands) {
  double bits = 0;
  for (const auto& band : bands) {
    double total = 0;
    for (const auto& [value, count] : band) total += count;
    for (const auto& [value, count] : band) bits -= count * std::log2(count / total);
  }
  return bits;
}

/// Whether the energy leaps from one short block to the next. A long block would spread the noise of the loud
/// part over the quiet one before it.
bool has_attack(const float* samples) {
  constexpr float leap = 30, silence = 1e-4F;
  const auto energy = [=](const float* from) {
    return std::inner_product(from, from + short_block, from, silence);
  };
  for (int start = 0; start < long_block; start += short_block)
    if (energy(samples + start) > leap * energy(samples + start - short_block)) return true;
  return false;
}

/// The first and the last long block of the signal must be silence.
std::vector<block> choose_blocks(std::vector<float>& signal, bool switches) {
  std::vector<block> blocks;
  for (std::size_t start = 0; start < signal.size(); start += long_block) {
    const int size = switches && start > 0 && has_attack(&signal[start]) ? short_block : long_block;
    for (int i = 0; i < long_block; i += size) blocks.push_back({&signal[start] + i, size});
  }
  return blocks;
}

void with_block_size(int size, const auto& work) {
  if (!cs::with_size<long_block, short_block>(size, work))
    throw std::logic_error("a block has an unknown size");
}

/// Calls `mend(length, samples, slope)` on each seam, whose slope is as long as the shorter of its blocks.
void for_each_seam(const std::vector<block>& blocks, const auto& mend) {
  for (std::size_t b = 1; b < blocks.size(); ++b)
    with_block_size(std::min(blocks[b - 1].size, blocks[b].size), [&](auto length) {
      mend(length, blocks[b].samples - length / 2, cs::window_values<float, length(), cs::window::kbd<4>>);
    });
}

void quantise(const block& spectrum, float step, histograms& bands) {
  for (int k = 0; k < spectrum.size; ++k) {
    const long quantised = std::lround(spectrum.samples[k] / step);
    ++bands[static_cast<std::size_t>(k * band_count / spectrum.size)][quantised];
    spectrum.samples[k] = static_cast<float>(quantised) * step;
  }
}

std::vector<float> code_channel(const std::vector<float>& samples, float step, bool switches,
                                histograms& bands) {
  std::vector<float> signal(((samples.size() + long_block - 1) / long_block + 2) * long_block);
  std::ranges::copy(samples, signal.begin() + long_block);
  const std::vector<block> blocks = choose_blocks(signal, switches);

  for_each_seam(blocks,
                [](auto length, float* seam, const auto& slope) { cs::tdac::fold<length()>(seam, slope); });
  for (const block& b : blocks)
    with_block_size(b.size, [&](auto n) {
      cs::half_mdct<n(), cs::norm::ortho>(b.samples, b.samples);
      quantise(b, step, bands);
      cs::half_imdct<n(), cs::norm::ortho>(b.samples, b.samples);
    });
  for_each_seam(blocks,
                [](auto length, float* seam, const auto& slope) { cs::tdac::unfold<length()>(seam, slope); });
  return {signal.begin() + long_block, signal.begin() + long_block + std::ssize(samples)};
}

void audio_coder(const example::arguments& given) {
  const float step = std::exp2(1 - example::number_between(given[2], 1, 24, "BITS"));
  if (given[3] != "switched" && given[3] != "long")
    throw std::runtime_error("BLOCKS must be switched or long");
  const example::recording sound = example::read_audio(given[0]);
  example::recording decoded{sound.rate, {}};
  histograms bands;
  example::signal_to_noise quality;
  for (const std::vector<float>& channel : sound.channels) {
    const std::vector<float>& result =
        decoded.channels.emplace_back(code_channel(channel, step, given[3] == "switched", bands));
    for (std::size_t n = 0; n < channel.size(); ++n)
      quality.add(channel[n], channel[n] - example::as_written(result[n]));
  }
  example::write_wav(given[1], decoded);

  const double seconds = static_cast<double>(sound.channels[0].size()) / sound.rate;
  std::printf("%zu channel(s) at %d Hz, %.2f s: about %.1f kbit/s, SNR %.1f dB\nwrote %s\n",
              sound.channels.size(), sound.rate, seconds, bits_in(bands) / seconds / 1000, quality.decibels(),
              given[1].c_str());
}

}  // namespace

int main(int argc, char** argv) {
  return example::run(argc, argv,
                      "audio_coder [AUDIO [OUT.wav [BITS [BLOCKS]]]]  (BITS: the quantiser's precision, 8 by "
                      "default; BLOCKS: switched or long)",
                      {EXAMPLE_AUDIO, "decoded.wav", "8", "switched"}, audio_coder);
}
