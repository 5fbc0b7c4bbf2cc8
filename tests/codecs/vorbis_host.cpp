#include <cosmith/cosmith.hpp>
#include <cstdlib>

#include "hosts.hpp"

namespace {

host::vorbis_imdct chosen = nullptr;

}  // namespace

void host::our_inverse_mdct(float* buffer, int block_size) {
  const bool is_vorbis_size = cosmith::with_size<32, 64, 128, 256, 512, 1024, 2048, 4096>(
      block_size / 2, [buffer](auto n) { cosmith::imdct<n(), cosmith::scale<n()>>(buffer, buffer); });
  if (!is_vorbis_size) std::abort();
}

// The first argument tells the definition (`float *buffer`) from the call (`f->…`), so one macro can rename
// the former and redirect the latter.
// clang-format off
#define inverse_mdct(first, ...) INVERSE_MDCT_##first, __VA_ARGS__)
#define INVERSE_MDCT_float their_inverse_mdct(float
#define INVERSE_MDCT_f [](float* buffer, int size, auto... rest) { \
    chosen != nullptr ? chosen(buffer, size) : their_inverse_mdct(buffer, size, rest...); }(f
// clang-format on
#if __has_include(<stb_vorbis.c>)
#include <stb_vorbis.c>  // NOLINT(bugprone-suspicious-include): its author's name for it
#else
#include <stb_vorbis.h>  // Debian's
#endif

std::vector<float> host::decode_vorbis(const std::string& bytes, vorbis_imdct imdct) {
  chosen = imdct;
  stb_vorbis* const file = stb_vorbis_open_memory(reinterpret_cast<const unsigned char*>(bytes.data()),
                                                  static_cast<int>(bytes.size()), nullptr, nullptr);
  if (file == nullptr) return {};
  const int channels = stb_vorbis_get_info(file).channels;
  std::vector<float> samples(std::size_t{stb_vorbis_stream_length_in_samples(file)} *
                             static_cast<std::size_t>(channels));
  stb_vorbis_get_samples_float_interleaved(file, channels, samples.data(), static_cast<int>(samples.size()));
  stb_vorbis_close(file);
  return samples;
}
