"""The measurements. Each runs Proviso and its rivals one after the other."""

from __future__ import annotations

import re
import shutil
from dataclasses import dataclass
from pathlib import Path

import growing
from measure import Command, Run, Stopwatch, run_once
from report import Section, duration, ratio

RIVALS = {"Z3": ["z3"], "Yices": ["yices-smt2", "--incremental"], "cvc5": ["cvc5", "--incremental"]}
SECONDS_PER_FORMULA = 2


def version_of(program: str, option: str = "--version") -> str:
    found = re.search(r"\d+(\.\d+)+", run_once([program, option], 30).output)
    return found[0] if found else "?"


def answers(run: Run) -> list[str]:
    return re.findall(r"^(?:sat|unsat|unknown)$", run.output, re.MULTILINE)


@dataclass(frozen=True)
class Bench:
    build: Path
    scratch: Path
    watch: Stopwatch
    sources: list[Path]
    flags: list[str]

    def compile(self, source: Path, *more: str) -> Command:
        return ["clang-19", *self.flags, *more, "-c", source, "-o", self.scratch / "out.o"]

    def verify(self, source: Path, *options: str, level: str = "-O2") -> Command:
        return self.compile(source, level, f"-fplugin={self.build / 'lib/proviso.so'}",
                            *(f"-fplugin-arg-proviso-{option}" for option in options))

    def generate(self, name: str, text: str) -> Path:
        path = self.scratch / name
        path.write_text(text)
        return path

    def without_and_with(self, source: Path) -> list[Run]:
        return self.watch.race(self.compile(source, "-O2"), self.verify(source, "jobs=1"))

    def frama_c(self, source: Path) -> Run | None:
        """Nothing unless it proves every goal."""
        preprocessor = " ".join(f for f in self.flags if f.startswith(("-I", "-D")))
        run = run_once(["frama-c", "-wp", "-wp-rte", "-wp-prover=z3,cvc4", "-wp-timeout=2",
                        "-wp-par=2", "-wp-cache=none", f"-cpp-extra-args={preprocessor}", source],
                       self.watch.timeout)
        return run if re.search(r"Proved goals: +([1-9]\d*) / \1\b", run.output) else None

    def files(self) -> Section:
        section = Section("files", "Whole files", [
            "file", "`clang -O2`", "with Proviso", "ratio", "Frama-C/WP", "WP / Proviso"])
        has_wp = shutil.which("frama-c") is not None

        def cell(run: Run) -> str:
            return f"{duration(run.seconds)}, {run.megabytes:.0f} MB"

        common: list[list[Run]] = []
        for source in self.sources:
            plain, ours = self.without_and_with(source)
            absent = "not C" if source.suffix != ".c" else "" if has_wp else "missing"
            theirs = None if absent else self.frama_c(source)
            section.rows.append([
                source.name, cell(plain), cell(ours) if ours.succeeded else "not proved",
                ratio(ours.seconds, plain.seconds),
                cell(theirs) if theirs else absent or "not proved",
                ratio(theirs.seconds, ours.seconds) if theirs and ours.succeeded else "-"])
            if ours.succeeded and (theirs or not has_wp):
                common.append([plain, ours, *([theirs] if theirs else [])])
        for label, runs in zip(["clang -O2", "Proviso in clang -O2", "Frama-C/WP"], zip(*common)):
            section.bars.append((label, sum(run.seconds for run in runs)))

        plain, ours = self.without_and_with(self.generate("bare.c", growing.unannotated(50)))
        cost = ratio(ours.seconds, plain.seconds)
        section.notes.append(f"A file without annotations takes {cost} times as long with the "
                             f"plugin. The plot sums the {len(common)} files that all prove.")
        if has_wp:
            section.notes.append(f"Frama-C is version {version_of('frama-c', '-version')}.")
        return section

    def solving_time(self, solver: list[str], formulas: list[Path]) -> float | None:
        """For all formulas in one process, less its start; the better of two ways to part them."""
        texts = [re.sub(r"^\((set-logic|set-info|exit).*$", "", formula.read_text(), flags=re.M)
                 for formula in formulas]
        start = "(set-logic ALL)\n"
        idle = self.watch.best([*solver, self.generate("idle.smt2", start + "(check-sat)\n")])
        times = []
        for script in (start + "".join(f"(push 1)\n{text}(pop 1)\n" for text in texts),
                       "".join(f"{start}{text}(reset)\n" for text in texts)):
            run = self.watch.best([*solver, self.generate("all.smt2", script)])
            if answers(run) == ["unsat"] * len(texts):
                times.append(max(run.seconds - idle.seconds, 0))
        return min(times, default=None)

    def formulas(self) -> Section:
        section = Section("formulas", "Proviso's obligations as SMT-LIB", [
            "rival", "obligations that it proves", "its time", "`proviso-smt` on those", "ratio"])
        for number, source in enumerate(self.sources):
            run_once(self.verify(source, f"dump-smt={self.scratch}/smt/{number}"),
                     self.watch.timeout)

        def proved_by(solver: list[str], formulas: list[Path]) -> list[Path]:
            return [formula for formula in formulas
                    if answers(run_once([*solver, formula], SECONDS_PER_FORMULA)) == ["unsat"]]

        own = [str(self.build / "bin/proviso-smt")]
        valid = proved_by(own, [path for path in sorted((self.scratch / "smt").rglob("*.smt2"))
                                if not path.read_text().startswith("; The goal simplified")])
        for name, solver in RIVALS.items():
            if not shutil.which(solver[0]):
                section.rows.append([name, "missing", "-", "-", "-"])
                continue
            shared = proved_by(solver, valid)
            theirs, ours = (self.solving_time(s, shared) if shared else None for s in (solver, own))
            row = [f"{name} {version_of(solver[0])}", f"{len(shared)} of {len(valid)}"]
            if theirs is None or ours is None:
                section.rows.append([*row, "-", "-", "-"])
                continue
            section.rows.append([*row, duration(theirs), duration(ours), ratio(theirs, ours)])
            section.bars += [(name, theirs), (f"Proviso, on those of {name}", ours)]
        return section

    def scaling(self, size: int) -> Section:
        section = Section("scaling", "Ten times the size", [
            "what grows", f"{size}", f"{10 * size}", "time ratio", "memory ratio"])
        for generator in growing.GENERATORS:
            name = generator.__name__
            small, large = self.watch.race(*(
                self.verify(self.generate(f"{name}{count}.c", generator(count)), "jobs=1",
                            level="-O0") for count in (size, 10 * size)))
            times = [duration(r.seconds) if r.succeeded else "not proved" for r in (small, large)]
            section.rows.append([name, *times, ratio(large.seconds, small.seconds),
                                 ratio(large.megabytes, small.megabytes)])
            section.bars += [(f"{size} {name}", small.seconds),
                             (f"{10 * size} {name}", large.seconds)]
        return section

    def threads(self, size: int) -> Section:
        section = Section("threads", "Two threads", ["file", "one", "two", "speed-up"])
        for generator in growing.functions, growing.lemmas, growing.branches:
            source = self.generate(f"{generator.__name__}.c", generator(10 * size))
            one, two = (run.seconds for run in self.watch.race(
                *(self.verify(source, f"jobs={jobs}", level="-O0") for jobs in (1, 2))))
            section.rows.append([source.name, duration(one), duration(two), ratio(one, two)])
        return section
