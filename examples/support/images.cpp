#include <stb_image.h>
#include <stb_image_write.h>

#include <algorithm>
#include <cctype>
#include <files/output_file.hpp>
#include <fstream>
#include <memory>
#include <sstream>
#include <stdexcept>
#include <utility>

#include "files.hpp"

namespace example {
namespace {

/// Binary PGM and PPM. stb_image would ignore the largest value, swap the bytes of 16-bit samples, and not
/// notice that some are missing.
image decode_pnm(const std::string& bytes) {
  std::istringstream file(bytes.substr(2));
  const auto field = [&file] {
    for (std::string comment; (file >> std::ws).peek() == '#';) std::getline(file, comment);
    int value = 0;
    file >> value;
    return value;
  };
  image picture{field(), field(), bytes[1] == '5' ? 1 : 3, {}};
  const int white = field(), size = white > 255 ? 2 : 1;
  if (!file || white < 1 || white > 65535 || std::isspace(file.get()) == 0)
    throw std::runtime_error("its header is damaged");
  if (picture.width < 1 || picture.height < 1) throw std::runtime_error("it has no pixels");
  if (file.rdbuf()->in_avail() / size / picture.channels / picture.width < picture.height)
    throw std::runtime_error("it is cut short");
  picture.pixels.resize(
      static_cast<std::size_t>(std::ptrdiff_t{picture.width} * picture.height * picture.channels));
  for (unsigned char& pixel : picture.pixels) {
    const int upper = size == 2 ? file.get() : 0, value = std::min(white, upper << 8 | file.get());
    pixel = static_cast<unsigned char>((value * 255 + white / 2) / white);
  }
  return picture;
}

/// Hands stb_image one byte at a time. It reads zeros past the end of most formats, so we note when it gets
/// there.
struct byte_source {
  const std::string& bytes;
  std::size_t position = 0;
  bool ran_out = false;

  static int read(void* self, char* to, int wanted) {
    constexpr int refill = 128;  // what stb_image asks for when it wants only its next byte
    auto& source = *static_cast<byte_source*>(self);
    // The first refill is kept whole, since stb_image rewinds within it to tell the format.
    const bool is_refill = wanted == refill && source.position != 0 && to == source.buffer;
    if (source.position == 0) source.buffer = to;
    const std::size_t count = source.bytes.copy(to, is_refill ? 1 : static_cast<std::size_t>(wanted),
                                                std::min(source.position, source.bytes.size()));
    source.ran_out = source.ran_out || (to == source.buffer ? count == 0 : std::cmp_less(count, wanted));
    source.position += count;
    return static_cast<int>(count);
  }

  static void skip(void* self, int count) {
    static_cast<byte_source*>(self)->position += static_cast<std::size_t>(count);
  }

  static int at_end(void* self) {
    const auto& source = *static_cast<byte_source*>(self);
    return source.position >= source.bytes.size() ? 1 : 0;
  }

  const char* buffer = nullptr;
};

image decode_with_stb(const std::string& bytes) {
  image picture;
  int stored = 0;
  stbi_info_from_memory(reinterpret_cast<const stbi_uc*>(bytes.data()), static_cast<int>(bytes.size()),
                        &picture.width, &picture.height, &stored);
  picture.channels = stored <= 2 ? 1 : 3;
  byte_source source{bytes};
  const stbi_io_callbacks callbacks{byte_source::read, byte_source::skip, byte_source::at_end};
  const std::unique_ptr<stbi_uc, void (*)(void*)> pixels(
      stbi_load_from_callbacks(&callbacks, &source, &picture.width, &picture.height, &stored,
                               picture.channels),
      stbi_image_free);
  if (!pixels) throw std::runtime_error("it is not a whole PNG, JPEG, BMP, PGM or PPM image");
  if (source.ran_out) throw std::runtime_error("it is cut short");
  if (picture.width < 1 || picture.height < 1) throw std::runtime_error("it has no pixels");
  picture.pixels.assign(pixels.get(),
                        pixels.get() + std::ptrdiff_t{picture.width} * picture.height * picture.channels);
  return picture;
}

}  // namespace

image read_image(const std::string& path) try {
  const std::string bytes = read_bytes(path);
  return bytes.starts_with("P5") || bytes.starts_with("P6") ? decode_pnm(bytes) : decode_with_stb(bytes);
} catch (const std::runtime_error& problem) {
  throw std::runtime_error("cannot read '" + path + "': " + problem.what());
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
