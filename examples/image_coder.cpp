// The heart of JPEG: 8×8 DCTs of luma and chroma, quantised more coarsely at higher frequencies.

#include <algorithm>
#include <cosmith/cosmith.hpp>

#include "support/files.hpp"
#include "support/program.hpp"

namespace {

namespace cs = cosmith;
using colour = std::array<float, 3>;

constexpr std::ptrdiff_t side = 8;

/// The luma weights are those of ITU-R BT.601.
colour to_ycc(const colour& rgb) {
  const float luma = 0.299F * rgb[0] + 0.587F * rgb[1] + 0.114F * rgb[2];
  return {luma, (rgb[2] - luma) / 1.772F, (rgb[0] - luma) / 1.402F};
}

colour to_rgb(const colour& ycc) {
  const float red = ycc[0] + 1.402F * ycc[2], blue = ycc[0] + 1.772F * ycc[1];
  return {red, (ycc[0] - 0.299F * red - 0.114F * blue) / 0.587F, blue};
}

/// Codes one block where it lies, and returns how many coefficients are left.
std::ptrdiff_t code_block(float* block, std::ptrdiff_t stride, float coarseness) {
  float spectrum[side * side];
  cs::dct2_2d<side, side, cs::norm::ortho>(block, stride, spectrum, side);
  for (std::ptrdiff_t i = 0; i < side * side; ++i) {
    const std::ptrdiff_t frequency = i / side + i % side;
    const float step = coarseness * static_cast<float>(2 + frequency);
    spectrum[i] = std::round(spectrum[i] / step) * step;
  }
  cs::idct2_2d<side, side, cs::norm::ortho>(spectrum, side, block, stride);
  return side * side - std::ranges::count(spectrum, 0.0F);
}

void image_coder(const example::arguments& given) {
  const float coarseness = example::number_between(given[2], 1, 100, "COARSENESS");
  const example::image source = example::read_image(given[0]);
  const std::ptrdiff_t width = source.width, height = source.height, channels = source.channels;
  const auto pixel = [&](std::ptrdiff_t x, std::ptrdiff_t y) {
    return source.pixels.data() + (y * width + x) * channels;
  };

  // Planes are padded to whole blocks by repeating the edge.
  const std::ptrdiff_t stride = (width + side - 1) / side * side, rows = (height + side - 1) / side * side,
                       area = stride * rows;
  std::vector<float> storage(static_cast<std::size_t>(3 * area));
  float* const planes[] = {storage.data(), storage.data() + area, storage.data() + 2 * area};
  for (std::ptrdiff_t i = 0; i < area; ++i) {
    const unsigned char* p = pixel(std::min(i % stride, width - 1), std::min(i / stride, height - 1));
    const unsigned char red = p[0], green = p[channels / 2], blue = p[channels - 1];
    const colour ycc = to_ycc({static_cast<float>(red), static_cast<float>(green), static_cast<float>(blue)});
    for (std::size_t c = 0; c < 3; ++c) planes[c][i] = ycc[c];
  }

  std::ptrdiff_t kept = 0;
  for (std::ptrdiff_t c = 0; c < channels; ++c)
    for (std::ptrdiff_t y = 0; y < rows; y += side)
      for (std::ptrdiff_t x = 0; x < stride; x += side)
        kept += code_block(planes[c] + y * stride + x, stride, coarseness);

  example::image both{2 * source.width, source.height, source.channels, {}};
  example::signal_to_noise quality;
  for (std::ptrdiff_t y = 0; y < height; ++y) {
    both.pixels.insert(both.pixels.end(), pixel(0, y), pixel(width, y));
    for (std::ptrdiff_t x = 0, i = y * stride; x < width; ++x, ++i) {
      const colour rgb = to_rgb({planes[0][i], planes[1][i], planes[2][i]});
      for (std::size_t c = 0; c < static_cast<std::size_t>(channels); ++c) {
        const float value = std::clamp(std::round(rgb[c]), 0.0F, 255.0F);
        both.pixels.push_back(static_cast<unsigned char>(value));
        quality.add(255, value - static_cast<float>(pixel(x, y)[c]));
      }
    }
  }
  example::write_png(given[1], both);
  std::printf("%td x %td: %.1f%% of the coefficients kept, PSNR %.1f dB\nwrote %s (original on the left)\n",
              width, height, 100 * static_cast<double>(kept) / static_cast<double>(channels * area),
              quality.decibels(), given[1].c_str());
}

}  // namespace

int main(int argc, char** argv) {
  return example::run(argc, argv,
                      "image_coder [IMAGE [OUT.png [COARSENESS]]]  (COARSENESS: 1 to 100, 8 by default)",
                      {EXAMPLE_IMAGE, "side_by_side.png", "8"}, image_coder);
}
