#include <stb_image_write.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <sndfile.hh>

#include "support/files.hpp"

// Writes awkward inputs for the examples into the current folder. Given a decoded click, it prints for how
// many samples its echo comes before it. Given a sound, a response and a result, it prints the largest error
// of that, in steps of 16 bits.

namespace {

void write_tone(const char* name, int rate, std::size_t channels, std::size_t length, float volume) {
  example::recording sound{rate, {channels, std::vector<float>(length)}};
  for (std::size_t c = 0; c < channels; ++c)
    for (std::size_t n = 0; n < length; ++n)
      sound.channels[c][n] = volume * std::cos(0.05F * static_cast<float>(n * (c + 1)));
  example::write_wav(name, sound);
}

constexpr int click_position = 2450;

void write_click(const char* name) {
  example::recording sound{48000, {std::vector<float>(5000)}};
  for (std::size_t n = 0; n < 40; ++n)
    sound.channels[0][click_position + n] = 0.9F * std::cos(static_cast<float>(n * n));
  example::write_wav(name, sound);
}

void write_as(const char* name, int format, float volume) {
  std::vector<float> samples(200000);
  for (std::size_t n = 0; n < samples.size(); ++n)
    samples[n] = volume * std::cos(0.3F * static_cast<float>(n * n % 10007));
  SndfileHandle(name, SFM_WRITE, format, 1, 48000).write(samples.data(), std::ssize(samples));
}

/// For a sound with one channel.
double error_of_convolution(const char* sound, const char* response, const char* result) {
  const std::vector<float> x = example::read_audio(sound).channels[0];
  const auto responses = example::read_audio(response).channels,
             results = example::read_audio(result).channels;
  double worst = 0;
  for (std::size_t c = 0; c < responses.size(); ++c) {
    std::vector<float> errors = results.at(c);
    for (std::size_t j = 0; j < responses[c].size(); ++j)
      for (std::size_t n = 0; n < x.size(); ++n) errors.at(n + j) -= x[n] * responses[c][j];
    for (const float error : errors) worst = std::max(worst, static_cast<double>(std::abs(error)));
  }
  return worst;
}

void write_ramp(const char* name, int width, int height, int channels) {
  example::image picture{width, height, channels, {}};
  for (int i = 0; i < width * height * channels; ++i)
    picture.pixels.push_back(static_cast<unsigned char>(i / channels % width * 9 + i % channels * 40));
  example::write_png(name, picture);
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc > 3) {
    std::printf("%.1f\n", 32768 * error_of_convolution(argv[1], argv[2], argv[3]));
    return 0;
  }
  if (argc > 1) {
    const std::vector<float> decoded = example::read_audio(argv[1]).channels[0];
    const auto echo = std::ranges::find_if(decoded, [](float x) { return std::abs(x) > 1e-3F; });
    std::printf("%td\n", decoded.begin() + click_position - echo);
    return 0;
  }
  write_click("click.wav");
  write_as("loud.wav", SF_FORMAT_WAV | SF_FORMAT_FLOAT, 4);
  write_as("whole.flac", SF_FORMAT_FLAC | SF_FORMAT_PCM_16, 0.5F);
  write_as("whole.aiff", SF_FORMAT_AIFF | SF_FORMAT_PCM_16, 0.5F);
  write_as("whole.ogg", SF_FORMAT_OGG | SF_FORMAT_VORBIS, 0.5F);
  const std::vector<unsigned char> pixels(std::size_t{3} * 41 * 40, 100);
  stbi_write_bmp("whole.bmp", 41, 40, 3, pixels.data());
  stbi_write_tga("whole.tga", 41, 40, 3, pixels.data());
  stbi_write_jpg("whole.jpg", 41, 40, 3, pixels.data(), 90);
  // Two echoes, and in the second channel only a delay.
  example::recording echoes{48000, {2, std::vector<float>(9001)}};
  echoes.channels[0][0] = echoes.channels[1][100] = 0.5F;
  echoes.channels[0][9000] = -0.25F;
  example::write_wav("echoes.wav", echoes);
  write_tone("three.wav", 22050, 3, 10, 0.5F);
  write_tone("stereo.wav", 22050, 2, 10001, 0.5F);
  write_tone("one_sample.wav", 192000, 1, 1, 0.5F);
  write_tone("silence.wav", 8000, 1, 3000, 0);
  write_tone("empty.wav", 8000, 1, 0, 0);
  write_ramp("13x7.png", 13, 7, 4);
  write_ramp("1x1.png", 1, 1, 1);
} catch (const std::exception& problem) {
  std::fprintf(stderr, "%s\n", problem.what());
  return 1;
}
