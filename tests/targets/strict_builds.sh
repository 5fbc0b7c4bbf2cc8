#!/usr/bin/env bash
# The headers under users' flags, and each header alone.
here=$(cd "$(dirname "$0")" && pwd)
source "$here/../support/script.sh"
include=$here/../../include
strict=(-std=c++20 -I"$include" "${strict_warnings[@]}")

smoke() {
  "$1" "${strict[@]}" "${@:2}" "$here/smoke.cpp" -o "smoke-$1"
  "./smoke-$1" || fail "check $? of smoke.cpp with $*"
  echo "passed: $*"
}

both() {
  smoke g++ "$@" &
  smoke clang++-19 "$@"
  wait $!
}

both -O0
both -O1 -march=native -ffp-contract=fast
both -O3 -ffp-contract=fast
both -O3 -march=native -ffast-math
both -Os -std=c++2b -fno-exceptions -fno-rtti
smoke g++ -O2 -DCOSMITH_DISPATCH=0 -fsingle-precision-constant -funsigned-char -fshort-enums -frounding-math -ftrapv &
smoke clang++-19 -O2 -stdlib=libc++
wait $!

# Clang has contracted this one, where the processor has fused multiply-adds.
cat >contracted.cpp <<'END'
#include <cosmith/cosmith.hpp>
constexpr auto k = cosmith::fft<48, cosmith::reproducible>;
constexpr auto x = [] {
  std::array<double, 96> noise{};
  for (unsigned state = 1; double& value : noise) value = (state = state * 1664525 + 1013904223) / 4e9 - 0.5;
  return noise;
}();
[[gnu::noinline]] void transform(double* y) { k(y, y); }
int main() {
  constexpr auto expected = k(x);
  auto y = x;
  asm volatile("" : : "r"(&y) : "memory");
  transform(y.data());
  return __builtin_memcmp(&y, &expected, sizeof y) == 0 ? 0 : 1;
}
END
clang++-19 "${strict[@]}" -O2 -march=native -ffp-contract=fast contracted.cpp -o contracted
./contracted || fail "reproducible bits differ under -ffp-contract=fast"

# GCC's sanitizer lets no constant expression compare an address with null.
echo '#include <cosmith/spectra.hpp>
cosmith::istft_stream<float, 8, 2, cosmith::window::hann> stream;' | g++ "${strict[@]}" -fsanitize=undefined -fsyntax-only -xc++ -

echo '#include <cosmith/formulas.hpp>
int file, line, size;
auto sum = cosmith::traced<1, 2>([](const auto* x, auto* y) { y[0] = x[0] + x[1]; });' | g++ "${strict[@]}" -fsyntax-only -xc++ -

find "$include" -name '*.hpp' -printf '%P\n' |
  xargs -P "$(nproc)" -I{} g++ "${strict[@]}" -fsyntax-only -include {} -xc++ /dev/null
echo "passed: each header alone"
