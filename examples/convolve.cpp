// Filters a sound file with the impulse response in another: a room, a loudspeaker or an equaliser.

#include <algorithm>
#include <cosmith/spectra.hpp>
#include <memory>

#include "support/files.hpp"
#include "support/program.hpp"

namespace {

/// Nobody waits for a file, and long blocks take the least work. In real time use the device's block.
constexpr std::size_t block = 4096, most_taps = 1 << 22;
using filter = cosmith::convolver<float, block, most_taps>;

/// The whole convolution, with its tail.
std::vector<float> filtered(filter& f, std::vector<float> samples, const std::vector<float>& response) {
  if (!f.set_response(response, response.size()))
    throw std::runtime_error("the response is longer than " + std::to_string(most_taps) + " samples");
  f.reset();
  const std::size_t length = samples.size() + response.size() - 1;
  samples.resize(length + block);
  for (std::size_t start = 0; start < length; start += block) f.process(&samples[start], &samples[start]);
  samples.resize(length);
  return samples;
}

/// A single channel on either side serves all those of the other.
example::recording filtered(const example::recording& sound, const example::recording& response) {
  if (sound.rate != response.rate)
    throw std::runtime_error("the sound is at " + std::to_string(sound.rate) + " Hz and the response at " +
                             std::to_string(response.rate) + " Hz; resample one of them");
  const std::size_t sounds = sound.channels.size(), responses = response.channels.size();
  if (sounds != responses && sounds != 1 && responses != 1)
    throw std::runtime_error("the response needs one channel, or as many as the sound");
  const auto f = std::make_unique<filter>();  // It is too large for the stack.
  example::recording result{sound.rate, {}};
  for (std::size_t c = 0; c < std::max(sounds, responses); ++c)
    result.channels.push_back(filtered(*f, sound.channels[c % sounds], response.channels[c % responses]));
  return result;
}

/// Turns it down if it would clip, and returns the gain.
float limit_to_full_scale(example::recording& sound) {
  float peak = 1;
  for (const auto& channel : sound.channels)
    for (const float sample : channel) {
      if (!std::isfinite(sample)) throw std::runtime_error("the result is too loud for a float");
      peak = std::max(peak, std::abs(sample));
    }
  for (auto& channel : sound.channels)
    for (float& sample : channel) sample /= peak;
  return 1 / peak;
}

void convolve(const example::arguments& files) {
  const example::recording sound = example::read_audio(files[0]), response = example::read_audio(files[1]);
  example::recording result = filtered(sound, response);
  const float gain = limit_to_full_scale(result);
  example::write_wav(files[2], result);
  std::printf("wrote %s: %zu channel(s) of %zu samples, at a gain of %.1f dB\n", files[2].c_str(),
              result.channels.size(), result.channels[0].size(), 20 * std::log10(static_cast<double>(gain)));
}

}  // namespace

int main(int argc, char** argv) {
  return example::run(argc, argv, "convolve SOUND RESPONSE [OUT.wav]", {"", "", "filtered.wav"}, convolve, 2);
}
