#!/usr/bin/env bash
# usage: command_line.sh COSMITH_GEN
source "$(dirname "$0")/../support/script.sh"
gen=$1

prints 'cosmith-gen dct4 64 -o' "$gen" --help
prints '^void dct4_64\(const float \*in, float \*out\) \{' "$gen" dct4 64
prints 'in\[n\] cos\(pi \(n \+ 1/2\) \(k \+ 1/2\) / 64\)' "$gen" dct4 64
prints 'Cost: 16 additions, 0 multiplications' "$gen" fft 4
prints 'Made by: cosmith-gen mdct 18 --type q15 --window sine$' "$gen" mdct 18 --window sine --type q15
prints '^fewest_ops +[0-9]+ +[0-9]+ +800 ' "$gen" dct4 64 --emit cost
prints '^0\.505 LSB at most' "$gen" dct4 64 --type q15 --emit error
prints '^8\.277 LSB at most' "$gen" fft 502 --type q31 --emit error
prints '^method +complex_fft$' "$gen" dct4 1024 --lanes 8 --emit route
prints '^method +real_fft along the rows, fewest_ops down the columns$' "$gen" dct2_2d 8x64 --emit route
prints '^lanes +8' "$gen" dct4 1024 --lanes 8 --emit route
prints '^fft +512, in time' "$gen" dct4 1024 --lanes 8 --emit route
prints '^fft +16, in time, interleaved$' "$gen" fft 16 --lanes 8 --emit route
prints '^fft +512$' "$gen" dct4 1024 --lanes 16 --emit route
prints '^  radix 4, exchanged$' "$gen" fft 256 --emit route
prints "^  radix 251, by Rader's algorithm" "$gen" dct2 502 --type q15 --emit route
prints '^method +direct' "$gen" dct2 8 --lanes 8 --emit route
prints 'out\[7\]' "$gen" dct2 8 --emit dot
prints '</svg>' dot -Tsvg <<<"$("$gen" dct2 8 --emit dot)"
for largest in "dst1 8191" "irfft 7967" "idct2_2d 256x251" "imdct 8192 --window kbd:4" "fft 256 --method fewest_ops"; do
  # shellcheck disable=SC2086
  (ulimit -s 1024 && prints '^void ' "$gen" $largest)
done

prints 'cos\(pi \(n \+ 1/2\) k / 7.5\)' "$gen" dct6 8
prints '^void dct2_44100\(const float \*in, float \*out, float \*work\);' "$gen" dct2 44100
prints '^void fft_16384\(const float \*in, float \*out, float \*work, size_t count\);' "$gen" fft 16384 --dispatch --batch
prints '^void fft_1009\(.*\*out\);' "$gen" fft 1009 --dispatch
prints '^void fft_1538\(.*\*work\);' "$gen" fft 1538 --dispatch
prints '^void fft_2d_512x512\(.*\*work\);' "$gen" fft_2d 512x512
prints '^int convolver_64_set_response\(convolver_64 \*state, const float \*h, size_t taps\);' "$gen" convolver 64 --max-taps 100
prints '^void irfft_8\(const float \*in_re, const float \*in_im, float \*out\);' "$gen" irfft 8 --split-complex
prints '^void tdac_unfold_4\(double \*buf, const double \*w\);' "$gen" tdac_unfold 4 --type double
prints '^  0.22801432f, 0.9736578f,$' "$gen" window_values 2 --window vorbis
prints 'Made by: cosmith-gen dct2 4,8 --scale N/2 --lanes 1 --strided --dispatch$' "$gen" dct2 4,8 --dispatch --lanes 1 --strided --scale N/2
prints '^# N = 12$' "$gen" dct2 8,12 --emit cost
[[ $("$gen" dct4 1024 --dispatch --emit route | awk '/^(variant|lanes)/ { print $2 }' | tr -d , | xargs) == \
  "avx512 16 avx2 8 sse2 4 simd128 4 neon64 4 neon32 4 helium 4 rvv512 16 rvv256 8 rvv128 4 \
packed_small 1 packed 1 small 1 plain 1" ]] || fail "the variants have other lanes"

echo precious >kept.c
rejects 'KIND is required' "$gen"
rejects "unknown kind 'dct9'" "$gen" dct9 8 -o kept.c
rejects 'at least 1' "$gen" dct4 0 -o kept.c
rejects 'limit of 65536' "$gen" dct4 99999999999999999999999 -o kept.c
rejects 'prime factor above 257' "$gen" dct4 263 --type q15 -o kept.c
rejects 'whole number' "$gen" dct4 8.5 -o kept.c
rejects 'whole number' "$gen" dct4 8x8 -o kept.c
rejects 'unknown type' "$gen" dct4 8 --type int -o kept.c
rejects 'does not apply' "$gen" dct4 8 --method recursive -o kept.c
rejects 'K from 1 to N' "$gen" dct2 8 --keep 0 -o kept.c
rejects 'only to mdct' "$gen" dct2 8 --window sine -o kept.c
rejects 'kbd:ALPHA' "$gen" mdct 8 --window kbd -o kept.c
rejects 'whole number' "$gen" mdct 8 --window kbd:ALPHA -o kept.c
rejects 'stops at N = 2048' "$gen" dct4 4096 --type q15 -o kept.c
rejects 'is for fixed point' "$gen" dct4 8 --emit error -o kept.c
rejects 'unknown --emit' "$gen" dct4 8 --emit rust -o kept.c
rejects 'see --help' "$gen" dct4 8 --norm ortho --norm none -o kept.c
for name in int8_t uint_fast16_t INT8_MAX sinf memcpy printf y1 EDOM linux __x _X; do rejects 'C identifier' "$gen" dct4 8 --name $name; done
rejects 'zero denominator' "$gen" dct4 8 --scale 1/0 -o kept.c
rejects 'out of range' "$gen" dct4 8 --scale 99999999999999999999 -o kept.c
rejects '1, 2, 4, 8 or 16' "$gen" dct4 8 --lanes 3 -o kept.c
rejects 'only to rfft' "$gen" dct4 8 --zero-padded 4 -o kept.c
rejects 'listed twice' "$gen" dct4 8,16,8 -o kept.c
rejects 'whole number' "$gen" dct4 8, -o kept.c
rejects 'at most 1000 sizes' "$gen" dct4 "$(seq -s, 1001)" -o kept.c
rejects 'only square' "$gen" dct2_2d 4x8,8x8 -o kept.c
rejects 'complex buffer' "$gen" dct4 8 --split-complex -o kept.c
rejects 'row strides' "$gen" fft_2d 8x8 --split-complex --strided -o kept.c
rejects 'exclude each other' "$gen" rfft 8 --power-output --magnitude-output -o kept.c
rejects 'only to the forward FFTs' "$gen" dct2 8 --power-output -o kept.c
rejects 'needs --hop' "$gen" stft_stream 64 -o kept.c
rejects 'only to stft_stream' "$gen" mdct_stream 8 --hop 4 -o kept.c
rejects 'hop must be from 1' "$gen" stft_stream 64 --hop 0 -o kept.c
rejects 'lose a sample' "$gen" istft_stream 64 --hop 64 --window hann -o kept.c
rejects 'weight of the synthesis' "$gen" istft_stream 120 --hop 118 --window kbd:4 --type q31 -o kept.c
rejects 'needs every bin' "$gen" istft_stream 64 --hop 4 --keep 3 -o kept.c
rejects 'has one size' "$gen" stft_stream 64,128 --hop 4 -o kept.c
rejects 'needs --max-taps' "$gen" convolver 64 -o kept.c
rejects 'only to convolver' "$gen" rfft 64 --max-taps 3 -o kept.c
rejects 'room for 1 to' "$gen" convolver 64 --max-taps 0 -o kept.c
rejects 'takes only' "$gen" convolver 64 --max-taps 9 --type q15 -o kept.c
rejects 'takes only' "$gen" pointwise_multiply 8 --norm ortho -o kept.c
rejects 'one exponent' "$gen" fft 8 --type q15 --block-floating-point --batch -o kept.c
rejects 'even length' "$gen" tdac_fold 7 -o kept.c
for option in --batch --reproducible "--type q15" "--scale 2" "--window sine" "--emit dot"; do
  # shellcheck disable=SC2086
  rejects 'takes only' "$gen" tdac_fold 8 $option -o kept.c
done
rejects 'needs a window' "$gen" window_values 8 --window hann -o kept.c
rejects 'one array' "$gen" window_values 8,16 --window sine -o kept.c
rejects 'cannot write' "$gen" dct4 8 -o /dev/full
for name in 8dct "a b" "" int main 'x*/' $'two\nlines'; do rejects 'C identifier' "$gen" dct4 8 --name "$name" -o kept.c; done
rejects 'cannot write' "$gen" dct4 8 -o missing/folder.c
rejects 'cannot write' "$gen" dct4 8 -o .
[[ $(cat kept.c) == precious && $(ls) == kept.c ]] || fail "a failure touched the folder"

"$gen" dct4 8 -o kept.c
prints '^void dct4_8' cat kept.c

cmp <("$gen" DCT2_2D 8X8 --Norm Ortho --type DOUBLE --emit C) <("$gen" dct2_2d 8x8 --norm ortho --type double)
prints '^void Strong_Tone' "$gen" dct4 8 --name Strong_Tone

echo precious >log
"$gen" dct4 8 -o /dev/stdout >>log
cmp log <(echo precious && cat kept.c)
"$gen" dct4 8 -o /dev/stdout | cmp - kept.c
ln -s target.c link.c
"$gen" dct4 8 -o link.c
[[ -L link.c ]] && cmp target.c kept.c
