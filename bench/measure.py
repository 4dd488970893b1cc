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
SECONDS_FOR_REPEATS = 8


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


def quickest(runs: Sequence[Run]) -> Run:
    return min(runs, key=lambda run: run.seconds)


@dataclass(frozen=True)
class Stopwatch:
    repeats: int
    timeout: float

    def best(self, command: Command) -> Run:
        return self.race(command)[0]

    def race(self, *commands: Command) -> list[Run]:
        """The quickest run of each. They take turns, so that a machine's drift slows all alike."""
        rounds: list[list[Run]] = []
        deadline = time.perf_counter() + SECONDS_FOR_REPEATS
        while not rounds or len(rounds) < self.repeats and time.perf_counter() < deadline:
            rounds.append([run_once(command, self.timeout) for command in commands])
        return [quickest(runs) for runs in zip(*rounds)]
