#!/usr/bin/env bash
# usage: footprints.sh [all]
# Prints the executed instructions, flash and stack of kernels on emulated cores; with `all`, every row of the docs.
# For NEON it adds the cycles that llvm-mca gives the same instructions on a Cortex-A55, a Cortex-A76 and an Apple M1.
here=$(cd "$(dirname "$0")" && pwd)
source "$here/../support/script.sh"
find_headers

# cycles_of PROGRAM TRACE: without the branches, which would name labels.
cycles_of() {
  disassemble "$1" | awk -F '\t' 'NR == FNR { if (NF > 1) { gsub(/[ :]/, "", $1); text[$1] = $2 " " $3 }; next }
    { split($0, field, "/"); sub(/^0+/, "", field[2]); print text[field[2]] }' - "$2" |
    sed -E '/^(b|bl|b\.[a-z]+|[ct]bn?z|ret) /d; s/^(adrp [^,]*),.*/\1, 0/' >"$2.s"
  for cpu in cortex-a55 cortex-a76 apple-m1; do
    llvm-mca-19 -mtriple=aarch64 -mcpu=$cpu -iterations=1 -all-views=false -summary-view "$2.s" | awk '/^Total Cycles/ { print $3 }'
  done | paste -sd /
}

# footprint KERNEL ELEMENT CORE LEVEL MOST_STACK MOST_INSTRUCTIONS
footprint() {
  source "$here/cores.sh"
  local name=$BASHPID trace=(-singlestep -d "exec,nochain" -D "$BASHPID.trace") link=(-static -nostdlib "-Wl,--gc-sections")
  BOARD=$([[ $3 != M0 ]] || echo mps2-an386) choose_core "$3" # for its memory
  "${compiler[@]}" -std=c++20 -I"$root/include" -isystem boost_only "$4" -Wno-psabi -fno-exceptions \
    -ffunction-sections -fdata-sections -DELEMENT="$2" -DKERNEL="$(sed -E 's/(^|,)([a-z])/\1cs::\2/g' <<<"$1")" \
    -c "$here/measured.cpp" -o "$name.o"
  # Linked with libgcc alone, so a call to libm or the heap would fail here.
  if [[ $3 == M* ]]; then
    link+=("${flags[@]}")
    link_firmware measure "$name.measure" -Wl,--defsym=ram_size=256K "$name.o"
  else
    "$tools-g++" "$name.o" "${link[@]}" -Wl,-e,measure,--no-warn-rwx-segments -lgcc -o "$name.measure"
  fi
  "$tools-g++" "$name.o" "${link[@]}" -Wl,-e,transform,--no-warn-rwx-segments -lgcc -o "$name.transform"

  local stack flash instructions cycles=""
  stack=$("${emulator[0]}" "${trace[@]}" "${emulator[@]:1}" "$name.measure" 2>/dev/null | od -An -td4 | tr -d ' ')
  grep -Ev ' (measure|reset|leave|)$' "$name.trace" >"$name.kernel"
  instructions=$(wc -l <"$name.kernel")
  flash=$("$tools-size" "$name.transform" | awk 'NR == 2 { print $1 }')
  [[ $3 != NEON ]] || cycles=" $(cycles_of "$name.measure" "$name.kernel")"
  rm "$name".*
  echo "| ${3%-clang} | \`${1//,/, }\` | \`$2\` | \`$4\` | $instructions | $flash | $stack |$cycles"
  ((stack <= $5)) || fail "$1 takes more than $5 bytes of stack on $3"
  ((instructions > 0 && instructions <= $6)) || fail "$1 takes more than $6 instructions on $3"
  [[ $1 != "dct4<64>" ]] || ((flash <= 8192)) || fail "dct4<64> takes more than 8 KB"
}
export -f footprint cycles_of fail
export here root

echo "| Core | Kernel | Element | Flags | Instructions | Flash (bytes) | Stack (bytes) |"
grep -v '^#' "$here/footprints.txt" | if [[ ${1:-} == all ]]; then sed 's/ +$//'; else grep -v +; fi |
  xargs -L 1 -P 2 bash -euo pipefail -c 'footprint "$@"' _ | sort -V
