"""Checks the `// EXPECT: NAME VERDICT [KIND]` lines of a program against its report."""

import re
import shlex
from pathlib import Path

from reports import Unit, Verifier

EXPECTATION = re.compile(r"^// EXPECT: (\S+) (\S+) ?(\S*)", re.MULTILINE)


def flags_of(text: str) -> list[str]:
    return shlex.split(" ".join(re.findall(r"^// FLAGS:(.*)$", text, re.MULTILINE)))


def refuted_kinds(units: list[Unit]) -> set[str]:
    return {obligation["kind"] for unit in units for obligation in unit["obligations"]
            if obligation["verdict"] == "failed" and "counterexample" in obligation}


def is_met(units: list[Unit], expected: str, kind: str) -> bool:
    """The units are the overloads and instantiations that share a name."""
    verdicts = {unit["verdict"] for unit in units}
    if expected == "proved":
        return verdicts == {"proved"}
    if expected == "not-proved":
        return bool(verdicts - {"proved"})
    return expected in verdicts and (not kind or kind in refuted_kinds(units))


def complaints(verifier: Verifier, source: Path) -> list[str]:
    """What is not as the program expects, followed by the compiler's output."""
    text = source.read_text(errors="replace")
    run = verifier.run(source, flags_of(text))
    found = []
    if run.crashed:
        found.append("the compiler crashed")
    if run.status == 0 and any(unit["verdict"] != "proved" for unit in run.units):
        found.append("the compile succeeded with a unit that is not proved")
    for name, expected, kind in EXPECTATION.findall(text):
        units = [unit for unit in run.units if unit["name"] == name]
        if not is_met(units, expected, kind):
            got = [unit["verdict"] for unit in units] + sorted(refuted_kinds(units))
            found.append(f"{name}: expected {f'{expected} {kind}'.strip()}, "
                         f"got {' '.join(got) or 'no such unit'}")
    return found and found + [run.diagnostics]
