"""One call of a generated function: its buffers for driver.c, and the judgement of what comes back."""

import struct
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, BinaryIO

import numpy as np
from numpy.typing import NDArray

from functions import Function

Buffer = NDArray[Any]
JUNK = 77
DTYPES = {"float": "f4", "double": "f8", "int16_t": "i2", "int32_t": "i4", "uint8_t": "u1"}
OUT, FACTORS, WORK, BUFFERS = 2, 4, 5, 6  # as driver.c numbers them


@dataclass(frozen=True)
class Declared:
    """What the header says."""
    function: Function
    index: int
    output_shifts: list[int]
    work_length: int


def stream_case(f: Function, name: str, index: int) -> str:
    """So many calls as the request counts, on a state that starts as junk."""
    def side(is_output: bool) -> list[str]:
        which, first = ("output", OUT) if is_output else ("input", 0)
        stride = f"r->{which[:-3]}_stride" if f.has("strided") else "1"
        parts = 2 if f.complex_sides[is_output] and f.has("split-complex") else 1
        return [f"({f.sides[is_output]} *)p[{first + part}] + t * {name}_{which}_length * {stride}"
                for part in range(parts)] + [stride] * f.has("strided")

    response = f"""if (!{name}_set_response(&state, p[{FACTORS}], {f.factors(f.sizes[0]).size}) ||
                       {name}_set_response(&state, p[{FACTORS}], {f.max_taps + 1})) return 0;""" * (f.max_taps > 0)
    process = f"{name}_process({', '.join(['&state', *side(False), *side(True)])});"
    result = "*exponent = " * f.has("block-floating-point")
    return f"""case {index}: {{
      static {name} state;
      for (size_t i = 0; i < sizeof state; ++i) ((unsigned char *)&state)[i] = 255;
      {name}_init(&state);
      {response}
      for (ptrdiff_t t = 0; t < r->count; ++t) {result}{process}
      {name}_reset(&state);
      break; }}\n"""


def case_text(f: Function, name: str, index: int, takes_work: bool) -> str:
    """The signatures of docs/generator.md."""
    def side(first: int, is_complex: bool, stride: str) -> list[str]:
        pointers = [f"p[{first}]", *[f"p[{first + 1}]"] * (is_complex and f.has("split-complex"))]
        return pointers + [stride] * f.has("strided")

    if f.has_state:
        return stream_case(f, name, index)
    is_list, has_exponent = len(f.sizes) > 1, f.has("block-floating-point")
    arguments = ["r->n"] * is_list + side(0, f.complex_sides[0], "r->in_stride") * (not f.is_seam)
    if f.is_pointwise:  # b is interleaved, which split parts reach by a stride of 2
        b = f"({f.sides[0]} *)p[{FACTORS}]"
        arguments += [b, f"{b} + 1", "2"] if f.has("split-complex") else [b] + ["1"] * f.has("strided")
    arguments += side(OUT, f.complex_sides[1], "r->out_stride") + [f"p[{FACTORS}]"] * f.is_seam
    arguments += [f"p[{WORK}]"] * takes_work + ["(size_t)r->count"] * f.has("batch")
    arguments += ["exponent"] * (is_list and has_exponent)
    result = "return " if is_list else "*exponent = " if has_exponent else ""
    return f"case {index}: {result}{name}({', '.join(arguments)}); break;\n"


class Side:
    """Where the numbers of one side lie, for each transform of a batch."""

    def __init__(self, f: Function, is_output: bool, n: int, reals: int, stride: int, count: int):
        self.dtype = np.dtype(DTYPES[f.sides[is_output]])
        self.pointers = 2 if f.complex_sides[is_output] and f.has("split-complex") else 1
        parts = 2 if f.complex_sides[is_output] and self.pointers == 1 else 1
        together = max(1, reals // self.pointers // (f.rows or n)) if f.is_block else parts
        self.stride = stride * together // parts + np.sign(stride) * (abs(stride) > 1) if f.is_block else stride
        i = np.arange(count * reals // self.pointers)
        self.places = i // together * self.stride * parts + i % together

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
        self.expected = f.apply_in_turn(self.size, self.x.astype(np.float64))
        if f.kind == "pointwise_multiply_add":
            self.expected += self.x.ravel() if in_place else JUNK
        self.output = Side(f, True, self.size, self.expected.size // max(count, 1), strides[1], count)

        # Each buffer is no longer than it must be, so that a sanitizer sees any stray access.
        self.buffers: list[Buffer] = [np.zeros(0, "u1")] * BUFFERS
        self.homes = [0, 1, 0, 1, FACTORS, WORK] if in_place else list(range(BUFFERS))
        self.origins = [0] * BUFFERS
        for first, side in (0, self.input), (OUT, self.output):
            ends = [*self.input.span(), *self.output.span()] if in_place else side.span()
            for part in range(first, first + side.pointers):
                self.origins[part] = -min(ends)
                junk = np.nan if side.dtype.kind == "f" and not f.is_pointwise else JUNK
                self.buffers[self.homes[part]] = np.full(max(ends) - min(ends), junk, side.dtype)
        for part in range(self.input.pointers):
            self.buffers[part][self.origins[part] + self.input.places] = self.x.ravel()[part::self.input.pointers]
        real = np.dtype("f8" if f.type == "double" else "f4")
        self.buffers[FACTORS] = f.factors(self.size).astype(real)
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
            expected, limit = expected / 2.0 ** shift, (2 if f.type == "q15" else 16) + f.has_state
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
    if f.has_state:
        is_one_form = is_one_form and not f.hop
    # A frame of block floating point has an exponent of its own.
    counts = [0, 1, 19] if f.has("batch") else [11] if f.has_state and not f.has("block-floating-point") else [1]
    for n in f.sizes:
        for strides in [(1, 1), (3, 1), (1, -2), (-2, -2)] if f.has("strided") else [(1, 1)]:
            for count in counts:
                if not f.is_seam:
                    yield Call(declared, n, strides, count, False)
                if is_one_form and strides[0] == strides[1]:
                    yield Call(declared, n, strides, count, True)
    if len(f.sizes) > 1:
        yield Call(declared, f.sizes[-1] + 1, (1, 1), 1, f.is_seam)
