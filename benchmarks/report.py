"""Runs the benchmarks, prints their tables, and rewrites them in the docs. usage: report.py BUILD_FOLDER [c]"""

import json
import re
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean, median

import chart
import compile_cost

ROOT = Path(__file__).resolve().parents[1]
PROCESSOR = Path("/proc/cpuinfo").read_text()
WIDEST = "AVX-512" if " avx512f " in PROCESSOR else "AVX2" if " avx2 " in PROCESSOR else "its own vectors"

BUILDS = {"plain": "GCC `-O2`", "v3": "GCC `-O2 -march=x86-64-v3`",
          "clang": "Clang `-O2`", "clang-v3": "Clang `-O2 -march=x86-64-v3`"}
C_BUILDS = {"c": "GCC", "c-clang": "Clang"}
HEADLINES = ["complex FFT", "real FFT", "DCT-4", "DCT-2", "MDCT"]
JPEG = "JPEG's IDCT, `int16_t` to `uint8_t`: stb_image's SSE2"
OURS = {"cosmith", "misaligned"}

Rounds = dict[str, list[float]]  # each contender's nanoseconds in each round
Sizes = dict[int, Rounds]


@dataclass
class Build:
    name: str
    vectors: str
    peers: str
    groups: dict[str, Sizes]

    def races(self) -> dict[str, Sizes]:
        return {group: sizes for group, sizes in sorted(self.groups.items(), key=lambda item: item[0].lower())
                if "baseline" not in strongest_peers(sizes)}


def output_of(*command: str | Path, cwd: Path | None = None) -> str:
    return subprocess.run(command, cwd=cwd, stdout=subprocess.PIPE, text=True, check=True).stdout


def table(heads: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    return "\n".join("| " + " | ".join(map(str, row)) + " |" for row in [heads, ["---"] * len(heads), *rows])


def measure_speed(folder: Path, name: str) -> Build:
    held = ["avx2"] if name.endswith("v3") else []
    results = json.loads(output_of(folder / f"speed-{name}", *held, "--benchmark_format=json", cwd=folder))
    groups: dict[str, Sizes] = defaultdict(lambda: defaultdict(lambda: defaultdict(list)))
    for run in results["benchmarks"]:
        group, size, who = run["name"].split("/")[:3]
        groups[group][int(size)][who].append(run["real_time"])
    return Build((BUILDS | C_BUILDS)[name], "AVX2" if held else WIDEST, results["context"]["peers"], groups)


def speed_up(rounds: Rounds, over: str) -> float:
    """Contenders in one round ran back to back, so their ratio is steadier than their times."""
    return median(theirs / ours for theirs, ours in zip(rounds[over], rounds["cosmith"]))


def strongest_peer(rounds: Rounds) -> str:
    return min(rounds.keys() - OURS, key=lambda peer: speed_up(rounds, peer))


def strongest_peers(sizes: Sizes) -> str:
    return ", ".join(sorted({strongest_peer(rounds) for rounds in sizes.values()}))


def ratios_of(sizes: Sizes) -> dict[int, float]:
    return {n: speed_up(rounds, strongest_peer(rounds)) for n, rounds in sorted(sizes.items())}


def span(sizes: Sizes) -> str:
    return " … ".join(map(str, sorted({min(sizes), max(sizes)})))


def summary_table(builds: Iterable[Build]) -> str:
    rows = []
    for build in builds:
        for group, sizes in build.races().items():
            ratios = ratios_of(sizes)
            worst = min(ratios, key=lambda n: ratios[n])
            rows.append([f"{build.name}, {build.vectors}", group, span(sizes), strongest_peers(sizes),
                         f"{geometric_mean(ratios.values()):.2f}×", f"{ratios[worst]:.2f}× at {worst}"])
    return table(["Build", "Kernel", "N", "Fastest peers", "Geometric mean", "Worst size"], rows)


def sizes_table(builds: Iterable[Build]) -> str:
    return table(["Build", "Kernel", "N", "ns", "Fastest peer", "Ratio", "Time if aligned to 16 bytes"],
                 [[build.name, group, n, f"{median(sizes[n]['cosmith']):.1f}", strongest_peer(sizes[n]),
                   f"{ratio:.2f}×", f"{speed_up(sizes[n], 'misaligned'):.2f}×"]
                  for build in builds for group, sizes in build.races().items()
                  for n, ratio in ratios_of(sizes).items()])


def losses(builds: Sequence[Build]) -> str:
    lines = [f"- {build.name}, {build.vectors}: {group} at N = {n} has {ratio:.2f}× {strongest_peer(sizes[n])}'s speed."
             for build in builds for group, sizes in build.races().items()
             for n, ratio in ratios_of(sizes).items() if round(ratio, 2) < 1]
    costs = {(group, n): speed_up(rounds, "misaligned") - 1
             for group, sizes in builds[0].races().items() for n, rounds in sizes.items()}
    (group, n), most = max(costs.items(), key=lambda item: item[1])
    return "\n".join([*lines, f"- Buffers that are aligned to 16 bytes only, as `malloc`'s are, take "
                      f"{median(costs.values()):.0%} longer as a median, and {most:.0%} at",
                      f"  worst ({group}, N = {n})."])


def glue_table(build: Build) -> str:
    return table(["This", "Against", "N", "Takes"],
                 [[*group.rsplit(": ", 1), ", ".join(str(n) for n in sorted(sizes) if n),
                   ", ".join(f"{1 / ratio:.2f}×" for ratio in ratios_of(sizes).values())]
                  for group, sizes in build.groups.items() if group not in (*build.races(), JPEG)])


def jpeg_speed(build: Build) -> str:
    (ratio,) = ratios_of(build.groups[JPEG]).values()
    return f"With {build.name} on {processor()}, it has {ratio:.1f}× the speed of stb_image's SSE2 code."


def processor() -> str:
    name, family = (re.search(rf"^{key}\s*: (.*)", PROCESSOR, re.M) for key in ("model name", "cpu family"))
    return f"{name[1] if name else 'a processor'}{f' (family {family[1]})' if family else ''} with {WIDEST}"


def headline(build: Build) -> str:
    columns = [build.groups[group] for group in HEADLINES]
    return (f"Speed-up over the fastest of {build.peers}, in `float`, with plain {build.name}\non {processor()}:\n\n"
            + table(["", *HEADLINES],
                    [["N", *map(span, columns)],
                     ["Geometric mean", *(f"{geometric_mean(ratios_of(sizes).values()):.1f}×" for sizes in columns)],
                     ["Worst size", *(f"{min(ratios_of(sizes).values()):.1f}×" for sizes in columns)]]))


def latency_table(program: Path) -> str:
    rows = [line.split() for line in output_of(program).splitlines()]
    return table(["DCT-4 of N", "Library", "Dependent call (ns)", "Cold call (ns)", "Planning (ms)"],
                 [row[:4] + [f"{float(row[4]) / 1e6:.0f}"] for row in rows])


def rewrite_docs(sections: dict[str, str]) -> None:
    for page in (ROOT / "README.md", *ROOT.glob("docs/*.md")):
        text = page.read_text()
        for name, section in sections.items():
            text = re.sub(rf"(<!-- {name} -->\n).*?(<!-- end -->)", lambda match: f"{match[1]}{section}\n{match[2]}",
                          text, flags=re.S)
        page.write_text(text)


def report_c_library(folder: Path) -> None:
    builds = [measure_speed(folder, name) for name in C_BUILDS if (folder / f"speed-{name}").exists()]
    rows = [[group, ", ".join(map(str, sorted(sizes))),
             *(", ".join(f"{1 / ratio:.2f}" for ratio in ratios_of(build.groups[group]).values()) for build in builds)]
            for group, sizes in builds[0].groups.items()]
    weight = compile_cost.opus_in_c(folder.parent / "generator/cosmith-gen", ROOT / "docs/codecs.md")
    text = (table(["Function", "N", *(build.name for build in builds)], rows)
            + f"\n\n{weight} All this was measured on {processor()}.")
    print(text)
    rewrite_docs({"c_library": text})


def report_kernels(folder: Path) -> None:
    print("Planning and timing; this takes some minutes. Keep the machine idle.", flush=True)
    builds = {name: measure_speed(folder, name) for name in BUILDS if (folder / f"speed-{name}").exists()}
    plain = builds["plain"]
    print(sizes_table(builds.values()), summary_table(builds.values()), latency_table(folder / "latency"),
          sep="\n\n", end="\n\n", flush=True)

    # Flags are worth rows of their own in the docs only where they change the vectors.
    distinct = [build for name, build in builds.items() if not name.endswith("v3") or build.vectors != WIDEST]
    gcc = output_of("g++", "-dumpfullversion").strip()
    sections = {"headline": headline(plain), "summary": summary_table(distinct), "losses": losses(distinct),
                "glue": glue_table(plain), "machine": f"Measured on {processor()}: GCC {gcc}, {plain.peers}.",
                "jpeg": jpeg_speed(plain), "compile": table(compile_cost.HEADS, compile_cost.measure(ROOT / "include"))}
    print(*(text for name, text in sections.items() if name != "summary"), sep="\n\n")

    series = {group: ratios_of(plain.groups[group]) for group in HEADLINES}
    series["complex FFT"] |= ratios_of(plain.groups["complex FFT, long"])
    title = f"Speed-up over the fastest of {plain.peers} (float, plain -O2, {plain.vectors})"
    (ROOT / "docs/speed.svg").write_text(chart.draw(title, series))
    rewrite_docs(sections)


if __name__ == "__main__":
    if sys.argv[2:] != ["c"]:
        report_kernels(Path(sys.argv[1]).resolve())
    report_c_library(Path(sys.argv[1]).resolve())
