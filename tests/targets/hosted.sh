#!/usr/bin/env bash
# usage: hosted.sh CORE build ARGUMENT... -o PROGRAM
#        hosted.sh CORE run PROGRAM
# Stands in for a C compiler and an emulator, for a program that reads its input and writes its output. The Cortex-M
# must be one whose board has DDR memory.
here=$(cd "$(dirname "$0")" && pwd)
source "$here/../support/script.sh"
source "$here/cores.sh"
choose_core "$1"

if [[ $2 == run ]]; then
  [[ $1 == M* ]] || exec "${emulator[@]}" "$3"
  cat >requests
  timeout 300 "${emulator[@]}" "$3" 2>/dev/null
  cat answers
  exit
fi

"${compiler[0]/%-g++/-gcc}" "${compiler[@]:1}" -xc -c "${@:3:$#-4}"
if [[ $1 == M* ]]; then
  "$tools-gcc" "${flags[@]}" ./*.o -DENTRY=run_hosted "$here/hosted_start.c" "$here/cortex_m_start.S" -nostartfiles \
    --specs=rdimon.specs -Wl,-e,reset,--gc-sections,-z,noexecstack,--section-start=.vectors=0,-Ttext=0x60000000 \
    -Wl,--defsym=stack_top=0x68000000,-u,vectors -o "${!#}"
else
  "$tools-gcc" -static ./*.o -o "${!#}"
fi
