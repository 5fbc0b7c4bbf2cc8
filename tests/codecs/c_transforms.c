/* What the two decoders need in place of their own transforms, in C, from the library of kernels.txt. */

#include <stdlib.h>

#include "codec_kernels.h"

void c_inverse_mdct(float* buffer, int block_size) {
  if (!vorbis_imdct(block_size / 2, buffer, buffer)) abort();
}

void c_idct(unsigned char* out, int stride, short* coefficients) {
  coefficients[0] = (short)(coefficients[0] + 8 * 128);
  jpeg_idct(coefficients, 8, out, stride);
}
