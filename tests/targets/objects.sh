#!/usr/bin/env bash
# usage: objects.sh VERSION COMPILE_COMMAND...
# What cosmith leaves in object files, and how those get on with each other.
source "$(dirname "$0")/../support/script.sh"
version=$1 compile=("${@:2}")

cat >kernel.cpp <<'END'
#include <cosmith/cosmith.hpp>
extern "C" void NAME(float* x) { cosmith::dct4<256>(x, x); }
END
cat >host.c <<'END'
#include <dlfcn.h>
int main(int count, char** arguments) {
  float x[256] = {1};
  void* plug_in = dlopen(arguments[count - 1], RTLD_NOW);
  ((void (*)(float*))dlsym(plug_in, "first"))(x);
  dlclose(plug_in);
  return x[0] > 0.9f && x[1] > 0.9f && !dlopen(arguments[count - 1], RTLD_NOW | RTLD_NOLOAD) ? 0 : 1;
}
END
cc host.c -ldl -o host
echo 'void first(float*); int main(void) { float x[256] = {1}; first(x); return x[1] > 0.9f ? 0 : 1; }' >main.c

for level in -O0 -O2; do
  "${compile[@]}" $level -fPIC -fno-exceptions -DNAME=first -c kernel.cpp -o first.o
  cc main.c first.o -o from_c
  ./from_c || fail "a C program cannot use the object of $level"

  "${compile[@]}" $level -fPIC -DNAME=second -c kernel.cpp -o second.o
  "${compile[@]}" $level -fPIC -DNAME=first -c kernel.cpp -o first.o
  "${compile[@]}" -shared first.o -o one.so
  ./host ./one.so || fail "the plug-in of $level stays loaded"
  unversioned=$(nm -g --defined-only first.o | grep cosmith | grep -v "v${version//./_}" || true)
  [[ -z $unversioned ]] || fail "another version could share these: $(head -c 500 <<<"$unversioned")"

  "${compile[@]}" -shared first.o second.o -o two.so
  growth=$(size -A one.so two.so | awk '$1 == ".text" { growth = $2 - growth } END { print growth }')
  [[ $level == -O0 ]] || ((growth < 1024)) || fail "a second caller adds $growth bytes of code"
done

# A symbol of this kind is what keeps a plug-in loaded.
cat >everything.cpp <<'END'
#include <cosmith/cosmith.hpp>
using namespace cosmith;
std::size_t use(float* x, short* s, mdct_stream<float, 16, window::sine>& stream) {
  stream.process(x, x);
  tdac::fold<8>(x, window_values<float, 8, window::vorbis>);
  rfft<64, block_floating_point>(s, s);
  dct2<30, fixed_point>(s, s);
  half_mdct<8>(x, x), half_imdct<8>(x, x), dct2_2d<2, 2>(x, x), idct2_2d<2, 2>(x, x);
  dct2<8>.batch(strided(x, 4, 1), strided(x, 4, 1), 4);
  compile(kron(dct2<4>, identity<4>) * reversal<16>)(x, x);
  return std::max(fft<4>.input_size, fft<4>.output_size);
}
END
"${compile[@]}" -fPIC -shared everything.cpp -o everything.so
! nm -DC everything.so | grep ' u .*cosmith' || fail "those symbols are unique"

# One struct, made in one file and used in another, as a debug build with one optimised file has it.
cat >state.hpp <<'END'
#include <cosmith/cosmith.hpp>
struct state {
  char before = 1;
  cosmith::kernel_workspace<float, cosmith::dct4<1024>> room;
  cosmith::kernel_workspace<double, cosmith::mdct<60>> stream_room;
  cosmith::mdct_stream<double, 60> analysis;
  cosmith::imdct_stream<short, 18, cosmith::fixed_point> synthesis;
  char after = 2;
};
bool is_intact_after_use(state& s, std::size_t size, std::size_t alignment);
END
cat >use.cpp <<'END'
#include "state.hpp"
bool is_intact_after_use(state& s, std::size_t size, std::size_t alignment) {
  static float x[1024]{1};
  cosmith::dct4<1024>(x, x, s.room);
  return size == sizeof s && alignment == alignof(state) && s.before == 1 && s.after == 2 && x[1] > 0.9f;
}
END
echo '#include "state.hpp"
int main() { return is_intact_after_use(*new state, sizeof(state), alignof(state)) ? 0 : 1; }' >make.cpp
"${compile[@]}" -O2 -c use.cpp
for flags in -O0 -Os "-O2 -march=native" "-O1 -ffast-math -DCOSMITH_DISPATCH=0"; do
  read -ra words <<<"$flags"
  "${compile[@]}" "${words[@]}" make.cpp use.o -o mixed
  ./mixed || fail "the layout under $flags is not that of -O2"
done

echo '#include <cosmith/cosmith.hpp>
void f(const float* x, long stride, float* y) { cosmith::half_imdct<960>(cosmith::strided(x, stride), y); }' >gathered.cpp
"${compile[@]}" -O2 -Wall -Wextra -Werror -c gathered.cpp
