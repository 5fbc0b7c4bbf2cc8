"""Compiles and runs calls that are drawn at random. Each must give the right values, or one `cosmith:` error."""

import argparse
import os
import platform
import shlex
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from random import Random

from draws import Draw, ProductDraw
from source import source_of

HERE = Path(__file__).resolve().parent
WARNINGS = "-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wold-style-cast -Wdouble-promotion -Werror".split()
FLAGS = ["-O0", "-O1", "-O2", "-O2", "-O2", "-O3", "-Os", "-O2 -DCOSMITH_DISPATCH=0", "-O2 -ffast-math"]
if platform.machine() == "x86_64":
    FLAGS += ["-O2 -march=native", "-O3 -march=native -ffp-contract=fast"]
SHARE_OF_WILD_DRAWS = 0.25
SHARE_OF_PRODUCTS = 0.12


def run(command: list[str]) -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors="replace",
                          env={**os.environ, "LC_ALL": "C"}, check=False)


def may_be_refused(draw: Draw, flags: str, error: str) -> bool:
    """Some refusals depend on more than the draw can know: the flags, a window for synthesis, and the scratch."""
    return (draw.is_wild or ("reproducible cannot hold" in error and "fast-math" in flags) or
            ("above 256 with fixed_point" in error and draw.call == "stream" and draw.inverse) or
            ("pass a kernel_workspace" in error and "64 KB" in error))


def outcome_of(seed: int, checker: str, linker: str, compilers: list[str]) -> str:
    random = Random(seed)
    family = ProductDraw if random.random() < SHARE_OF_PRODUCTS else Draw
    draw = family(random, is_wild=random.random() < SHARE_OF_WILD_DRAWS)
    text, flags = source_of(draw), random.choice(FLAGS)
    command = [*shlex.split(compilers[seed % len(compilers)]), *flags.split()]
    with tempfile.TemporaryDirectory() as folder:
        source, code, program = (f"{folder}/draw{ending}" for ending in (".cpp", ".o", ""))
        Path(source).write_text(text, encoding="utf-8")
        step = run([*command, *WARNINGS, f"-I{HERE}", "-c", source, "-o", code])
        errors = [line for line in step.stdout.splitlines() if "error:" in line]
        if len(errors) == 1 and "cosmith: " in errors[0] and may_be_refused(draw, flags, errors[0]):
            return "refused"
        if step.returncode == 0:
            step = run([linker, code, checker, "-o", program])
        if step.returncode == 0:
            step = run([program, *(f"{name}={value}" for name, value in draw.facts().items())])
    if step.returncode == 0:
        return "right"
    report = "\n".join(line[:400] for line in (errors or step.stdout.splitlines())[:6])
    print(f"Seed {seed} failed with status {step.returncode}: {shlex.join(command)}\n{text}{report}\n", flush=True)
    return "failed"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1, help="of the first draw; each further draw takes the next")
    parser.add_argument("--count", type=int, default=10)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--linker", default="c++", help="the compiler that built the checker")
    parser.add_argument("checker", help="the library that is built from checker.cpp")
    parser.add_argument("compilers", nargs="+", help="commands with the include path; draws take them in turn")
    given = parser.parse_args()
    with ThreadPoolExecutor(given.jobs) as pool:
        outcomes = Counter(pool.map(lambda seed: outcome_of(seed, given.checker, given.linker, given.compilers),
                                    range(given.seed, given.seed + given.count)))
    print(f"{outcomes['right']} gave the right values, {outcomes['refused']} were refused, {outcomes['failed']} failed")
    return 1 if outcomes["failed"] else 0


if __name__ == "__main__":
    sys.exit(main())
