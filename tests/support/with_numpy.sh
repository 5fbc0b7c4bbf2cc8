#!/usr/bin/env bash
# usage: with_numpy.sh PYTHON_ARGUMENT...
# The first Python on the path is often not the one that the system's NumPy belongs to.
for python in $(type -ap python3); do
  if "$python" -c 'import numpy' 2>/dev/null; then exec "$python" -B "$@"; fi
done
echo "FAILED: no python3 has NumPy" >&2
exit 1
