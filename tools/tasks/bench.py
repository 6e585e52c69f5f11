#!/usr/bin/env python3
# does: measure speed, memory and scaling against GHC, Hugs and OCaml
# needs: ghc hugs ocaml-nox time
"""The benchmark runner. docs/performance.md has its method and its latest figures."""
import argparse
import json
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass, field
from pathlib import Path
from typing import Callable, Iterable, Optional

ROOT = Path(os.environ["ROOT"])
ALEXG = os.environ["ALEXG"]
ENGINES = ("graph", "vm")
COLUMNS = (*ENGINES, "runghc", "ghc -O0", "ghc -O2", "ocamlc", "hugs")


@dataclass
class Contender:
    command: list[str]
    seconds: list[float] = field(default_factory=list)
    mebibytes: float = 0
    output: Optional[str] = None  # None if it failed
    messages: str = ""
    status: int = 0  # that it is meant to end with

    @property
    def median(self) -> float:
        return statistics.median(self.seconds)


Race = dict[str, Contender]


def first_run(contender: Contender, scratch: Path) -> None:
    """Warms up, and takes the answer and the peak memory, which a child of Python would inflate."""
    report = scratch / "memory"
    start = time.perf_counter()
    done = subprocess.run(["/usr/bin/time", "-o", str(report), "-f", "%M", *contender.command],
                          capture_output=True, encoding="utf-8", check=False)
    contender.seconds = [time.perf_counter() - start]
    contender.mebibytes = int(report.read_text().split()[-1]) / 1024
    contender.output = done.stdout if done.returncode == contender.status else None
    contender.messages = done.stderr


def timed_run(contender: Contender) -> float:
    command = contender.command
    silence = [(os.POSIX_SPAWN_OPEN, stream, os.devnull, os.O_WRONLY, 0) for stream in (1, 2)]
    environment = dict(os.environ)
    start = time.perf_counter()
    _, status = os.waitpid(os.posix_spawnp(command[0], command, environment,
                                           file_actions=silence), 0)
    if os.waitstatus_to_exitcode(status) != contender.status:
        sys.exit(f"bench: {' '.join(command)} failed")
    return time.perf_counter() - start


def alternate(contenders: Iterable[Contender], rounds: int) -> None:
    runners = list(contenders)
    times = [[timed_run(runner) for runner in runners] for _ in range(rounds)]
    for runner, own in zip(runners, zip(*times)):
        runner.seconds = list(own)


def run_on(engine: str, *arguments: str) -> Contender:
    return Contender([ALEXG, "run", f"--engine={engine}", *arguments])


def peers_of(program: Path, scratch: Path) -> Race:
    peers = {}
    haskell, ocaml = program.with_suffix(".hs"), program.with_suffix(".ml")
    if haskell.exists():
        peers["runghc"] = Contender(["runghc", str(haskell)])
        peers["hugs"] = Contender(["runhugs", "-h8M", str(haskell)])
        for level in ("-O0", "-O2"):
            native = scratch / (program.stem + level)
            subprocess.run(["ghc", "-v0", level, "-outputdir", f"{native}.d", "-o", native,
                            haskell], check=True)
            peers[f"ghc {level}"] = Contender([str(native)])
    if ocaml.exists():
        copy = scratch / ocaml.name
        copy.write_bytes(ocaml.read_bytes())
        subprocess.run(["ocamlc", "-o", f"{copy}.byte", copy], check=True)
        peers["ocamlc"] = Contender([f"{copy}.byte"])
    return peers


def race_program(program: Path, scratch: Path, rounds: int, with_hugs: bool) -> Race:
    print(f"bench: {program.name}", file=sys.stderr)
    race = {engine: run_on(engine, str(program)) for engine in ENGINES} | peers_of(program, scratch)
    hugs = race.pop("hugs", None)
    for contender in race.values():
        first_run(contender, scratch)
    stated = re.findall(r"expect: (.*?)(?: \*\))?$", program.read_text(encoding="utf-8"), re.M)
    answer = "".join(line + "\n" for line in stated) or race.get("ghc -O0", race["graph"]).output
    for name, contender in race.items():
        if contender.output is None or contender.output != answer:
            sys.exit(f"bench: {program.name}: {name} gave {contender.output!r}, not {answer!r}")
    alternate(race.values(), rounds)
    # Hugs runs once: it is slow, and its small integers and stack fail on some programs.
    if hugs and with_hugs:
        first_run(hugs, scratch)
        if hugs.output == answer:
            race["hugs"] = hugs
    return race


def print_table(title: str, heads: Iterable[str], rows: Iterable[Iterable[str]]) -> None:
    lines = [list(heads), *map(list, rows)]
    lines.insert(1, ["---"] * len(lines[0]))
    print(f"\n{title}\n")
    for line in lines:
        print("| " + " | ".join(line) + " |", flush=True)


def print_races(title: str, races: dict[str, Race], cell: Callable[[Contender], str]) -> None:
    columns = [column for column in COLUMNS if any(column in race for race in races.values())]
    print_table(title, ["program", *columns],
                ([name, *(cell(race[column]) if column in race else "" for column in columns)]
                 for name, race in races.items()))


def ratio_row(races: dict[str, Race], ours: str, theirs: str,
              measure: Callable[[Contender], float] = lambda contender: contender.median,
              what: str = "") -> list[str]:
    """Empty if no program was run by both."""
    ratios = {name: measure(race[ours]) / measure(race[theirs])
              for name, race in races.items() if theirs in race}
    if not ratios:
        return []
    worst = max(ratios, key=lambda name: ratios[name])
    return [f"{what}{ours} / {theirs}", f"{statistics.geometric_mean(ratios.values()):.2f}",
            f"{ratios[worst]:.2f} ({worst})"]


def speed(options: argparse.Namespace, scratch: Path) -> None:
    programs = sorted(path for path in options.programs.iterdir()
                      if path.suffix in (".alex", ".dpl", ".seqor"))
    races = {path.stem: race_program(path, scratch, options.rounds, options.hugs)
             for path in programs}
    print_races("Median seconds", races, lambda contender: f"{contender.median:.3f}")
    print_races("Peak MiB", races, lambda contender: f"{contender.mebibytes:.0f}")
    large = {name: race for name, race in races.items()
             if "ghc -O2" in race and race["ghc -O2"].mebibytes > 16}
    print_table("Ratios", ["ratio", "geometric mean", "worst"], filter(None, [
        ratio_row(races, "graph", "runghc"),
        ratio_row(races, "vm", "ghc -O0"),
        ratio_row(races, "vm", "ghc -O2"),
        ratio_row(races, "vm", "ocamlc"),
        ratio_row(large, "vm", "ghc -O2", lambda contender: contender.mebibytes,
                  "memory over 16 MiB: "),
        *(ratio_row(races, engine, "runghc", lambda contender: contender.mebibytes,
                    "memory: ") for engine in ENGINES)]))


def compiled(text: str, executable: Path) -> Contender:
    subprocess.run(["cc", "-O2", "-xc", "-o", executable, "-"], input=text.encode(), check=True)
    return Contender([str(executable)])


def startup(options: argparse.Namespace, scratch: Path) -> None:
    empty = compiled("int main(void) { return 0; }", scratch / "empty")
    ours = Contender([ALEXG, "run", "-e", "1"])
    alternate([empty, ours], 100 * options.rounds)
    print_table("Start-up", ["`alexg run -e 1`", "an empty C program", "ratio"],
                [[f"{ours.median * 1000:.2f} ms", f"{empty.median * 1000:.2f} ms",
                  f"{ours.median / empty.median:.1f}"]])


# The smaller size; the program of a size; what it prints.
GROWING: dict[str, tuple[int, Callable[[int], str], Callable[[int], int]]] = {
    "a stream": (5_000_000, lambda n: f"(λl.if last l > 0 then 1 else 0 fi) (range 1 {n})",
                 lambda n: 1),
    "a live list": (1_000_000, lambda n: f"let l := range 1 {n} in length l + last l",
                    lambda n: 2 * n),
    "a deep recursion": (1_000_000, lambda n: f"foldr (λx r.1 + r) 0 (range 1 {n})", lambda n: n),
    "a handler at each depth": (
        200_000, lambda n: "def one := λx.signal E x signals E;"
        f"foldr (λx r.(one x handle E := λx.1 terminate) + r) 0 (range 1 {n})", lambda n: n),
    "a literal list": (200_000, lambda n: "length <" + ", ".join(["1"] * n) + ">", lambda n: n),
    "a long sum": (200_000, lambda n: " + ".join(["1"] * n), lambda n: n),
    "definitions": (50_000, lambda n: "def d0 := 0;\n" + "".join(
        f"def d{i + 1} := d{i} + 1;\n" for i in range(n)) + f"d{n}", lambda n: n),
}


def scaling(options: argparse.Namespace, scratch: Path) -> None:
    rows = []
    for name, (size, text, answer) in GROWING.items():
        print(f"bench: {name}", file=sys.stderr)
        row = [name, f"{size:,}"]
        for engine in ENGINES:
            pair = []
            for count in (size, 10 * size):
                program = scratch / f"{count}.alex"
                program.write_text(text(count), encoding="utf-8")
                pair.append(run_on(engine, str(program)))
                first_run(pair[-1], scratch)
                if pair[-1].output != f"{answer(count)}\n":
                    sys.exit(f"bench: {name} of {count} gave {pair[-1].output!r} on {engine}")
            alternate(pair, min(options.rounds, 3))
            row += [f"{pair[0].median:.3f} s, {pair[0].mebibytes:.0f} MiB",
                    f"{pair[1].median / pair[0].median:.1f}"]
        rows.append(row)
    print_table("Scaling", ["program", "size", "graph", "× at 10 times", "vm", "× at 10 times"],
                rows)


FILL_THE_HEAP = """
#include <stdlib.h>
int main(void) {
    volatile char *memory = malloc(2UL << 30);
    for (unsigned long at = 0; at < 2UL << 30; at += 4096) memory[at] = 1;
}"""
RECURSION = "defrec f n := 1 + f n; f 0"
LIVE_LIST = "let l := from 1 in length l + head l"
# The arguments; the program; a part of the message.
REFUSED: dict[str, tuple[str, str, str]] = {
    "source": ("run", " " * ((64 << 20) + 1), "64 MiB"),
    "nesting": ("run", "(" * 1_000_000, "10,000"),
    "one type": ("run", "def f0 v := [v, v];" + "".join(
        f"def f{n + 1} v := f{n} (f{n} v);" for n in range(30)), "1,000,000"),
    "steps of `trace`": ("trace", "defrec f n := f n; f 0", "100000 steps"),
    "a picture": ("dot -Tsvg", " + ".join(["1"] * 2000), "--def"),
    "heap: a recursion, graph": ("run", RECURSION, "2 GiB"),
    "heap: a recursion, vm": ("run --engine=vm", RECURSION, "2 GiB"),
    "heap: a live list, graph": ("run", LIVE_LIST, "2 GiB"),
    "heap: a live list, vm": ("run --engine=vm", LIVE_LIST, "2 GiB"),
}


def limits(options: argparse.Namespace, scratch: Path) -> None:
    filler = compiled(FILL_THE_HEAP, scratch / "filler")
    race = {"a C program that touches 2 GiB": filler}
    first_run(filler, scratch)
    for name, (arguments, text, message) in REFUSED.items():
        program = scratch / f"refused{len(race)}.alex"
        program.write_text(text, encoding="utf-8")
        race[name] = Contender([ALEXG, *arguments.split(), str(program)], status=4)
        first_run(race[name], scratch)
        if message not in race[name].messages:
            sys.exit(f"bench: the limit on {name} gave {race[name].messages[:200]!r}")
    alternate(race.values(), options.rounds)
    print_table("Limits", ["limit", "seconds", "× the C program", "peak MiB"],
                ([name, f"{run.median:.2f}", f"{run.median / filler.median:.2f}",
                  f"{run.mebibytes:.0f}"] for name, run in race.items()))


def walks(options: argparse.Namespace, scratch: Path) -> None:
    page = scratch / "walk.html"

    def measure(*arguments: str) -> tuple[float, int, bool]:
        """Seconds, bytes, and whether the run came to its end."""
        runs = []
        for _ in range(options.rounds):
            page.unlink(missing_ok=True)
            runs.append(Contender([ALEXG, "walk", "-o", str(page), *arguments]))
            first_run(runs[-1], scratch)
        return (statistics.median(run.median for run in runs), page.stat().st_size,
                runs[-1].output is not None)

    pages = {path.name: measure(str(path)) for path in sorted((ROOT / "examples").iterdir())}
    lessons = sorted((measured, name) for name, measured in pages.items() if measured[2])
    sieve = str(ROOT / "bench/sieve.alex")
    rows = [
        *((f"the {which} lesson, `{name}`", measured) for which, (measured, name) in
          (("median", lessons[len(lessons) // 2]), ("slowest", lessons[-1]))),
        ("500 steps of `bench/sieve.alex`", measure("--max-steps=500", sieve)),
        ("5,000 steps of it", measure(sieve)),
        ("50,000 steps of it", measure("--max-steps=50000", sieve))]
    print_table("Walk-throughs", ["page", "time", "size"],
                ([name, f"{seconds:.2f} s", f"{size / 1e6:.2f} MB"]
                 for name, (seconds, size, _) in rows))


def playground(options: argparse.Namespace, scratch: Path) -> None:
    subprocess.run([ROOT / "tools/dev", "playground"], check=True, stdout=sys.stderr)
    tables = subprocess.check_output(
        ["node", ROOT / "web/tests/bench.js", str(options.rounds), options.programs])
    for title, (heads, *rows) in json.loads(tables).items():
        print_table(title, heads, rows)


def main() -> None:
    parts = {part.__name__: part
             for part in (speed, startup, scaling, limits, walks, playground)}
    parser = argparse.ArgumentParser(prog="tools/dev bench", description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(parts)}; by default all")
    parser.add_argument("--rounds", type=int, default=5, help="timed runs of each program")
    parser.add_argument("--programs", type=Path, default=ROOT / "bench",
                        help="a folder of programs and their twins")
    parser.add_argument("--hugs", action="store_true", help="also run Hugs, which takes minutes")
    options = parser.parse_args()
    if options.rounds < 1 or not set(options.parts) <= set(parts):
        parser.error("give a positive number of rounds, and only the parts that --help lists")
    with tempfile.TemporaryDirectory() as scratch:
        for name in options.parts or parts:
            parts[name](options, Path(scratch))


if __name__ == "__main__":
    main()
