"""Tests the contracts of the C++ library against the library itself.

Each operation runs on random containers, in the library's checked mode and under the sanitizers.
The verifier is then asked to prove that what happened cannot happen. It must not succeed.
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

HEADERS = "".join(f"#include <{name}>\n" for name in (
    "algorithm array functional memory numeric optional span string string_view vector".split()))
CHECKED = ["-D_GLIBCXX_DEBUG", "-D_LIBCPP_HARDENING_MODE=_LIBCPP_HARDENING_MODE_DEBUG"]
CONTAINERS = "vwst"


def operations() -> list[str]:
    lines = (INPUTS / "operations.txt").read_text().splitlines()
    return [re.sub(r"ALL\((\w)\)", r"\1.begin(), \1.end()", line)
            for line in lines if line and not line.startswith("#")]


def body(random: Random, operation: str) -> str:
    def items(alphabet: str) -> list[str]:
        chosen = random.choices(alphabet, k=random.choice([0, 1, 2, 3, 3, 4]))
        return sorted(chosen) if random.random() < 0.5 else chosen

    declarations = {name: f"std::vector<int> {name}{{{', '.join(items('0123'))}}};"
                    for name in "vw"}
    declarations |= {name: f'std::string {name} = "{"".join(items("ab"))}";' for name in "st"}
    declarations |= {name: f"int {name} = {random.randrange(3)};" for name in "ijx"}
    declarations["c"] = f"char c = '{random.choice('ab')}';"
    return " ".join(text for name, text in declarations.items()
                    if name in mentioned(operation)) + f" long r = 0; {operation};"


def mentioned(text: str) -> set[str]:
    return set(re.findall(r"\b\w\b", re.sub(r"""".*?"|'.'""", "", text)))


def outcomes(verifier: Verifier, source: Path, flags: list[str], bodies: list[str]) -> list[str]:
    """For each body, a predicate that describes its end, or "failed"."""
    source.write_text(HEADERS + '#include "observe.h"\n' + "".join(
        f'void f{index}() {{ {text} printf("r == %ld", r); '
        + "".join(f'observe("{name}", {name}); ' for name in CONTAINERS if name in mentioned(text))
        + "}\n" for index, text in enumerate(bodies))
        + "int main() {" + "".join(f"apart(f{index});" for index in range(len(bodies))) + "}\n")
    return execute(verifier.clang, source, [*flags, *CHECKED, f"-I{INPUTS}"])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--count", type=int, default=1, help="inputs for each operation")
    parser.add_argument("--stdlib", default="libstdc++", choices=["libstdc++", "libc++"])
    options = parser.parse_args()
    random, tally, verifier = Random(options.seed), Tally(), Verifier()
    flags = ["-std=c++20", f"-stdlib={options.stdlib}", "-w", "-ferror-limit=0"]
    bodies = [body(random, each) for each in operations() for _ in range(options.count)]
    with tempfile.TemporaryDirectory() as scratch:
        source = Path(scratch, "library.cpp")
        ends = outcomes(verifier, source, flags, bodies)
        source.write_text(HEADERS + "".join(
            f"void f{index}() {{ {text}\n"
            f"//@ assert {'1' if end == 'failed' else f'!({end})'};\n}}\n"
            for index, (text, end) in enumerate(zip(bodies, ends, strict=True))))
        units = {unit["name"]: unit for unit in verifier.run(source, flags).units}
    for index, (text, end) in enumerate(zip(bodies, ends)):
        unit = units[f"f{index}"]
        kinds = {each["kind"] for each in unit["obligations"] if each["verdict"] != "proved"}
        if unit["verdict"] in ("proved", "unsupported"):
            tally.fault(f"{unit['verdict']}, though the run ends so: {end}",
                        f"{text} {unit.get('reasons', '')}")
        tally.count("failed runs" if end == "failed" else "runs",
                    "allowed" if kinds == {"assertion"} else "rejected")
    tally.demand("runs", "allowed", 0.85)
    return tally.close()


if __name__ == "__main__":
    sys.exit(main())
