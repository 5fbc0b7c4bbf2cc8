#!/usr/bin/env bash
# usage: processors.sh COMPILE_COMMAND...
# One binary, built with plain -O2, on processors of each age.
here=$(cd "$(dirname "$0")" && pwd)
source "$here/../../support/script.sh"

"$@" -O2 -Wall -Wextra -Werror -DBARE_METAL "$here/../../targets/smoke.cpp" "$here/early_and_parallel.cpp" -pthread -o program
for start in early ""; do
  prints '^passed with 4, 2 and 4 lanes' qemu-x86_64 -cpu Nehalem ./program $start
  prints '^passed with 4, 2 and 4 lanes' qemu-x86_64 -cpu Haswell,-fma ./program $start
  prints '^passed with 8, 4 and 4 lanes' qemu-x86_64 -cpu Haswell ./program $start
  # A maker that the compiler's run-time library does not know.
  prints '^passed with 8, 4 and 4 lanes' qemu-x86_64 -cpu Dhyana ./program $start
  prints "^passed with $(./program expected) and 4 lanes" ./program $start
done

# With no library at all.
echo '#include <cosmith/cosmith.hpp>
extern "C" void _start(float* x) { cosmith::dct4<512>(x, x); }' >bare.cpp
"$@" -O2 -ffreestanding -nostdlib -static bare.cpp -o bare
