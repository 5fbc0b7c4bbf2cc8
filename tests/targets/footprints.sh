#!/usr/bin/env bash
# Prints the executed instructions, flash and stack of kernels on Cortex-M4, Cortex-M0 and NEON.
here=$(cd "$(dirname "$0")" && pwd)
source "$here/../support/script.sh"
find_headers

# footprint KERNEL ELEMENT CORE LEVEL MOST_STACK
footprint() {
  local tools=arm-none-eabi emulator=qemu-arm flags=(-mthumb -mcpu=cortex-m0) name=$BASHPID
  [[ $3 != M4 ]] || flags=(-mthumb -mcpu=cortex-m4 -mfloat-abi=hard -mfpu=fpv4-sp-d16)
  [[ $3 != NEON ]] || tools=aarch64-linux-gnu emulator=qemu-aarch64 flags=(-fno-stack-protector)
  $tools-g++ -std=c++20 -I"$root/include" -isystem boost_only "${flags[@]}" "$4" -Wno-psabi -fno-exceptions \
    -ffunction-sections -fdata-sections -DELEMENT="$2" -DKERNEL="$(sed -E 's/(^|,)([a-z])/\1cs::\2/g' <<<"$1")" \
    -c "$here/measured.cpp" -o "$name.o"
  # Linked with libgcc alone, so a call to libm or the heap would fail here.
  for entry in transform measure; do
    $tools-g++ "${flags[@]}" "$name.o" -static -nostdlib -Wl,--gc-sections,-e,$entry -lgcc -o "$name.$entry"
  done
  local stack flash instructions
  stack=$($emulator -cpu max -singlestep -d exec,nochain -D "$name.trace" "./$name.measure" | od -An -td4 | tr -d ' ')
  instructions=$(grep -vc ' measure$' "$name.trace")
  flash=$($tools-size "$name.transform" | awk 'NR == 2 { print $1 }')
  rm "$name.trace"
  echo "| \`${1//,/, }\` | \`$2\` | $3 | \`$4\` | $instructions | $flash | $stack |"
  ((stack <= $5)) || fail "$1 takes more than $5 bytes of stack"
  [[ $1 != "dct4<64>" ]] || ((flash <= 8192)) || fail "dct4<64> takes more than 8 KB"
}
export -f footprint fail
export here root

echo "| Kernel | Element | Core | Flags | Instructions | Flash (bytes) | Stack (bytes) |"
xargs -L 1 -P 2 bash -euo pipefail -c 'footprint "$@"' _ <<'END' | sort -V
fft<256> float M4 -O2 512
fft<1024> float M4 -O2 512
fft<256,block_floating_point> int16_t M4 -O2 512
fft<1024,block_floating_point> int16_t M4 -O2 512
fft<256,block_floating_point> int32_t M4 -O2 512
fft<1024,block_floating_point> int32_t M4 -O2 512
fft<256,block_floating_point> int16_t M0 -Os 512
fft<256,fixed_point> int16_t M4 -O2 8192
rfft<512> float M4 -O2 512
rfft<512,block_floating_point> int16_t M4 -O2 512
dct4<64> float M4 -O2 512
dct4<64> float M4 -Os 512
dct4<1024> float M0 -Os 512
dct4<64,fixed_point> int16_t M0 -Os 1024
mdct<256,window::sine> float M4 -Os 512
imdct<480,window::sine> float M4 -O2 512
fft<256> float NEON -O2 4096
fft<1024> float NEON -O2 12288
dct4<1024> float NEON -O2 8192
END
