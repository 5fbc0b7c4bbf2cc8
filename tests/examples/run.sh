#!/usr/bin/env bash
# usage: run.sh EXAMPLES_FOLDER MEDIA_WRITER
source "$(dirname "$0")/../support/script.sh"
bin=$1
"$2"

prints 'DCT-4: SNR [1-9][0-9]\.[0-9] dB' "$bin/demo"
prints 'kbit/s, SNR [2-9][0-9]\.[0-9] dB' "$bin/audio_coder"
prints 'PSNR 3[0-9]\.[0-9] dB' "$bin/image_coder"
prints '^0\.50(,-?[0-9]+\.[0-9]+){13}$' "$bin/mfcc"
[[ -s spectrogram.png && -s decoded.wav && -s side_by_side.png ]] || fail "an output is missing"
prints 'Every identity held' "$bin/identities"
prints '^y\[5\] takes 0.831496.* of x\[3\], and should take 0.83146961' "$bin/mistyped_constant"
prints 'DC lies from -32640 to 32640' "$bin/hevc_transform"
prints 'impulse is 0.998795' "$bin/mend_factorisation"

prints '2 channel\(s\) at 22050 Hz, 0.45 s.*SNR [4-9][0-9]' "$bin/audio_coder" stereo.wav out.wav
[[ $(wc -c <out.wav) == $(wc -c <stereo.wav) ]] || fail "the decoded file has another length"
for sound in stereo.wav one_sample.wav silence.wav; do
  for example in demo audio_coder mfcc; do
    prints . "$bin/$example" $sound
    ! grep -qi nan .out || fail "$example $sound printed NaN"
  done
done
# Every band of silence is at the floor of -100 dB, so c0 is -100·√40.
prints '^0\.00,-632\.46(,-?0\.00){12}$' "$bin/mfcc" silence.wav
prints '13 x 7.*PSNR [3-9][0-9]' "$bin/image_coder" 13x7.png out.png
prints '26 x 7' "$bin/image_coder" out.png again.png
prints '1 x 1' "$bin/image_coder" 1x1.png out.png

# Short blocks keep the noise of a click close to it: within their window of 128 samples.
for blocks in long switched; do prints . "$bin/audio_coder" click.wav $blocks.wav 5 $blocks; done
long_echo=$("$2" long.wav) short_echo=$("$2" switched.wav)
((long_echo > 400 && short_echo < 128)) || fail "the pre-echo lasts $long_echo and $short_echo samples"
# The figure is that of the file, in which this input clips.
prints 'SNR [2-4]\.[0-9] dB' "$bin/audio_coder" loud.wav out.wav 20
rejects 'cannot write to standard output' bash -c "'$bin/mfcc' stereo.wav >/dev/full"

prints '2 channel\(s\) of 14000 samples, at a gain of 0.0 dB' "$bin/convolve" click.wav echoes.wav
prints '^0\.[0-5]$' "$2" click.wav echoes.wav filtered.wav
prints '2 channel\(s\) of 20001 samples, at a gain of -6[0-9]\.' "$bin/convolve" stereo.wav stereo.wav out.wav
prints '1 channel\(s\) of 1 samples' "$bin/convolve" one_sample.wav one_sample.wav out.wav
rejects 'resample one' "$bin/convolve" stereo.wav echoes.wav result
rejects 'as many as the sound' "$bin/convolve" stereo.wav three.wav result
rejects "cannot read 'empty.wav'" "$bin/convolve" click.wav empty.wav result
rejects 'overwrite the input' "$bin/convolve" click.wav echoes.wav echoes.wav
rejects 'usage: convolve' "$bin/convolve" click.wav

# 16 bits with the high byte first, and a largest value that is not 255, are the same picture.
printf 'P5 2 1 255\n\x40\xff' >plain.pgm
printf 'P5\n# deep\n2 1\n65535\n\x40\x20\xff\xff' >deep.pgm
printf 'P5 2 1 4\n\x01\x04' >shallow.pgm
for depth in plain deep shallow; do prints '2 x 1' "$bin/image_coder" $depth.pgm $depth.png; done
cmp plain.png deep.png && cmp plain.png shallow.png
printf 'P5 0 0 255\n' >nothing.pgm
rejects 'no pixels' "$bin/image_coder" nothing.pgm result

{ printf 'P6 20 20 255\n' && head -c 1200 /dev/zero; } >whole.ppm
cp stereo.wav whole.wav && cp 13x7.png whole.png
for file in whole.*; do
  [[ $file =~ (wav|flac|aiff|ogg)$ ]] && example=audio_coder || example=image_coder
  prints wrote "$bin/$example" "$file" out
  head -c $(($(wc -c <"$file") / 2)) "$file" >"half of $file"
  rejects "cannot read 'half of" "$bin/$example" "half of $file" result
done

echo "not media" >text.txt
for bad in missing.wav text.txt empty.wav .; do
  for example in demo audio_coder image_coder; do rejects "cannot read '$bad'" "$bin/$example" $bad result; done
  rejects "cannot read '$bad'" "$bin/mfcc" $bad
done
rejects 'cannot write' "$bin/audio_coder" stereo.wav missing/result
rejects 'overwrite the input' "$bin/audio_coder" stereo.wav stereo.wav
rejects 'from 1 to 100' "$bin/image_coder" 1x1.png result coarse
! ls result* 2>/dev/null || fail "a failure left a file"
