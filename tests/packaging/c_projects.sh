#!/usr/bin/env bash
# usage: c_projects.sh CMAKE BUILD_FOLDER_WITH_GENERATOR
# cosmith_add_library in projects whose only language is C.
source "$(dirname "$0")/../support/script.sh"
cmake=$1
consumer=(-S "$root/tests/packaging/c_consumer" -DEXAMPLE="$PWD/the example")
cp -r "$root/examples/c_project" "the example"

python3 -c 'import array, math, sys
sys.stdout.buffer.write(array.array("h", (round(9000 * math.sin(i * math.tau * 440 / 48000)) for i in range(5000))))' >tone.raw

# builds FOLDER CMAKE_ARGUMENT...
builds() {
  "$cmake" -B "$@" >log 2>&1 || fail "$(cat log)"
  ! grep -A5 Warning log || fail "configuring $1 gave a warning"
  "$cmake" --build "$1" >log 2>&1 || fail "$(tail -n 30 log)"
}
# refuses PATTERN CMAKE_ARGUMENT...
refuses() {
  ! "$cmake" "${@:2}" >log 2>&1 || fail "${*:2} was configured"
  tr -s ' \n' ' ' <log | grep -q "$1" || fail "$(cat log)"
}

finds_tone() { prints '^0.04 s: 440.0 Hz$' "$1/strongest_tone" 48000 <tone.raw; }

"$cmake" --install "$2" --prefix first >/dev/null
mv first "moved here"
gen="$PWD/moved here/bin/cosmith-gen"
prints '^void dct4_8' "$gen" dct4 8

# No Boost and no C++ compiler can be found.
bare=(-DCMAKE_CXX_COMPILER=/bin/false -DCMAKE_DISABLE_FIND_PACKAGE_Boost=ON -DCMAKE_FIND_ROOT_PATH="$PWD/nothing"
  -DCMAKE_FIND_ROOT_PATH_MODE_INCLUDE=ONLY --no-warn-unused-cli)
for tool in Ninja "Unix Makefiles"; do
  builds "$tool" -G "$tool" -S "the example" -DCMAKE_PREFIX_PATH="$PWD/moved here" -DCMAKE_BUILD_TYPE=Debug "${bare[@]}"
  finds_tone "$tool"
  prints '_avx2$' nm "$tool/libspectra.a" # which only an optimised build has
done
cp Ninja/spectra.cosmith/spectra.c expected.c
rejects usage Ninja/strongest_tone fast

# A change to the list or to a table rebuilds the library, and nothing else does.
cp "the example/kernels.txt" kernels.txt
echo 'window_values 2 --window "table:my slope.txt" --name slope' >>"the example/kernels.txt"
for value in 0.25 0.75; do
  echo "$value 1 1 $value" >"the example/my slope.txt"
  for tool in Ninja "Unix Makefiles"; do
    prints 'Generating spectra' "$cmake" --build "$tool"
    prints "^ +${value}f, 1.0f,$" cat "$tool/spectra.cosmith/spectra.c"
    "$cmake" --build "$tool" >log
    ! grep -E 'Generating|Building' log || fail "$tool rebuilt with no change"
  done
done
echo 'dct4 0' >>"the example/kernels.txt"
! "$cmake" --build Ninja >log 2>&1 || fail "a bad list was built"
grep -q 'kernels.txt:4: the size must be' log || fail "$(cat log)"
mv kernels.txt "the example"

builds added "${consumer[@]}" -DSOURCE="$root" -DCOSMITH_HOST_GENERATOR="$gen" "${bare[@]}"
finds_tone added/example
"$cmake" -B asked "${consumer[@]}" -DSOURCE="$root" -DCOSMITH_GENERATOR=ON >log 2>&1 || fail "$(cat log)"

# A project in C++ gets C enabled for it, or is told how.
mkdir in_cpp
cp "the example/kernels.txt" in_cpp
in_cpp() {
  printf '%s\n' 'cmake_minimum_required(VERSION 3.21)' 'project(p CXX)' 'find_package(cosmith REQUIRED)' "$@" >in_cpp/CMakeLists.txt
}
in_cpp 'cosmith_add_library(dsp KERNELS kernels.txt SHARED)'
builds shared -S in_cpp -DCMAKE_PREFIX_PATH="$PWD/moved here"
prints ' T spectrum$' nm -D shared/libdsp.so
in_cpp 'function(wrap)' 'cosmith_add_library(dsp KERNELS kernels.txt)' 'endfunction()' 'wrap()'
refuses 'inside a function' -B wrapped -S in_cpp -DCMAKE_PREFIX_PATH="$PWD/moved here"
refuses 'full path' -B relative "${consumer[@]}" -DSOURCE="$root" -DCOSMITH_HOST_GENERATOR="moved here/bin/cosmith-gen"

cross=("${consumer[@]}" -DSOURCE="$root" -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_C_COMPILER=aarch64-linux-gnu-gcc
  -DCMAKE_EXE_LINKER_FLAGS=-static)
refuses COSMITH_HOST_GENERATOR -B unnamed "${cross[@]}"
builds cross "${cross[@]}" -DCOSMITH_HOST_GENERATOR="$gen"
prints '440.0 Hz' qemu-aarch64 cross/example/strongest_tone 48000 <tone.raw

# This one builds a generator of its own. By another compiler, that must still write the same bytes.
as_repository "$root"/{CMakeLists.txt,cmake,generator,include}
builds fetched "${consumer[@]}" -DREPOSITORY="file://$PWD/repository" -DCMAKE_CXX_COMPILER=clang++-19
finds_tone fetched/example
cmp expected.c fetched/example/spectra.cosmith/spectra.c
"$gen" --library codecs --kernels "$root/benchmarks/c_library.txt" -o ours
fetched/_deps/cosmith-build/generator-on-demand/cosmith-gen --library codecs --kernels "$root/benchmarks/c_library.txt" -o theirs
diff -rq ours theirs
