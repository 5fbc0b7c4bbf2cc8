"""One line of a list of kernels, and what the docs say that its function computes. Nothing here asks cosmith."""

import zlib
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Numbers = NDArray[np.float64]

C_TYPES = {"float": "float", "double": "double", "q15": "int16_t", "q31": "int32_t",
           "uint8": "uint8_t", "int16": "int16_t", "int32": "int32_t"}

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
    flags: str = ""  # of strided, split-complex, batch, reproducible, block-floating-point and dispatch

    def has(self, flag: str) -> bool:
        return flag in self.flags.split()

    @property
    def is_seam(self) -> bool:
        return self.kind.startswith("tdac")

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
        return self.kind in ("fft", "ifft", "irfft"), self.kind in ("fft", "ifft", "rfft")

    def line(self, name: str) -> str:
        sizes = (f"{self.rows}x" if self.rows else "") + ",".join(map(str, self.sizes))
        options = {"type": self.type, "scale": self.scale != "1" and self.scale, "keep": self.keep,
                   "window": f"table:{name}.txt" if self.window == "table" else self.window,
                   "zero-padded": self.padded, "convert-samples": ",".join(self.samples), "lanes": self.lanes}
        words = [f"--{flag} {value}" for flag, value in options.items() if value]
        return " ".join([self.kind, sizes, *words, *(f"--{flag}" for flag in self.flags.split()), "--name", name])

    def input_reals(self, n: int) -> int:
        if self.is_block:
            return (self.rows or n) * n
        read = self.padded or n
        return {"fft": 2 * read, "ifft": 2 * n, "irfft": n // 2 * 2 + 2, "mdct": 2 * n}.get(self.kind, read)

    def window_values(self, n: int) -> Numbers:
        length = self.padded or n if self.kind.endswith("fft") else 2 * n
        rising = np.sin(np.pi * (np.arange(length) + .5) / length)
        if self.window == "table":
            return np.random.default_rng(zlib.crc32(repr(self).encode())).uniform(-1, 3, length)
        shapes: dict[str, Numbers] = {"": np.ones(length), "sine": rising, "vorbis": np.sin(np.pi / 2 * rising ** 2),
                                      "hann": np.sin(np.pi * np.arange(length) / length) ** 2}
        return shapes[self.window]

    def apply(self, n: int, x: Numbers) -> Numbers:
        """Complex numbers are interleaved. A seam takes the Vorbis slope."""
        top, _, bottom = self.scale.replace("N", str(n)).partition("/")
        y = self.unscaled(n, x) * int(top) / int(bottom or 1)
        return y[:self.keep * (1 + self.complex_sides[1])] if self.keep else y

    def unscaled(self, n: int, x: Numbers) -> Numbers:
        w = self.window_values(n)
        y: Numbers
        if self.is_seam:
            slope = vorbis_slope(n)
            signs = np.where(np.arange(n) < n // 2, 1, -1) * (1 if self.kind == "tdac_fold" else -1)
            y = x * np.maximum(slope, slope[::-1]) + signs * x[::-1] * np.minimum(slope, slope[::-1])
        elif self.is_block:
            down, along = (waves("dct2", side) for side in (self.rows or n, n))
            if self.kind.startswith("i"):
                down, along = np.linalg.inv(down), np.linalg.inv(along)
            y = (down @ x.reshape(-1, n) @ along.T).ravel()
        elif self.kind.endswith("fft"):
            z = x[0::2] + 1j * x[1::2] if self.complex_sides[0] else x
            y = getattr(np.fft, self.kind)(z * w if self.window else z, n).view(np.float64)
        elif self.kind == "mdct":
            y = lapped(n, 2 * n, n / 2) @ (x * w)
        elif self.kind == "imdct":
            y = x @ lapped(n, 2 * n, n / 2) * w * (2 if self.window else 1) / n
        elif self.kind.startswith("half"):
            y = lapped(n, n, n) @ x if self.kind == "half_mdct" else x @ lapped(n, n, n) * 2 / n
        else:
            y = np.linalg.solve(waves(self.kind[1:], n), x) if self.kind[0] == "i" else waves(self.kind, n) @ x
        return y


def vorbis_slope(n: int) -> Numbers:
    return Function("mdct", (n,), window="vorbis").window_values(n)[:n]
