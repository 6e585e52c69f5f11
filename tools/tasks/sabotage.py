#!/usr/bin/env python3
# does: break a scratch copy in several ways, and see the generated programs catch each
# needs:
"""Shows that the properties of generated programs can fail. The checkout is never changed."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(os.environ["ROOT"])
sys.path.insert(0, str(ROOT / "tests"))
from generated import campaign, sabotage  # noqa: E402


def quietly(*command: str | Path) -> None:
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    if done.returncode != 0:
        sys.exit(done.stdout)


def first_violation(copy: Path) -> str | None:
    quietly("ninja", "-C", copy / "build", "alexg", "tests/verify_stages")
    return campaign.run(copy / "build/alexg", campaign.SEEDS_IN_TESTS)[1]


def is_caught(copy: Path, fault: sabotage.Sabotage) -> bool:
    quietly("meson", "configure", f"-Deager_collector={str(fault.eager).lower()}", copy / "build")
    (copy / fault.file).write_text(fault.applied_to(copy), encoding="utf-8")
    violation = first_violation(copy)
    shutil.copyfile(ROOT / fault.file, copy / fault.file)
    print(f"== without {fault.part}: {'caught' if violation else 'NOT CAUGHT'}")
    print(violation or "", flush=True)
    return violation is not None


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, "alexg")
        skipped = shutil.ignore_patterns(".git", "build", "build-*", "node_modules")
        shutil.copytree(ROOT, copy, ignore=lambda at, names: (
            skipped(at, names) if Path(at) == ROOT else []))
        options = ["-Deager_collector=true", "-Doptimization=1"]
        quietly("meson", "setup", *options, copy / "build", copy)
        if violation := first_violation(copy):
            print(f"== the sound copy fails already\n{violation}")
            return 1
        print("== the sound copy passes\n", flush=True)
        caught = [is_caught(copy, fault) for fault in sabotage.SABOTAGES]
    return 0 if all(caught) else 1


if __name__ == "__main__":
    sys.exit(main())
