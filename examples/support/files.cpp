#include "files.hpp"

#include <stb_image.h>
#include <stb_image_write.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <memory>
#include <output_file.hpp>
#include <sndfile.hh>
#include <stdexcept>

namespace example {
namespace {

void append_little_endian(std::string& bytes, std::size_t value, int count) {
  for (int i = 0; i < count; ++i) bytes += static_cast<char>(value >> 8 * i & 0xff);
}

}  // namespace

recording read_audio(const std::string& path) {
  SndfileHandle file(path);
  if (file.error() != 0) throw std::runtime_error("cannot read '" + path + "': " + file.strError());
  recording sound{file.samplerate(),
                  std::vector<std::vector<float>>(static_cast<std::size_t>(file.channels()))};
  constexpr std::size_t frames_per_read = 4096;
  std::vector<float> frames(frames_per_read * sound.channels.size());
  while (const auto count = static_cast<std::size_t>(file.readf(frames.data(), frames_per_read)))
    for (std::size_t i = 0; i < count * sound.channels.size(); ++i) {
      if (!std::isfinite(frames[i]))
        throw std::runtime_error("cannot read '" + path + "': a sample is not a finite number");
      sound.channels[i % sound.channels.size()].push_back(frames[i]);
    }
  if (sound.channels[0].empty()) throw std::runtime_error("cannot read '" + path + "': it has no samples");
  return sound;
}

float as_written(float sample) { return std::clamp(std::round(sample * 32768), -32768.0F, 32767.0F) / 32768; }

void write_wav(const std::string& path, const recording& sound) {
  const std::size_t channels = sound.channels.size(), frame_size = 2 * channels,
                    rate = static_cast<std::size_t>(sound.rate),
                    data_size = frame_size * sound.channels[0].size();
  std::string bytes = "RIFF";
  append_little_endian(bytes, 36 + data_size, 4);
  bytes += "WAVEfmt ";
  // The size of the format, PCM, and its fields.
  for (const auto& [value, size] : std::initializer_list<std::pair<std::size_t, int>>{
           {16, 4}, {1, 2}, {channels, 2}, {rate, 4}, {rate * frame_size, 4}, {frame_size, 2}, {16, 2}})
    append_little_endian(bytes, value, size);
  bytes += "data";
  append_little_endian(bytes, data_size, 4);
  for (std::size_t i = 0; i < sound.channels[0].size(); ++i)
    for (const auto& channel : sound.channels)
      append_little_endian(bytes, static_cast<std::uint16_t>(std::lround(as_written(channel[i]) * 32768)), 2);
  cosmith::generator::write_file(path, bytes);
}

std::vector<float> mix_down(const recording& sound) {
  std::vector<float> mono(sound.channels[0].size());
  for (const auto& channel : sound.channels)
    for (std::size_t i = 0; i < mono.size(); ++i)
      mono[i] += channel[i] / static_cast<float>(sound.channels.size());
  return mono;
}

image read_image(const std::string& path) {
  image picture;
  int stored = 0;
  stbi_info(path.c_str(), &picture.width, &picture.height, &stored);
  picture.channels = stored <= 2 ? 1 : 3;
  const std::unique_ptr<stbi_uc, void (*)(void*)> pixels(
      stbi_load(path.c_str(), &picture.width, &picture.height, &stored, picture.channels), stbi_image_free);
  if (!pixels)
    throw std::runtime_error("cannot read '" + path +
                             "': it is missing, or not a whole PNG, JPEG, BMP or PNM image");
  picture.pixels.assign(pixels.get(),
                        pixels.get() + std::ptrdiff_t{picture.width} * picture.height * picture.channels);
  return picture;
}

void write_png(const std::string& path, const image& picture) {
  std::string bytes;
  const auto append = [](void* to, void* part, int size) {
    static_cast<std::string*>(to)->append(static_cast<const char*>(part), static_cast<std::size_t>(size));
  };
  if (stbi_write_png_to_func(append, &bytes, picture.width, picture.height, picture.channels,
                             picture.pixels.data(), 0) == 0)
    throw std::runtime_error("cannot write '" + path + "': the picture is too large");
  cosmith::generator::write_file(path, bytes);
}

}  // namespace example
