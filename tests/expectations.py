"""A test that is a program, with what it must do in its comments. docs/testing.md has the form."""

import difflib
import re
import shlex
import subprocess
from dataclasses import dataclass, field
from pathlib import Path

KEY = r" (args|expect|status|stderr|large):(?: (.*?))??"
DPL_COMMENT = re.compile(r"\(\*" + KEY + r" ?\*\)\s*$")
COMMENTS = {
    ".alex": re.compile("#" + KEY + "$"),
    ".seqor": re.compile("%" + KEY + "$"),
    **dict.fromkeys([".dpl", ".spl", ".simpl", ".epl"], DPL_COMMENT),
}
SECONDS = 60


@dataclass
class Expectations:
    path: Path
    arguments: list[str] = field(default_factory=lambda: ["run"])
    output: list[str] = field(default_factory=list)
    status: int = 0
    messages: list[str] = field(default_factory=list)
    large: bool = False
    stated: bool = False


def read(path: Path) -> Expectations:
    wanted = Expectations(path)
    for line in path.read_text(encoding="utf-8", errors="replace").split("\n"):
        found = COMMENTS[path.suffix].search(line)
        if not found:
            continue
        key, text = found[1], found[2] or ""
        wanted.stated |= key in ("expect", "status", "stderr")
        if key == "args":
            wanted.arguments = shlex.split(text)
        elif key == "expect":
            wanted.output.append(text)
        elif key == "status":
            wanted.status = int(text)
        elif key == "stderr":
            wanted.messages.append(text)
        else:
            wanted.large = True
    return wanted


def faults(wanted: Expectations, alexg: str, engine: list[str]) -> list[str]:
    """Runs the program in its own folder, so that messages name the file without a path."""
    if not wanted.stated:
        return ["it has no expect:, status: or stderr: comment"]
    command = [alexg, *wanted.arguments, *engine, wanted.path.name]
    try:
        done = subprocess.run(
            command, cwd=wanted.path.parent, input=b"", capture_output=True, timeout=SECONDS
        )
    except subprocess.TimeoutExpired:
        return [f"no answer in {SECONDS} s"]
    output, messages = (text.decode(errors="replace") for text in (done.stdout, done.stderr))
    found = [f"standard error lacks: {text}" for text in wanted.messages if text not in messages]
    if messages and not wanted.messages:
        found.append("standard error is not empty")
    if done.returncode != wanted.status:
        found.append(f"status {done.returncode}, not {wanted.status}")
    lines = [*wanted.output, ""]
    found += difflib.unified_diff(lines, output.split("\n"), "expected", "printed", lineterm="")
    return [*found, messages] if found else []
