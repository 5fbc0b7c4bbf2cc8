"""Weighs small programs, and times the compilers on them as a share of a file with one std::regex_match."""

import re
import subprocess
import tempfile
from pathlib import Path

import small_programs as small

COMPILERS = ["g++", "clang++-19"]
ROUNDS = 3
REGEX = '#include <regex>\nbool f(const char* s) { return std::regex_match(s, std::regex("a+b")); }'

# These take so long that one turn is steady enough.
SLOW = [small.VORBIS, small.LARGEST_PRIME]
PROGRAMS = [small.HEADER, small.SHORT, small.MIDDLE, *small.LIGHTER, small.AAC, small.OPUS, small.VORBIS, small.LONGEST,
            small.PRIME, small.LARGEST_PRIME, *small.PROOFS]
HEADS = ["Program", "Flags", "KB", "GCC 12", "Clang 19", "Compiler's MB"]


def best_costs(compiler: str, include: Path) -> tuple[small.Cost, dict[small.Program, small.Cost]]:
    """The programs take turns with the yardstick, and each keeps its best time."""
    command = [compiler, "-std=c++20", f"-I{include}"]
    yardstick = []
    costs: dict[small.Program, list[small.Cost]] = {program: [] for program in PROGRAMS}
    for turn in range(ROUNDS):
        yardstick.append(small.cost_of(command, REGEX))
        for program in PROGRAMS:
            if turn == 0 or program not in SLOW:
                costs[program].append(small.cost_of(command, program.source(), program.flags))
    return min(yardstick), {program: min(each) for program, each in costs.items()}


def opus_in_c(generator: Path, codecs_page: Path) -> str:
    """A sentence on the library that the page lists."""
    kernels = re.findall(r"```text\n(# celt.txt.*?)```", codecs_page.read_text(encoding="utf-8"), re.S)[0]
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([generator, "--library", "celt", "--kernels", "/dev/stdin", "-o", folder], input=kernels,
                       text=True, check=True)
        source = Path(folder, "celt.c").read_text(encoding="utf-8")
        gcc, clang = (min(small.cost_of([compiler, f"-I{folder}"], source, language="c") for _ in range(ROUNDS))
                      for compiler in ("gcc", "clang-19"))
    return (f"The [list for Opus](codecs.md#opus) gives {len(source) / 1e6:.1f} MB of source. GCC compiles that in "
            f"{gcc.seconds:.1f} s to {gcc.kilobytes:.0f} KB of code\nand tables, and Clang in {clang.seconds:.1f} s to "
            f"{clang.kilobytes:.0f} KB.")


def measure(include: Path) -> list[list[str]]:
    """Returns table rows. Bytes are the more of the two compilers'."""
    results = [best_costs(compiler, include) for compiler in COMPILERS]
    rows = [["`std::regex_match`", "", "", *(f"{yardstick.seconds:.1f} s" for yardstick, _ in results), ""]]
    for program in PROGRAMS:
        kilobytes = max(costs[program].kilobytes for _, costs in results)
        rows.append([program.title, program.flags and f"`{program.flags}`", f"{kilobytes:.0f}" if kilobytes else "",
                     *(f"{costs[program].seconds / yardstick.seconds:.2f}" for yardstick, costs in results),
                     f"{max(costs[program].megabytes for _, costs in results):.0f}"])
    return rows
