"""Finds the annotated programs that a check is to run on."""

from pathlib import Path
from typing import Iterator

from expectations import flags_of


def programs_in(paths: list[Path]) -> Iterator[tuple[Path, list[str]]]:
    """Each C or C++ file at or below the paths, with the flags of its `// FLAGS:` lines."""
    for path in paths:
        for source in sorted(path.resolve().rglob("*")) if path.is_dir() else [path.resolve()]:
            if source.suffix in (".c", ".cpp"):
                yield source, [*flags_of(source.read_text(errors="replace")), "-ferror-limit=0",
                               f"-iquote{source.parent}", "-fplugin-arg-proviso-jobs=1"]
