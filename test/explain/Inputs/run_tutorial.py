"""Runs the console blocks of a page on its C blocks, and compares the output.

In the expected output, a line `...` matches any lines, and `...` within a line
any text.
"""

import os
import re
import subprocess
import sys
from pathlib import Path

BLOCK = re.compile(r"^```(c|console)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def pattern_of(expected: list[str]) -> str:
    return "".join(r"(?:.*\n)*?" if line == "..."
                   else ".*".join(map(re.escape, line.split("..."))) + r"\n"
                   for line in expected)


def agrees(step: str, folder: Path, plugin: str) -> bool:
    command, *expected = step.splitlines()
    run = subprocess.run(command.replace("clang-19", os.environ["CLANG"]), shell=True, cwd=folder,
                         env={**os.environ, "PROVISO": plugin}, text=True,
                         stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    if re.fullmatch(pattern_of(expected), run.stdout):
        return True
    print(f"$ {step}--- but the output is ---\n{run.stdout}")
    return False


def main() -> int:
    page, folder, plugin = Path(sys.argv[1]), Path(sys.argv[2]), sys.argv[3]
    folder.mkdir()
    results = []
    for language, text in BLOCK.findall(page.read_text()):
        if language == "c":
            (folder / text.split()[1]).write_text(text)
        else:
            steps = re.split(r"^\$ ", text, flags=re.MULTILINE)[1:]
            results += [agrees(step, folder, plugin) for step in steps]
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
