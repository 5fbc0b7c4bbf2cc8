#!/usr/bin/env bash
# Runs the kernels on emulated NEON, Cortex-M4 and Cortex-M0.
here=$(cd "$(dirname "$0")" && pwd)
source "$here/../support/script.sh"

find_headers
common=(-std=c++20 "${headers[@]}" -Wall -Wextra -Werror -Wno-psabi)
bare=("${common[@]}" -mthumb -fno-exceptions -fno-rtti -ffunction-sections -fdata-sections)
declare -A cpu=([M4]="-mcpu=cortex-m4 -mfloat-abi=hard -mfpu=fpv4-sp-d16" [M0]="-mcpu=cortex-m0")
declare -A board=([M4]=mps2-an386 [M0]=microbit)

aarch64-linux-gnu-g++ "${common[@]}" -O2 -static "$here/smoke.cpp" -o neon
aarch64-linux-gnu-objdump -dC neon | awk '/^[0-9a-f]+ </ { ours = /first_failure|cosmith/ } ours && /fmla.*\.4s/ { n++ } END { exit !n }' ||
  fail "the NEON build has no vector code"
qemu-aarch64 ./neon || fail "check $? of smoke.cpp on NEON"
echo "passed: NEON"

# shellcheck disable=SC2086
for build in "M4 -O2" "M4 -Os" "M0 -Os"; do
  read -r core level <<<"$build"
  arm-none-eabi-g++ "${bare[@]}" ${cpu[$core]} $level -DBARE_METAL "$here/smoke.cpp" "$here/cortex_m_start.S" \
    -nostdlib -T "$here/cortex_m.ld" -Wl,--gc-sections -lc -lgcc -o firmware.elf
  timeout 60 qemu-system-arm -M "${board[$core]}" -display none -monitor none -serial none -nic none -semihosting \
    -kernel firmware.elf 2>qemu.log || fail "check $? of smoke.cpp on $build: $(cat qemu.log)"
  echo "passed: Cortex-$build"
done


