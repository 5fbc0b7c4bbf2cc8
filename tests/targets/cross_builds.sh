#!/usr/bin/env bash
# usage: cross_builds.sh [CORE:LEVEL...]
# Runs smoke.cpp on emulated processors. Each build must hold the instructions that it is there for.
here=$(cd "$(dirname "$0")" && pwd)
source "$here/../support/script.sh"
source "$here/cores.sh"
find_headers

declare -A lanes=([NEON]=4 [M55]=4 [RVV128]=4 [RVV256]=8 [RVV512]=16)
declare -A instructions=([NEON]="fmla ld2 st2 sqrdmulh" [M4]="smusd pkhtb smmlar" [M55]="vfma vld20 vst20 smusd"
  [RVV128]="vlseg2e32 vsseg2e32" [RVV256]="vlseg2e32 vsseg2e32" [RVV512]="vlseg2e32 vsseg2e32")

smoke() {
  local core=${1%:*} level=${1#*:} name=${1/:/} instruction
  choose_core "$core"
  local build=("${compiler[@]}" -std=c++20 "${headers[@]}" -Wall -Wextra -Werror -Wno-psabi "$level"
    "-DLEAST_LANES=${lanes[${core%-clang}]:-1}" "$here/smoke.cpp")
  if [[ $core == M* ]]; then
    "${build[@]}" -DBARE_METAL -fno-rtti -c -o "$name.o"
    link_firmware first_failure "$name" "$name.o" -lc
  else
    "${build[@]}" -c -o "$name.o"
    "$tools-g++" -static "$name.o" -o "$name"
  fi
  disassemble "$name.o" >"$name.s"
  for instruction in ${instructions[${core%-clang}]:-}; do
    grep -qw "$instruction" "$name.s" || fail "$core has no $instruction"
  done
  timeout 60 "${emulator[@]}" "$name" 2>"$name.log" || fail "check $? of smoke.cpp on $core $level: $(cat "$name.log")"
  echo "passed: $core $level"
}

# Debian has no C library for this byte order, and its headers lack only a list of what that would lack.
big_endian() {
  mkdir gnu
  touch gnu/stubs-lp64_be.h
  aarch64-linux-gnu-g++ -std=c++20 -I. "${headers[@]}" -O2 -mbig-endian -fno-exceptions -fno-stack-protector -static \
    -nostdlib -Wl,-e,check_and_exit "$here/byte_order.cpp" -o byte_order
  qemu-aarch64_be byte_order || fail "check $? of byte_order.cpp"
  echo "passed: big-endian NEON"
}

thumb_1() {
  choose_core M0-clang
  "${compiler[@]}" -mcpu=arm1176jzf-s -std=c++20 "${headers[@]}" -O2 -DELEMENT=std::int16_t \
    "-DKERNEL=cs::fft<16, cs::block_floating_point>" -c "$here/measured.cpp" -o thumb_1.o
  echo "compiled: ARMv6 in Thumb-1"
}

if (($# == 0)); then
  big_endian
  thumb_1
  set -- NEON:-O2 M4:-O2 M4:-Os M0:-Os M55:-O2 M55-clang:-Os RVV256-clang:-O2
fi
for build in "$@"; do smoke "$build"; done
