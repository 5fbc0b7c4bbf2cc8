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

ROOT = Path(__file__).resolve().parents[2]

HEADLINES = ["DCT-2", "DCT-4", "MDCT", "2-D DCT-2", "complex FFT"]


def output_of(*command):
    return subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout


def table(heads, rows):
    return "\n".join("| " + " | ".join(map(str, row)) + " |" for row in [heads, ["---"] * len(heads), *rows])


def measure_speed(program):
    """Returns {group: {size: {contender: [nanoseconds in each round]}}}."""
    times = defaultdict(lambda: defaultdict(lambda: defaultdict(list)))
    for run in json.loads(output_of(program, "--benchmark_format=json"))["benchmarks"]:
        group, size, who = run["name"].split("/")[:3]
        times[group][int(size)][who].append(run["real_time"])
    return times


def ratio(rounds, peers=("FFTW", "libavutil")):
    """Contenders in one round ran back to back, so their ratio is steadier than their times."""
    theirs = map(min, zip(*(rounds[peer] for peer in peers if peer in rounds)))
    return median(peer / ours for peer, ours in zip(theirs, rounds["cosmith"]))


def speed_tables(times):
    ratios = {group: {n: ratio(rounds) for n, rounds in sizes.items()} for group, sizes in times.items()}

    def span(group):
        return " … ".join(map(str, sorted({min(ratios[group]), max(ratios[group])})))

    summary = [[group, span(group), f"{geometric_mean(by_size.values()):.2f}×",
                f"{min(by_size.values()):.2f}× at {min(by_size, key=by_size.get)}"] for group, by_size in ratios.items()]

    columns = ["DCT-4", "DCT-2", "DCT-3", "complex FFT", "MDCT", "2-D DCT-2"]
    cells = {(group.split(",")[0], n): f"{median(rounds['cosmith']):.1f} ({ratios[group][n]:.1f}×)"
             for group in columns + ["DCT-4, codec sizes", "DCT-4, largest", "DCT-2, FFTW's codelet"]
             for n, rounds in times[group].items()}
    by_size = [[n] + [cells.get((group, n), "") for group in columns] for n in sorted({n for _, n in cells})]

    def per_n_log_n(group, n):
        return min(times[group][n]["cosmith"]) / (n * log2(n))

    growth = per_n_log_n("DCT-4, largest", 8192) / per_n_log_n("DCT-4", 512)
    batches = [[n, f"{median(rounds['cosmith']) / 256:.2f}", f"{ratio(rounds, ['loop']):.2f}×", f"{ratio(rounds):.1f}×"]
               for n, rounds in times["DCT-2, batch of 256"].items()]
    headline = [[f"{geometric_mean(ratios[group].values()):.1f}× ({span(group)})" for group in HEADLINES]]
    return ratios, {
        "summary": table(["Kernel", "N", "Geometric mean", "Worst size"], summary),
        "sizes": table(["N", *columns], by_size),
        "growth": f"From N = 512 to 8192 the DCT-4's best time per N·log N grows by "
                  f"{growth:.2f}×.",
        "batch": table(["N", "ns per transform", "Against single calls ", "Against FFTW's batch"], batches),
        "headline": table(HEADLINES, headline),
    }


def latency_table(program):
    rows = [line.split() for line in output_of(program).splitlines()]
    return table(["N", "Library", "Dependent call (ns)", "Cold call (ns)", "99.9th percentile (ns)", "Planning (ms)"],
                 [row[:5] + [f"{float(row[5]) / 1e6:.0f}"] for row in rows])


def machine():
    cpu = Path("/proc/cpuinfo").read_text()
    name, family = (re.search(rf"^{key}\s*: (.*)", cpu, re.M) for key in ("model name", "cpu family"))
    vectors = "with AVX-512" if " avx512f " in cpu else "without AVX-512"
    versions = output_of("pkg-config", "--modversion", "fftw3", "libavutil").split()
    return (f"Measured on {name[1] if name else 'a processor'}{f' (family {family[1]})' if family else ''} {vectors}: "
            f"GCC {output_of('g++', '-dumpfullversion').strip()}, FFTW {versions[0]}, libavutil {versions[1]}.")


def main(build):
    print("Planning and timing; this takes some minutes. Keep the machine idle.", flush=True)
    ratios, sections = speed_tables(measure_speed(build / "speed"))
    sections["machine"] = machine()
    sections["latency"] = latency_table(build / "latency")
    sections["compile"] = table(["Program", "GCC 12", "Clang 19", "Peak memory (MB)"],
                                compile_cost.measure(ROOT / "include"))
    print(*sections.values(), sep="\n\n")

    (ROOT / "docs/speed.svg").write_text(chart.draw({group: ratios[group] for group in HEADLINES}))
    for page in (ROOT / "README.md", ROOT / "docs/performance.md"):
        page.write_text(re.sub(r"(<!-- (\w+) -->\n).*?(<!-- end -->)",
                               lambda match: f"{match[1]}{sections[match[2]]}\n{match[3]}", page.read_text(), flags=re.S))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
