#!/usr/bin/env bash
# usage: c_library.sh COSMITH_GEN
# A generated library with older compilers and on other systems.
here=$(cd "$(dirname "$0")" && pwd)
source "$here/../support/script.sh"
gen=$1 hosted=$here/../targets/hosted.sh

# Each build must get vector code, or be firmware that needs no library but the compiler's.
printf '%s\n' 'dct4 256' 'fft 64,256 --type q15 --block-floating-point' 'half_imdct 120 --strided' >kernels.txt
"$gen" --library dsp --kernels kernels.txt
assembly=(-std=c99 -O2 -S dsp.c -o -)
prints 'fmla\s+v[0-9]+\.4s' aarch64-linux-gnu-gcc "${assembly[@]}"
prints 'vmul.f32\s+q' arm-linux-gnueabihf-gcc -mfpu=neon "${assembly[@]}"
prints 'smusd' arm-none-eabi-gcc -mcpu=cortex-m4 "${assembly[@]}"
prints 'vld20' arm-none-eabi-gcc -mcpu=cortex-m55 -mfloat-abi=hard "${assembly[@]}"
prints 'f32x4.mul' clang-19 --target=wasm32 -ffreestanding -msimd128 "${assembly[@]}"
prints 'vfmadd.*zmm' clang-19 --target=x86_64-pc-windows-msvc -ffreestanding -DCOSMITH_DISPATCH=1 "${assembly[@]}"
arm-none-eabi-gcc -std=c99 -Wall -Wextra -Wpedantic -Werror -Os -mcpu=cortex-m0 -ffreestanding -nostdlib -e dct4_256 dsp.c -lgcc -o m0
prints 'dct4_256_256_packed_small$' arm-none-eabi-nm m0

export WINEPREFIX=$PWD/wine WINEDEBUG=-all WINEDLLOVERRIDES="mscoree=;mshtml="
bash "$here/../support/with_numpy.sh" "$here/../c_library/check_library.py" "$gen" --jobs 2 tcc \
  "gcc-11 -O2" \
  "x86_64-w64-mingw32-gcc -O2 | wine" \
  "aarch64-linux-gnu-gcc -O2 -static | qemu-aarch64" \
  "arm-linux-gnueabihf-gcc -O2 -mfpu=neon -static | qemu-arm" \
  "bash '$hosted' M55 build -O2 | bash '$hosted' M55 run" \
  "bash '$hosted' RVV256-clang build -O2 | bash '$hosted' RVV256-clang run" \
  "clang-19 --target=wasm32-wasi -msimd128 -O2 | node --no-warnings --experimental-wasi-unstable-preview1 '$here/wasi.js'"
wineserver --wait
