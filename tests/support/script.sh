# shellcheck shell=bash
# Helpers for the tests that are scripts. Each runs in an empty folder of its own.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# shellcheck disable=SC2034
strict_warnings=(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wold-style-cast -Wdouble-promotion -Werror)

# Sets `headers` to flags that show a compiler cosmith and Boost, but not this system's C library beside that.
find_headers() {
  mkdir boost_only && ln -s /usr/include/boost boost_only/boost
  # shellcheck disable=SC2034
  headers=(-I"$root/include" -isystem "$PWD/boost_only")
}

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# prints PATTERN COMMAND...: the command succeeds, and its output matches.
prints() {
  "${@:2}" >.out 2>&1 || fail "${*:2}: $(cat .out)"
  grep -Eq -- "$1" .out || fail "${*:2} did not print '$1': $(head -n 20 .out)"
}

# rejects PATTERN COMMAND...: the command fails with one matching line on standard error, and nothing else.
rejects() {
  if "${@:2}" >.out 2>.err; then fail "${*:2} succeeded"; fi
  [[ ! -s .out && $(wc -l <.err) == 1 ]] || fail "${*:2} did not print just one line: $(cat .out .err)"
  grep -Eq -- "$1" .err || fail "${*:2} did not say '$1': $(cat .err)"
}

# as_repository FILE...: copies them into a new Git repository, in the folder `repository`.
as_repository() {
  mkdir repository
  cp -r "$@" repository
  git -C repository init -q -b main
  git -C repository add .
  git -C repository -c user.name=test -c user.email=test@localhost -c commit.gpgsign=false commit -qm test
}

# in_parallel 'FUNCTION...': runs them two at a time, and fails if one does.
in_parallel() {
  local job running=()
  for job in $1; do
    if ((${#running[@]} == 2)); then
      wait "${running[0]}"
      running=("${running[1]}")
    fi
    "$job" &
    running+=($!)
  done
  for job in "${running[@]}"; do wait "$job"; done
}
