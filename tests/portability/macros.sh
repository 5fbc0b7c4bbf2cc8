#!/usr/bin/env bash
# The headers after and before those of each platform. They must compile, and leave every macro as it was.
here=$(cd "$(dirname "$0")" && pwd)
source "$here/../support/script.sh"
find_headers
flags=(-std=gnu++20 "${headers[@]}" -fPIC)

# coexists COMPILER FLAG...: with the headers in theirs.h
coexists() {
  "$@" "${flags[@]}" -fsyntax-only -include theirs.h "$here/user.cpp" &
  echo '#include "theirs.h"' | "$@" "${flags[@]}" -w -fsyntax-only -include "$here/user.cpp" -xc++ -
  wait $!
  macros() { "$@" "${flags[@]}" -dM -E -include theirs.h -xc++ /dev/null | grep -v '^#define _' | sort; }
  lost=$(comm -23 <(macros "$@") <(macros "$@" -include theirs.h -include cosmith/cosmith.hpp))
  [[ -z $lost ]] || fail "these macros have changed: $lost"
  echo "passed: beside $(grep -c . theirs.h) lines that start with $(head -n 1 theirs.h)"
}
headers() { printf '#include <%s>\n' "$@" >theirs.h; }

headers complex.h tgmath.h && coexists g++ && coexists clang++-19
headers termios.h unistd.h signal.h fcntl.h netdb.h pthread.h syslog.h elf.h sys/{param,ioctl,mman,socket,stat,sysmacros}.h
coexists g++
headers X11/Xlib.h X11/Xutil.h && coexists g++
headers curses.h term.h && coexists g++
# shellcheck disable=SC2046
headers QtCore/QtCore && coexists g++ $(pkg-config --cflags Qt5Core)
headers windows.h windowsx.h commctrl.h mmsystem.h && coexists x86_64-w64-mingw32-g++ -w

# The rest stand for any use of theirs: each expands to nonsense.
grep -v '^#' "$here/foreign_macros.txt" | tr ' ' '\n' | sed -E 's/\($/(...)/; s/.+/#define & @/' >theirs.h
coexists g++
