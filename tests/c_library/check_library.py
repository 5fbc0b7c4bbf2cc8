"""Generates a library, builds it in several ways, and checks every function against NumPy in each."""

import argparse
import io
import random
import re
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from calls import Call, Declared, calls_of, case_text
from functions import Function
from lists import CHOSEN, drawn

HERE = Path(__file__).resolve().parent
STRICT = "-std=c99 -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wdouble-promotion -Wundef -Werror".split()


def generate(generator: str, functions: list[Function], folder: Path) -> list[Declared]:
    for index, f in enumerate(functions):
        if f.window == "table":
            (folder / f"f{index}.txt").write_text("".join(f"{float(w)!r}\n" for w in f.window_values(f.sizes[0])))
    (folder / "kernels.txt").write_text("".join(f.line(f"f{index}") + "\n" for index, f in enumerate(functions)))
    subprocess.run([generator, "--library", "listed", "--kernels", folder / "kernels.txt", "-o", folder], check=True)
    parts = re.split(r"^/\* f\d+$", (folder / "listed.h").read_text(), flags=re.MULTILINE)[1:]
    declared = [Declared(f, index, [int(shift) for shift in re.findall(r"divided by 2\^(\d+)", part)],
                         sum(map(int, re.findall(r"_work_length (\d+)", part))))
                for index, (f, part) in enumerate(zip(functions, parts, strict=True))]
    cases = "".join(case_text(d.function, f"f{d.index}", d.index, d.work_length > 0) for d in declared)
    (folder / "cases.c").write_text(f"""#include "driver.h"
        #include "listed.h"
        int call_listed(const struct request *r, void *const *p, int *exponent) {{
          *exponent = 0;
          switch (r->function) {{ {cases} }}
          return 1;
        }}\n""")
    return declared


def answers_of(build: str, program: Path, requests: bytes) -> dict[str, bytes]:
    """For each way to run it."""
    compiler, *runners = build.split(" | ")
    sources = [program.parent / "listed.c", program.parent / "cases.c", HERE / "driver.c"]
    subprocess.run([*shlex.split(compiler), *STRICT, f"-I{HERE}", *sources, "-o", program], check=True)
    return {f"{compiler} | {runner}": subprocess.run([*shlex.split(runner), program], input=requests, check=True,
                                                     capture_output=True).stdout for runner in runners or ["env"]}


def faults(calls: list[Call], answers: dict[str, bytes]) -> list[str]:
    found = []
    bits: dict[int, bytes] = {}
    for build, answer in answers.items():
        stream = io.BytesIO(answer)
        for index, call in enumerate(calls):
            try:
                result = call.judge(stream)
                is_exact = call.f.is_integer or call.f.has("reproducible")
                assert not is_exact or bits.setdefault(index, result) == result, "the first build gave other bits"
            except AssertionError as fault:
                found.append(f"{build}: {call.title}: {fault}")
    return found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("generator")
    parser.add_argument("builds", nargs="+", help="a compiler and its flags, then ' | ' before each emulator to run it")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=0, help="draw so many functions, in place of the chosen ones")
    parser.add_argument("--jobs", type=int, default=1)
    options = parser.parse_args()
    r = random.Random(options.seed)
    functions = [drawn(r) for _ in range(options.count)] or CHOSEN
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(options.jobs) as pool:
        calls = [call for each in generate(options.generator, functions, Path(folder)) for call in calls_of(each)]
        requests = b"".join(call.request() for call in calls)
        runs = [pool.submit(answers_of, build, Path(folder, f"driver{index}.exe"), requests)
                for index, build in enumerate(options.builds)]
        answers = {name: answer for run in runs for name, answer in run.result().items()}
    if found := faults(calls, answers):
        sys.exit("\n".join(found))
    print(f"passed: {len(calls)} calls of {len(functions)} functions with", *answers, sep="\n  ")


if __name__ == "__main__":
    main()
