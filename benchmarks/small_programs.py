"""Small programs whose compile time and size the docs report, and what it costs to compile one."""

import subprocess
import tempfile
from dataclasses import dataclass


@dataclass(frozen=True)
class Program:
    title: str
    code: str
    flags: str = ""

    def source(self) -> str:
        return f"#include <cosmith/cosmith.hpp>\nusing namespace cosmith;\n{self.code}"


@dataclass(frozen=True, order=True)
class Cost:
    seconds: float  # of the processor
    megabytes: float
    kilobytes: float  # of code and tables in the object


def call(kernel: str, flags: str = "") -> Program:
    return Program(f"`{kernel}`", f"void f(const float* in, float* out) {{ {kernel}(in, out); }}", flags)


def call_in_workspace(kernel: str) -> Program:
    room = f"kernel_workspace<float, {kernel}>& room"
    return Program(f"`{kernel}`", f"void f(const float* in, float* out, {room}) {{ {kernel}(in, out, room); }}")


def codec(name: str, sizes: str, overlap: int) -> Program:
    """The recipe for Opus in docs/codecs.md, in C++."""
    return Program(f"{name}: `half_mdct` and `half_imdct` at {sizes}, through `strided`, with their seams", f"""
constexpr int overlap = {overlap};
constexpr auto& slope = window_values<float, overlap, window::vorbis>;
bool forward(int n, const float* in, float* bins, int stride) {{
  return with_size<{sizes}>(n, [=]<class Size>(Size) {{
    constexpr int N = Size::value;
    float folded[N + overlap];
    for (int i = 0; i < N + overlap; ++i) folded[i] = in[i];
    tdac::fold<overlap>(folded + 0, slope);
    tdac::fold<overlap>(folded + N, slope);
    half_mdct<N, scale<2, N>>(folded + overlap / 2, strided(bins, stride));
  }});
}}
bool backward(int n, const float* bins, int stride, float* out) {{
  return with_size<{sizes}>(n, [=]<class Size>(Size) {{
    half_imdct<Size::value, scale<Size::value, 2>>(strided(bins, stride), out + overlap / 2);
    tdac::unfold<overlap>(out, slope);
  }});
}}""")


AVX2_ONLY = "-march=x86-64-v3"

HEADER = Program("The header alone", "")
SHORT = call("dct4<64>")
MIDDLE = call("dct4<1024>")
LIGHTER = [call("dct4<1024, lanes<8>>"), call("dct4<1024>", AVX2_ONLY), call("dct4<1024>", "-DCOSMITH_DISPATCH=0")]
OPUS = codec("Opus", "120, 240, 480, 960", 120)
AAC = codec("AAC", "128, 1024", 128)
VORBIS = Program("Vorbis: `imdct` at eight sizes",
                 "bool f(float* x, int n) { return with_size<32, 64, 128, 256, 512, 1024, 2048, 4096>"
                 "(n, [x](auto m) { imdct<m()>(x, x); }); }")
LONGEST = call_in_workspace("dct2<65536>")
PRIME = call_in_workspace("fft<8191>")
LARGEST_PRIME = call_in_workspace("fft<65521>")
PROOFS = [Program("An identity at N = 64", "static_assert(equal(dct4<64> * dct4<64>, scaled<32>(identity<64>)));"),
          Program("`verify(dct4<1024>)`", "static_assert(verify(dct4<1024>));", AVX2_ONLY)]


def cost_of(command: list[str], source: str, flags: str = "", language: str = "c++") -> Cost:
    """The command names a compiler, its language and the folders of the headers."""
    with tempfile.TemporaryDirectory() as folder:
        timed = ["/usr/bin/time", "-f", "%U %S %M", "-o", f"{folder}/time", *command, "-O2", *flags.split()]
        subprocess.run([*timed, "-c", "-x", language, "-", "-o", f"{folder}/out.o"], input=source, text=True,
                       check=True)
        with open(f"{folder}/time", encoding="ascii") as report:
            user, system, peak = map(float, report.read().split())
        listing = subprocess.run(["size", "-A", f"{folder}/out.o"], text=True, capture_output=True, check=True).stdout
    sections = [line.split() for line in listing.splitlines() if line.startswith((".text", ".rodata", ".data"))]
    return Cost(user + system, peak / 1024, sum(int(size) for _, size, _ in sections) / 1024)
