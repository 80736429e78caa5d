"""Mutation testing: python -m tests.mutation [file or folder ...]

The tests run once, to learn which functions each one calls. Then each mutant gets a fork of this process, and the tests
of its group that call its function or read its table, until one fails. No file is changed.
"""

import argparse
import gc
import importlib
import os
import signal
import sys
import tomllib
from collections import Counter, defaultdict, deque
from pathlib import Path
from types import ModuleType

import pytest
from _pytest.runner import runtestprotocol

from tests.mutation.mutants import Mutant, mutants

ROOT = Path(__file__).parents[2]
SETTINGS = tomllib.loads(Path(__file__).with_name("settings.toml").read_text(encoding="utf-8"))
_OURS = tuple(str(ROOT / folder) for folder in ("engine", "xladdin", "tests"))
_UNNOTICED, _NOT_APPLIED = 0, 2
_RECENT = 40
"""The tests that killed so many of the last mutants are tried first."""
_PATIENCE = 20
"""Seconds of processor time after which a test counts as hung, and so as failed."""


def modules(paths: list[str]) -> list:
    files = (file for path in paths for file in ([Path(path)] if path.endswith(".py") else Path(path).rglob("*.py")))
    names = {".".join(file.resolve().relative_to(ROOT).with_suffix("").parts) for file in files}
    return [importlib.import_module(name) for name in sorted(names) if not name.endswith("__init__")]


def plan(groups: list[dict], paths: list[str]) -> dict[ModuleType, tuple[str, ...]]:
    """Each module to mutate, with the tests of the first group that lists it; an unlisted one gets all the tests."""
    own: dict[ModuleType, tuple[str, ...]] = {}
    for group in groups:
        for module in modules(group["modules"]):
            own.setdefault(module, tuple(group["tests"]))
    every = tuple(dict.fromkeys(test for group in groups for test in group["tests"]))
    return {module: own.get(module, every) for module in modules(paths)} if paths else own


class Campaign:
    """A pytest plugin that takes over the running of the tests."""

    def __init__(self, tests_by_module: dict[ModuleType, tuple[str, ...]]) -> None:
        self.modules = tests_by_module
        self.caches = [f for module in self.modules for f in vars(module).values() if hasattr(f, "cache_clear")]
        self.callers = defaultdict(set)
        self.readers = defaultdict(set)
        self.seconds = {}
        self.killers = deque(maxlen=_RECENT)
        self.forked = False

    def _forget(self) -> None:
        for cache in self.caches:
            cache.cache_clear()

    def _learn(self, item: pytest.Item) -> None:
        called = set()
        self._forget()
        sys.settrace(lambda frame, *_: called.add(frame.f_code))
        reports = runtestprotocol(item, log=False)
        sys.settrace(None)
        if not all(report.passed for report in reports):
            pytest.exit(f"{item.nodeid} does not pass as the code stands", 1)
        self.seconds[item] = sum(report.duration for report in reports)
        for code in called:
            self.callers[code.co_filename, code.co_qualname].add(item)
            if code.co_filename.startswith(_OURS):
                for name in code.co_names:
                    self.readers[name].add(item)

    def _tests(self, mutant: Mutant) -> list[pytest.Item]:
        """The likeliest and quickest first."""
        tests = self.callers[mutant.module.__file__, mutant.function].union(*(self.readers[n] for n in mutant.names))
        own = (test for test in tests if test.nodeid.startswith(self.modules[mutant.module]))
        recency = {test: n for n, test in enumerate(self.killers, start=1)}
        return sorted(own, key=lambda test: (-recency.get(test, 0), self.seconds[test]))

    def pytest_runtest_makereport(self, call: pytest.CallInfo) -> None:
        if self.forked and call.excinfo:
            os._exit(1)

    def _try(self, mutant: Mutant, tests: list[pytest.Item], progress: int) -> None:
        self.forked, status = True, _NOT_APPLIED
        try:
            self._forget()
            try:
                mutant.apply()
            except (ValueError, LookupError, ArithmeticError):
                os._exit(1)  # With this fault the module could not be imported.
            for item in tests:
                os.write(progress, b".")
                signal.setitimer(signal.ITIMER_PROF, _PATIENCE)
                runtestprotocol(item, log=False)
            status = _UNNOTICED
        finally:
            os._exit(status)

    def survives(self, mutant: Mutant) -> bool:
        tests, (reading, writing) = self._tests(mutant), os.pipe()
        if not (child := os.fork()):
            self._try(mutant, tests, writing)
        os.close(writing)
        with os.fdopen(reading, "rb") as progress:
            started = len(progress.read())
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        if status == _NOT_APPLIED:
            pytest.exit(f"could not apply {mutant}", 1)
        if status != _UNNOTICED and started:
            self.killers.append(tests[started - 1])
        return status == _UNNOTICED

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        if session.testsfailed:
            pytest.exit("the tests could not be collected", 1)
        for item in session.items:
            self._learn(item)
        gc.freeze()
        total = Counter()
        for module in self.modules:
            found = Counter()
            for mutant in mutants(module, constants=module.__name__.startswith("engine.")):
                survived = self.survives(mutant)
                found[survived] += 1
                if survived:
                    print(f"  {mutant}", flush=True)
            print(f"{module.__name__}: {found[False]} of {found.total()} killed", flush=True)
            total += found
        print(f"Score: {total[False]} of {total.total()} killed, {total[False] / max(total.total(), 1):.1%}")
        return True


def main() -> int:
    parser = argparse.ArgumentParser("python -m tests.mutation", description="Prints the survivors and the score.")
    parser.add_argument("paths", nargs="*", help="files or folders to mutate; `scored` of settings.toml if none")
    parser.add_argument("--all", action="store_true", help="add `further` of settings.toml, with its slower tests")
    given = parser.parse_args()
    os.chdir(ROOT)
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    planned = plan([*SETTINGS["scored"], *([SETTINGS["further"]] if given.all else [])], given.paths)
    tests = dict.fromkeys(test for own in planned.values() for test in own)
    options = ["-qq", "-s", "--assert=plain", "-Wignore", "-p", "no:cacheprovider", "-k", SETTINGS["keywords"]]
    return pytest.main([*options, "-m", "", *tests], [Campaign(planned)])


if __name__ == "__main__":
    sys.exit(main())
