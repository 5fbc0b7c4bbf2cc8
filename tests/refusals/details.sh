#!/usr/bin/env bash
# usage: details.sh COMPILE_COMMAND...
# What errors show beside their message.
source "$(dirname "$0")/../support/script.sh"
compile=("$@")

# shows FILE TEXT...: it does not compile, and the compiler prints each text, and not merely from the source.
shows() {
  if LC_ALL=C "${compile[@]}" "$1" >output 2>&1; then fail "$1 compiled"; fi
  grep -v '^ *[0-9]* *|' output >messages
  local text
  for text in "${@:2}"; do
    grep -Fq -- "$text" messages || fail "$1 does not show '$text': $(cat output)"
  done
}

cat >squared.cpp <<'END'
constexpr auto f = cosmith::traced<1, 1>([](const auto* x, auto* y) {
  const auto square = x[0] * x[0];
  y[0] = square + x[0];
});
END
shows squared.cpp '"squared.cpp:2"'

cat >long.cpp <<'END'
constexpr auto f = cosmith::traced_integers<1, 1, long long, -1, 1LL << 40>([](const auto* x, auto* y) {
  y[0] = x[0] + 1;
  y[0] <<= 30;
});
static_assert(cosmith::require_no_overflow(f));
END
shows long.cpp '"long.cpp:3:' 'from 0 to 1.18e21;' -9223372036854775808

echo 'constexpr auto f = cosmith::traced_integers<1, 1, int, 0, 9>([]<class T>(const T* x, T* y) {
  T sum{};
  y[0] = sum + x[0];
});
static_assert(!cosmith::may_overflow(f));' >set.cpp
"${compile[@]}" set.cpp
sed 's/sum{}/sum/' set.cpp >unset.cpp
shows unset.cpp unset.cpp:3
if grep 'fatal error' messages; then fail "the error of unset.cpp recurs without end"; fi

echo 'constexpr auto f = cosmith::traced_integers<1, 1, int, 0, 9>([](const auto* x, auto* y) {
  y[0] = x[0] * cosmith::narrow<short>(32767);
});' >fits.cpp
"${compile[@]}" fits.cpp
sed 's/32767/32768/' fits.cpp >wraps.cpp
shows wraps.cpp wraps.cpp:2 cosmith_narrow_is_given_a_number_that_does_not_fit

echo 'static_assert(cosmith::require_equal(cosmith::dct2<4>, cosmith::dct3<4>));' >unequal.cpp
shows unequal.cpp 'row 0, column 0: 1 against 0.5'

sed 's/require_close(mended/require_close(shipped/' "$root/examples/mistyped_constant.cpp" >mistyped.cpp
shows mistyped.cpp 'cosmith: beyond the tolerance' 'row 5, column 3:' '0.831496596 against 0.831469612' 'allow 2.73e-5'

compile+=(-DFIRST_SHIFT=1)
documented=$(grep '^hevc_transform.cpp:' "$root/docs/integers.md")
shows "$root/examples/hevc_transform.cpp" "\"${documented%% *}" 'from -65280 to 65280;' 'must fit -32768 to 32767'
