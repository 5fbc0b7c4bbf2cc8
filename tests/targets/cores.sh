# shellcheck shell=bash disable=SC2034 # the scripts that include this use its variables
# How to build and run a program for each emulated core. A name that ends in -clang takes that compiler.
targets=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)

# Sets `tools`, the prefix of the binutils; `flags`; `compiler`; and `emulator`.
choose_core() {
  local board=mps2-an386
  case ${1%-clang} in
    M0) flags=(-mcpu=cortex-m0) board=microbit ;;
    M4) flags=(-mcpu=cortex-m4 -mfloat-abi=hard -mfpu=fpv4-sp-d16) ;;
    M55) flags=(-mcpu=cortex-m55 -mfloat-abi=hard) board=mps3-an547 ;;
    NEON) flags=(-fno-stack-protector) tools=aarch64-linux-gnu emulator=(qemu-aarch64) ;;
    RV64) flags=(-march=rv64gc) tools=riscv64-linux-gnu emulator=(qemu-riscv64) ;;
    RVV*)
      local bits=${1//[^0-9]/}
      flags=("-march=rv64gcv_zvl${bits}b" -mrvv-vector-bits=zvl) tools=riscv64-linux-gnu
      emulator=(qemu-riscv64 -cpu "rv64,v=true,vext_spec=v1.0,vlen=$bits")
      ;;
  esac
  if [[ $1 == M* ]]; then
    flags+=(-mthumb -fno-exceptions -ffunction-sections -fdata-sections) tools=arm-none-eabi
    emulator=(qemu-system-arm -M "${BOARD:-$board}" -display none -monitor none -serial none -nic none
      -chardev "file,id=out,path=/dev/stdout,append=on" -semihosting-config "enable=on,chardev=out" -kernel)
  fi
  compiler=("$tools-g++" "${flags[@]}")
  [[ $1 == *-clang ]] || return 0
  compiler=(clang++-19 "--target=$tools" "${flags[@]}")
  [[ $1 == M* ]] || return 0
  # Clang borrows the library of GCC.
  local folder
  compiler+=(-nostdlibinc -fshort-enums)
  for folder in $("$tools-g++" "${flags[@]}" -E -Wp,-v -xc++ /dev/null 2>&1 | grep -E '^ .*(c\+\+|arm-none-eabi/include$)'); do
    compiler+=(-idirafter "$folder")
  done
}

disassemble() { llvm-objdump-19 -d --no-show-raw-insn "$1"; }

# link_firmware ENTRY OUTPUT OBJECT_OR_FLAG...: for the Cortex-M that was chosen.
link_firmware() {
  "$tools-gcc" "${flags[@]}" "-DENTRY=$1" "${@:3}" "$targets/cortex_m_start.S" -nostdlib -T "$targets/cortex_m.ld" \
    -Wl,--gc-sections,-z,noexecstack -lgcc -o "$2"
}
