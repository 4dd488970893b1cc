"""Changes operators, bounds and names in verified programs, and runs the mutants still proved.

Each file of Inputs/subjects ends with a function `subject`, and has a function `check` that
tests its contract. The body and its loop annotations are mutated; the contract is not.
"""

import argparse
import re
import sys
import tempfile
from pathlib import Path
from random import Random

from execution import INPUTS, execute
from reports import Verifier
from tally import Tally

TOKEN = re.compile(r"<==>|==>|\+\+|--|&&|\|\||[<>=!]=|\.\.|/\*@|\*/|\\?\w+|.", re.DOTALL)
KINDS = [["<", "<=", ">", ">=", "==", "!="], ["+", "-"], ["++", "--"], ["&&", "||"],
         ["0", "1", "2"], ["a", "b"], ["continue", "break"], ["\\forall", "\\exists"],
         ["Pre", "Here"], ["/", "%"]]


def variants(token: str, integers: list[str]) -> list[str]:
    if token in integers:
        return [*integers, f"({token} + 1)", f"({token} - 1)"]
    return next((kind for kind in KINDS if token in kind), [])


def mutate(random: Random, body: str) -> str:
    tokens = TOKEN.findall(body)
    integers = sorted({"n", "v", "i", "lo", "hi", "mid", "best", "low", "found"} & set(tokens))
    places = [index for index, token in enumerate(tokens) if variants(token, integers)]
    for index in random.sample(places, random.choice([1, 1, 2, 2, 3])):
        tokens[index] = random.choice(variants(tokens[index], integers))
    return "".join(tokens)


class Subject:
    def __init__(self, path: Path, verifier: Verifier, folder: Path, tally: Tally) -> None:
        text = path.read_text()
        head = text.index("\nint subject(")
        contract, body = text.rindex("/*@", 0, head), text.index("{\n", head)
        self.preamble, self.head, self.body = text[:contract], text[contract:body], text[body:]
        self.source, self.flags = folder / path.name, [f"-I{path.parent}", "-w", "-ferror-limit=0"]
        self.verifier, self.tally = verifier, tally

    def write(self, bodies: list[str], ending: str = "") -> None:
        self.source.write_text(self.preamble + "".join(
            f"#line {1000 * (index + 1)}\n" + (self.head + body).replace("subject", f"m{index}")
            for index, body in enumerate(bodies)) + ending)

    def compiling(self, bodies: list[str]) -> list[str]:
        self.write(bodies)
        errors = self.verifier.errors_without_plugin(self.source, self.flags)
        broken = {int(line) // 1000 - 1 for line in re.findall(r":(\d+):\d+: error", errors)}
        return [body for index, body in enumerate(bodies) if index not in broken]

    def proved(self, bodies: list[str]) -> list[str]:
        self.write(bodies)
        run = self.verifier.run(self.source, [*self.flags, "-fplugin-arg-proviso-jobs=1"], 3000)
        if run.crashed or not run.units:
            self.tally.fault(f"{self.source.name}: no report", run.diagnostics[-2000:])
        for unit in run.units:
            self.tally.count("mutants", unit["verdict"])
        return [bodies[int(unit["name"][1:])] for unit in run.units if unit["verdict"] == "proved"]

    def failing(self, bodies: list[str]) -> list[str]:
        self.write(bodies, "int main(void) {\n" + "".join(
            f'if (sigsetjmp(recovery, 1)) puts("{index}");\n'
            f"else {{ allow_seconds(2); check(m{index}); }}\n"
            for index in range(len(bodies))) + "}\n")
        return [bodies[int(line)] for line in execute(self.verifier.clang, self.source, self.flags)]

    def check(self, random: Random, count: int) -> None:
        candidates = dict.fromkeys(mutate(random, self.body) for _ in range(4 * count))
        candidates.pop(self.body, None)
        survivors = self.proved([self.body, *self.compiling(list(candidates))[:count]])
        self.tally.count("subjects", "proved" if self.body in survivors else "not proved")
        for body in self.failing(survivors):
            self.tally.fault(f"false proof of a mutant of {self.source.name}", self.head + body)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--count", type=int, default=10, help="mutants of each subject")
    options = parser.parse_args()
    tally = Tally()
    with tempfile.TemporaryDirectory() as scratch:
        for path in sorted((INPUTS / "subjects").glob("*.c")):
            Subject(path, Verifier(), Path(scratch), tally).check(
                Random(options.seed), options.count)
    tally.demand("subjects", "proved", 0.8)
    return tally.close()


if __name__ == "__main__":
    sys.exit(main())
