"""Prints a file with the insertions that -fdiagnostics-parseable-fixits asked for."""

import re
import sys
from pathlib import Path

FIX = re.compile(r'^fix-it:".*":\{(\d+):(\d+)-.*?\}:"(.*)"$', re.MULTILINE)

lines = Path(sys.argv[1]).read_text().split("\n")
fixes = [(int(line) - 1, int(column) - 1, text.encode().decode("unicode_escape"))
         for line, column, text in FIX.findall(Path(sys.argv[2]).read_text())]
for row, column, text in sorted(fixes, reverse=True):
    lines[row] = lines[row][:column] + text + lines[row][column:]
print("\n".join(lines))
