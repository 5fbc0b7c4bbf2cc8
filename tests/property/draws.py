"""Draws a kernel, its options, its elements and a form of call. The rules here are those of the docs."""

from dataclasses import dataclass, field
from random import Random

# In the order of `kind`, `norm`, `window_shape` and `readout`; and of `subject` and `with_element` in checker.cpp.
KINDS = ("dct1 dct2 dct3 dct4 dst1 dst2 dst3 dst4 fft rfft mdct dct2_2d half_mdct "
         "dct5 dct6 dct7 dct8 dst5 dst6 dst7 dst8 fft_2d rfft_2d").split()
NORMS = ["none", "backward", "ortho", "forward"]
WINDOWS = ["", "sine", "vorbis", "kbd", "low_overlap", "table", "hann", "hamming", "blackman", "blackman_harris",
           "sqrt_hann"]
READOUTS = ["", "power_output", "magnitude_output"]
SUBJECTS = ["transform", "multiply", "multiply_conjugate", "multiply_add", "convolver"]
ELEMENTS = ["float", "double", "long double", "std::int16_t", "std::int32_t", "std::uint8_t"]
ARITHMETICS = ["", "fixed_point", "block_floating_point", "convert_samples"]

METHODS = ["direct", "fewest_ops", "complex_fft", "shared_twiddle", "real_fft", "real_fft_dct4", "recursive"]
CALLS = ["single"] * 4 + ["batch", "batch", "channels", "rows", "rows", "stream", "returning", "constant"]
BUFFERS = ["pointer", "pointer", "array", "range", "strided", "split", "volatile"]


def largest_prime_factor(n: int) -> int:
    prime = 2
    while prime * prime <= n:
        if n % prime == 0:
            n //= prime
        else:
            prime += 1
    return n


@dataclass
class Side:
    """Real number i of transform t lies at start + t·distance + i // group·step + i % group·inner."""

    element: str
    reals: int
    is_complex: bool
    buffer: str = "pointer"
    has_pairs: bool = False  # its elements are std::complex
    stride: int = 1
    start: int = 0
    distance: int = 0
    group: int = 1
    step: int = 1
    inner: int = 0
    length: int = 0

    def parts(self) -> int:
        return 2 if self.has_pairs else 1


@dataclass
class Draw:
    """A wild draw may break the rules, and so may be refused."""

    random: Random
    is_wild: bool
    subject: str = "transform"
    kind: str = ""
    inverse: bool = False
    n: int = 1
    rows: int = 1
    norm: str = "none"
    scale: tuple[int, int] = (1, 1)
    keep: int = 0
    samples: int = 0
    window: str = ""
    window_p: int = 0
    readout: str = ""
    hop: int = 0
    taps: int = 0
    arithmetic: str = ""
    working_type: str = "float"
    other_options: list[str] = field(default_factory=list)
    call: str = "single"
    count: int = 1
    in_place: bool = False
    has_workspace: bool = False
    is_compiled: bool = False
    is_verified: bool = False
    sides: list[Side] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.draw_kernel()
        self.draw_options()
        self.draw_elements()
        self.draw_call()
        self.draw_buffers()

    def allows(self, is_documented: bool) -> bool:
        return is_documented or (self.is_wild and self.random.random() < 0.2)

    def chance(self, share: float, is_documented: bool = True) -> bool:
        return self.random.random() < share and self.allows(is_documented)

    def is_fourier(self) -> bool:
        return "fft" in self.kind

    def is_block(self) -> bool:
        return self.kind.endswith("2d")

    def has_frames(self) -> bool:
        return self.kind in ("fft", "rfft")

    def bins(self) -> int:
        return self.rows * (self.n // 2 + 1 if "rfft" in self.kind else self.n)

    def is_integer(self) -> bool:
        return self.arithmetic in ("fixed_point", "block_floating_point")

    def period(self) -> int:
        """The number whose prime factors the docs limit."""
        if self.kind in ("dct1", "dst1"):
            return self.n + (1 if self.kind == "dst1" else -1)
        if self.kind in ("dct5", "dct6", "dct7", "dst8"):
            return 2 * self.n - 1
        return 2 * self.n + 1 if self.kind[-1] in "5678" else self.n

    def signal_length(self) -> int:
        return self.samples or self.keep * self.inverse or (2 * self.n if self.kind == "mdct" else self.n * self.rows)

    def draw_kernel(self) -> None:
        pick = self.random
        self.kind = pick.choice(KINDS + ["fft", "rfft", "rfft", "mdct", "dct2_2d", "fft_2d", "rfft_2d"] * 3 + ["dct4"])
        self.inverse = pick.random() < 0.4
        self.n = pick.choice([pick.randint(1, 16), pick.randint(1, 70), pick.randint(1, 600), 2 ** pick.randint(0, 11),
                              pick.choice([60, 120, 240, 480, 960])])
        if self.is_block():
            self.n, self.rows = (pick.choice([8, 16, pick.randint(1, 40)]) for _ in range(2))
        if "mdct" in self.kind and not self.allows(False):
            self.n += self.n % 2
        if self.kind == "dct1":
            self.n = max(self.n, 2)

    def has_method(self, method: str) -> bool:
        is_even = self.n % 2 == 0 and (not self.is_block() or self.rows % 2 == 0)
        if method in ("direct", "fewest_ops"):
            return method == "fewest_ops" or self.n <= 64
        if method in ("complex_fft", "shared_twiddle"):
            return is_even and (self.kind in ("dct4", "dst4") or "mdct" in self.kind)
        return self.kind in ("dct2", "dct3", "dst2", "dst3", "dct2_2d") and (is_even or method == "real_fft")

    def has_window(self, window: str) -> bool:
        if not self.has_frames():
            return window not in WINDOWS[WINDOWS.index("hann"):]
        return window != "low_overlap" and (window != "kbd" or self.signal_length() % 2 == 0)

    def draw_options(self) -> None:
        pick = self.random
        frames = self.has_frames()
        self.norm = pick.choice([x for x in NORMS if self.allows("mdct" not in self.kind or x in ("none", "ortho"))])
        if self.chance(0.3):
            self.scale = (pick.choice([-3, 1, 7, 1000]), pick.choice([1, 2, 37]))
        if self.chance(0.2, (frames or not self.inverse) and not self.is_block()):
            self.keep = pick.randint(1, self.n if self.inverse else self.bins())
        if self.chance(0.3, self.is_fourier() and not self.inverse):
            self.readout = pick.choice(READOUTS[1:])
        if self.chance(0.3, frames and not self.inverse):
            self.samples = pick.randint(1, self.n)
        if self.chance(0.6, frames or self.kind == "mdct"):
            self.window = pick.choice([x for x in WINDOWS[1:] if self.allows(self.has_window(x))] or ["table"])
            self.window_p = {"kbd": 4, "low_overlap": 2 * pick.randint(1, max(1, self.n // 2)),
                             "table": pick.choice([0, 0, 7, -10])}.get(self.window, 0)
        if self.chance(0.3):
            self.other_options.append("method::" + pick.choice([x for x in METHODS if self.allows(self.has_method(x))]))
        if self.chance(0.2):
            self.other_options.append(f"lanes<{pick.choice([1, 2, 3, 4, 8])}>")

    def draw_elements(self) -> None:
        pick = self.random
        fits_integers = largest_prime_factor(self.period()) <= 257 and not self.readout
        self.arithmetic = pick.choice(["", "", "", "convert_samples"] + ARITHMETICS[1:3] * self.allows(fits_integers))
        self.working_type = pick.choice(["float", "float", "double", "long double"])
        elements = [self.working_type] * 2
        if self.is_integer():
            self.working_type = pick.choice(ELEMENTS[3:5])
            elements = [self.working_type] * 2
        elif self.arithmetic:
            elements = pick.choice([[pick.choice(ELEMENTS[3:]) for _ in range(2)],
                                    pick.sample([self.working_type, pick.choice(ELEMENTS[3:])], 2)])
            self.working_type = next((x for x in elements if x in ELEMENTS[:3]), "float")
        elif self.chance(0.3, False):
            elements[1] = pick.choice(ELEMENTS)
        if self.chance(0.15, self.working_type != "long double"):
            self.other_options.append("reproducible")
        is_complex, has_bins = self.kind.startswith("fft"), self.is_fourier() and not self.readout
        signal = self.signal_length() * (1 + is_complex)
        spectrum = (self.keep * (not self.inverse) or self.bins()) * (1 + has_bins)
        shapes = [(signal, is_complex), (spectrum, has_bins)][::-1 if self.inverse else 1]
        self.sides = [Side(element, *shape) for element, shape in zip(elements, shapes)]

    def loses_samples(self) -> bool:
        """Whether no hop of half a frame or less can be undone."""
        return self.kind == "rfft" and self.inverse and self.window != "" and self.signal_length() < 2

    def has_call(self, call: str) -> bool:
        has_one_exponent = self.arithmetic == "block_floating_point"
        if call in ("returning", "constant"):
            # The input alone decides what such a call returns.
            returned = "float" if self.arithmetic == "convert_samples" and "int" in self.sides[0].element else \
                self.sides[0].element
            return self.sides[1].element == returned and (call == "returning" or self.n * self.rows <= 128)
        if call == "stream":
            return self.kind in ("mdct", "rfft") and self.allows(not has_one_exponent) and not self.loses_samples()
        return self.allows({"single": True, "rows": self.is_block()}.get(call, not has_one_exponent))

    def draw_call(self) -> None:
        self.call = self.random.choice([x for x in CALLS + ["stream"] * 3 if self.has_call(x)])
        self.count = {"batch": self.random.choice([1, 3, 17]), "channels": self.random.choice([2, 16, 19]),
                      "stream": 5}.get(self.call, 1)
        if self.call == "stream":
            longest = max(1, self.signal_length() // 2) if self.inverse else self.signal_length() + 3
            self.hop = self.n if self.kind == "mdct" else self.random.randint(max(1, longest // 3), longest)
            self.sides[1 if self.inverse else 0].reals = self.hop
        returns = self.call in ("returning", "constant")
        is_synthesis = self.call == "stream" and self.kind == "rfft" and self.inverse
        self.has_workspace = not returns and self.chance(0.25, not is_synthesis or self.window != "")
        self.in_place = not returns and self.sides[0].element == self.sides[1].element and self.chance(0.3)
        self.is_compiled = (self.arithmetic + self.readout == "" and self.call in ("single", "batch", "channels") and
                            self.n * self.rows <= 256 and largest_prime_factor(self.period() * self.rows) <= 23 and
                            self.chance(0.2))
        self.is_verified = self.n * self.rows <= 32 and self.chance(0.15)

    def has_buffer(self, side: Side, buffer: str) -> bool:
        if self.call in ("returning", "constant"):
            return buffer == "array"
        if self.call == "channels":
            return buffer == "strided"
        if buffer == "split":
            return self.allows(side.is_complex and not self.is_compiled and self.call != "rows") and not self.in_place
        return self.allows(self.call != "rows" or buffer != "strided")

    def draw_buffers(self) -> None:
        pick = self.random
        for side in self.sides:
            side.buffer = pick.choice([x for x in BUFFERS if self.has_buffer(side, x)])
            side.has_pairs = (side.is_complex and side.element in ELEMENTS[:3] and
                              side.buffer not in ("split", "volatile") and pick.random() < 0.5)
            side.stride = pick.choice([1, 2, 3, -1, -2])
        if self.in_place:
            # The docs allow one buffer in one form.
            first, second = self.sides
            second.buffer, second.stride = first.buffer, first.stride
            first.has_pairs = second.has_pairs = first.has_pairs and second.is_complex
            if first.reals != second.reals and (first.buffer == "strided" or self.call in ("stream", "rows")):
                self.in_place = False
        for side in self.sides:
            self.lay_out(side)
        if self.in_place:
            self.sides[0].length = self.sides[1].length = max(side.length for side in self.sides)

    def lay_out(self, side: Side) -> None:
        side.distance, side.length = side.reals, side.reals * self.count
        if side.buffer == "split":
            side.distance, side.group, side.inner = side.reals // 2, 2, side.length // 2 + 3
            side.length += 3
        elif side.buffer == "strided":
            if self.call == "channels":
                side.stride = self.count + abs(side.stride) - 1
            side.group, side.step, side.inner = side.parts(), side.parts() * side.stride, 1
            side.distance = side.parts() if self.call == "channels" else side.reals * side.stride
            reach = (side.reals // side.parts() - 1) * side.step + (self.count - 1) * side.distance
            side.start, side.length = max(0, -reach), abs(reach) + side.parts()
        elif self.call == "rows":
            row, gap = side.reals // self.rows, abs(side.stride) - 1
            is_backward = side.stride < 0 and side.buffer in ("pointer", "volatile")
            side.stride = (row // side.parts() + gap) * (-1 if is_backward else 1)
            side.group, side.step, side.inner = row, side.stride * side.parts(), 1
            reach = (self.rows - 1) * side.step
            side.start, side.length = max(0, -reach), abs(reach) + row

    def loudness(self) -> int:
        """What the noise is multiplied by."""
        if self.is_integer():
            return 32 if self.working_type == "std::int16_t" else 2 ** 21
        return 1

    def facts(self) -> dict[str, int]:
        facts = {"kind": KINDS.index(self.kind), "inverse": self.inverse, "n": self.n, "rows": self.rows,
                 "norm": NORMS.index(self.norm), "numerator": self.scale[0], "denominator": self.scale[1],
                 "subject": SUBJECTS.index(self.subject), "readout": READOUTS.index(self.readout), "hop": self.hop,
                 "taps": self.taps, "samples": self.samples or self.keep * self.inverse,
                 "window": WINDOWS.index(self.window), "window_p": self.window_p,
                 "arithmetic": ARITHMETICS.index(self.arithmetic), "working_type": ELEMENTS.index(self.working_type),
                 "count": self.count, "in_place": self.in_place,
                 "at_end": self.n % 3 != 0, "loudness": self.loudness()}
        for name, side in zip(("in_", "out_"), self.sides):
            facts[name + "type"] = ELEMENTS.index(side.element)
            for fact in ("reals", "start", "distance", "group", "step", "inner", "length"):
                facts[name + fact] = getattr(side, fact)
        return {name: int(value) for name, value in facts.items()}


class ProductDraw(Draw):
    """A pointwise product or a convolver. The program has the second operand itself."""

    def draw_kernel(self) -> None:
        pick = self.random
        self.subject, self.kind = pick.choice(SUBJECTS[1:] + ["convolver"] * 2), "fft"
        self.n = pick.choice([pick.randint(1, 20), pick.randint(1, 300), 2 ** pick.randint(0, 9)])
        self.taps = pick.randint(0, 7 * self.n) if self.subject == "convolver" else 0

    def draw_options(self) -> None:
        self.is_verified = self.n <= 8 and self.chance(0.3)

    def draw_elements(self) -> None:
        self.working_type = self.random.choice(["float"] + [x for x in ELEMENTS if self.allows(x in ELEMENTS[:3])])
        is_complex = self.subject != "convolver"
        self.sides = [Side(self.working_type, self.n * (1 + is_complex), is_complex) for _ in range(2)]

    def draw_call(self) -> None:
        self.call, self.count = ("stream", 11) if self.subject == "convolver" else ("single", 1)
        self.in_place = self.subject != "multiply_add" and self.chance(0.3)
