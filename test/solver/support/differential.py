#!/usr/bin/env python3
"""Compares proviso-smt with Z3 and cvc5 on random formulas, and shrinks each disagreement."""

import argparse
import collections
import subprocess
import sys
from collections.abc import Iterator

from formulas import DECLARATIONS, Generator, Tree, text

Problem = list[Tree]
RIVALS = {"z3": ["z3", "-in", "-t:200"],
          "cvc5": ["cvc5", "--incremental", "--strings-exp", "--tlimit-per=200"]}
ANSWERS = ("sat", "unsat", "unknown")
BATCH = 250


def script(problems: list[Problem]) -> str:
    return "(set-logic ALL)\n" + DECLARATIONS + "".join(
        "(push 1)\n" + "".join(f"(assert {text(formula)})\n" for formula in problem)
        + "(check-sat)\n(pop 1)\n" for problem in problems)


def answers(command: list[str], problems: list[Problem]) -> list[str]:
    """One for each problem; "failure" for one on which the solver stops or complains."""
    found: list[str] = []
    while len(found) < len(problems):
        rest = problems[len(found):]
        try:
            output = subprocess.run(command, input=script(rest).encode(), capture_output=True,
                                    timeout=20 + len(rest) / 5).stdout
        except subprocess.TimeoutExpired as expired:
            output = expired.stdout or b""
        for line in [*output.decode().splitlines(), ""][:len(rest)]:
            found.append(line if line in ANSWERS else "failure")
            if line not in ANSWERS:
                break
    return found


def smaller(tree: Tree) -> Iterator[Tree]:
    """Each tree with one subtree replaced by one of its operands. Not all are well sorted."""
    if not isinstance(tree, str):
        yield from tree[1:]
        for at in range(1, len(tree)):
            for part in smaller(tree[at]):
                yield (*tree[:at], part, *tree[at + 1:])


def shrunk(problem: Problem, ours: list[str], rival: list[str]) -> Problem:
    def outcome(candidate: Problem) -> list[str]:
        return answers(ours, [candidate]) + answers(rival, [candidate])

    wanted = outcome(problem)
    while True:
        candidates = [problem[:at] + parts + problem[at + 1:]
                      for at, formula in enumerate(problem)
                      for parts in [[], *([part] for part in smaller(formula))]]
        better = next((each for each in candidates if outcome(each) == wanted), None)
        if better is None:
            return problem
        problem = better


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("solver", help="the path of proviso-smt")
    parser.add_argument("--count", type=int, default=100_000)
    parser.add_argument("--seed", type=int, default=0, help="that of the first formula")
    options = parser.parse_args()
    ours = [options.solver, "--effort=1"]
    tally: collections.Counter[str] = collections.Counter()
    end = options.seed + options.count
    for start in range(options.seed, end, BATCH):
        seeds = range(start, min(start + BATCH, end))
        problems = [Generator(seed).assertions() for seed in seeds]
        mine = answers(ours, problems)
        tally.update(mine)
        for name, rival in RIVALS.items():
            for seed, problem, own, other in zip(seeds, problems, mine, answers(rival, problems)):
                tally[f"confirmed by {name}"] += own == other and own in ("sat", "unsat")
                if own == "failure" or {own, other} == {"sat", "unsat"}:
                    tally["disagreements"] += 1
                    print(f"; seed {seed}: proviso-smt says {own}, {name} says {other}")
                    print(script([shrunk(problem, ours, rival)]), flush=True)
    disagreements = tally.pop("disagreements", 0)
    print(f"{options.count} formulas, {disagreements} disagreements:",
          ", ".join(f"{count} {what}" for what, count in sorted(tally.items())))
    return 1 if disagreements else 0


if __name__ == "__main__":
    sys.exit(main())
