#!/usr/bin/env python3
# does: check the engines and views on generated programs, and shrink what fails
# needs:
"""Checks alexg on programs that nobody wrote. docs/testing.md lists the properties."""

import argparse
import os
import subprocess
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "tests"))
from generated import campaign, spelling  # noqa: E402


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="tools/dev generate", description=__doc__)
    parser.add_argument("count", nargs="?", type=int, default=5000, help="programs (5000)")
    parser.add_argument("--seed", type=int, default=0, help="of the first program (0)")
    parser.add_argument("--show", action="store_true", help="print that program, and check nothing")
    return parser.parse_args()


def main() -> int:
    arguments = parse_arguments()
    if arguments.show:
        case = campaign.generate(arguments.seed)
        print(spelling.spell(case.language, case.program), end="")
        return 0
    alexg = Path(os.environ["ALEXG"])
    subprocess.run(["ninja", "-C", alexg.parent, "--quiet", "tests/verify_stages"], check=True,
                   stdout=subprocess.DEVNULL)
    seeds = range(arguments.seed, arguments.seed + arguments.count)
    seen, violation = campaign.run(alexg, seeds)
    if violation:
        print(violation)
        return 1
    print(f"All properties hold of {len(seeds)} programs. In so many of them,")
    print("\n".join(f"{count:8}  {what}" for what, count in sorted(seen.items())))
    return 0


if __name__ == "__main__":
    sys.exit(main())
