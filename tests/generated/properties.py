"""What must hold of every program. Each check raises Violation if it does not."""

import json
import re
import subprocess
from collections import Counter
from itertools import zip_longest
from pathlib import Path
from typing import NamedTuple

from cli.support import ENGINES

from . import counts, derivations, model, model_seqor, spelling
from .loops import without_crowds
from .spelling import spell
from .tree import Node, walk
from .values import OutOfFuel, Outcome, WrongType

FUEL = 5000  # steps of a model; a program that needs more is passed over
LIMITS = ["--max-steps=2000000", "--max-heap=256M"]
SMALL_HEAP = "--max-heap=1M"
MOST_BYTES_LAID_OUT = 60_000  # of DOT; Graphviz only parses a larger picture
SECONDS = 60
MOST_LINES_RUN = {"alex": 200, "dpl": 8}  # of a derivation; each of dPL's is a program of its own


class Violation(Exception):
    def __init__(self, claim: str, evidence: str) -> None:
        super().__init__(claim, evidence)
        self.claim = claim

    def __str__(self) -> str:
        return f"it is not true that {self.claim}\n{self.args[1]}"


class Run(NamedTuple):
    status: int
    output: str
    messages: str


def execute(*command: str | Path, text: str) -> Run:
    try:
        done = subprocess.run(command, input=text, capture_output=True, encoding="utf-8",
                              errors="replace", timeout=SECONDS)
    except subprocess.TimeoutExpired:
        return Run(-1, "", f"no answer in {SECONDS} s")
    return Run(done.returncode, done.stdout, done.stderr)


def require(holds: object, claim: str, *evidence: object) -> None:
    if not holds:
        raise Violation(claim, "\n".join(str(each)[:1500] for each in evidence))


def agrees(run: Run, wanted: Outcome) -> bool:
    """The model does not say how much of its last line a failing program prints."""
    lines = run.output.replace('""', "<>").splitlines()
    return (run.status == wanted.status and wanted.message in run.messages
            and (lines[:len(wanted.lines)] if run.status else lines) == wanted.lines)


def first_error(run: Run) -> list[str]:
    return re.findall(r"error: .*", run.messages)[:1]


class Trial:
    """One program, and the checks on it."""

    def __init__(self, alexg: Path, language: str, program: Node) -> None:
        self.alexg = alexg
        self.language = language
        self.program = program
        self.text = spell(language, program)
        self.seen: Counter[str] = Counter()

    def command(self, *arguments: str) -> Run:
        return execute(self.alexg, *arguments, f"--lang={self.language}", text=self.text)

    def is_accepted(self, doubtful: bool) -> bool:
        run = self.command("check")
        require(run.status in (0, 3), "`check` gives an answer", run)
        require(run.status == 0 or doubtful, "`check` accepts a well-typed program", run.messages)
        return run.status == 0

    def predict(self, strategy: str) -> Outcome | None:
        try:
            if self.language == "seqor":
                return model_seqor.run(self.program, FUEL)
            return model.run(self.program, self.language, strategy, FUEL)
        except (OutOfFuel, RecursionError):
            return None
        except WrongType as wrong:
            raise Violation("no value has the wrong type", f"by {strategy}: {wrong}") from None

    def check_engines(self, options: list[str], wanted: Outcome) -> Run:
        runs = [self.command("run", *engine, *options, *LIMITS) for engine in ENGINES]
        require(agrees(runs[0], wanted), "the graph machine agrees with the model", options,
                runs[0], wanted[:2], wanted.message)
        for engine, run in zip(ENGINES, runs):
            require(run[:2] == runs[0][:2] and first_error(run) == first_error(runs[0])
                    and wanted.message in run.messages,
                    f"{' '.join(engine)} agrees with the graph machine", options, run, runs[0])
        return runs[0]

    def check_strategies(self, runs: dict[str, Run]) -> None:
        effects = any(tree.kind in ("signal", "try") for _, tree in walk(self.program))
        if not effects and len(runs) > 1 and any(run.status == 0 for run in runs.values()):
            self.seen["strategies are compared"] += 1
            for eager, lazy in [("value", "need"), ("need", "name"), ("name", "need")]:
                if eager in runs and lazy in runs and runs[eager].status == 0:
                    require(runs[eager][:2] == runs[lazy][:2], f"by {lazy} equals by {eager}", runs)

    def check_trace(self, options: list[str], run: Run) -> None:
        trace = self.command("trace", "--format=json", *options, *LIMITS)
        require(trace.status == 0, "`trace` ends as `run` does", options, trace.messages)
        last = json.loads(trace.output.splitlines()[-1])
        lines = run.output.splitlines()
        result = "\n".join(lines if self.language == "seqor" else lines[-1:])
        require(last.get("result") == result, "the last step of `trace` has the result of `run`",
                options, last, run)

    def run_lines(self, options: list[str], expressions: list[str]) -> list[Run]:
        """The program's own expression beside each line makes the two have one type."""
        last = self.program.parts[-1]
        spelt = spelling.alex(last) if self.language == "alex" else spelling.dpl(last)
        if self.language == "alex":
            kept = tuple(item for item in self.program.parts if item.kind != "result")
            texts = [spell("alex", self.program._replace(parts=kept)) + "".join(
                f"if true then {each} else {spelt} fi;\n" for each in expressions)]
        else:
            texts = [f"{spelling.DPL_TYPES} if true then {each} else {spelt} end"
                     for each in expressions]
        return [execute(self.alexg, "run", f"--lang={self.language}", *options, *LIMITS, text=text)
                for text in texts]

    def check_lines(self, options: list[str], lines: list[str], result: str) -> None:
        closed = [line for line in lines if not derivations.is_in_handled_call(line)]
        closed = closed[::len(closed) // MOST_LINES_RUN[self.language] + 1]
        try:
            expressions = [derivations.as_expression(self.language, line) for line in closed]
        except ValueError as error:
            raise Violation("each name after `where` is used, and defined once",
                            f"{options} {error}") from None
        if not expressions:
            return
        runs = self.run_lines(options, expressions)
        values = [value for run in runs for value in run.output.splitlines()]
        wrong = [line for line, value in zip_longest(closed, values) if value != result]
        require(not wrong and not any(run.status for run in runs),
                "each line of `reduce` has the program's type and result", options, *wrong[:1],
                *(run.messages for run in runs if run.status), result)
        self.seen["the lines of a derivation are run"] += 1

    def shares_a_replaceable_definition(self) -> bool:
        """A `letrec` would be a second copy of it, which a late signal does not replace."""
        return bool(re.search("retry|terminate", self.text)) and any(
            binding.parts[1].kind != "lambda" for item in self.program.parts
            if item.kind in ("def", "defrec") for binding in item.parts)

    def has_minus_sign(self) -> bool:
        """The negation of 1 reads `-1` before and after, and so makes no line."""
        return any(tree.kind == "operation" and tree.label in "-~" and len(tree.parts) == 1
                   for _, tree in walk(self.program))

    def check_count(self, options: list[str], records: list[counts.Record]) -> None:
        compared = self.command("compare", *options, *LIMITS)
        said = re.findall(r"^reductions +(\d+)$", compared.output, re.M)
        if self.language != "seqor":  # which has no second strategy, and so no heading
            beside = options[0].replace("strategy", "beside")
            heading = self.command("reduce", beside, *options, *LIMITS).output.partition("\n")[0]
            said += re.findall(r"(\d+) reductions?", heading)
        require(len(said) == (1 if self.language == "seqor" else 3) and len(set(said)) == 1,
                "`compare` and `reduce` count the same reductions", options, said)
        fewest, most = counts.shown_reductions(records)
        may_hide_more = self.has_minus_sign() or (
            "--strategy=name" in options and counts.may_hide_calls_by_name(records))
        require(fewest <= int(said[0]) and (int(said[0]) <= most or may_hide_more),
                "the reductions are those of the derivation's lines and tests", options,
                f"{said[0]} are counted, and {fewest} to {most} shown")
        if fewest == most == int(said[0]):
            self.seen["the lines show exactly the reductions that are counted"] += 1

    def check_reduction(self, options: list[str], run: Run) -> None:
        results = sum(item.kind == "result" for item in self.program.parts)
        if run.status != 0 and results > 1:
            return  # `reduce` shows the last one, which `run` may not have reached
        reduced = self.command("reduce", "--format=json", *options, *LIMITS)
        require(reduced.status in (0, run.status), "`reduce` ends as `run` does", options,
                reduced.messages)
        records = [json.loads(line) for line in reduced.output.splitlines()]
        if run.status != 0:
            return
        self.check_count(options, records)
        if self.language == "seqor":
            return
        lines = [record["expression"] for record in records]
        result = run.output.splitlines()[-1]
        require(lines[-1] == result, "the last line of `reduce` is the result", options, lines[-1])
        require(all(one != other for one, other in zip(lines, lines[1:])),
                "no line of `reduce` repeats the one before it", options)
        require(all(start < end for start, end in (record["mark"] for record in records[:-2])),
                "each line of `reduce` marks its redex", options)
        # By value a `letrec` would evaluate a handler that no signal has asked for.
        binds_handler = "--strategy=value" in options and any(
            re.search(r"handle \w+ := #\d", line) for line in lines)
        if not self.shares_a_replaceable_definition() and not binds_handler:
            self.check_lines(options, lines[:-1], result)

    def check_pictures(self, options: list[str]) -> None:
        first_steps = self.command("trace", "--format=json", *options, "--max-steps=7").output
        step = f"--step={len(first_steps.splitlines())}"  # a short run has no seventh
        stages = [["program"], ["types"], ["values", *options], ["heap", step, *options]]
        for stage, *more in stages:
            if (stage, self.language) != ("types", "seqor"):
                picture = self.command("dot", f"--stage={stage}", *more)
                small = len(picture.output) < MOST_BYTES_LAID_OUT
                read = execute(*(["dot", "-Tcanon"] if small else ["nop"]), text=picture.output)
                require(picture.status == read.status == 0 and read.output.startswith("digraph")
                        and not read.messages, f"Graphviz reads --stage={stage}",
                        picture.messages, read.messages)

    def check_stages(self) -> None:
        run = execute(self.alexg.parent / "tests/verify_stages", self.language, text=self.text)
        require(run.status == 0, "the graph is sound after each stage", run)

    def check_space(self) -> dict[str, Run]:
        """Counting steps would cost the graph machine space, so only the VM's are limited."""
        vm = ["run", "--engine=vm", SMALL_HEAP]
        plain = self.command(*vm, "--plain", "--max-steps=20000000")
        if "steps was reached" in plain.messages:
            return {}
        optimised = self.command(*vm)
        runs = {"without the optimiser": plain,
                "on the graph machine": self.command("run", SMALL_HEAP)}
        for other, run in runs.items():
            self.seen["a loop runs in constant space"] += run.status == 0
            self.seen["a loop needs more space"] += run.status == 4
            require(run.status != 0 or optimised == run,
                    f"the VM runs in constant space what does so {other}", optimised, run)
        return runs

    def check_crowds(self, crowded: dict[str, Run]) -> None:
        bare = without_crowds(self.program)
        if bare == self.program or not crowded:
            return
        for engine, run in Trial(self.alexg, self.language, bare).check_space().items():
            self.seen["a loop runs in constant space in a crowd"] += run.status == 0
            require(run.status != 0 or crowded[engine] == run,
                    f"a crowd costs a loop no space {engine}", crowded[engine], run)

    def check(self, doubtful: bool, views: bool, runs_long: bool) -> None:
        if not self.is_accepted(doubtful):
            self.seen["a doubtful program is refused"] += 1
            return
        if runs_long:
            self.check_crowds(self.check_space())
            return
        self.seen["a doubtful program is accepted"] += doubtful
        strategies = ["need", "name", "value"] if self.language != "seqor" else ["value"]
        runs = {}
        for strategy in strategies:
            options = [f"--strategy={strategy}"] if self.language != "seqor" else []
            if wanted := self.predict(strategy):
                self.seen |= +wanted.seen + Counter([f"it ends with status {wanted.status}"])
                runs[strategy] = self.check_engines(options, wanted)
                self.check_reduction(options, runs[strategy])
                if views and wanted.status == 0:
                    self.check_trace(options, runs[strategy])
                    if "the views are checked" not in self.seen:
                        self.seen["the views are checked"] += 1
                        self.check_pictures(options)
                        self.check_stages()
        self.check_strategies(runs)
