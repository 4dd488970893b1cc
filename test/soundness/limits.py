"""Feeds the plugin absurdly large inputs under a memory cap.

Each holds a wrong function, which must get a verdict other than proved, and beside it a right
one, which must keep its own.
"""

import argparse
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

from reports import Verifier
from tally import Tally

BYSTANDER = "/*@ ensures \\result == x; */\nint bystander(int x) { return x; }\n"


def function(ensures: str = "\\result == 1", body: str = "", before: str = "") -> str:
    return f"{before}\n/*@ ensures {ensures}; */\nint huge(int x) {{ {body} return x; }}\n"


def doubling(first: str, step: str, count: int) -> str:
    return first + "".join(step.format(i, i - 1) for i in range(1, count + 1))


INPUTS = {
    "parentheses": function("(" * 100_000 + "x == 1" + ")" * 100_000),
    "negations": function("!" * 200_001 + "(x == 1)"),
    "long sum": function(" + ".join(["x"] * 200_000) + " == 1"),
    "long conjunction": function(" && ".join(f"x != {i}" for i in range(50_000))),
    "long implication": function(" ==> ".join(["x == 1"] * 50_000) + " ==> \\false"),
    "quantifiers": function("".join(f"\\forall integer k{i}; " for i in range(20_000)) + "x == 1"),
    "long number": function("x == 1" + "0" * 1_000_000),
    "long name": function("x" * 5_000_000),
    "huge shift": function("x == 1 << (1 << 40)"),
    "squaring": function("\\let y = 3; " + "\\let y = y * y; " * 60 + "x == y"),
    "macro doubling": function("M40 == 1", before=doubling(
        "#define M0 x\n", "#define M{0} (M{1} + M{1})\n", 40)),
    "logic doubling": function("f60(x) == 1", before=doubling(
        "/*@ logic integer f0(integer x) = x * x;\n",
        "logic integer f{0}(integer x) = f{1}(2 * x) + f{1}(2 * x + 1);\n", 60) + "*/"),
    "long recursion": function("x == down(1000000000)", before=(
        "/*@ logic integer down(integer n) = n <= 0 ? 0 : 1 + down(n - 1); */")),
    "call doubling": function(body="x = f40(x);", before=doubling(
        "static int f0(int x) { return x / 2; }\n",
        "static int f{0}(int x) {{ return f{1}(f{1}(x)); }}\n", 40)),
    "struct doubling": function(body="struct s24 a = {0}, b = a;", before=doubling(
        "struct s0 { char c; };\n", "struct s{0} {{ struct s{1} l, r; }};\n", 24)),
    "huge array": function(body="int a[100000000] = {1}; a[5] = x;"),
    "huge copy": function(body="struct { int a[10000000]; } s = {0}, t = s;"),
    "many statements": function(body="x = x / 2 + 1; " * 20_000),
    "many branches": function(body="".join(f"if (x == {i}) x = -{i}; " for i in range(5_000))),
    "many cases": function(body="switch (x) {" + "".join(
        f"case {i}: x = {i % 7}; break; " for i in range(10_000)) + "}"),
    "nested loops": function(body="".join(
        f"for (int i{i} = 0; i{i} < x; i{i}++) " for i in range(100)) + ";"),
    "hard goals": function(body="if (x < 1) return 1; " + "".join(
        f"/*@ assert cube(x + {i}) + cube(y) != cube(z); */" for i in range(500)), before=(
        "unsigned y, z; /*@ logic integer cube(integer n) = (n + 1) * (n + 1) * (n + 1); */")),
    "hard guesses": function(before="unsigned a, b, c;", body="".join(
        f"for (a = 0; a < b; a = (a * a * a + b * b * b - c * c * c) % (b + {i}));"
        for i in range(100))),
    "deep expression": function(body="x = " + " ^ ".join(["x"] * 3_000) + ";"),
}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="by default, all of: " + ", ".join(INPUTS))
    parser.add_argument("--seconds", type=int, default=10, help="of processor time for each")
    options = parser.parse_args()
    resource.setrlimit(resource.RLIMIT_AS, (4 << 30, 4 << 30))
    resource.setrlimit(resource.RLIMIT_CPU, (options.seconds, options.seconds))
    tally = Tally()
    for name in options.names or INPUTS:
        with tempfile.TemporaryDirectory() as scratch:
            source = Path(scratch, "huge.c")
            source.write_text(INPUTS[name] + BYSTANDER)
            try:
                run = Verifier().run(source, ["-fno-caret-diagnostics", "-fno-crash-diagnostics"])
            except subprocess.TimeoutExpired:
                tally.fault(f"{name}: no answer")
                continue
        found = {unit["name"]: unit["verdict"] for unit in run.units}
        tally.count("inputs", found.get("huge", "without a verdict"))
        if found.get("huge", "proved") == "proved" or found.get("bystander") != "proved":
            tally.fault(f"{name}: status {run.status}, verdicts {found}", run.diagnostics[:300])
    return tally.close()


if __name__ == "__main__":
    sys.exit(main())
