"""usage: c_blocks.py COSMITH_GEN C_COMPILER

Follows what each page of the docs says about generated libraries. A text block whose first line is "# NAME" is that
file. Shell blocks with --library and Python blocks are run, and C blocks compiled.
"""

import os
import re
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def follow(page: Path, folder: Path, generator: Path, compiler: str) -> Counter[str]:
    """Counts the blocks that it has run."""
    commands = {"sh": ["bash", "-e"], "python": [sys.executable, "-"],
                "c": [compiler, "-std=c99", "-Wall", "-Wextra", "-Wpedantic", "-Werror", "-I.", "-c", "-xc", "-"]}
    environment = os.environ | {"PATH": f"{generator.parent}:{os.environ['PATH']}"}
    done: Counter[str] = Counter()
    for language, code in re.findall(r"^```(\w*)\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S):
        if language == "text" and (name := re.match(r"# (\S+)\n", code)):
            (folder / name[1]).write_text(code, encoding="utf-8")
        elif language in commands and (language != "sh" or "--library" in code):
            print(f"{page.name}: {code.splitlines()[0]}", flush=True)
            subprocess.run(commands[language], input=code, encoding="utf-8", cwd=folder, env=environment, check=True)
            done[language] += 1
    return done


def main() -> None:
    done: Counter[str] = Counter()
    for page in (ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))):
        with tempfile.TemporaryDirectory() as folder:
            done += follow(page, Path(folder), Path(sys.argv[1]), sys.argv[2])
    if len(done) < 3:
        sys.exit(f"the docs were misread: {done}")


if __name__ == "__main__":
    main()
