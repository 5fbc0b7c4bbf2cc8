#include <cosmith/cosmith.hpp>
#include <memory>

#include "hosts.hpp"

#define STB_IMAGE_STATIC
#define STB_IMAGE_IMPLEMENTATION
#define STBI_ONLY_JPEG
#include <stb_image.h>

namespace cs = cosmith;

void host::our_idct(unsigned char* out, int stride, short* coefficients) {
  coefficients[0] = static_cast<short>(coefficients[0] + 8 * 128);
  cs::idct2_2d<8, 8, cs::norm::ortho, cs::convert_samples>(coefficients, 8, out, stride);
}

host::jpeg_idct host::their_idct() {
  const auto decoder = std::make_unique<stbi__jpeg>();
  stbi__setup_jpeg(decoder.get());
  return decoder->idct_block_kernel;
}

std::vector<unsigned char> host::decode_jpeg(const std::string& bytes, jpeg_idct idct) {
  stbi__context source{};
  stbi__start_mem(&source, reinterpret_cast<const stbi_uc*>(bytes.data()), static_cast<int>(bytes.size()));
  const auto decoder = std::make_unique<stbi__jpeg>();
  decoder->s = &source;
  stbi__setup_jpeg(decoder.get());
  decoder->idct_block_kernel = idct;
  int width = 0, height = 0, stored = 0;
  const std::unique_ptr<stbi_uc, void (*)(void*)> pixels(
      load_jpeg_image(decoder.get(), &width, &height, &stored, 3), stbi_image_free);
  if (!pixels) return {};
  return {pixels.get(), pixels.get() + std::ptrdiff_t{3} * width * height};
}
