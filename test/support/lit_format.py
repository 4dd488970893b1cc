"""A lit format for tests that have RUN lines, EXPECT lines, or both."""

from pathlib import Path
from typing import Any, Iterator

import lit.formats
import lit.Test

from expectations import EXPECTATION, complaints
from reports import Verifier


def text_of(test: Any) -> str:
    return Path(test.getSourcePath()).read_text(errors="replace")


def is_compiled_source(test: Any) -> bool:
    """The sources of unit tests and fuzzers may stand beside lit tests."""
    text = text_of(test)
    return ("RUN:" not in text and not EXPECTATION.search(text)
            and test.getSourcePath().endswith(".cpp") and '#include "' in text)


class ProvisoTest(lit.formats.ShTest):  # type: ignore[misc]
    def __init__(self, clang: Path, plugin: Path) -> None:
        super().__init__(execute_external=True)
        self.verifier = Verifier(clang, plugin)

    def getTestsInDirectory(self, *arguments: Any) -> Iterator[Any]:
        tests = super().getTestsInDirectory(*arguments)
        return (test for test in tests if not is_compiled_source(test))

    def execute(self, test: Any, lit_config: Any) -> Any:
        text = text_of(test)
        if EXPECTATION.search(text):
            if found := complaints(self.verifier, Path(test.getSourcePath())):
                return lit.Test.Result(lit.Test.FAIL, "\n".join(found))
            if "RUN:" not in text:
                return lit.Test.Result(lit.Test.PASS)
        return super().execute(test, lit_config)
