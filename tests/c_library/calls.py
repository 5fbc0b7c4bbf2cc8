"""One call of a generated function: its buffers for driver.c, and the judgement of what comes back."""

import struct
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, BinaryIO

import numpy as np
from numpy.typing import NDArray

from functions import Function, vorbis_slope

Buffer = NDArray[Any]
DTYPES = {"float": "f4", "double": "f8", "int16_t": "i2", "int32_t": "i4", "uint8_t": "u1"}
OUT, SLOPE, WORK, BUFFERS = 2, 4, 5, 6  # as driver.c numbers them


@dataclass(frozen=True)
class Declared:
    """What the header says."""
    function: Function
    index: int
    output_shifts: list[int]
    work_length: int


def case_text(f: Function, name: str, index: int, takes_work: bool) -> str:
    """The signatures of docs/generator.md."""
    def side(first: int, is_complex: bool, stride: str) -> list[str]:
        pointers = [f"p[{first}]", *[f"p[{first + 1}]"] * (is_complex and f.has("split-complex"))]
        return pointers + [stride] * f.has("strided")

    is_list, has_exponent = len(f.sizes) > 1, f.has("block-floating-point")
    arguments = ["r->n"] * is_list + side(0, f.complex_sides[0], "r->in_stride") * (not f.is_seam)
    arguments += side(OUT, f.complex_sides[1], "r->out_stride") + [f"p[{SLOPE}]"] * f.is_seam
    arguments += [f"p[{WORK}]"] * takes_work + ["(size_t)r->count"] * f.has("batch")
    arguments += ["exponent"] * (is_list and has_exponent)
    result = "return " if is_list else "*exponent = " if has_exponent else ""
    return f"case {index}: {result}{name}({', '.join(arguments)}); break;\n"


class Side:
    """Where the numbers of one side lie, for each transform of a batch."""

    def __init__(self, f: Function, is_output: bool, n: int, reals: int, stride: int, count: int):
        self.dtype = np.dtype(DTYPES[f.sides[is_output]])
        self.pointers = 2 if f.complex_sides[is_output] and f.has("split-complex") else 1
        together = n if f.is_block else 2 if f.complex_sides[is_output] and self.pointers == 1 else 1
        self.stride = stride * n + np.sign(stride) * (abs(stride) > 1) if f.is_block else stride
        i = np.arange(count * reals // self.pointers)
        self.places = i // together * (self.stride if f.is_block else stride * together) + i % together

    def span(self) -> tuple[int, int]:
        return int(self.places.min(initial=0)), int(self.places.max(initial=0)) + 1


class Call:
    def __init__(self, declared: Declared, n: int, strides: tuple[int, int], count: int, in_place: bool):
        f = self.f = declared.function
        self.declared, self.n, self.count = declared, n, count
        self.title = f"{f.line('f')}: n = {n}, strides {strides}, count {count}{', in place' * in_place}"
        self.size = n if n in f.sizes else f.sizes[0]
        r = np.random.default_rng(self.size)
        reals = f.input_reals(self.size)
        self.input = Side(f, False, self.size, reals, strides[0], count)
        self.x = self.samples(r, (count, reals))
        self.expected = np.array([f.apply(self.size, x.astype(np.float64)) for x in self.x]).ravel()
        self.output = Side(f, True, self.size, self.expected.size // max(count, 1), strides[1], count)

        # Each buffer is no longer than it must be, so that a sanitizer sees any stray access.
        self.buffers: list[Buffer] = [np.zeros(0, "u1")] * BUFFERS
        self.homes = [0, 1, 0, 1, SLOPE, WORK] if in_place else list(range(BUFFERS))
        self.origins = [0] * BUFFERS
        for first, side in (0, self.input), (OUT, self.output):
            ends = [*self.input.span(), *self.output.span()] if in_place else side.span()
            for part in range(first, first + side.pointers):
                self.origins[part] = -min(ends)
                junk = np.nan if side.dtype.kind == "f" else 77
                self.buffers[self.homes[part]] = np.full(max(ends) - min(ends), junk, side.dtype)
        for part in range(self.input.pointers):
            self.buffers[part][self.origins[part] + self.input.places] = self.x.ravel()[part::self.input.pointers]
        real = np.dtype("f8" if f.type == "double" else "f4")
        if f.is_seam:
            self.buffers[SLOPE] = vorbis_slope(self.size).astype(real)
        self.origins[WORK] = 1
        self.buffers[WORK] = np.full(1 + declared.work_length, np.nan, real)

    def samples(self, r: np.random.Generator, shape: tuple[int, int]) -> Buffer:
        dtype = self.input.dtype
        if dtype.kind == "f":
            return r.uniform(-100, 100, shape).astype(dtype)
        peak = np.iinfo(dtype).max if self.f.is_integer else min(np.iinfo(dtype).max, 5000)
        return r.integers(0 if dtype.kind == "u" else -peak, peak, shape).astype(dtype)

    def request(self) -> bytes:
        offsets = [origin * self.buffers[home].itemsize for origin, home in zip(self.origins, self.homes)]
        head = [self.declared.index, self.n, self.input.stride, self.output.stride, self.count,
                *(buffer.nbytes for buffer in self.buffers), *self.homes, *offsets]
        return struct.pack(f"<{len(head)}i", *head) + b"".join(buffer.tobytes() for buffer in self.buffers)

    def judge(self, answers: BinaryIO) -> bytes:
        """Returns the bits of the result. Raises AssertionError if it is wrong."""
        is_listed, exponent = struct.unpack("<2i", answers.read(8))
        after = [np.frombuffer(answers.read(buffer.nbytes), buffer.dtype).copy() for buffer in self.buffers]
        assert is_listed == (self.n in self.f.sizes), f"it returned {is_listed}"
        y = np.zeros(self.expected.size, self.output.dtype)
        for part in range(self.output.pointers if is_listed else 0):
            home, places = self.homes[OUT + part], self.origins[OUT + part] + self.output.places
            y[part::self.output.pointers] = after[home][places]
            after[home][places] = self.buffers[home][places]
        for home in range(WORK):
            assert after[home].tobytes() == self.buffers[home].tobytes(), f"it wrote where it may not, in buffer {home}"
        if is_listed and self.count > 0:
            self.check_values(y.astype(np.float64), exponent)
        return y.tobytes() + bytes([exponent % 256])

    def check_values(self, y: NDArray[np.float64], exponent: int) -> None:
        f, expected = self.f, self.expected
        if f.has("block-floating-point"):
            expected, limit = expected / 2.0 ** exponent, 2.0 ** (7 if f.type == "q15" else 9)
            assert np.abs(expected).max() > limit or f.keep or f.window, "the output is far from full scale"
        elif f.is_integer:
            shift = self.declared.output_shifts[f.sizes.index(self.n)]
            expected, limit = expected / 2.0 ** shift, 2 if f.type == "q15" else 16
        else:
            loudest = np.abs(expected).max() * (self.size if f.keep else 1)
            limit = loudest * (1e-13 if f.type == "double" else 1e-6)
            if self.output.dtype.kind != "f":
                bounds = np.iinfo(self.output.dtype)
                expected, limit = expected.clip(bounds.min, bounds.max), limit + .5
        error = np.abs(y - expected).max()
        assert error <= limit, f"the error is {error}, and the limit {limit}"


def calls_of(declared: Declared) -> Iterator[Call]:
    f = declared.function
    is_one_form = f.sides[0] == f.sides[1] and (
        len(set(f.complex_sides)) == 1 or not (f.has("strided") or f.has("split-complex")))
    for n in f.sizes:
        for strides in [(1, 1), (3, 1), (1, -2), (-2, -2)] if f.has("strided") else [(1, 1)]:
            for count in [0, 1, 19] if f.has("batch") else [1]:
                if not f.is_seam:
                    yield Call(declared, n, strides, count, False)
                if is_one_form and strides[0] == strides[1]:
                    yield Call(declared, n, strides, count, True)
    if len(f.sizes) > 1:
        yield Call(declared, f.sizes[-1] + 1, (1, 1), 1, f.is_seam)
