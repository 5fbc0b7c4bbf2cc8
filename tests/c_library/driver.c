/* Calls the functions of a generated library as standard input says, and writes back all that they could
 * reach. It is plain C, so that any compiler and any target can run it. calls.py has the other end. */

#include <stdio.h>
#include <stdlib.h>

#include "listed.h"

enum { most_buffers = 6 };

/* The pointers are in or in_re, in_im, out or out_re, out_im, the slope, and work. */
struct request {
  int32_t function, n, in_stride, out_stride, count;
  int32_t bytes[most_buffers];
  int32_t buffer_of[most_buffers], offset_of[most_buffers];
};

struct answer {
  int32_t is_listed, exponent;
};

static struct answer call(const struct request* r, void* const* p) {
  struct answer result = {1, 0};
  int exponent = 0;
  switch (r->function) {
#include "cases.inc"
    default: abort();
  }
  result.exponent = exponent;
  return result;
}

int main(void) {
  struct request r;
  while (fread(&r, sizeof r, 1, stdin) == 1) {
    char* buffers[most_buffers];
    void* pointers[most_buffers];
    for (int i = 0; i < most_buffers; ++i) {
      buffers[i] = malloc((size_t)r.bytes[i]);
      if (r.bytes[i] > 0 && fread(buffers[i], (size_t)r.bytes[i], 1, stdin) != 1) abort();
    }
    for (int i = 0; i < most_buffers; ++i) pointers[i] = buffers[r.buffer_of[i]] + r.offset_of[i];
    const struct answer result = call(&r, pointers);
    fwrite(&result, sizeof result, 1, stdout);
    for (int i = 0; i < most_buffers; ++i) {
      fwrite(buffers[i], 1, (size_t)r.bytes[i], stdout);
      free(buffers[i]);
    }
  }
  return 0;
}
