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

# The example with its options, and the step: the nth by a rule, as their numbers may change.
Moment = tuple[str, str, int]
SLIDES: dict[str, Moment] = {
    "sharing": ("sharing.alex", "update", 1),
    "cycle": ("fibonacci.alex", "update", 1),
    "terminate": ("responses.alex --expr=3", "s9c", 1),
    "retry": ("retry_loop.alex", "s9b", 2),
    "late": ("late_signal.alex", "rewind", 1),
    "unwind": ("unwinding.dpl", "unwind", 2),
    "undo": ("rollback.seqor", "undo", 1),
}
SCREENSHOT: Moment = ("fibonacci.alex", "update", 12)


def alexg(*arguments: str) -> str:
    return subprocess.check_output([os.environ["ALEXG"], *arguments], cwd=ROOT / "examples",
                                   encoding="utf-8")


def step_of(moment: Moment) -> int:
    example, rule, count = moment
    steps = map(json.loads, alexg("trace", "--format=json", *example.split()).splitlines())
    return [step["step"] for step in steps if step["rule"] == rule][count - 1]


def draw_slide(moment: Moment, scratch: Path, picture: Path) -> None:
    alexg("walk", *moment[0].split(), f"--steps={step_of(moment)}", "-o", str(scratch))
    shutil.move(next(scratch.glob("*.svg")), picture)


def draw_page(moment: Moment, scratch: Path, picture: Path) -> None:
    page = scratch / "walk.html"
    alexg("walk", *moment[0].split(), "-o", str(page))
    browser = Browser()
    try:
        browser.open(page, f"#step={step_of(moment)}", size=(1500, 820))
        browser.press("m")
        browser.screenshot(picture)
    finally:
        browser.close()


def main(folder: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        for name, moment in SLIDES.items():
            draw_slide(moment, Path(scratch), folder / f"lesson-{name}.svg")
        draw_page(SCREENSHOT, Path(scratch), folder / "walk.png")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
