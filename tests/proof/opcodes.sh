#!/usr/bin/env bash
# usage: opcodes.sh INCLUDE_FOLDER COMPILE_COMMAND...
# Plants a fault in the meaning of each opcode in turn. The exact check must see every one.
source "$(dirname "$0")/../support/script.sh"
meaning=cosmith/detail/codegen/meaning.hpp
mkdir -p "faulty/$(dirname $meaning)"

# Between them these programs have every opcode, with every pair of signs that the passes produce.
cat >check.cpp <<'END'
#include <cosmith/cosmith.hpp>
namespace cs = cosmith;
constexpr auto sparse = cs::matrix<2, 2>([](int row, int column) { return -3 * row * column; });
static_assert(cs::verify(cs::dct4<32>) && cs::verify(cs::dct3<30, cs::scale<-1>>) && cs::verify(cs::dst2<8, cs::method::fewest_ops>) &&
              cs::verify(cs::ifft<4, cs::norm::forward, cs::scale<-1>>) && cs::verify(cs::compile(sparse)), "seen");
END
compiles() { "${@:2:1}" -Ifaulty "${@:3}" -fsyntax-only -march=x86-64 check.cpp 2>errors; }
compiles "$@" || fail "the intact check fails: $(head errors)"

planted=0
while IFS=: read -r line _; do
  sed -E "${line}s/result = (.*);/result = -(\1);/
          ${line}s/(Unit::(shuffle|load).*;)/\1 result = -result;/
          ${line}s/Unit::store\(left/Unit::store(right/
          ${line}s/Unit::clear.*;/result = -left;/" "$1/$meaning" >faulty/$meaning
  if compiles "$@"; then fail "verify missed: $(sed -n "${line}p" faulty/$meaning)"; fi
  grep -Eq 'static.assert.*seen' errors || fail "line $line broke the build instead: $(head errors)"
  planted=$((planted + 1))
done < <(grep -nE 'result = |Unit::(shuffle|load|store|clear)\(' "$1/$meaning")
((planted == 15)) || fail "$planted faults were planted"
