"""Times the compilers on small programs, as a share of a file with one std::regex_match."""

import subprocess
import tempfile
from pathlib import Path

COMPILERS = ["g++", "clang++-19"]
ROUNDS = 2
REGEX = '#include <regex>\nbool f(const char* s) { return std::regex_match(s, std::regex("a+b")); }'


def call(kernel: str) -> str:
    return f"void f(const float* in, float* out) {{ {kernel}(in, out); }}"


def call_in_workspace(kernel: str) -> str:
    return f"void f(const float* in, float* out, kernel_workspace<float, {kernel}>& w) {{ {kernel}(in, out, w); }}"


PLAIN: list[str] = []
NATIVE = ["-march=native"]
VORBIS = ("bool f(float* x, int n) { return with_size<32, 64, 128, 256, 512, 1024, 2048, 4096>"
          "(n, [x](auto m) { imdct<m()>(x, x); }); }")

# Title, code and flags.
CASES = [
    ("the header alone", "", PLAIN),
    ("`dct4<64>`, three variants, with their self-checks", call("dct4<64>"), PLAIN),
    ("`dct4<1024>`, three variants", call("dct4<1024>"), PLAIN),
    ("`dct4<64>`, with its self-check", call("dct4<64>"), NATIVE),
    ("`dct4<1024>`", call("dct4<1024>"), NATIVE),
    ("`dct4<1018>` (twice a prime)", call("dct4<1018>"), NATIVE),
    ("`fft<65536>`", call_in_workspace("fft<65536>"), NATIVE),
    ("`imdct` at the eight sizes of Vorbis", VORBIS, NATIVE),
    ("an identity at N = 64", "static_assert(equal(dct4<64> * dct4<64>, scaled<32>(identity<64>)));", NATIVE),
    ("`verify(dct4<1024>)`", "static_assert(verify(dct4<1024>));", NATIVE),
]


def compile_once(compiler: str, source: str, flags: list[str], include: Path) -> tuple[float, float]:
    """Returns seconds and megabytes."""
    with tempfile.TemporaryDirectory() as folder:
        command = ["/usr/bin/time", "-f", "%e %M", compiler, "-std=c++20", "-O2", *flags, f"-I{include}",
                   "-c", "-xc++", "-", "-o", f"{folder}/out.o"]
        seconds, kilobytes = subprocess.run(command, input=source, text=True, capture_output=True,
                                            check=True).stderr.split()[-2:]
    return float(seconds), int(kilobytes) / 1024


def measure(include: Path) -> list[list[str]]:
    """Returns table rows. The cases take turns with the yardstick, and each keeps its best time."""
    sources = [(REGEX, PLAIN)] + [(f"#include <cosmith/cosmith.hpp>\nusing namespace cosmith;\n{code}", flags)
                                  for _, code, flags in CASES]
    best = {}
    for compiler in COMPILERS:
        rounds = [[compile_once(compiler, *source, include) for source in sources] for _ in range(ROUNDS)]
        best[compiler] = [min(results) for results in zip(*rounds)]

    rows = [["`std::regex_match`", ""] + [f"{best[c][0][0]:.1f} s" for c in COMPILERS] + [""]]
    for i, (title, _, flags) in enumerate(CASES, 1):
        shares = [best[c][i][0] / best[c][0][0] for c in COMPILERS]
        cells = [f"{share:.2f}" for share in shares]
        rows.append([title, "native" if flags else "plain", *cells,  f"{max(best[c][i][1] for c in COMPILERS):.0f}"])
    return rows
