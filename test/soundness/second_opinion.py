"""Has Z3 and cvc5 decide each obligation that dump-smt writes, and compares the verdicts."""

import argparse
import re
import shlex
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import Iterator

from programs import programs_in
from reports import Unit, Verifier
from tally import Tally

# Budgets are in the solvers' own steps, so that a run can be repeated.
SOLVERS = {"z3": ["z3", "-in", "-T:20", "rlimit=1000000"],
           "cvc5": ["cvc5", "--lang=smt2", "--tlimit=20000", "--rlimit=100000", "--strings-exp"]}
CONTRADICTIONS = {("proved", "sat"), ("failed", "unsat")}


def answer(command: list[str], script: str) -> str:
    """The script loses its status, which a solver would check in place of answering."""
    done = subprocess.run(command, input=re.sub(r"\(set-info\s+:status\s+\w+\)", "", script),
                          capture_output=True, text=True)
    words = re.findall(r"^(sat|unsat|unknown|\(error)", done.stdout, re.MULTILINE)
    return str(words[0]).replace("(error", "unreadable") if words else "unknown"


def is_trivial(script: Path) -> bool:
    return script.read_text().startswith("; The goal simplified")


def scripts_of(units: list[Unit], folder: Path) -> Iterator[tuple[str, Path]]:
    """Each obligation's verdict and script, found by the name that the plugin gives it."""
    scripts = {path.name.split(".", 1)[1]: path for path in folder.glob("*.smt2")}
    uses: Counter[str] = Counter()
    for unit in units:
        for obligation in unit["obligations"]:
            name = re.sub(r"[^A-Za-z0-9]", "_", unit["name"][:80])
            stem = f"{name}.{obligation['line']}.{obligation['kind']}"
            uses[stem] += 1
            path = scripts.get(f"{stem}.{uses[stem]}.smt2" if uses[stem] > 1 else f"{stem}.smt2")
            if path and not is_trivial(path):
                yield obligation["verdict"], path


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", type=Path, nargs="+", help="programs, or folders of them")
    parser.add_argument("--flags", default="", help="more compiler flags")
    parser.add_argument("--solver", choices=SOLVERS, action="append", help="by default, both")
    parser.add_argument("--every", type=int, default=1, help="ask about each Nth obligation")
    options = parser.parse_args()
    tally, solvers = Tally(), options.solver or list(SOLVERS)
    for source, flags in programs_in(options.paths):
        with tempfile.TemporaryDirectory() as scratch:
            run = Verifier().run(source, [*flags, *shlex.split(options.flags),
                                          f"-fplugin-arg-proviso-dump-smt={scratch}"])
            for verdict, path in list(scripts_of(run.units, Path(scratch)))[::options.every]:
                for solver in solvers:
                    said = answer(SOLVERS[solver], path.read_text())
                    tally.count(f"{solver} on our {verdict}", said)
                    if (verdict, said) in CONTRADICTIONS or said == "unreadable":
                        tally.fault(f"{source} {path.name}: {verdict}, but to {solver} {said}")
    for solver in solvers:
        tally.demand(f"{solver} on our proved", "unsat", 0.5)
    return tally.close()


if __name__ == "__main__":
    sys.exit(main())
