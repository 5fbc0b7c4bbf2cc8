#!/usr/bin/env bash
# usage: newest.sh CHECKER COSMITH_GEN CLANG [GCC]
# The newest compilers, in C++26 and with warnings as errors. CHECKER is the library of the property test.
here=$(cd "$(dirname "$0")" && pwd)
source "$here/../support/script.sh"
tests=$here/.. checker=$1 gen=$2 clang=$3 gcc=${4:-}

find_headers
flags=(-std=c++26 "${headers[@]}")

# check COMPILER SEED
check() {
  local name level page
  name=$("$1" --version | head -n 1)
  for level in -O0 -O2; do
    "$1" "${flags[@]}" "${strict_warnings[@]}" $level "$tests/targets/smoke.cpp" -o "smoke-$2"
    "./smoke-$2" || fail "check $? of smoke.cpp with $name $level"
  done
  for page in "$root"/README.md "$root"/docs/{kernels,verification}.md; do
    bash "$tests/docs/compile.sh" "$page" "$1" "${flags[@]}" >/dev/null
  done
  python3 -B "$tests/property/run.py" --seed "$2" --count 8 "$checker" "$1 ${flags[*]}"
  local for_c=${1/%g++/gcc}
  bash "$tests/support/with_numpy.sh" "$tests/c_library/check_library.py" "$gen" tcc "${for_c/clang++/clang} -O2"
  echo "passed: $name"
}

module() {
  cat >dsp.cppm <<'END'
module;
#define COSMITH_DISPATCH 0
#include <cosmith/cosmith.hpp>
export module dsp;
export namespace cosmith { using cosmith::dct2, cosmith::verify; }
END
  echo 'import dsp;
static_assert(cosmith::verify(cosmith::dct2<8>));
int main() { float x[64]{1}; cosmith::dct2<64>(x, x); return x[1] > 0.9f ? 0 : 1; }' >importer.cpp
  "$gcc" "${flags[@]}" "${strict_warnings[@]}" -O2 -fmodules dsp.cppm importer.cpp -o importer
  ./importer || fail "the kernel of a module is wrong"
  echo "passed: through a module"
}

newest_clang() { check "$clang" 1000; }

newest_gcc() {
  [[ -n $gcc ]] || return 0
  check "$gcc" 2000
  module
}

in_parallel "newest_clang newest_gcc"
