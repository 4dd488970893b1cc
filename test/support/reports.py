"""Compiles a file with the plugin and reads its report."""

import json
import os
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Sequence

Unit = dict[str, Any]


@dataclass
class Run:
    status: int
    diagnostics: str
    units: list[Unit]

    @property
    def crashed(self) -> bool:
        return self.status not in (0, 1) or "PLEASE submit a bug report" in self.diagnostics


@dataclass
class Verifier:
    clang: Path = Path(os.environ.get("CLANG", "clang-19"))
    plugin: Path = Path(os.environ.get("PROVISO_BUILD", "build"), "lib/proviso.so").resolve()

    def run(self, source: Path, flags: Sequence[str] = (), timeout: float = 600) -> Run:
        with tempfile.TemporaryDirectory() as scratch:
            report = Path(scratch, "report.json")
            done = subprocess.run(
                [self.clang, "-fsyntax-only", f"-fplugin={self.plugin}",
                 f"-fplugin-arg-proviso-report={report}", *flags, source.name],
                cwd=source.parent, capture_output=True, text=True, errors="replace",
                timeout=timeout)
            units = json.loads(report.read_text())["units"] if report.exists() else []
        return Run(done.returncode, done.stderr, units)

    def errors_without_plugin(self, source: Path, flags: Sequence[str]) -> str:
        return subprocess.run([self.clang, "-fsyntax-only", *flags, source],
                              capture_output=True, text=True).stderr
