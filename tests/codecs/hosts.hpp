#pragma once

#include <string>
#include <vector>

// Two decoders from Debian's libstb-dev, with their own transforms or with ours in their place.

namespace host {

/// In place.
using vorbis_imdct = void (*)(float* buffer, int block_size);

/// Interleaved samples, or none if the file cannot be decoded. With no `imdct` the decoder uses its own.
std::vector<float> decode_vorbis(const std::string& bytes, vorbis_imdct imdct);

void our_inverse_mdct(float* buffer, int block_size);

/// Stores 8 × 8 samples, and may change the coefficients.
using jpeg_idct = void (*)(unsigned char* out, int stride, short* coefficients);

/// RGB, or nothing if the file cannot be decoded.
std::vector<unsigned char> decode_jpeg(const std::string& bytes, jpeg_idct idct);

/// The fastest that stb_image has on this processor.
jpeg_idct their_idct();
void our_idct(unsigned char* out, int stride, short* coefficients);

}  // namespace host
