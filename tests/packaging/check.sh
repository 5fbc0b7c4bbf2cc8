#!/usr/bin/env bash
# usage: check.sh SOURCE_FOLDER CMAKE
source "$(dirname "$0")/../support/script.sh"
source=$1 cmake=$2

consume() {
  "$cmake" -S "$source/tests/packaging/consumer" -B "$1" "${@:2}" >/dev/null
  "$cmake" --build "$1" >/dev/null
  prints '^-1.7321$' "$1/consumer"
}

# With every other package hidden, Boost's own CMake files too.
hidden=(-DCMAKE_DISABLE_FIND_PACKAGE_{Catch2,PkgConfig,benchmark,CLI11,Boost}"=ON" --no-warn-unused-cli)
"$cmake" -S "$source" -B library -DBUILD_TESTING=OFF "${hidden[@]}" >/dev/null
"$cmake" --install library --prefix first >/dev/null
mv first moved
[[ -f moved/share/doc/cosmith/LICENSE ]] || fail "the licence is not installed"
consume found -DCMAKE_PREFIX_PATH="$PWD/moved"

export PKG_CONFIG_PATH=$PWD/moved/share/pkgconfig
[[ -f $(pkg-config --cflags-only-I cosmith | sed 's/^-I//; s/ *$//')/cosmith/cosmith.hpp ]] || fail "pkg-config is lost"

mkdir -p optional old/boost/hana own
cat >optional/CMakeLists.txt <<'END'
cmake_minimum_required(VERSION 3.21)
project(optional LANGUAGES NONE)
find_package(cosmith ${WANTED} QUIET)
if(cosmith_FOUND)
  get_target_property(folder Boost::headers INTERFACE_INCLUDE_DIRECTORIES)
  message("found, with ${folder}")
else()
  message("absent: ${cosmith_NOT_FOUND_MESSAGE}")
endif()
END
look() { rm -rf looked && "$cmake" -S optional -B looked -Dcosmith_DIR="$PWD/moved/share/cmake/cosmith" "$@"; }
echo '#define BOOST_VERSION 106500' | tee old/boost/version.hpp >old/boost/hana/basic_tuple.hpp
ln -s /usr/include/boost own/boost
prints '^found' look -DWANTED=1.0
prints '^absent' look -DWANTED=0.9
prints '^absent' look -DWANTED=2
prints "^absent: cosmith needs Boost's headers" look -DCMAKE_FIND_ROOT_PATH="$PWD/optional" "${hidden[@]}" \
  -DCMAKE_FIND_ROOT_PATH_MODE_INCLUDE=ONLY
BOOST_ROOT=$PWD/own prints '^found, with .*/own' look
BOOST_ROOT=$PWD/old prints '^absent: cosmith needs Boost 1.74' look
! BOOST_ROOT=$PWD/old "$cmake" -S "$source" -B too_old -DBUILD_TESTING=OFF >log 2>&1 || fail "an old Boost was taken"
grep -q 'needs Boost 1.74' log || fail "$(cat log)"
! c++ -std=c++20 -Iold -I"$source/include" -fsyntax-only "$source/tests/packaging/consumer/main.cpp" 2>log || fail "it compiled"
grep -m1 error log | grep -q 'cosmith: .*Boost 1.74' || fail "$(head log)"

as_repository "$source"/{CMakeLists.txt,cmake,include}
consume fetched -DREPOSITORY="file://$PWD/repository" "${hidden[@]}"
