#!/usr/bin/env bash
# smoke.cpp with older compilers and on other systems. Each build must get vector code.
here=$(cd "$(dirname "$0")" && pwd)
source "$here/../support/script.sh"
find_headers
smoke=(-std=c++20 -O2 "${headers[@]}" -Wall -Wextra -Werror "$here/../targets/smoke.cpp")

runs() {
  "${@:2}" || fail "check $?: $1"
  echo "passed: $1"
}

gcc_11() {
  g++-11 "${smoke[@]}" -DLEAST_LANES=4 -o gcc11
  runs "GCC 11" ./gcc11
}

windows() {
  x86_64-w64-mingw32-g++ "${smoke[@]}" -DLEAST_LANES=4 -static -o smoke.exe
  export WINEPREFIX=$PWD/wine WINEDEBUG=-all WINEDLLOVERRIDES="mscoree=;mshtml="
  runs "MinGW-w64 under Wine" wine smoke.exe
  wineserver --wait
}

# Microsoft's library is not to be had here, so MinGW's stands in. It needs GCC's macros, which then go.
msvc_target() {
  {
    printf '#include <_mingw.h>\n#define __MINGW_IMPORT extern\n'
    printf '#include <%s>\n' array bit complex concepts cstdlib limits optional span utility
    printf '#undef __GNUC__\n#define _MSC_VER 1930\n'
  } >library.h
  local folders
  folders=$(x86_64-w64-mingw32-g++ -E -Wp,-v -xc++ /dev/null 2>&1 | sed -nE '/include(\/c\+\+.*|$)/ { /posix\/include$/d; s/^ /-isystem/p }')
  # shellcheck disable=SC2086
  clang++-19 --target=x86_64-pc-windows-msvc -fno-ms-compatibility -fno-ms-extensions -fgnuc-version=12.2 -U_MSC_VER \
    -D__MINGW32__ -D__MINGW64__ -fdeclspec  $folders -include library.h "${smoke[@]}" -S -o msvc.s
  grep -q 'vfmadd.*zmm' msvc.s || fail "the build for the MSVC target has no vector code"
  echo "passed: Clang for the MSVC target (compiled only)"
}

arm_32() {
  arm-linux-gnueabihf-g++ "${smoke[@]}" -Wno-psabi -mfpu=neon -DLEAST_LANES=4 -static -save-temps -o arm32
  grep -Eq 'vmul.f32\s+q' arm32*.s || fail "the 32-bit NEON build has no vector code"
  runs "32-bit NEON" qemu-arm ./arm32
}

web_assembly() {
  clang++-19 --target=wasm32-wasi -msimd128 -fno-exceptions "${smoke[@]}" -DLEAST_LANES=4 -o smoke.wasm
  runs "WebAssembly under Node" node --no-warnings --experimental-wasi-unstable-preview1 "$here/wasi.js" smoke.wasm
}

# Its `long double` is a pair of doubles.
power() {
  powerpc64le-linux-gnu-g++ "${smoke[@]}" -Wno-psabi -Os -static -o power
  runs "POWER" qemu-ppc64le ./power
}

cuda() {
  if ! command -v nvcc >/dev/null; then
    echo "skipped: nvcc is not on the path"
    return
  fi
  local source
  for source in ../targets/smoke.cpp nvcc.cpp; do
    nvcc -std=c++20 -O2 "${headers[@]}" -x cu "$here/$source" -o cuda
    runs "${source##*/} as host code under nvcc" ./cuda
  done
}

in_parallel "${@:-gcc_11 windows msvc_target arm_32 web_assembly power cuda}"
