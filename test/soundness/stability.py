"""Edits programs in ways that keep their meaning, and counts the verdicts that change.

How a file is saved, and the number of jobs, must change no verdict. Other edits may change the
course of a search, so a small share is allowed.
"""

import argparse
import codecs
import re
import shlex
import sys
import tempfile
from pathlib import Path
from typing import Callable

from programs import programs_in
from reports import Unit, Verifier
from tally import Tally

Edit = Callable[[str], str]
ANNOTATION = re.compile(r"(?s:/\*@.*?\*/)|//@.*")
SYMBOLS = {"\\forall": "∀", "\\exists": "∃", "<==>": "⇔", "==>": "⇒", "<=": "≤", ">=": "≥",
           "!=": "≢", "&&": "∧", "||": "∨"}
MOST_CHANGED = 0.005
SUFFIX = "_renamed"


def in_annotations(edit: Edit) -> Edit:
    """Ghost code is C, and a comment inside a macro must stay on its line."""
    return lambda text: ANNOTATION.sub(
        lambda found: found[0] if "ghost" in found[0] or "\\\n" in found[0] else edit(found[0]),
        text)


def with_symbols(comment: str) -> str:
    for spelling, symbol in SYMBOLS.items():
        comment = comment.replace(spelling, symbol)
    return comment


def renamed(text: str) -> str:
    """Renames the short variables, reversing their alphabetical order."""
    declared = set(re.findall(r"\b(?:int|integer|size_t|size_type) \**([a-z])\b", text))
    return re.sub(r"""#\s*include.*|'(?:\\.|[^'\n])'|"(?:\\.|[^"\n])*"|(?<![\\.>\w])[a-z]\b""",
                  lambda found: f"v{200 - ord(found[0])}{SUFFIX}" if found[0] in declared
                  else found[0], text) if "#include \"" not in text else text


def reordered(text: str) -> str:
    """Swaps neighbouring one-line preconditions, and neighbouring one-line globals."""
    line = r"^( +requires [^;\n]*;\n|(?:static |extern )?(?:int|char|long|unsigned) [\w\[\]]+;\n)"
    return re.sub(line + line, r"\2\1", text, flags=re.MULTILINE)


SAVED_FORMS: dict[str, Edit] = {
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "byte-order mark": lambda text: codecs.BOM_UTF8.decode() + text,
    "Latin-1": lambda text: "/* caf\udce9 */\n" + in_annotations(
        lambda comment: comment.replace(";\n", "; // d\udce9j\udce0\n", 1))(text),
    "tabs": lambda text: text.replace("    ", "\t"),
    "margins": in_annotations(lambda comment: comment.replace("\n", "\n  @").replace("*/", "@*/")),
    "UTF-8 operators": in_annotations(with_symbols),
    "line splices": in_annotations(lambda comment: comment.replace("ures ", "u\\\nres ")
                                   .replace(" && ", " \\\n&& ")),
    "no final newline": lambda text: text.rstrip("\n"),
    "Doxygen groups": lambda text: f"/*@{{*/\n//@{{\n{text}\n//@}}\n/*@}}*/\n",
}
EDITS: dict[str, Edit] = {
    "renaming": renamed,
    "reordering": reordered,
    "unrelated lemma": lambda text: "/*@ logic integer unrelated(integer u) = u + 1;\n"
    "    lemma unrelated_grows: \\forall integer u; unrelated(u) > u; */\n" + text,
    "unrelated header": lambda text: "#include <ctype.h>\n#include <locale.h>\n" + text,
}


def verdicts(units: list[Unit]) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for unit in units:
        found.setdefault(unit["name"], []).append(unit["verdict"])
    return found


def check(source: Path, flags: list[str], edits: dict[str, Edit], tally: Tally) -> None:
    verifier, text = Verifier(), source.read_text(errors="surrogateescape")
    original = verifier.run(source, flags)
    threaded = verifier.run(source, [*flags, "-fplugin-arg-proviso-jobs=3"])
    if (original.units, original.diagnostics) != (threaded.units, threaded.diagnostics):
        tally.fault(f"{source}: the output depends on the number of jobs")
    for name, edit in edits.items():
        if edit(text) == text:
            continue
        with tempfile.TemporaryDirectory(suffix=" é") as scratch:
            copy = Path(scratch, "à " + source.name)
            copy.write_bytes(edit(text).encode(errors="surrogateescape"))
            run = verifier.run(copy, flags)
            if name in EDITS and " error: " in verifier.errors_without_plugin(copy, flags):
                continue
        edited = verdicts(run.units)
        for unit, before in verdicts(original.units).items():
            after = edited.get(unit, ["absent"])
            tally.count("edits" if name in EDITS else "saved forms",
                        "same" if before == after else "changed")
            change = f"{source} {unit}: {'/'.join(before)}, with {name} {'/'.join(after)}"
            if before != after and (run.crashed or name in SAVED_FORMS):
                tally.fault(change)
            elif before != after:
                print(change)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", type=Path, nargs="+", help="programs, or folders of them")
    parser.add_argument("--flags", default="", help="more compiler flags")
    parser.add_argument("--no-saved-forms", action="store_true")
    options = parser.parse_args()
    tally = Tally()
    for source, flags in programs_in(options.paths):
        check(source, flags + shlex.split(options.flags),
              EDITS if options.no_saved_forms else SAVED_FORMS | EDITS, tally)
    tally.demand("edits", "same", 1 - MOST_CHANGED)
    return tally.close()


if __name__ == "__main__":
    sys.exit(main())
