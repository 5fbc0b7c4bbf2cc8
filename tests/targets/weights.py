"""Holds the code and tables of some programs to their sizes. usage: weights.py COMPILE_COMMAND..."""

import sys
from collections.abc import Iterator

import small_programs as small

# In kilobytes, with about a tenth to spare.
MOST = {small.SHORT: 8, small.MIDDLE: 32, small.AAC: 52, small.OPUS: 130, small.LONGEST: 700, small.PRIME: 300}

DIRECT = "void f(const float* x, float* y) { cosmith::fft<256>(x, y); }\n"
# Neither a stride, nor another type for the same numbers, brings a second kernel.
OTHER_FORMS = """
void g(const std::complex<float>* x, std::complex<float>* y) { cosmith::fft<256>(x, y); }
void h(const float* x, long stride, float* y) { cosmith::fft<256>(cosmith::strided(x, stride), y); }
"""
MOST_FOR_FORMS = 1.5


def faults(command: list[str]) -> Iterator[str]:
    for program, most in MOST.items():
        kilobytes = small.cost_of(command, program.source()).kilobytes
        print(f"{kilobytes:.1f} KB: {program.title}")
        if not most / 2 < kilobytes <= most:
            yield f"{program.title} takes {kilobytes:.1f} KB, which is far from {most}"

    alone, with_forms = (small.cost_of(command, small.Program("", code).source()).kilobytes
                         for code in (DIRECT, DIRECT + OTHER_FORMS))
    if not 0 < with_forms - alone < MOST_FOR_FORMS:
        yield f"other forms of call add {with_forms - alone:.1f} KB"


if __name__ == "__main__":
    sys.exit("\n".join(faults(sys.argv[1:])) or 0)
