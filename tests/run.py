#!/usr/bin/python3
"""usage: tests/run.py BUILD [TEXT...]

Runs the tests on the build in the folder BUILD: all, or those with a TEXT in their path.
"""

import importlib
import json
import os
import re
import subprocess
import sys
import time
import unittest
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

import expectations

ROOT = Path(__file__).resolve().parents[1]
SLOW_SECONDS = 15


@dataclass
class Tally:
    passed: int = 0
    skipped: int = 0
    failures: list[str] = field(default_factory=list)


Runner = Callable[[Path], Tally]


def run_unit(source: Path) -> Tally:
    executable = Path(os.environ["ALEXG"]).parent / "tests" / source.stem
    if not executable.exists():
        return Tally(failures=["it is not built: run `meson setup --reconfigure`, then build"])
    environment = {**os.environ, "CK_VERBOSITY": "verbose"}
    done = subprocess.run(
        executable, env=environment, capture_output=True, text=True, errors="replace"
    )
    passed = len(re.findall(r"^\S+:\d+:P:", done.stdout, re.M))
    failures = re.findall(r"^\S+:\d+:[FE]:.*", done.stdout, re.M)
    if not failures and (done.returncode != 0 or not passed):
        failures = [f"status {done.returncode} after {passed} tests"]
    return Tally(passed, 0, [f"{failure}\n{done.stderr}" for failure in failures])


def run_program(path: Path) -> Tally:
    """One test, however many engines it runs on."""
    support = importlib.import_module("support")
    wanted = expectations.read(path)
    if wanted.large and support.INSTRUMENTED:
        return Tally(skipped=1)
    names_engine = any(word.startswith("--engine") for word in wanted.arguments)
    for engine in support.ENGINES if wanted.arguments[0] == "run" and not names_engine else [[]]:
        if faults := expectations.faults(wanted, support.ALEXG, engine):
            return Tally(failures=["\n".join([" ".join(wanted.arguments + engine), *faults])])
    return Tally(passed=1)


class CountingResult(unittest.TestResult):
    passed = 0

    def addSuccess(self, test: unittest.TestCase) -> None:
        self.passed += 1


def run_module(path: Path) -> Tally:
    result = CountingResult()
    unittest.defaultTestLoader.loadTestsFromName(path.stem).run(result)
    failures = [f"{test}\n{trace}" for test, trace in result.failures + result.errors]
    return Tally(result.passed, len(result.skipped), failures)


def discover() -> Iterator[tuple[Runner, Path]]:
    """The slow kinds come first, so that the quick ones fill the gaps."""
    for path in sorted(ROOT.glob("tests/cli/test_*.py")):
        yield run_module, path
    for path in sorted(ROOT.glob("tests/unit/test_*.c")):
        yield run_unit, path
    for path in sorted([*ROOT.glob("tests/programs/**/*"), *ROOT.glob("examples/**/*")]):
        if path.suffix in expectations.COMMENTS:
            yield run_program, path


def run_job(job: tuple[Runner, Path]) -> Tally:
    runner, path = job
    start = time.monotonic()
    tally = runner(path)
    for failure in tally.failures:
        print(f"FAILED {path.relative_to(ROOT)}: {failure.rstrip()}\n", flush=True)
    if (seconds := time.monotonic() - start) > SLOW_SECONDS:
        print(f"{path.relative_to(ROOT)} took {seconds:.0f} s", flush=True)
    return tally


def prepare_environment(build: Path) -> None:
    listed = json.loads((build / "meson-info/intro-buildoptions.json").read_text())
    options = {option["name"]: option["value"] for option in listed}
    instrumented = options["eager_collector"] or options["b_sanitize"] not in ("none", [])
    os.environ["ALEXG"] = str(build / "alexg")
    os.environ["ALEXG_INSTRUMENTED"] = "1" if instrumented else "0"
    # A sanitizer's finding must not pass for the status 1 of a program that fails.
    os.environ["ASAN_OPTIONS"] = "exitcode=99:allocator_may_return_null=1"
    os.environ["UBSAN_OPTIONS"] = "exitcode=99:halt_on_error=1:print_stacktrace=1"
    os.environ["G_SLICE"] = "always-malloc"  # or GLib's own pools hide leaks
    os.environ.pop("MALLOC_PERTURB_", None)  # `meson test` sets it, and it touches every page
    sys.path.insert(0, str(ROOT / "tests/cli"))


def main(arguments: list[str]) -> int:
    if not arguments or arguments[0].startswith("-"):
        print(__doc__, file=sys.stderr)
        return 2
    prepare_environment(Path(arguments[0]).resolve())
    texts = arguments[1:] or [""]
    jobs = [job for job in discover() if any(t in str(job[1].relative_to(ROOT)) for t in texts)]
    with ProcessPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        tallies = list(pool.map(run_job, jobs))
    passed = sum(tally.passed for tally in tallies)
    failed = sum(len(tally.failures) for tally in tallies)
    skipped = sum(tally.skipped for tally in tallies)
    print(f"{passed} passed, {failed} failed" + (f", {skipped} skipped" if skipped else ""))
    return 0 if passed + skipped and not failed else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
