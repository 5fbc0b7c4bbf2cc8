

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <files/output_file.hpp>
#include <regex>
#include <sndfile.hh>
#include <stdexcept>

#include "files.hpp"

namespace example {
namespace {

void append_little_endian(std::string& bytes, std::size_t value, int count) {
  for (int i = 0; i < count; ++i) bytes += static_cast<char>(value >> 8 * i & 0xff);
}

/// libsndfile shortens a cut file to what is there, and mentions that only in its log.
bool is_cut_short(SndfileHandle& file, sf_count_t frames_read) {
  const bool is_ogg = (file.format() & SF_FORMAT_TYPEMASK) == SF_FORMAT_OGG;
  const bool length_is_known = file.frames() != SF_COUNT_MAX;
  if (file.error() != 0 || (length_is_known ? frames_read < file.frames() : is_ogg)) return true;
  std::string log(1 << 14, '\0');
  file.command(SFC_GET_LOG_INFO, log.data(), static_cast<int>(log.size()));
  std::smatch sizes;
  if (!std::regex_search(log, sizes, std::regex(R"((data|SSND|Data Size) *: (\d+) \(should be (\d+)\))")))
    return false;
  // A writer that cannot seek leaves a size near the limit of the field.
  constexpr double unknown_size = 0x7f000000;
  return std::stod(sizes[2]) > std::stod(sizes[3]) && std::stod(sizes[2]) < unknown_size;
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
  if (is_cut_short(file, std::ssize(sound.channels[0])))
    throw std::runtime_error("cannot read '" + path + "': it is damaged or cut short");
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

}  // namespace example
