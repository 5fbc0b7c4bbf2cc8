#!/usr/bin/env bash
# usage: text_files.sh COSMITH_GEN
# Lists of kernels and tables of windows: as editors and spreadsheets save them, and with faults.
source "$(dirname "$0")/../support/script.sh"
gen=$1

# Standard input is the list.
make_library() { cat >kernels.txt && "$gen" --library dsp --kernels kernels.txt -o "${1:-out}"; }
same() {
  make_library again || fail "$1 was refused"
  diff -rq out again || fail "$1 was misread"
}

printf '%s\n' 0.125 -0.5 1 0.001 >'a window.txt'
plain=$'dct4 8 --name f\ndct2 4,6 --scale -3/7\nmdct 2 --window "table:a window.txt"\n'
make_library <<<"$plain"
prints '^int dct2_4_6\(int n, const float \*in, float \*out\);' cat out/dsp.h

printf '%s' "${plain%$'\n'}" | same "no last newline"
same CRLF <<<"${plain//$'\n'/$'\r\n'}"
same CR <<<"${plain//$'\n'/$'\r'}"
same "comments and blank lines" <<<$'# it\'s "a list\n\n \t\n'"${plain//$'\n'/$' # why, and; so\n\n'}"
same "whole commands, and spaces in a list" <<<"cosmith-gen ${plain/4,6/4, 6}"
same tabs <<<"${plain// -/$'\t-'}"
same "a byte-order mark" <<<$'\xef\xbb\xbf'"$plain"
for encoding in UTF-16 UTF-16BE UTF-16LE UTF-32; do iconv -t $encoding <<<"$plain" | same $encoding; done
# shellcheck disable=SC1111
typeset=$'dct4\xc2\xa08 –name f\ndct2 4,6 —scale –3/7\nmdct 2 --window “table:a window.txt”'
same "a word processor's marks" <<<"$typeset"
iconv -f UTF-8 -t CP1252 <<<"$typeset" | same Windows-1252
same "one column of CSV" <<<$'dct4 8 --name f,,\n,,\n"# a, b"\n"dct2 4,6 --scale -3/7",,\n"mdct 2 --window ""table:a window.txt"""'
same "a cell for each word" <<<$'sep=;\ndct4 ;8;--name;f\ndct2;4,6;--scale;-3/7\nmdct,2,--window,"""table:a window.txt"""'
same "quoted cells" <<<$'"dct4"\t"8"\t--name\tf\ndct2,"4,6",--scale,-3/7\nmdct 2 --window table:\'a window.txt\''

for table in $'0.125,-0.5,1,0.001' $'0,125\r\n-0,5\r\n1\r\n0,001' $'"0,125";"-0,5";1;1,0E-03' $'float w[4] = {\n0.125f, -0.5f,\n1.f, 1e-3f};' \
  '[ 0.125 -0.5 1. 0.001]' $'\xef\xbb\xbfweight\n\n+.125\t\n−0.5 # why\n1,,\n0.001\n,,\n'; do
  printf '%s' "$table" >'a window.txt'
  same "the table '$table'" <<<"$plain"
done
printf '%s\r\n' 0.125 -0.5 1 0.001 | iconv -t UTF-16 >'a window.txt'
same "a table in UTF-16" <<<"$plain"

# A table lies beside its list, and the name of its file cannot end a comment.
mkdir -p 'lists/odd*'
cp 'a window.txt' 'lists/odd*/Table'
echo 'window_values 2 --window TABLE:odd*/Table' >lists/kernels.txt
"$gen" --library beside --kernels lists/kernels.txt
prints '^  0.125f, -0.5f,$' cat beside.c
cc -Wall -Werror -fsyntax-only beside.c

# refuses PATTERN LINE: as the third line of a list.
rm -r again && cp -r out before
refuses() { rejects "^cosmith-gen: kernels.txt:3: .*$1" make_library <<<$'dct4 8 --name f\r\n\r\n'"$2"; }
refuses "unknown kind 'dct9'" 'dct9 8'
refuses 'N is required' 'dct4'
refuses 'not expected: .*-o' 'dct4 8 -o x.c'
refuses 'not expected: --help' 'dct4 8 --help'
refuses 'holds only C' 'dct4 8 --emit route'
refuses "'f' is taken by kernels.txt:1" 'dct2 8 --name f'
refuses "'f_input_length' is taken" 'dct2 8 --name f_input_length'
refuses 'C\+\+ could not' 'dct2 8 --name class'
refuses "at the size '15': .*even" 'mdct 8,15,16'
refuses 'as 1024' 'dct2 1,024'
refuses 'not closed' 'dct2 8 --name "g'
refuses 'too many words' "$(seq -s ' ' 100)"
refuses 'not text' $'PK\x03\x04'
refuses "cannot read 'missing.txt'" 'mdct 2 --window table:missing.txt'
bad_table() { printf '%s' "$2" >w.txt && refuses "w.txt:$1" "${3:-mdct 2} --window table:w.txt"; }
bad_table "2: 'half' is not a number" $'0\nhalf\n1\n1'
bad_table "2: '#N/A' is not a number" $'0\n#N/A\n1\n1'
bad_table "1: 'nan' is not finite" $'nan\n1\n1\n1'
bad_table "4: '1e39' is not finite, or is above" $'1\n1\n1\n1e39'
bad_table "4: '257' .* above 256" $'1\n1\n1\n257' 'mdct 2 --type q15'
bad_table '3: .* has 3 values, not 4' $'1\n1\n1\n'
bad_table '5: .* has 6 values, not 4' $'1\n1\n1\n1\n1\n1\n'
bad_table '2: .* has 2 values, not 4, with its commas as decimal marks' $'0,25\n0,75\n'
bad_table '1: the first column only counts' $'0,0.1\n1,0.2\n2,0.3\n3,0.4\n' 'mdct 4'
bad_table '2: the first column only counts' $'n,w\n0,6393\n10,18205\n20,18205\n30,6393\n'
bad_table '1: .* decimals or thousands' $'"6,393"\n"18,205"\n"18,205"\n"6,393"\n'
# This fault shows only when the C is written.
printf '%s\n' 1e38 1e38 1e38 1e38 >w.txt
refuses 'too large for the type' 'mdct 2 --window table:w.txt --scale 1000'
rejects 'kernels.txt:2: the name .dct4_8. is taken' make_library <<<$'dct4 8\nDCT4 8 --norm ortho'
rejects 'kernels.txt:1: the list is empty' make_library <<<'# nothing'

# Each limit is met, and then passed by a byte. An endless file is no worse.
padded() { head -c "$1" <(echo "$2" && yes '# some words to fill the file up, and more'); }
padded $((1 << 20)) 'dct4 8' | make_library full
padded $((1 + (1 << 20))) 'dct4 8' >long.txt
rejects 'limit of 1 MiB' make_library <long.txt
rejects 'limit of 1 MiB' "$gen" --library dsp --kernels /dev/zero -o out
padded $((16 << 20)) '1 1 1 1' >w.txt
prints '^void mdct_2' "$gen" mdct 2 --window table:w.txt
echo >>w.txt
refuses 'limit of 16 MiB' 'mdct 2 --window table:w.txt'
refuses 'limit of 16 MiB' 'mdct 2 --window table:/dev/zero'

rejects 'cannot read' "$gen" --library dsp --kernels lists -o out
rejects 'kernels is required' "$gen" --library dsp -o out
rejects 'requires --library' "$gen" dct4 8 --kernels kernels.txt
rejects 'type does not go with --library' "$gen" --library dsp --kernels kernels.txt --type double -o out
for name in 9lives ../dsp 'a b' _x ''; do rejects 'must be a letter' "$gen" --library "$name" --kernels kernels.txt -o out; done
for name in stdint features Math; do rejects 'would hide a header' "$gen" --library $name --kernels kernels.txt -o out; done
rejects "unknown kind" make_library fresh <<<'dct9 8'
[[ ! -e fresh ]] || fail "a fault made the folder"
diff -r before out || fail "a fault changed a file"

# The header stays as it was where the source cannot be written.
rm out/dsp.c && mkdir out/dsp.c
rejects 'cannot write' make_library <<<'dct2 5'
cmp before/dsp.h out/dsp.h
[[ $(find out -type f) == out/dsp.h ]] || fail "a file was left behind"
