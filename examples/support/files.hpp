#pragma once

#include <string>
#include <vector>

// Reading and writing for the examples. Every failure is a std::runtime_error, and leaves no partial file.

namespace example {

/// The message of its failure gives only the cause.
std::string read_bytes(const std::string& path);

struct recording {
  int rate = 0;
  std::vector<std::vector<float>> channels;
};

recording read_audio(const std::string& path);

/// The 16-bit sample that `write_wav` stores: rounded, and clipped.
float as_written(float sample);
void write_wav(const std::string& path, const recording& sound);

/// The average of the channels.
std::vector<float> mix_down(const recording& sound);

/// Rows from the top, with the channels of a pixel side by side.
struct image {
  int width = 0;
  int height = 0;
  int channels = 0;
  std::vector<unsigned char> pixels;
};

/// Grey stays grey, and anything else becomes RGB.
image read_image(const std::string& path);
void write_png(const std::string& path, const image& picture);

}  // namespace example
