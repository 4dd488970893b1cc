"""Checks verdicts on random functions against running them.

Each precondition leaves only a few inputs, and all of them are run under the sanitizers. So it
is known whether the contract holds: a proof of a wrong function is a fault, and so is a
counterexample on which the function does not fail.
"""

import argparse
import ast
import itertools
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path
from random import Random

from bodies import RANGES, TYPES, Body
from claims import State, claim
from execution import INPUTS, execute
from reports import Unit, Verifier
from tally import Tally

# In the order that Inputs/prelude.h prints them, with their values on entry.
OBSERVED = {"\\result": 0, "g": 5, "h": 200, "table[1]": 0, "p[0]": 3, "p[1]": 5, "p[2]": 0,
            "p[3]": 100, "*q": 5, "s->x": 5, "s->y": 1, "s->z": 2, "s->w[1]": 4}
ENTRY = {
    "p": "\\valid(p + (0 .. 3)) && p[0] == 3 && p[1] == 5 && p[2] == 0 && p[3] == 100 && "
         "\\valid(q) && *q == 5",
    "s": "\\valid(s) && s->x == 5 && s->y == 1 && s->z == 2 && s->w[0] == 3 && s->w[1] == 4",
    "g": "g == 5 && h == 200 && table[0] == -7 && table[1] == 0 && table[2] == 300"}
PLACES = {"p": ["p[0 .. 3]"], "s": ["*s"], "g": ["g", "h", "table[0 .. 2]"]}
ADDRESSES = {"p": "p + (0 .. 3)", "s": "s", "g": "&g, &h, &table[0 .. 2]"}
MENTIONS = {"p": r"\b[pq]\b", "s": r"\bs\b", "g": r"\b(g|h|table|bump|Derived)\b"}
TARGETS = ["", "", "", "", "-funsigned-char", "-fwrapv", "-fno-strict-aliasing"]


def region_of(name: str) -> str:
    return next((region for region, words in MENTIONS.items() if re.search(words, name)), "")


def few_values(random: Random, of: str) -> range:
    least, most = RANGES[of]
    start = random.choice([0, 0, 1, -1, -2, 2, 6, 30, 126, 254, -129, 2**15 - 2, 2**31 - 2,
                           least, most - 1])
    start = min(max(start, least), most - 1)
    return range(start, min(start + random.randint(1, 3), most + 1))


@dataclass
class Function:
    name: str
    element: str
    definition: str
    domains: list[range]
    regions: list[str]
    # With free aliasing, the runs cover only some of the states that the contract allows.
    aliases_freely: bool
    contract: str = ""
    # Writing the old value again breaks the assigns clause, and no run shows it.
    omits_a_write: bool = False
    failing: list[State] = field(default_factory=list)

    def inputs(self) -> list[tuple[int, ...]]:
        arrangements = 4 if self.aliases_freely else 2 if "p" in self.regions else 1
        return list(itertools.product(*self.domains, range(arrangements)))

    def is_exact(self) -> bool:
        """Whether every counterexample must be one of the runs."""
        return not (self.aliases_freely or self.omits_a_write
                    or re.search(r"\b(for|malloc)\b", self.definition))

    def precondition(self) -> list[str]:
        facts = [f"{values[0]} <= {name} <= {values[-1]}"
                 for name, values in zip("abc", self.domains)]
        facts += [ENTRY[region] for region in self.regions]
        addresses = ", ".join(ADDRESSES[region] for region in self.regions)
        if self.aliases_freely:
            return facts
        if "," in addresses:
            facts.append(f"\\separated({addresses})")
        if "p" in self.regions:
            facts.append(f"q == p + 1 || \\separated(q, {addresses})")
        return facts


def generate(random: Random, name: str, cxx: bool) -> Function:
    element = random.choice(["int", "int", "int", "unsigned char", "short", "unsigned long"])
    types = [random.choice(TYPES) for _ in range(4)]
    body = Body(random, cxx, element).text()
    parameters = ", ".join(f"{of} {name}" for of, name in zip(types, "abc"))
    regions = [region for region, words in MENTIONS.items() if re.search(words, body)]
    return Function(name, element,
                    f"{types[3]} {name}({parameters}, {element} *p, {element} *q, "
                    f"struct Record *s) {body}\n",
                    [few_values(random, of) for of in types[:3]], regions,
                    element == "int" and "p" in regions and random.random() < 0.4)


def write_contract(random: Random, function: Function, runs: list[tuple[State, str]]) -> None:
    """A run is its input and the line it printed, which is empty if it failed."""
    states = [start | dict(zip(OBSERVED, map(int, line.split()))) for start, line in runs if line]
    names = [name for name in OBSERVED if region_of(name) in function.regions]
    changed = [name for name in names if any(state[name] != OBSERVED[name] for state in states)]
    ensures = claim(random, ["\\result"] * 2 + changed + names[:5], states)
    function.failing = [start for start, line in runs if not line]
    function.failing += [state for state in states if not ensures.value(state)]
    clauses = [f"requires {fact};" for fact in function.precondition()]

    if random.random() < 0.3:
        listed = [place for region in function.regions for place in PLACES[region]]
        listed += ["*q"] * ("p" in function.regions)
        if omitted := [name for name in changed if name in ("h", "s->y", "p[0]", "p[3]")]:
            if random.random() < 0.4:
                listed = [name for name in names if name != omitted[0]]
                function.failing += [state for state in states
                                     if state[omitted[0]] != OBSERVED[omitted[0]]]
                function.omits_a_write = True
        clauses.append("assigns " + (", ".join(listed) or "\\nothing") + ";")
    function.contract = "/*@ " + "\n    ".join([*clauses, f"ensures {ensures.text};"]) + " */\n"


def run_all(verifier: Verifier, random: Random, functions: list[Function], source: Path,
            flags: list[str]) -> None:
    source.write_text(
        '#include "prelude.h"\n'
        + "".join(f"{f.definition}CASE({f.name}, {f.element})\n" for f in functions)
        + "int main(void) { void (*cases[])(unsigned long long *) = {"
        + ", ".join(f"run_{f.name}" for f in functions) + "}; serve(cases); }\n")
    requests = "".join(f"{index} {' '.join(str(value % 2**64) for value in values)}\n"
                       for index, f in enumerate(functions) for values in f.inputs())
    lines = iter(execute(verifier.clang, source, flags, requests))
    for function in functions:
        write_contract(random, function, [(dict(zip("abc", values)), next(lines))
                                          for values in function.inputs()])


def agrees(counterexample: dict[str, str], state: State) -> bool:
    def number(text: str) -> str:
        if text.startswith("'"):
            return str(ord(ast.literal_eval(text)))
        return {"true": "1", "false": "0"}.get(text, text)

    return all(number(text) == str(state[name]) for name, text in counterexample.items()
               if name in ("a", "b", "c"))


def fault_in(function: Function, unit: Unit) -> str:
    if unit["verdict"] == "proved":
        return f"false proof: it fails on {function.failing[0]}" if function.failing else ""
    if not function.is_exact():
        return ""
    reassigns = re.search(r"\b[abc]\)? ?([-+*/%&|^]|<<|>>)?=[^=]|(\+\+|--)[abc]|[abc](\+\+|--)",
                          function.definition)
    for obligation in unit["obligations"]:
        # A counterexample may give the value of a parameter at the place of the error.
        values = {} if reassigns else obligation.get("counterexample", {})
        if obligation["verdict"] == "failed" and not any(
                agrees(values, state) for state in function.failing):
            return f"false counterexample: {obligation['message']}: {obligation['counterexample']}"
    return ""


def check_batch(verifier: Verifier, seed: int, size: int, folder: Path, tally: Tally) -> None:
    random, cxx = Random(seed), seed % 4 == 3
    flags = [f"-I{INPUTS}", "-w", "-ferror-limit=0", *random.choice(TARGETS).split()]
    flags += ["-std=c++20"] * cxx
    source = folder / f"batch{seed}.{'cpp' if cxx else 'c'}"
    functions = [generate(random, f"f{seed}_{index}", cxx) for index in range(size)]
    run_all(verifier, random, functions, source, flags)
    source.with_suffix(".run").unlink()
    source.write_text(f'// FLAGS: {" ".join(flags)}\n#include "prelude.h"\n'
                      + "".join(f.contract + f.definition for f in functions))
    try:
        run = verifier.run(source, [*flags, "-fplugin-arg-proviso-jobs=1"])
    except subprocess.TimeoutExpired:
        return tally.fault(f"seed {seed}: no answer")
    if run.crashed or not run.units:
        return tally.fault(f"seed {seed}: no report", run.diagnostics[-2000:])
    units = {unit["name"]: unit for unit in run.units}
    for function in functions:
        unit = units[function.name]
        tally.count("wrong functions" if function.failing else "right functions", unit["verdict"])
        if fault := fault_in(function, unit):
            tally.fault(f"{source.name} {function.name} {' '.join(flags[3:])}: {fault}",
                        function.contract + function.definition)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=0, help="of the first batch")
    parser.add_argument("--batches", type=int, default=4, help="every fourth is C++")
    parser.add_argument("--size", type=int, default=50, help="functions in a batch")
    parser.add_argument("--keep", type=Path, help="a folder for the generated files")
    options = parser.parse_args()
    tally = Tally()
    with tempfile.TemporaryDirectory() as scratch:
        folder = (options.keep or Path(scratch)).resolve()
        folder.mkdir(parents=True, exist_ok=True)
        for seed in range(options.seed, options.seed + options.batches):
            check_batch(Verifier(), seed, options.size, folder, tally)
    tally.demand("right functions", "proved", 0.4)
    tally.demand("wrong functions", "failed", 0.4)
    return tally.close()


if __name__ == "__main__":
    sys.exit(main())
