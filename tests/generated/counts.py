"""Counts the reductions that a derivation shows, from its JSON alone.

Each line is one. So is each operator that a test applied without making a line. The reason has
that test as text, which tells the number if the test is as plain as `2 ≤ 1`, and else bounds it.
"""

import math
import re
from collections.abc import Iterator
from typing import Any

from .derivations import masked

Record = dict[str, Any]

ATOM = r"(?:-?\d+|\(-\d+\))"
PLAIN_TEST = re.compile(rf"(?:, as |, | and ){ATOM} [=≠<≤>≥] {ATOM} is (?:true|false)")
OPERATOR = re.compile(r"[-+*/=≠<≤>≥&|\\;]|\b(?:div|mod|and|or|not|null|head|tail|chr|ord|seq|if"
                      r"|match|let|letrec|try)\b")
OPENED = "as far as its test"
FAULTS = ("division by zero", "no arm fits")


def with_their_tests(records: list[Record]) -> Iterator[Record]:
    for record in records:
        yield record
        for test in record.get("tests", []):
            yield from with_their_tests(test["lines"])


def shown_in_reason(record: Record) -> tuple[int, float]:
    reason = record["reason"]
    if reason in ("start", "print"):
        return 0, 0
    if reason.endswith(OPENED):  # what its test had done so far is not shown
        return 0, math.inf
    _, has_tests, tests = reason.partition(", as ")
    if "…" in tests or reason in FAULTS:  # a fault may have opened a call too
        return 1, math.inf
    derived = record.get("tests", [])
    if any(line["reason"].startswith("resume") for test in derived for line in test["lines"]):
        return 1, math.inf  # the text has the signal's parameter as a value, and not its operators
    if derived:  # some of its operators have lines of their own
        return 1, 1 + len(OPERATOR.findall(masked(tests)))
    others, plain = PLAIN_TEST.subn("", has_tests + tests)
    return 1 + plain, 1 + plain + len(OPERATOR.findall(masked(others)))


def hidden_by_negation(record: Record) -> int:
    """`¬x = 1` reads alike before its assignment and before its failure, so those are one line."""
    start, end = record["mark"]
    redex = record["expression"][start:end]
    return len(redex) - len(redex.lstrip("¬"))


def may_hide_calls_by_name(records: list[Record]) -> bool:
    """By name, `f (f 0)` reads `f 0` once its test has the 0, and again once it has chosen."""
    reasons = [record["reason"] for record in with_their_tests(records)]
    return any(one == other and ", line" in one for one, other in zip(reasons, reasons[1:]))


def shown_reductions(records: list[Record]) -> tuple[int, float]:
    """The fewest and the most that the lines and their tests can stand for."""
    bounds = [shown_in_reason(record) for record in with_their_tests(records)]
    hidden = sum(map(hidden_by_negation, records))
    return sum(fewest for fewest, _ in bounds), sum(most for _, most in bounds) + hidden
