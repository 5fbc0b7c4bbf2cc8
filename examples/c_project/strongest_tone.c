/* Prints the strongest frequency in each frame of raw 16-bit mono sound, as a tuner does:
 *
 *   sox guitar.wav -t raw -e signed -b 16 -c 1 -r 48000 - | strongest_tone 48000
 */

#include <stdio.h>
#include <stdlib.h>

#include "spectra.h"

enum { frame_length = spectrum_input_length, bin_count = spectrum_output_length };

/* In bins, or 0 for silence. Under the Hann window, a peak and its neighbours tell where between bins a tone
 * lies: with magnitudes a, b and c, it is 2(c - a)/(a + 2b + c) from the peak. Their phases alternate, so
 * projecting on the peak gives those magnitudes with no root. */
static float strongest_bin(const float* re, const float* im) {
  int peak = 1;
  for (int k = 2; k < bin_count - 1; ++k)
    if (re[k] * re[k] + im[k] * im[k] > re[peak] * re[peak] + im[peak] * im[peak]) peak = k;
  const float a = -(re[peak - 1] * re[peak] + im[peak - 1] * im[peak]);
  const float b = re[peak] * re[peak] + im[peak] * im[peak];
  const float c = -(re[peak + 1] * re[peak] + im[peak + 1] * im[peak]);
  return a + 2 * b + c > 0 ? (float)peak + 2 * (c - a) / (a + 2 * b + c) : 0;
}

int main(int argc, char** argv) {
  char* end = NULL;
  const double rate = argc == 2 ? strtod(argv[1], &end) : 0;
  if (!(rate > 0) || *end != '\0') {
    fputs("usage: strongest_tone SAMPLE_RATE <SOUND.raw\n", stderr);
    return 1;
  }
  int16_t frame[frame_length];
  for (long done = 0; fread(frame, sizeof frame, 1, stdin) == 1; ++done) {
    float re[bin_count], im[bin_count];
    spectrum(frame, re, im);
    printf("%.2f s: %.1f Hz\n", (double)done * frame_length / rate,
           (double)strongest_bin(re, im) * rate / frame_length);
  }
  return 0;
}
