#!/usr/bin/env python3
"""Compares proviso-smt with Z3 and cvc5 on random formulas, and shrinks each disagreement."""

import argparse
import collections
import itertools
import select
import subprocess
import sys
import tempfile
from collections.abc import Iterator

from formulas import DECLARATIONS, Generator, Tree, text

Problem = list[Tree]
RIVALS = {"z3": ["z3", "-in", "-t:100"],
          "cvc5": ["cvc5", "--incremental", "--strings-exp", "--tlimit-per=100"]}
ANSWERS = ("sat", "unsat", "unknown")
BATCH = 250
STARTUP_SECONDS, RIVAL_SECONDS = 3.0, 0.3


def script(problems: list[Problem]) -> str:
    return "(set-logic ALL)\n" + DECLARATIONS + "".join(
        "(push 1)\n" + "".join(f"(assert {text(formula)})\n" for formula in problem)
        + "(check-sat)\n(pop 1)\n" for problem in problems)


def replies(command: list[str], problems: list[Problem], patience: float) -> Iterator[str]:
    """The solver's lines, until it ends or is silent for too long. Some ignore their own limit."""
    with tempfile.TemporaryFile() as source:
        source.write(script(problems).encode())
        source.seek(0)
        with subprocess.Popen(command, stdin=source, stdout=subprocess.PIPE,
                              stderr=subprocess.DEVNULL, bufsize=0) as solver:
            assert solver.stdout
            try:
                wait = STARTUP_SECONDS
                while select.select([solver.stdout], [], [], wait)[0]:
                    yield solver.stdout.readline().decode().strip()
                    wait = patience
            finally:
                solver.kill()


def answers(command: list[str], problems: list[Problem], patience: float = 20) -> list[str]:
    """One for each problem; "failure" for one on which the solver stops or complains."""
    found: list[str] = []
    while len(found) < len(problems):
        rest = problems[len(found):]
        found += itertools.islice(itertools.takewhile(
            lambda line: line in ANSWERS, replies(command, rest, patience)), len(rest))
        if len(found) < len(problems):
            found.append("failure")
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
        candidates = [problem[:at] + problem[at + 1:] for at in range(len(problem))]
        candidates += [[*problem[:at], part, *problem[at + 1:]]
                       for at, formula in enumerate(problem) for part in smaller(formula)]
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
            theirs = answers(rival, problems, RIVAL_SECONDS)
            for seed, problem, own, other in zip(seeds, problems, mine, theirs):
                # A check that ran out of time can spoil a rival's later answers.
                if {own, other} == {"sat", "unsat"} and answers(rival, [problem]) == [own]:
                    tally[f"retracted by {name} when asked alone"] += 1
                    continue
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
