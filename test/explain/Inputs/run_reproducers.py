"""Builds and runs each reproducer in a folder, by the command at its top.

Prints the unit and the kind with the first line of each failure. Exits with 1
if a reproducer does not build or does not fail.
"""

import os
import re
import subprocess
import sys
from pathlib import Path


def outcome_of(source: Path) -> tuple[bool, str]:
    command = re.findall(r"^//   (clang\S*) (.*) THIS_FILE", source.read_text(), re.MULTILINE)
    driver, flags = command[0]
    program = source.with_suffix(".out")
    mode = "--driver-mode=" + ("g++" if driver.endswith("++") else "gcc")
    build = subprocess.run([os.environ.get("CLANG", "clang-19"), mode, *flags.split(),
                            source, "-o", program], capture_output=True, text=True)
    if build.returncode != 0:
        return False, "does not build\n" + build.stderr
    run = subprocess.run([program], capture_output=True, text=True, errors="replace",
                         env={**os.environ, "ASAN_OPTIONS": "symbolize=0"}, timeout=60)
    program.unlink()
    if run.returncode == 0:
        return False, "does not fail"
    return True, next((line for line in run.stderr.splitlines() if ":" in line), "fails")


def main() -> int:
    all_fail = True
    for source in sorted(Path(sys.argv[1]).glob("*.c*")):
        fails, text = outcome_of(source)
        _, unit, _, kind, *_ = source.name.split(".")
        print(f"{unit} {kind}: {text}", flush=True)
        all_fail &= fails
    return 0 if all_fail else 1


if __name__ == "__main__":
    sys.exit(main())
