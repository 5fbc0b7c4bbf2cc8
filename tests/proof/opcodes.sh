#!/usr/bin/env bash
# usage: opcodes.sh COMPILE_COMMAND...
# Plants a fault in each line of the meaning of the opcodes, for opcodes.cpp to switch on in turn.
source "$(dirname "$0")/../support/script.sh"
meaning=cosmith/detail/codegen/meaning.hpp
mkdir -p "faulty/$(dirname $meaning)"

sed -E '/void execute\(/,/^}/ {
          s/result = (.*);/{ if (is_planted(__LINE__)) result = -(\1); else result = \1; }/
          s/(Unit::(shuffle|load|load_part|rotate|shift|narrow|power|root)\(.*;)/\1 if (is_planted(__LINE__)) result = -result;/
          s/Unit::store\((left|result)/Unit::store(is_planted(__LINE__) ? right : \1/
          s/Unit::store_parts\(left/Unit::store_parts(is_planted(__LINE__) ? right : left/
          s/(Unit::rescale.*;)/if (!is_planted(__LINE__)) \1/
          s/(Unit::clear.*;)/if (is_planted(__LINE__)) result = -left; else \1/
        }
        /opcode::measure\)/,+1 s/ if \(is_planted.*//
        1s/$/\nextern int planted_line; inline bool is_planted(int line) { return line == planted_line; }/' \
  "$root/include/$meaning" >faulty/$meaning
"$1" -Ifaulty "${@:2}" -w -I"$root/generator" "$root/tests/proof/opcodes.cpp" "$root/generator/program.cpp" -o check

./check 0 || fail "the intact check fails"
planted=0
while IFS=: read -r line text; do
  if ./check "$line"; then fail "the exact check missed: $text"; fi
  planted=$((planted + 1))
done < <(grep -n 'is_planted(__LINE__)' faulty/$meaning)
((planted == 27)) || fail "$planted faults were planted"
