#!/usr/bin/env bash
# usage: generator_1_1.sh COSMITH_GEN
# A function that took `work` still does, and no other does.
here=$(cd "$(dirname "$0")" && pwd)
source "$here/../support/script.sh"

while read -r kind n type lanes arguments; do
  ending='\*out\);'
  ((arguments == 2)) || ending='work\);'
  prints "^void ${kind}_$n\(.*$ending" "$1" "$kind" "$n" --type "$type" --lanes "$lanes"
done < <(grep -v '^#' "$here/arguments_1_1.txt")
