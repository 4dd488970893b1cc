"""Builds a program under AddressSanitizer and UBSan, and runs it."""

import subprocess
from pathlib import Path
from typing import Sequence

INPUTS = Path(__file__).resolve().parent / "Inputs"
WRAPPED = ["memcpy"] + [f"report_{access}{size}" for access in ("load", "store")
                        for size in (1, 2, 4, 8, 16, "_n")]


def execute(clang: Path, source: Path, flags: Sequence[str], standard_input: str = "") -> list[str]:
    """The lines that the program prints. It is compiled after Inputs/runtime.h."""
    program = source.with_suffix(".run")
    wrapping = ["-fno-sanitize=signed-integer-overflow"] if "-fwrapv" in flags else []
    language = ["--driver-mode=g++"] if source.suffix == ".cpp" else []
    subprocess.run(
        [clang, *language, "-w", "-fsanitize=address,undefined", "-fsanitize-trap=undefined",
         "-fstrict-flex-arrays=3", *wrapping, "-fuse-ld=lld",
         *(f"-Wl,--wrap=__asan_{name}" for name in WRAPPED),
         "-include", INPUTS / "runtime.h", *flags, source, "-o", program], check=True)
    return subprocess.run([program], input=standard_input, stdout=subprocess.PIPE, text=True,
                          check=True).stdout.splitlines()
