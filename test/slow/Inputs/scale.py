"""usage: scale.py PROVISO FOLDER. Compares the driver on 100 and on 1,000 generated files."""

import json
import os
import re
import subprocess
import sys
import time
from pathlib import Path

HEADER = """/*@ requires 0 <= a <= b; assigns \\nothing; ensures a <= \\result <= b; */
static inline int mean(int a, int b) { return a + (b - a) / 2; }
"""
SOURCE = """#include "mean.h"
/*@ requires 0 <= x <= {0}; ensures x <= \\result <= {0}; */
int f{0}(int x) {{ return mean(x, {0}); }}
"""


def measure(driver: str, folder: Path, count: int) -> tuple[float, int]:
    """The processor seconds of the whole run, and the driver's own peak in kilobytes."""
    folder.mkdir(parents=True)
    (folder / "mean.h").write_text(HEADER)
    for index in range(count):
        (folder / f"{index}.c").write_text(SOURCE.format(index))
    (folder / "compile_commands.json").write_text(json.dumps(
        [{"directory": str(folder), "file": f"{index}.c", "command": f"gcc -O2 -c {index}.c"}
         for index in range(count)]))
    before, peak = sum(os.times()[2:4]), 0
    process = subprocess.Popen([driver, "-p", ".", "--report=report.json"], cwd=folder)
    while process.poll() is None:
        status = Path(f"/proc/{process.pid}/status").read_text()
        peak = max([peak, *map(int, re.findall(r"VmHWM:\s*(\d+)", status))])
        time.sleep(0.005)
    assert process.returncode == 0
    seconds = sum(os.times()[2:4]) - before
    print(f"{count} files: {seconds:.1f} s, {peak} kB")
    return seconds, peak


small = measure(sys.argv[1], Path(sys.argv[2], "small"), 100)
large = measure(sys.argv[1], Path(sys.argv[2], "large"), 1000)
assert large[0] <= 12 * small[0] and large[1] <= 2 * small[1]
