"""One line of a list of kernels, and what the docs say that its function computes. Nothing here asks cosmith."""

import zlib
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

Numbers = NDArray[np.float64]

C_TYPES = {"float": "float", "double": "double", "q15": "int16_t", "q31": "int32_t",
           "uint8": "uint8_t", "int16": "int16_t", "int32": "int32_t"}

STREAMS = {"stft_stream": "rfft", "istft_stream": "irfft", "mdct_stream": "mdct", "imdct_stream": "imdct"}
COSINE_SUMS = {"hann": [.5, -.5], "hamming": [.54, -.46], "blackman": [.42, -.5, .08],
               "blackman_harris": [.35875, -.48829, .14128, -.01168]}

# The wave, the shifts of n and k, L - N, and the terms that are halved.
TRIGONOMETRIC: dict[str, tuple[Callable[[Numbers], Numbers], float, float, float, list[int]]] = {
    "dct1": (np.cos, 0, 0, -1, [0, -1]), "dct2": (np.cos, .5, 0, 0, []), "dct3": (np.cos, 0, .5, 0, [0]),
    "dct4": (np.cos, .5, .5, 0, []), "dst2": (np.sin, .5, 1, 0, []), "dst4": (np.sin, .5, .5, 0, []),
    "dct6": (np.cos, .5, 0, -.5, [-1]), "dst7": (np.sin, 1, .5, .5, [])}


def waves(kind: str, n: int) -> Numbers:
    wave, n_shift, k_shift, excess, halved = TRIGONOMETRIC[kind]
    turns = np.outer(np.arange(n) + k_shift, np.arange(n) + n_shift) % (2 * (n + excess))
    matrix: Numbers = wave(np.pi * turns / (n + excess))
    matrix[:, halved] /= 2
    return matrix


def lapped(n: int, samples: int, shift: float) -> Numbers:
    turns = np.outer(np.arange(n) + .5, np.arange(samples) + .5 + shift) % (2 * n)
    matrix: Numbers = np.cos(np.pi * turns / n)
    return matrix


@dataclass(frozen=True)
class Function:
    kind: str
    sizes: tuple[int, ...]
    type: str = "float"
    rows: int = 0  # of an oblong block
    scale: str = "1"
    window: str = ""
    keep: int = 0
    padded: int = 0
    samples: tuple[str, ...] = ()
    lanes: int = 0
    hop: int = 0
    max_taps: int = 0
    flags: str = ""  # those that take no value

    def has(self, flag: str) -> bool:
        return flag in self.flags.split()

    @property
    def is_seam(self) -> bool:
        return self.kind.startswith("tdac")

    @property
    def is_pointwise(self) -> bool:
        return self.kind.startswith("pointwise")

    @property
    def has_state(self) -> bool:
        return self.kind in (*STREAMS, "convolver")

    @property
    def is_block(self) -> bool:
        return self.kind.endswith("2d")

    @property
    def is_integer(self) -> bool:
        return self.type.startswith("q")

    @property
    def sides(self) -> tuple[str, ...]:
        return tuple(C_TYPES[name] for name in self.samples or (self.type, self.type))

    @property
    def complex_sides(self) -> tuple[bool, bool]:
        kind = STREAMS.get(self.kind, self.kind).removesuffix("_2d")
        has_bins = kind in ("fft", "ifft", "rfft") and not self.has("power-output") and not self.has("magnitude-output")
        return kind in ("fft", "ifft", "irfft") or self.is_pointwise, has_bins or self.is_pointwise

    def line(self, name: str) -> str:
        sizes = (f"{self.rows}x" if self.rows else "") + ",".join(map(str, self.sizes))
        options = {"type": self.type, "scale": self.scale != "1" and self.scale, "keep": self.keep,
                   "window": f"table:{name}.txt" if self.window == "table" else self.window,
                   "zero-padded": self.padded, "convert-samples": ",".join(self.samples), "lanes": self.lanes,
                   "hop": self.hop, "max-taps": self.max_taps}
        words = [f"--{flag} {value}" for flag, value in options.items() if value]
        return " ".join([self.kind, sizes, *words, *(f"--{flag}" for flag in self.flags.split()), "--name", name])

    def input_reals(self, n: int) -> int:
        if self.is_block:
            return (self.rows or n) * {"fft_2d": 2 * n, "ifft_2d": 2 * n, "irfft_2d": n // 2 * 2 + 2}.get(self.kind, n)
        if self.is_pointwise:
            return 2 * n
        read = self.padded or n
        return {"fft": 2 * read, "ifft": 2 * n, "irfft": n // 2 * 2 + 2, "istft_stream": n // 2 * 2 + 2,
                "stft_stream": self.hop, "mdct": 2 * n}.get(self.kind, read)

    def window_values(self, n: int) -> Numbers:
        length = self.padded or self.keep * self.kind.startswith("i") or n if "ft" in self.kind else 2 * n
        rising = np.sin(np.pi * (np.arange(length) + .5) / length)
        if self.window == "table":
            return np.random.default_rng(zlib.crc32(repr((self.sizes, length)).encode())).uniform(-1, 3, length)
        angles = 2 * np.pi * np.arange(length) / length
        if self.window in COSINE_SUMS:
            terms = [a * np.cos(k * angles) for k, a in enumerate(COSINE_SUMS[self.window])]
            return np.asarray(np.sum(terms, axis=0), np.float64)
        shapes: dict[str, Numbers] = {"": np.ones(length), "sine": rising, "vorbis": np.sin(np.pi / 2 * rising ** 2),
                                      "sqrt_hann": np.sin(angles / 2)}
        return shapes[self.window]

    def factors(self, n: int) -> Numbers:
        """What a call brings beside its input: a Vorbis slope, a second spectrum, or a response."""
        if self.is_seam:
            return Function("mdct", (n,), window="vorbis").window_values(n)[:n]
        count = 2 * n if self.is_pointwise else self.max_taps * 6 // 7
        return np.random.default_rng(n).uniform(-1, 1, count).astype(np.float32).astype(np.float64)

    def apply(self, n: int, x: Numbers) -> Numbers:
        """Complex numbers are interleaved."""
        top, _, bottom = self.scale.replace("N", str(n)).partition("/")
        y = self.unscaled(n, x) * int(top) / int(bottom or 1)
        if self.has("power-output") or self.has("magnitude-output"):
            y = np.power(np.hypot(y[0::2], y[1::2]), 2 if self.has("power-output") else 1)
        return y[:self.keep * (1 + self.complex_sides[1])] if self.keep else y

    def apply_in_turn(self, n: int, calls: Numbers) -> Numbers:
        """All the results of so many calls, or of a batch."""
        if self.kind == "convolver":
            return np.convolve(calls.ravel(), self.factors(n))[:calls.size]
        if not self.has_state:
            return np.array([self.apply(n, x) for x in calls]).ravel()
        hop, w = self.hop or n, self.window_values(n)
        transform = replace(self, kind=STREAMS[self.kind])
        if not self.kind.startswith("i"):
            signal = np.concatenate([np.zeros(w.size), calls.ravel()])
            return np.concatenate([transform.apply(n, signal[t * hop + hop:][:w.size]) for t in range(len(calls))])
        total = np.zeros(len(calls) * hop + w.size)
        for t, x in enumerate(calls):
            total[t * hop:][:w.size] += transform.apply(n, x)
        if self.hop:
            total /= np.resize([np.sum(w[i::hop] ** 2) for i in range(hop)], total.size)
        return total[:len(calls) * hop]

    def unscaled(self, n: int, x: Numbers) -> Numbers:
        w = self.window_values(n)
        y: Numbers
        if self.is_seam:
            slope = self.factors(n)
            signs = np.where(np.arange(n) < n // 2, 1, -1) * (1 if self.kind == "tdac_fold" else -1)
            y = x * np.maximum(slope, slope[::-1]) + signs * x[::-1] * np.minimum(slope, slope[::-1])
        elif self.is_pointwise:
            b = self.factors(n).view(np.complex128)
            y = (x.view(np.complex128) * (b.conj() if self.kind.endswith("conjugate") else b)).view(np.float64)
        elif self.kind.endswith("fft_2d"):
            shape = (self.rows or n, n)
            z = (x.view(np.complex128) if self.complex_sides[0] else x).reshape(shape[0], -1)
            y = getattr(np.fft, self.kind.replace("_2d", "2"))(z, shape).ravel().view(np.float64)
        elif self.is_block:
            down, along = (waves("dct2", side) for side in (self.rows or n, n))
            if self.kind.startswith("i"):
                down, along = np.linalg.inv(down), np.linalg.inv(along)
            y = (down @ x.reshape(-1, n) @ along.T).ravel()
        elif self.kind.endswith("fft"):
            z = x[0::2] + 1j * x[1::2] if self.complex_sides[0] else x
            transform = getattr(np.fft, self.kind)
            y = (transform(z, n)[:w.size] * w if self.kind.startswith("i") else transform(z * w, n)).view(np.float64)
        elif self.kind == "mdct":
            y = lapped(n, 2 * n, n / 2) @ (x * w)
        elif self.kind == "imdct":
            y = x @ lapped(n, 2 * n, n / 2) * w * (2 if self.window else 1) / n
        elif self.kind.startswith("half"):
            y = lapped(n, n, n) @ x if self.kind == "half_mdct" else x @ lapped(n, n, n) * 2 / n
        else:
            y = np.linalg.solve(waves(self.kind[1:], n), x) if self.kind[0] == "i" else waves(self.kind, n) @ x
        return y
