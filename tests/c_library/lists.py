"""The functions that are tested: a chosen few, and any number drawn at random."""

import random
from dataclasses import replace

from functions import TRIGONOMETRIC, Function

CHOSEN = [
    Function("dct4", (256,)),
    Function("dct2", (1, 24, 48), flags="batch"),
    Function("half_mdct", (120, 240), scale="2/N", flags="strided"),
    Function("half_imdct", (120, 240), scale="-N/2", flags="strided"),
    Function("tdac_fold", (120,)),
    Function("tdac_unfold", (2, 14), "double", flags="strided"),
    Function("fft", (6, 64), flags="strided"),
    Function("ifft", (32,), "double", flags="split-complex batch"),
    Function("rfft", (8, 64), flags="split-complex strided batch"),
    Function("rfft", (64,), window="table", padded=50, keep=20, samples=("int16", "float")),
    Function("imdct", (8,), window="sine", flags="strided batch"),
    Function("idst4", (12,), "double"),  # has the shuffle that GCC 12 mistakes
    Function("idct2_2d", (8,), samples=("int16", "uint8"), flags="strided"),
    Function("dct2_2d", (12,), rows=3, flags="strided batch"),
    Function("dct3", (32,), samples=("uint8", "int16")),
    Function("dct4", (32,), scale="1000000", samples=("float", "int32")),
    Function("dst2", (16,), "double", samples=("int32", "int16"), flags="strided"),
    Function("dct2", (48,), flags="reproducible"),
    Function("dct4", (4,), scale="0", flags="reproducible strided"),  # reads nothing
    Function("fft", (64,), "q15", flags="strided"),
    Function("mdct", (32,), "q31", window="table"),
    Function("rfft", (30, 64), "q15", flags="block-floating-point"),
    Function("fft", (4, 2083), lanes=8, flags="dispatch"),  # takes work
    Function("dct4", (16,), lanes=1, flags="strided batch"),
]


def drawn(r: random.Random) -> Function:
    families = [[*TRIGONOMETRIC, *("i" + kind for kind in TRIGONOMETRIC)], ["fft", "ifft", "rfft", "irfft"],
                ["mdct", "imdct", "half_mdct", "half_imdct"], ["dct2_2d", "idct2_2d"], ["tdac_fold", "tdac_unfold"]]
    kind = r.choice(r.choices(families, [3, 4, 4, 1, 1])[0])
    is_even = "mdct" in kind or "tdac" in kind

    def size() -> int:
        n = r.choice([r.randint(2, 40), r.randint(2, 256), 1 << r.randint(1, 10), r.choice([60, 96, 120, 480])])
        return r.randint(1, 20) if "2d" in kind else n + n % 2 if is_even else n

    def flags(*names: str) -> str:
        return " ".join(name for name in names if r.random() < .3)

    sizes = tuple(sorted({size() for _ in range(r.choice([1, 1, 2]))}))
    f = Function(kind, sizes, r.choice(["float", "float", "double"]), flags=flags("strided"))
    if r.random() < .15:
        f = replace(f, lanes=r.choice([1, 2, 4, 8]), flags=f.flags + " dispatch")
    if f.is_seam:
        return f
    arithmetic = r.choices(["plain", "samples", "reproducible", "fixed", "block-floating-point"], [5, 2, 1, 2, 1])[0]
    more = flags(*["split-complex"] * ("fft" in kind), *["batch"] * (arithmetic != "block-floating-point"))
    if arithmetic == "samples":
        f = replace(f, samples=tuple(r.choices(["uint8", "int16", "int32", f.type], k=2)))
    elif arithmetic in ("fixed", "block-floating-point") and kind[-1] not in "167":  # whose primes may be too large
        f = replace(f, type=r.choice(["q15", "q31"]))
        more += "" if arithmetic == "fixed" else " " + arithmetic
    elif arithmetic == "reproducible":
        more += " " + arithmetic
    windows = ["sine", "vorbis"] if kind in ("mdct", "imdct") else ["hann"] if kind in ("fft", "rfft") else []
    if windows and r.random() < .5:
        f = replace(f, window=r.choice(windows + ["table"] * (len(sizes) == 1)))
    if kind in ("fft", "rfft") and r.random() < .3:
        f = replace(f, padded=r.randint(2, sizes[0]))
    if kind[0] != "i" and kind != "half_imdct" and not f.is_block and r.random() < .15:
        f = replace(f, keep=r.randint(2, sizes[0] // 2 + 1))
    if f.is_block and len(sizes) == 1:
        f = replace(f, rows=r.randint(1, 20))
    return replace(f, scale=r.choice(["1", "1", "-3/7", "2/N"]), flags=f"{f.flags} {more}")
