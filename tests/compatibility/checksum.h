#pragma once

/* The checksum of an integer transform over noise at full scale, quiet noise and both constant extremes. It
   is C and C++, so that generated C and the headers are held to the same records. */

#include <stdint.h>

#pragma GCC system_header /* for the casts of C */

#define DEFINE_CHECKSUM(name, sample, bits)                                                  \
  static inline uint32_t name(void (*transform)(const sample*, sample*)) {                   \
    static sample in[4096], out[4096];                                                       \
    uint32_t noise = 1, sum = 0;                                                             \
    for (int round = 0; round < 12; ++round) {                                               \
      for (int i = 0; i < 4096; ++i) {                                                       \
        noise = noise * 1664525 + 1013904223;                                                \
        const uint32_t word = round == 0 ? 0x80000000 : round == 1 ? 0x7fffffff : noise;     \
        const int32_t value = (int32_t)word >> (32 - (bits) + (round > 7 ? round : 0));      \
        in[i] = (sample)value;                                                               \
        out[i] = 0;                                                                          \
      }                                                                                      \
      transform(in, out);                                                                    \
      for (int i = 0; i < 4096; ++i) sum = (sum ^ (uint32_t)(int32_t)out[i]) * 16777619 + 1; \
    }                                                                                        \
    return sum;                                                                              \
  }

DEFINE_CHECKSUM(checksum_q15, int16_t, 16)
DEFINE_CHECKSUM(checksum_q31, int32_t, 32)
