"""Holds the code to the layers that docs/internals.md lists, and each header to a name of its own."""

import re
import sys
from collections import Counter
from pathlib import Path
from typing import Iterator

ROOT = Path(__file__).resolve().parents[2]
LIBRARY = ROOT / "include" / "cosmith"


def documented_layers(heading: str) -> list[str]:
    section = (ROOT / "docs" / "internals.md").read_text(encoding="utf-8").split(f"## {heading}")[1].split("\n## ")[0]
    return re.findall(r"^\| `([\w/]+)` \|", section, re.MULTILINE)


def generator_faults() -> Iterator[str]:
    layers = [".", *documented_layers("The generator at run time")]
    for source in (path.relative_to(ROOT / "generator") for path in (ROOT / "generator").rglob("*.?pp")):
        folder = source.parent.as_posix()
        if folder not in layers:
            yield f"the docs do not list generator/{folder}"
        elif source.name != "main.cpp":
            text = (ROOT / "generator" / source).read_text(encoding="utf-8")
            for included in re.findall(r'#include "(.*)/', text):
                if included not in layers[:layers.index(folder)]:
                    yield f"generator/{source} includes from {included}, which lies above it"


def faults() -> Iterator[str]:
    layers = documented_layers("Layers")
    folders = sorted(folder.name for folder in (LIBRARY / "detail").iterdir())
    if sorted(layers) != folders:
        yield f"the docs list {layers}, but the folders are {folders}"
        return

    def height(header: Path) -> int:
        """The public headers are on top, but for the two that include no more than their own types need."""
        if header.parts[0] == "detail":
            return layers.index(header.parts[1])
        return {"version.hpp": 0, "options.hpp": layers.index("transforms")}.get(header.name, len(layers))

    headers = [path.relative_to(LIBRARY) for path in LIBRARY.rglob("*.hpp")]
    for name, count in Counter(header.name for header in headers).items():
        if count > 1:
            yield f"{count} headers are called {name}"
    for header in headers:
        for included in re.findall(r"#include <cosmith/(.*)>", (LIBRARY / header).read_text(encoding="utf-8")):
            if height(Path(included)) > height(header):
                yield f"{header} includes {included}, which lies above it"


if __name__ == "__main__":
    sys.exit("\n".join([*faults(), *generator_faults()]) or 0)
