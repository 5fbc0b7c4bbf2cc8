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

(($# > 0)) || set -- NEON:-O2 M4:-O2 M4:-Os M0:-Os M55:-O2 M55-clang:-Os RVV256-clang:-O2
for build in "$@"; do smoke "$build"; done
