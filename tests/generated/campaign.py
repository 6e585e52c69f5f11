"""From a seed to a program, and from a violation to a small program that shows it."""

import json
import os
from collections import Counter
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from random import Random
from typing import NamedTuple

from . import cells, doubtful, functional, imperative, loops
from .properties import Trial, Violation
from .shrink import shrink
from .spelling import spell
from .tree import Node

LANGUAGES = ["alex", "alex", "dpl", "alex", "seqor"]
VIEWS_EVERY = 7  # seeds; the views take longer than the engines
LOOPS_EVERY = 10  # seeds, from seed 1
# Loops are quick to check, and only a few of them show any one fault.
SEEDS_IN_TESTS = [*range(150), *range(151, 2151, LOOPS_EVERY)]


class Case(NamedTuple):
    language: str
    program: Node
    doubtful: bool
    runs_long: bool = False


class Finding(NamedTuple):
    seen: Counter[str]  # 1 for each thing that the program came across
    violation: Violation | None = None


def generate(seed: int) -> Case:
    random = Random(seed)
    language = LANGUAGES[seed % len(LANGUAGES)]
    if seed % LOOPS_EVERY == 1:
        return Case("alex", loops.Generator(random).program(), False, runs_long=True)
    if language == "seqor":
        return Case(language, imperative.Generator(random).program(), False)
    if language == "alex" and random.random() < 0.05:
        return Case(language, doubtful.reference_cell(random), True)
    if language == "alex" and random.random() < 0.3:
        return Case(language, cells.Generator(random).program(), False)
    program = functional.Generator(random, language).program()
    if random.random() < 0.15:
        mutant = doubtful.mutant(random, program)
        if can_be_spelt(language, mutant):
            return Case(language, mutant, True)
    return Case(language, program, False)


def can_be_spelt(language: str, program: Node) -> bool:
    try:
        return bool(spell(language, program))
    except ValueError:
        return False


def is_instrumented(alexg: Path) -> bool:
    """Under a sanitizer or the eager collector, a long run would take minutes."""
    listed = json.loads((alexg.parent / "meson-info/intro-buildoptions.json").read_text())
    options = {option["name"]: option["value"] for option in listed}
    return bool(options["eager_collector"]) or options["b_sanitize"] not in ("none", [])


def examine(alexg: Path, seed: int) -> Finding:
    case = generate(seed)
    if case.runs_long and is_instrumented(alexg):
        return Finding(Counter())
    trial = Trial(alexg, case.language, case.program)
    try:
        trial.check(case.doubtful, views=seed % VIEWS_EVERY == 0, runs_long=case.runs_long)
    except Violation as violation:
        return Finding(Counter(), violation)
    return Finding(Counter(f"{case.language}: {what}" for what in +trial.seen))


def describe(alexg: Path, seed: int, violation: Violation) -> str:
    """Shrinks the program of a seed that has shown this violation."""
    case = generate(seed)
    views = not any(word in violation.claim for word in ("agrees", "equals", "wrong type"))

    def still_fails(program: Node) -> bool:
        nonlocal violation
        try:
            Trial(alexg, case.language, program).check(True, views, case.runs_long)
        except Violation as found:
            if found.claim == violation.claim:
                violation = found
                return True
        except (ValueError, LookupError, AttributeError, TypeError):
            pass  # the tree is none that a generator makes, though its text may be a program
        return False

    program = shrink(case.program, still_fails) if still_fails(case.program) else case.program
    return f"seed {seed}, {case.language}: {violation}\n\n{spell(case.language, program)}"


def run(alexg: Path, seeds: Sequence[int]) -> tuple[Counter[str], str | None]:
    """What the programs came across, and the description of the first violation, if any."""
    seen: Counter[str] = Counter()
    with ProcessPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        for seed, finding in zip(seeds, pool.map(partial(examine, alexg), seeds)):
            if finding.violation:
                pool.shutdown(cancel_futures=True)
                return seen, describe(alexg, seed, finding.violation)
            seen += finding.seen
    return seen, None
