"""The functions that are tested: a chosen few, and any number drawn at random."""

import random
from dataclasses import replace

from functions import COSINE_SUMS, STREAMS, TRIGONOMETRIC, Function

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
    Function("irfft", (128,), "q15", flags="block-floating-point strided"),
    Function("dct4", (32, 128), "q15", flags="block-floating-point"),
    Function("fft", (4, 2083), lanes=8, flags="dispatch"),  # takes work
    Function("rfft_2d", (12,), rows=5, flags="strided magnitude-output reproducible"),
    Function("ifft_2d", (32,), flags="strided batch"),
    Function("irfft_2d", (7,), "double", rows=4, flags="split-complex"),
    Function("irfft", (30,), window="blackman_harris", keep=21),
    Function("pointwise_multiply_conjugate", (1, 37)),
    Function("pointwise_multiply_add", (19,), "double", flags="strided split-complex"),
    Function("stft_stream", (32,), window="hamming", padded=25, hop=10, samples=("int16", "float"),
             flags="strided power-output"),
    Function("istft_stream", (64,), window="sqrt_hann", padded=51, hop=20, flags="split-complex strided"),
    Function("imdct_stream", (8,), "q15", window="sine", flags="strided"),
    Function("convolver", (24,), max_taps=200),
    Function("dct4", (16,), lanes=1, flags="strided batch"),
]


def drawn_beside_a_transform(r: random.Random) -> Function:
    kind = r.choice(["convolver", "convolver", *("pointwise_multiply" + end for end in ("", "_add", "_conjugate"))])
    n = r.choice([r.randint(1, 40), 1 << r.randint(1, 7)])
    flags = r.choice(["", "strided"] + ["strided split-complex"] * (kind != "convolver"))
    return Function(kind, (n,), r.choice(["float", "double"]), max_taps=r.randint(2, 9 * n) * (kind == "convolver"),
                    flags=flags)


def as_stream(f: Function, r: random.Random) -> Function:
    """The stream of a transform. Half a frame is a hop that loses no sample."""
    kind, n = next(name for name in STREAMS if STREAMS[name] == f.kind), f.sizes[0]
    if kind == "istft_stream":
        f = replace(f, padded=f.keep, keep=0, window=f.window.replace("table", ""))
    hop = r.randint(1, max(1, (f.padded or n) // 2)) if "stft" in kind else 0
    refused = ["batch"] + ["block-floating-point"] * (kind != "stft_stream")
    return replace(f, kind=kind, sizes=(n,), hop=hop, flags=" ".join(x for x in f.flags.split() if x not in refused))


def drawn(r: random.Random) -> Function:
    if r.random() < .1:
        return drawn_beside_a_transform(r)
    f = drawn_transform(r)
    return as_stream(f, r) if f.kind in STREAMS.values() and r.random() < .4 else f


def drawn_transform(r: random.Random) -> Function:
    families = [[*TRIGONOMETRIC, *("i" + kind for kind in TRIGONOMETRIC)], ["fft", "ifft", "rfft", "irfft"],
                ["mdct", "imdct", "half_mdct", "half_imdct"], ["tdac_fold", "tdac_unfold"],
                [way + name for way in ("", "i") for name in ("dct2_2d", "fft_2d", "rfft_2d")]]
    kind = r.choice(r.choices(families, [3, 5, 4, 1, 3])[0])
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
    if kind.startswith(("fft", "rfft")) and arithmetic in ("plain", "reproducible") and r.random() < .3:
        f = replace(f, flags=f.flags + r.choice([" power-output", " magnitude-output"]))
    may_split = any(f.complex_sides) and not (f.is_block and f.has("strided"))
    more = flags(*["split-complex"] * may_split, *["batch"] * (arithmetic != "block-floating-point"))
    if arithmetic == "samples":
        f = replace(f, samples=tuple(r.choices(["uint8", "int16", "int32", f.type], k=2)))
    elif arithmetic in ("fixed", "block-floating-point") and kind[-1] not in "167":  # whose primes may be too large
        f = replace(f, type=r.choice(["q15", "q31"]))
        more += "" if arithmetic == "fixed" else " " + arithmetic
    elif arithmetic == "reproducible":
        more += " " + arithmetic
    windows = ["sine", "vorbis"] * (kind in ("mdct", "imdct") or kind.endswith("fft"))
    windows += [*COSINE_SUMS, "sqrt_hann"] * kind.endswith("fft")
    if windows and r.random() < .5:
        f = replace(f, window=r.choice(windows + ["table"] * (len(sizes) == 1)))
    if kind in ("fft", "rfft") and r.random() < .3:
        f = replace(f, padded=r.randint(2, sizes[0]))
    if (kind[0] != "i" or "fft" in kind) and kind != "half_imdct" and not f.is_block and r.random() < .15:
        f = replace(f, keep=r.randint(2, sizes[0] // 2 + 1))
    if f.is_block and len(sizes) == 1:
        f = replace(f, rows=r.randint(1, 20))
    return replace(f, scale=r.choice(["1", "1", "-3/7", "2/N"]), flags=f"{f.flags} {more}")
