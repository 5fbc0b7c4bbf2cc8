#pragma once

#include <stdint.h>

enum { most_buffers = 6 };

/* The pointers are in or in_re, in_im, out or out_re, out_im, the factors, and work. */
struct request {
  int32_t function, n, in_stride, out_stride, count;
  int32_t bytes[most_buffers];
  int32_t buffer_of[most_buffers], offset_of[most_buffers];
};

/* Returns what a list of sizes returns, or else 1. check_library.py writes it. */
int call_listed(const struct request* r, void* const* p, int* exponent);
