"""Runs a command, and measures its time and peak memory."""

from __future__ import annotations

import os
import signal
import subprocess
import tempfile
import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | Path]


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    succeeded: bool
    output: str


def run_once(command: Command, timeout: float) -> Run:
    with tempfile.TemporaryFile("w+", errors="replace") as log:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=log, stderr=log,
                                   start_new_session=True)
        # The whole group, since Frama-C starts provers.
        alarm = threading.Timer(timeout, os.killpg, (process.pid, signal.SIGKILL))
        alarm.start()
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        alarm.cancel()
        process.returncode = os.waitstatus_to_exitcode(status)
        log.seek(0)
        return Run(seconds, usage.ru_maxrss / 1024, process.returncode == 0, log.read())


@dataclass(frozen=True)
class Stopwatch:
    repeats: int
    timeout: float

    def best(self, command: Command) -> Run:
        """The quickest of the repeats. A run of over a second is steady enough alone."""
        runs = [run_once(command, self.timeout)]
        while len(runs) < self.repeats and runs[0].seconds < 1:
            runs.append(run_once(command, self.timeout))
        return min(runs, key=lambda run: run.seconds)
