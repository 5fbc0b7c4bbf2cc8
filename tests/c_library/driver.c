/* Calls the functions of a generated library as standard input says, and writes back all that they could
 * reach. It is plain C, so that any compiler and any target can run it. calls.py has the other end. */

#include "driver.h"

#include <stdio.h>
#include <stdlib.h>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#endif

int main(void) {
#ifdef _WIN32
  _setmode(0, _O_BINARY);
  _setmode(1, _O_BINARY);
#endif
  struct request r;
  while (fread(&r, sizeof r, 1, stdin) == 1) {
    char* buffers[most_buffers];
    void* pointers[most_buffers];
    for (int i = 0; i < most_buffers; ++i) {
      buffers[i] = malloc((size_t)r.bytes[i]);
      if (r.bytes[i] > 0 && fread(buffers[i], (size_t)r.bytes[i], 1, stdin) != 1) abort();
    }
    for (int i = 0; i < most_buffers; ++i) pointers[i] = buffers[r.buffer_of[i]] + r.offset_of[i];
    int exponent = 0;
    const int is_listed = call_listed(&r, pointers, &exponent);
    const int32_t answer[] = {is_listed, exponent};
    fwrite(answer, sizeof answer, 1, stdout);
    for (int i = 0; i < most_buffers; ++i) {
      fwrite(buffers[i], 1, (size_t)r.bytes[i], stdout);
      free(buffers[i]);
    }
  }
  return 0;
}
