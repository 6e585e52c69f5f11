#!/usr/bin/python3
"""Draws the tutorial's slides and the screenshot of the page into a folder. ALEXG must be set."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
sys.path.append(str(ROOT / "tests/cli"))
from browser import Browser  # noqa: E402

# The example with its options, and a line of its derivation.
LINES: dict[str, tuple[str, int]] = {
    "sharing": ("sharing.alex", 3),
    "folds": ("folds.alex --expr=2", 4),
    "sieve": ("sieve.alex", 22),
    "knot": ("knot.alex", 10),
    "terminate": ("responses.alex --expr=3", 4),
    "late": ("late_signal.alex", 9),
}
# The example, and a step of the machine: the nth by a rule, as their numbers may change.
STEPS: dict[str, tuple[str, str, int]] = {
    "unwind": ("unwinding.dpl", "unwind", 2),
    "undo": ("rollback.seqor", "undo", 1),
}
SCREENSHOT = ("knot.alex", 10)


def alexg(*arguments: str) -> str:
    return subprocess.check_output([os.environ["ALEXG"], *arguments], cwd=ROOT / "examples",
                                   encoding="utf-8")


def step_of(example: str, rule: str, count: int) -> int:
    steps = map(json.loads, alexg("trace", "--format=json", example).splitlines())
    return [step["step"] for step in steps if step["rule"] == rule][count - 1]


def draw_slide(arguments: str, number: int, scratch: Path, picture: Path) -> None:
    alexg("walk", *arguments.split(), f"--steps={number}", "-o", str(scratch))
    shutil.move(next(scratch.glob("*.svg")), picture)


def draw_page(example: str, line: int, scratch: Path, picture: Path) -> None:
    page = scratch / "walk.html"
    alexg("walk", example, "-o", str(page))
    browser = Browser()
    try:
        browser.open(page, f"#line={line}", size=(1366, 700))
        browser.screenshot(picture)
    finally:
        browser.close()


def main(folder: Path) -> None:
    with tempfile.TemporaryDirectory() as temporary:
        scratch = Path(temporary)
        for name, (example, line) in LINES.items():
            draw_slide(f"{example} --grain=equations", line, scratch, folder / f"lesson-{name}.svg")
        for name, step in STEPS.items():
            draw_slide(step[0], step_of(*step), scratch, folder / f"lesson-{name}.svg")
        draw_page(*SCREENSHOT, scratch, folder / "walk.png")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
