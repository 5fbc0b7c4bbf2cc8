#!/usr/bin/env bash
# usage: compile.sh PAGE COMPILE_COMMAND...
# The C++ blocks of one page, in order, make one program. With no -O it must still be small, link and start.
source "$(dirname "$0")/../support/script.sh"
most_bytes=$((8 << 20))

awk '/^```cpp/ { inside = 1; print "#line " NR + 1 " \"" FILENAME "\""; next } /^```/ { inside = 0 } inside' "$1" >page.cpp
echo 'int main() {}' >>page.cpp
"${@:2}" -Wall -Wextra -Wno-unused -Werror page.cpp -o page
bytes=$(size page | awk 'NR == 2 { print $4 }')
((bytes < most_bytes)) || fail "the program takes $bytes bytes"
echo "$bytes bytes"
./page
