"""Runs the benchmarks, prints their tables, and rewrites them in the docs. usage: report.py BUILD_FOLDER"""

import json

import re
import subprocess
import sys
from collections import defaultdict
from math import log2
from pathlib import Path
from statistics import geometric_mean, median

import chart
import compile_cost

ROOT = Path(__file__).resolve().parents[1]

BUILDS = {"plain": "GCC `-O2`", "native": "GCC `-O2 -march=native`", "v3": "GCC `-O2 -march=x86-64-v3`",
          "clang": "Clang `-O2`", "clang-native": "Clang `-O2 -march=native`"}
HEADLINES = ["DCT-2", "DCT-4", "MDCT", "2-D DCT-2", "complex FFT"]


def output_of(*command, cwd=None):
    return subprocess.run(command, cwd=cwd, stdout=subprocess.PIPE, text=True, check=True).stdout


def table(heads, rows):
    return "\n".join("| " + " | ".join(map(str, row)) + " |" for row in [heads, ["---"] * len(heads), *rows])


def measure_speed(program):
    """Returns {group: {size: {contender: [nanoseconds in each round]}}}."""
    times = defaultdict(lambda: defaultdict(lambda: defaultdict(list)))
    for run in json.loads(output_of(program, "--benchmark_format=json", cwd=program.parent))["benchmarks"]:
        group, size, who = run["name"].split("/")[:3]
        times[group][int(size)][who].append(run["real_time"])
    return times


def ratio(rounds):
    """Contenders in one round ran back to back, so their ratio is steadier than their times."""
    theirs = map(min, zip(*(times for who, times in rounds.items() if who != "cosmith")))
    return median(peer / ours for peer, ours in zip(theirs, rounds["cosmith"]))


def ratios_of(sizes):
    return {n: ratio(rounds) for n, rounds in sorted(sizes.items())}


def peers_of(sizes):
    return sorted({who for rounds in sizes.values() for who in rounds} - {"cosmith"})


def span(sizes):
    return " … ".join(map(str, sorted({min(sizes), max(sizes)})))


def summary_table(builds):
    rows = []
    for build, groups in builds.items():
        for group, sizes in sorted(groups.items()):
            if "baseline" not in peers_of(sizes):
                ratios = ratios_of(sizes)
                worst = min(ratios, key=ratios.get)
                rows.append([BUILDS[build], group, span(sizes), ", ".join(peers_of(sizes)),
                             f"{geometric_mean(ratios.values()):.2f}×", f"{ratios[worst]:.2f}× at {worst}"])
    return table(["Build", "Kernel", "N", "Peers", "Geometric mean", "Worst size"], rows)


def sizes_table(groups):
    cells = {(group.split(",")[0], n): f"{median(rounds['cosmith']):.1f} ({ratio(rounds):.1f}×)"
             for group, sizes in groups.items() if group.split(",")[0] in HEADLINES and "double" not in group
             for n, rounds in sizes.items()}
    return table(["N", *HEADLINES], [[n] + [cells.get((group, n), "") for group in HEADLINES]
                                     for n in sorted({n for _, n in cells})])


def glue_table(builds):
    def cell(build, group):
        return ", ".join(f"{1 / r:.2f}×" for r in ratios_of(builds[build].get(group, {})).values())

    return table(["This", "Over the time of", "N", "`-march=native`", "Plain `-O2`"],
                 [[*group.rsplit(": ", 1), ", ".join(str(n) for n in sorted(sizes) if n), cell("native", group),
                   cell("plain", group)] for group, sizes in builds["native"].items() if "baseline" in peers_of(sizes)])


def headline_table(builds):
    shared = builds["plain"]

    def mean(build, group):
        return f"{geometric_mean(ratio(builds[build][group][n]) for n in shared[group]):.1f}×"

    return table(["", *HEADLINES], [["N", *(span(shared[group]) for group in HEADLINES)],
                                    ["Peers", *(", ".join(peers_of(shared[group])) for group in HEADLINES)],
                                    *([BUILDS[build], *(mean(build, group) for group in HEADLINES)]
                                      for build in ("plain", "native"))])


def growth(groups):
    def per_n_log_n(group, n):
        return min(groups[group][n]["cosmith"]) / (n * log2(n))

    factor = per_n_log_n("complex FFT, long", 65536) / per_n_log_n("complex FFT", 4096)
    return f"From N = 4096 to 65536 the FFT's best time per N·log N grows by {factor:.2f}×."


def latency_table(program):
    rows = [line.split() for line in output_of(program).splitlines()]
    return table(["N", "Library", "Dependent call (ns)", "Cold call (ns)", "Planning (ms)"],
                 [row[:4] + [f"{float(row[4]) / 1e6:.0f}"] for row in rows])


def machine():
    cpu = Path("/proc/cpuinfo").read_text()
    name, kind = (re.search(rf"^{key}\s*: (.*)", cpu, re.M) for key in ("model name", "cpu kind"))
    vectors = "with AVX-512" if " avx512f " in cpu else "without AVX-512"
    versions = output_of("pkg-config", "--modversion", "fftw3", "libavutil").split()
    return (f"Measured on {name[1] if name else 'a processor'}{f' (kind {kind[1]})' if kind else ''} {vectors}: "
            f"GCC {output_of('g++', '-dumpfullversion').strip()}, FFTW {versions[0]}, libavutil {versions[1]}.")


def main(build):
    print("Planning and timing; this takes some minutes. Keep the machine idle.", flush=True)
    builds = {name: measure_speed(build / f"speed-{name}") for name in BUILDS if (build / f"speed-{name}").exists()}
    sections = {"summary": summary_table(builds), "sizes": sizes_table(builds["native"]), "glue": glue_table(builds),
                "headline": headline_table(builds), "growth": growth(builds["native"])}
    sections["machine"] = machine()
    sections["latency"] = latency_table(build / "latency")
    sections["compile"] = table(["Program", "Build", "GCC 12", "Clang 19", "Peak memory (MB)"],
                                compile_cost.measure(ROOT / "include"))
    print(*sections.values(), sep="\n\n")

    (ROOT / "docs/speed.svg").write_text(chart.draw({group: ratios_of(builds["plain"][group]) for group in HEADLINES}))
    for page in (ROOT / "README.md", ROOT / "docs/performance.md"):
        page.write_text(re.sub(r"(<!-- (\w+) -->\n).*?(<!-- end -->)",
                               lambda match: f"{match[1]}{sections[match[2]]}\n{match[3]}", page.read_text(),
                               flags=re.S))


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
