#!/usr/bin/env bash
# usage: vendoring.sh COSMITH_GEN C_COMPILER CXX_COMPILER
# What a project that copies the two files relies on.
source "$(dirname "$0")/../support/script.sh"
gen=$1 cxx=$3
cc=("$2" -std=c99 -Wall -Wextra -Wpedantic -Werror)

# library NAME LINE...
library() { printf '%s\n' "${@:2}" >"$1.txt" && "$gen" --library "$1" --kernels "$1.txt" -o . && "${cc[@]}" -O2 -c "$1.c"; }
bytes() { size -A "$1.o" | awk '/^\.(text|rodata)/ { sum += $2 } END { print sum }'; }

# Names that start as the private ones would, and those of parameters.
library one 'dct4 256 --name one__avx2' 'fft 8,64 --strided --batch --name in' 'window_values 4 --window sine'
library two-b 'dct4 256 --name second' 'tdac_fold 4' 'dct2 16 --type q15 --block-floating-point --lanes 1'
[[ $(nm -g one.o | cut -c18- | xargs) == "T in T one__avx2 R window_values_4" ]] || fail "one.o has: $(nm -g one.o)"

cat >both.c <<'END'
#include "one.h"
#include "two-b.h"
#include "one.h"
int main(void) {
  static float x[one__avx2_input_length] = {1}, y[256], z[second_output_length];
  one__avx2(x, y);
  second(x, z);
  tdac_fold_4(x, window_values_4);
  return y[0] > 0.99f && y[0] == z[0] && x[0] > 0.98f && x[0] < 0.99f ? 0 : 1;
}
END
"${cc[@]}" both.c one.o two-b.o -o from_c
./from_c
"$cxx" -Wall -Wextra -Wpedantic -Werror -xc++ both.c -xnone one.o two-b.o -o from_cpp
./from_cpp
cat one.c two-b.c both.c >unity.c
"${cc[@]}" -O0 -DCOSMITH_DISPATCH=1 unity.c -o unity
./unity
library pair 'dct4 16 --name x_a'
library pair_x 'dct4 16 --name a'
cat pair.c pair_x.c | "${cc[@]}" -O2 -fsyntax-only -xc -

# With no headers but the compiler's own, and no library at all.
for level in -O0 "-O2 -DCOSMITH_DISPATCH=1" -Os; do
  # shellcheck disable=SC2086
  "${cc[@]}" $level -ffreestanding -nostdinc -isystem "$("$2" -print-file-name=include)" -nostdlib -static -e second one.c two-b.c -o bare
done

# Each processor runs its best variant.
"${cc[@]}" -static both.c one.o two-b.o -o static
for pair in Nehalem:sse2 SandyBridge:sse2 Haswell,-fma:sse2 Haswell,-xsave:sse2 Haswell:avx2 Dhyana:avx2; do
  qemu-x86_64 -cpu "${pair%:*}" -d in_asm -D trace ./static 2>/dev/null
  ran=$(grep -oE 'second_256_(sse2|avx2|avx512)$' trace | sort -u)
  [[ $ran == "second_256_${pair#*:}" ]] || fail "${pair%:*} ran $ran"
done
prints 'vfmadd.*zmm' objdump -d one.o

# The same kernel again is only an entry. So is the other direction of a strided half MDCT, but for some constants.
library alone 'half_mdct 480 --strided'
library again 'half_mdct 480 --strided' 'half_mdct 480 --strided --name again'
library inverse 'half_mdct 480 --strided' 'half_imdct 480 --strided --scale 3'
(($(bytes again) < $(bytes alone) + 300)) || fail "a repeated kernel takes $(bytes again) bytes against $(bytes alone)"
(($(bytes inverse) < $(bytes alone) * 13 / 10)) || fail "both directions take $(bytes inverse) bytes against $(bytes alone)"

# Nothing of the folders, the layout of the list or the time is in the files.
mkdir elsewhere
(echo '# again' && cat one.txt) >elsewhere/other.txt
"$gen" --library one --kernels "$PWD/elsewhere/other.txt" -o "$PWD/elsewhere/new/folder"
cmp one.c elsewhere/new/folder/one.c
cmp one.h elsewhere/new/folder/one.h

# What the flags cannot give is said when they are known.
"$gen" dct4 64 --lanes 8 --strided -o wide.c
prints 'cosmith: .*use --dispatch' "${cc[@]}" -fsyntax-only wide.c
[[ -z $("${cc[@]}" -mavx2 -fsyntax-only wide.c 2>&1) ]] || fail "it warns although the flags have AVX2"
"$gen" dct4 64 --type double --dispatch --reproducible -o exact.c
# refused PATTERN COMMAND...
refused() { ! "${@:2}" 2>log && grep -q -- "$1" log; }
refused 'cosmith: --reproducible cannot hold' "${cc[@]}" -ffast-math -fsyntax-only exact.c || fail "it took -ffast-math"
refused doubles_rule_out gcc -fsingle-precision-constant -fsyntax-only exact.c || fail "it took floats for doubles"
refused 'add --dispatch' tcc -c wide.c || fail "tcc was not told why"

# Clang has no macro for these flags, so the bits must hold under them.
echo '#include <stdio.h>
#include "exact.c"
int main(void) { double x[64]; for (int i = 0; i < 64; ++i) x[i] = i * i; dct4_64(x, x); return !fwrite(x, 8, 64, stdout); }' >bits.c
clang-19 -O2 bits.c -o strict
clang-19 -O2 -funsafe-math-optimizations bits.c -o loose
cmp <(./strict) <(./loose)
