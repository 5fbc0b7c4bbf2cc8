#!/usr/bin/env bash
# usage: link_safety.sh COMPILE_COMMAND...
# One kernel in a baseline file and in an AVX2 file. Whatever the link order, the baseline caller must run on a
# processor without AVX, and need no set-up.
source "$(dirname "$0")/../support/script.sh"

cat >kernel.cpp <<'END'
#include <cosmith/cosmith.hpp>
float NAME() {
  std::array<float, 8> x{1, 2, 3, 4, 5, 6, 7, 8};
  cosmith::mdct_stream<float, 8, cosmith::lanes<1>> stream;
  stream.process(x, x);
  cosmith::dct4<8>.batch(x, x, 1);
  return cosmith::dct4<8, cosmith::lanes<1>>(x)[0];
}
END
# The DCT-4 twice is 4 times the identity, so the result is 4·Σ (n-7)·cos(π(n+4.5)/16) over n from 8 to 15.
echo 'float baseline(); int main() { return baseline() < -129.85f && baseline() > -129.86f ? 0 : 1; }' >main.cpp

for level in -O0 -O2; do
  "$@" $level -march=x86-64 -DNAME=baseline -c kernel.cpp -o baseline.o
  "$@" $level -march=haswell -DNAME=wide -c kernel.cpp -o wide.o
  "$@" $level -march=x86-64 -DNAME=fixed -DCOSMITH_DISPATCH=0 -c kernel.cpp -o fixed.o
  for order in "wide.o fixed.o baseline.o" "baseline.o fixed.o wide.o"; do
    # shellcheck disable=SC2086
    "$@" main.cpp $order -o program
    qemu-x86_64 -cpu qemu64 ./program || fail "$level $order"
  done
  needs=$(nm -u baseline.o | grep -Ev 'mem(set|cpy)|stack_chk|GLOBAL_OFFSET|personality|terminate|begin_catch' || true)
  [[ -z $needs ]] || fail "the kernel calls $needs"
  ! size -A baseline.o | grep -E '^\.(init_array|bss|data)[^ ]* +[1-9]' | grep -Ev 'DW.ref|processor_record' ||
    fail "the kernel has state"
done
