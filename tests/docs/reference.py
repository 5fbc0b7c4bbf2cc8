"""usage: reference.py COMPILE_COMMAND...

Fails if docs/reference.md lacks a public name, a macro that users may set or read, or a CMake option.
"""

import re
import subprocess
import sys
from pathlib import Path
from typing import Iterator

ROOT = Path(__file__).resolve().parents[2]
TOKEN = re.compile(r'"(?:\\.|[^"\\])*"|\w+|::|\S')
CLOSING = {"(": ")", "[": "]", "{": "}", "<": ">"}


def our_tokens(compile_command: list[str]) -> list[str]:
    """The library after preprocessing, without the headers of others."""
    source = subprocess.run([*compile_command, "-E", "-xc++", "-"], input="#include <cosmith/cosmith.hpp>",
                            capture_output=True, encoding="utf-8", check=True).stdout
    tokens: list[str] = []
    is_ours = False
    for line in source.splitlines():
        if marker := re.match(r'# \d+ "(.*)"', line):
            is_ours = "include/cosmith/" in marker[1]
        elif is_ours and not line.startswith("#"):
            tokens += TOKEN.findall(line)
    return tokens


def group(opening: str, tokens: Iterator[str]) -> list[str]:
    """Takes what lies before the matching bracket."""
    inside: list[str] = []
    depth = 1
    for token in tokens:
        depth += (token == opening) - (token == CLOSING[opening])
        if depth == 0:
            break
        inside.append(token)
    return inside


def declared(tokens: Iterator[str], scope: str) -> Iterator[str]:
    """The names that a namespace declares, each with those of its namespaces that users write."""
    head: list[str] = []
    name = None
    for token in tokens:
        if token == "{" and "namespace" in head:
            body = iter(group(token, tokens))
            if "detail" not in head:
                is_written = head[0] != "inline" and head[-1] != "cosmith"
                yield from declared(body, scope + head[-1] + "::" if is_written else scope)
            head = []
        elif name is None and token in "<[":
            group(token, tokens)
        elif token == "(" and head[-1:] in (["requires"], ["decltype"]):
            group(token, tokens)
        elif token in "({=:;":
            if name is None and head:
                name = head[-1]
                yield scope + name
            inside = group(token, tokens) if token in "({" else []
            if token == "{" and "enum" in head:
                yield from (f"{scope}{name}::{value}" for value in inside if value != ",")
            if token in "{;":
                head, name = [], None
        else:
            head.append(token)


def settings() -> Iterator[str]:
    for header in (ROOT / "include").rglob("*.hpp"):
        yield from re.findall(r"#ifndef (COSMITH_\w+)", header.read_text(encoding="utf-8"))
    yield "COSMITH_VERSION"
    yield from re.findall(r"option\((\w+)", (ROOT / "CMakeLists.txt").read_text(encoding="utf-8"))


def main() -> None:
    names = set(declared(iter(our_tokens(sys.argv[1:])), ""))
    if not {"dct4", "verify", "norm::ortho", "tdac::fold", "exact::cos_pi", "mdct_stream"} <= names:
        sys.exit(f"the headers were misread: {sorted(names)}")
    page = (ROOT / "docs" / "reference.md").read_text(encoding="utf-8")
    code = " ".join(re.findall(r"`([^`\n]+)`", page))
    missing = [name for name in sorted(names | set(settings())) if not re.search(rf"(?<![\w:]){name}\b", code)]
    if missing:
        sys.exit(f"docs/reference.md lacks {', '.join(missing)}")


if __name__ == "__main__":
    main()
