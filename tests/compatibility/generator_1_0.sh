#!/usr/bin/env bash
# usage: generator_1_0.sh COSMITH_GEN C_COMPILER
# The command lines of version 1.0, and the fixed-point bits of their C. Only ever add to it.
here=$(cd "$(dirname "$0")" && pwd)
source "$here/../support/script.sh"
gen=$1 cc=$2

prints '^1\.' "$gen" --version
prints 'KIND' "$gen" -h
prints '^void dct4_8\(const float \*in, float \*out\);' "$gen" dct4 8 --type float --emit c -o -
prints '^void mine\(const double \*in, double \*out\);' "$gen" dct2 40 --type double --keep 13 --name mine
prints '^void idct2_2d_4x4\(' "$gen" idct2_2d 4 --norm=ortho
prints '^digraph "fft_4"' "$gen" fft 4 --emit dot
prints '^method +adds +muls +total +constants +scratch$' "$gen" dct2 8 --emit cost
for norm in none backward ortho forward; do prints '^void ' "$gen" dst1 5 --norm $norm; done
for method in automatic real_fft real_fft_dct4 recursive direct fewest_ops; do prints '^void ' "$gen" dct2 8 --method $method; done
for method in complex_fft shared_twiddle; do prints '^void ' "$gen" dct4 8 --method $method; done
for window in none sine vorbis kbd:4 kbd:9/2 low_overlap:4; do prints '^void ' "$gen" imdct 8 --window $window; done
"$gen" dct4 8 -o short.c && "$gen" dct4 8 --output long.c && cmp short.c long.c

# Each record is the output shift, the checksums in Q15 and Q31, and the arguments. Two were corrected in
# version 1.2, since they missed the stated error: fft 257 in Q15, and idct2_2d 64x64. So was mdct 240 in Q15,
# whose C differed from the headers.
index=0
echo '#include <stdio.h>
#include "checksum.h"' >all.c
: >calls.c
while read -r _ _ _ order; do
  for type in q15 q31; do
    # shellcheck disable=SC2086
    "$gen" $order --type $type --name ${type}_$index >one.c
    cat one.c >>all.c
  done
  shift=$(sed -n 's/.*divided by 2^\([0-9]*\).*/\1/p' one.c)
  # shellcheck disable=SC2028
  echo "printf(\"$shift %lu %lu $order\\n\", 0UL + checksum_q15(q15_$index), 0UL + checksum_q31(q31_$index));" >>calls.c
  index=$((index + 1))
done <"$here/fixed_point_1_0.txt"
echo "int main(void) { $(cat calls.c) }" >>all.c
"$cc" -I"$here" all.c -o records
./records | diff "$here/fixed_point_1_0.txt" - || fail "released bits have changed"
