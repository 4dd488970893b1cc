"""Configures lit. test/README.md describes the substitutions."""

import os
import shutil
import sys
from pathlib import Path
from typing import Any

config: Any = globals()["config"]
parameters: dict[str, str] = globals()["lit_config"].params

tests = Path(__file__).resolve().parent
build = Path(parameters["build"])
llvm_tools = Path(parameters["llvm"], "bin")
clang = Path(parameters.get("sanitized_clang", llvm_tools / "clang"))
plugin = build / "lib/proviso.so"
sys.path.insert(0, str(tests / "support"))
from lit_format import ProvisoTest  # noqa: E402

config.name = "Proviso"
config.test_format = ProvisoTest(clang, plugin)
config.suffixes = [".c", ".cpp", ".smt2", ".test"]
config.excludes = ["Inputs", "support"] + ([] if parameters.get("slow") else ["slow"])
config.test_source_root = str(tests)
config.test_exec_root = str(build / "test/lit")
config.environment["PATH"] = os.pathsep.join(
    [str(build / "bin"), str(llvm_tools), os.environ["PATH"]])
config.environment["PROVISO_BUILD"] = str(build)
config.environment["CLANG"] = str(clang)
config.environment["PYTHONPATH"] = str(tests / "support")
config.environment.update(
    {name: os.environ[name] for name in os.environ.keys()
     & {"SARIF_SCHEMA", "PROVISO_JOBS", "ASAN_OPTIONS", "UBSAN_OPTIONS"}})
config.substitutions += [
    ("%verify", f"{clang} -fplugin={plugin} -fsyntax-only"),
    ("%clang", str(clang)),
    ("%plugin", str(plugin)),
    ("%arg-", "-fplugin-arg-proviso-"),
    ("%proviso-smt", str(build / "bin/proviso-smt")),
    ("%proviso", str(build / "bin/proviso")),
    ("%python", sys.executable),
    ("%cmake", parameters["cmake"]),
    ("%cpack", str(Path(parameters["cmake"]).with_name("cpack"))),
    ("%build", str(build)),
    ("%root", str(tests.parent)),
]
config.available_features.update(
    tool for tool in ("z3", "cvc5", "ccache", "clang-tidy", "make", "pkg-config", "dpkg-shlibdeps",
                      "g++", "fuzz-acsl")
    if shutil.which(tool, path=config.environment["PATH"]))
