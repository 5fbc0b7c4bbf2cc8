"""Times the compilers on small programs, as a share of a file with one std::regex_match."""

import subprocess
import tempfile
from pathlib import Path

COMPILERS = ["g++", "clang++-19"]
ROUNDS = 3
REGEX = '#include <regex>\nbool f(const char* s) { return std::regex_match(s, std::regex("a+b")); }'


def call(kernel):
    return f"void f(const float* in, float* out) {{ {kernel}(in, out); }}"


# Title and code.
CASES = [
    ("the header alone", ""),
    ("`dct4<64>`, with its self-check", call("dct4<64>")),
    ("`dct2<64>`, with its self-check", call("dct2<64>")),
    ("`dct4<61>` (a prime), with its self-check", call("dct4<61>")),
    ("`dct4<1024>`", call("dct4<1024>")),
    ("`dct2<1024>`", call("dct2<1024>")),
    ("`dct4<8192>`", call("dct4<8192>")),
    ("`fft<8192>`", call("fft<8192>")),
    ("an identity at N = 64", "static_assert(equal(dct4<64> * dct4<64>, scaled<32>(identity<64>)));"),
    ("`verify(dct4<1024>)`", "static_assert(verify(dct4<1024>));"),
]


def compile_once(compiler, source, include):
    """Returns seconds and megabytes."""
    with tempfile.TemporaryDirectory() as folder:
        command = ["/usr/bin/time", "-f", "%e %M", compiler, "-std=c++20", "-O2", "-march=native", f"-I{include}",
                   "-c", "-xc++", "-", "-o", Path(folder) / "out.o"]
        seconds, kilobytes = subprocess.run(command, input=source, text=True, capture_output=True,
                                            check=True).stderr.split()[-2:]
    return float(seconds), int(kilobytes) / 1024


def measure(include):
    """Returns table rows. The cases take turns with the yardstick, and each keeps its best time."""
    sources = [REGEX] + [f"#include <cosmith/cosmith.hpp>\nusing namespace cosmith;\n{code}" for _, code in CASES]
    best = {}
    for compiler in COMPILERS:
        rounds = [[compile_once(compiler, source, include) for source in sources] for _ in range(ROUNDS)]
        best[compiler] = [min(results) for results in zip(*rounds)]

    rows = [["`std::regex_match`"] + [f"{best[c][0][0]:.1f} s" for c in COMPILERS] + [""]]
    for i, (title, _) in enumerate(CASES, 1):
        shares = [best[c][i][0] / best[c][0][0] for c in COMPILERS]
        cells = [f"{share:.2f}" for share in shares]
        rows.append([title, *cells,  f"{max(best[c][i][1] for c in COMPILERS):.0f}"])
    return rows
