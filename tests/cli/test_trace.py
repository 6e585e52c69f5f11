"""alexg trace and alexg compare."""

import itertools
import json
import re
import shutil
import subprocess
import unittest

from support import ALEXG, INSTRUMENTED, ROOT, TestCase, alexg, large

DOUBLE = "def double x := x + x; double (1 + 2)"
SHARE = "def share n := 1 + if n > 0 then 6 div n else signal Zero n fi signals Zero;"


def trace(program, *options):
    """The status, and the records."""
    done = alexg("trace", "--format=json", *options, input=program)
    return done.returncode, [json.loads(line) for line in done.stdout.splitlines()]


def steps(program, *options, rule=None):
    return [step for step in trace(program, *options)[1] if rule in (None, step["rule"])]


def marked(step):
    text, (start, end) = step["expression"], step["mark"]
    return f"{text[:start]}⟦{text[start:end]}⟧{text[end:]}"


class Trace(TestCase):
    def test_sharing_is_shown_by_a_name(self):
        reductions = [(step["rule"], marked(step)) for step in steps(DOUBLE) if step["reduction"]]
        self.assertEqual(reductions, [
            ("ap", "⟦#1 + #1⟧ where #1 = 1 + 2"),
            ("force", "#1 + #1 where #1 = ⟦1 + 2⟧"),
            ("primitive", "#1 + #1 where #1 = ⟦3⟧"),
            ("update", "⟦3⟧ + 3"),
            ("reuse", "3 + ⟦3⟧"),
            ("primitive", "⟦6⟧"),
            ("print", "⟦6⟧"),
        ])

    def test_by_name_nothing_is_shared(self):
        forced = [marked(step) for step in steps(DOUBLE, "--strategy=name", rule="force")]
        self.assertEqual(forced, ["⟦1 + 2⟧ + (1 + 2)", "3 + (⟦1 + 2⟧)"])

    def test_a_step_has_its_place_registers_and_demander(self):
        (step,) = steps(DOUBLE, rule="force")
        self.assertEqual((step["line"], step["column"], step["depth"]), (1, 17, 2))
        self.assertEqual([step[name] for name in "SECD"],
                         [[], [], ["1 + 2", "update #1"], ["□ + #1", "print □"]])
        self.assertIn("‘+’ needs ‘x’", step["says"])
        self.assertEqual(steps(DOUBLE, rule="ap")[0]["E"], ["x = #1"])

    def test_each_reading_has_the_value_of_the_program(self):
        definitions = ("type t := L | N t int t;"
                       "defrec size t := match t with L -> 0 | N l _ r -> size l + 1 + size r end;"
                       "def swap [a, b] := [b, a];")
        programs = [
            "let [p, q] := swap [2 - 3, 4] in [p - q, not (p > q and 1 ≠ 2)]",
            "size (N L 1 (N L 2 L)) * 2",
            "let k := 1 + 1 in map (λy.y - k) <k, -k> = <0, -4>",
            "letrec c := 1 + 1 :: 3 :: c in sum (filter even (take 3 (<0> || c)))",
        ]
        for program, strategy in itertools.product(programs[:3], ("need", "name", "value")):
            self.check_readings(definitions, program, strategy)
        self.check_readings(definitions, programs[3], "need")

    def check_readings(self, definitions, program, strategy):
        with self.subTest(program=program, strategy=strategy):
            records = steps(definitions + program, f"--strategy={strategy}")
            readings = {step["expression"] for step in records if "…" not in step["expression"]}
            self.assertGreater(len(readings), 5)
            results = alexg("run", input=definitions + ";\n".join(map(self.as_program, readings)))
            self.assertEqual((results.returncode, set(results.stdout.splitlines())),
                             (0, {records[-1]["result"]}), results.stderr)

    @staticmethod
    def as_program(reading):
        body, _, names = re.sub(r"#(\d+)", r"shared\1", reading).partition(" where ")
        return f"letrec {names} in {body}" if names else body

    def test_every_example_ends_as_run_does(self):
        for path in sorted((ROOT / "examples").iterdir()):
            with self.subTest(path.name):
                limit = f"--max-steps={150 if INSTRUMENTED else 1500}"
                done = alexg("trace", "--format=json", limit, path)
                records = [json.loads(line) for line in done.stdout.splitlines()]
                self.assertEqual([step["step"] for step in records],
                                 list(range(1, len(records) + 1)))
                for step in records:
                    self.assertRegex(step["says"], r"^[^a-z].*\.$")
                    self.assertLess(*step["mark"], step)
                if done.returncode == 0:
                    printed = "\n" + alexg("run", path).stdout
                    self.assertTrue(printed.endswith(f"\n{records[-1]['result']}\n"))

    def test_a_run_of_exactly_n_steps_finishes(self):
        for program, options in ((DOUBLE, []), ("sum (range 1 50)", []), ("<1, 2>", []),
                                 ("x = 1; y = x", ["--lang=seqor"])):
            count = len(steps(program, *options))
            self.assertEqual(trace(program, *options, f"--max-steps={count}")[0], 0)
            status, records = trace(program, *options, f"--max-steps={count - 1}")
            self.assertEqual((status, len(records)), (4, count - 1))
            self.assertIn(f"limit of {count - 1} steps", records[-1]["limit"])
            self.assertNotIn("result", records[-1])

    def test_an_error_ends_the_trace_and_the_file_is_kept(self):
        status, records = trace("[1, 1 div 0]")
        self.assertEqual((status, records[-1]["error"], records[-1]["printed"]),
                         (1, "division by zero", "[1, "))
        self.fails(1, "division by zero", "trace", "-e", "1 div 0", "-o", self.folder / "t")
        self.assertRegex((self.folder / "t").read_text(), r"error +division by zero\n$")

    def test_the_prelude_is_one_step_but_what_it_calls_is_shown(self):
        self.assertEqual(len(steps("sum (range 1 5)")), len(steps("sum (range 1 500)")))
        self.assertGreater(len(steps("sum (range 1 5)", "--prelude")), 100)
        calls = [step["says"] for step in steps("map (λx.x * 2) <1, 2>", rule="ap")]
        self.assertEqual([("‘map’ applies" in says) for says in calls], [False, True, True])
        self.assertEqual({step["file"] for step in steps("map even <1>")}, {"<stdin>"})

    @large
    def test_a_loop_in_the_prelude_meets_a_limit(self):
        self.fails(4, "steps within the prelude", "trace", "-e", "last (repeat 1)")

    def test_operators_and_clauses_read_as_they_are_written(self):
        self.assertEqual(steps("<1> || <2>", rule="ap")[0]["expression"], "<1> || <2>")
        (call,) = steps("p(0) { t } p(n) { x = n } p(1)", "--lang=seqor", rule="ap")
        self.assertEqual(call["expression"], "seqand(1 fits 0; t, x = 1)")

    def test_the_three_responses(self):
        for response, rule, reading in (
                ("resume", "s9a", "1 + ⟦(λk.3) 0⟧"),
                ("retry", "s9b", "⟦share ((λk.3) 0) handle Zero := λk.3 retry⟧"),
                ("terminate", "s9c", "⟦(λk.3) 0⟧")):
            (step,) = steps(f"{SHARE} share 0 handle Zero := λk.3 {response}", rule=rule)
            self.assertEqual(marked(step), reading)
            self.assertIn(f"‘{response}’", step["says"])

    def test_a_rewind_names_what_it_resets(self):
        program = ("def pair n := [n, signal Late n] signals Late;"
                   "let p := pair 1 handle Late := λk.[5, 6] terminate in fst p + snd p")
        (step,) = steps(program, rule="rewind")
        self.assertIn("#1 is unevaluated again", step["says"])
        self.assertEqual(marked(step), "fst #1 + snd #1 where #1 = ⟦(λk.[5, 6]) 1⟧")

    def test_a_rewind_tells_of_the_line_that_it_cuts(self):
        program = "(λn.[n, signal Late n] signals Late) 1 handle Late := λk.[5, 6] terminate"
        self.assertIn("the printer drops", steps(program, rule="rewind")[0]["says"])

    def test_a_cycle_is_finite(self):
        records = steps("fix ones.1 :: ones", "--take=2")
        self.assertEqual(records[-1]["expression"], "#1 where #1 = 1 :: #1")
        self.assertEqual(records[-1]["result"], "<1, 1, …>")

    def test_dpl_searches_down_the_stack(self):
        program = ("let f = fun n -> 1 + throw n end in "
                   "try 2 * (fun m -> 3 + f m end) 7 catch e with e end end")
        search = [step for step in steps(program, "--lang=dpl")
                  if step["rule"] in ("throw", "unwind", "catch")]
        self.assertEqual([marked(step) for step in search], [
            "try 2 * (3 + (1 + ⟦throw 7⟧)) catch e with e end",
            "try 2 * (3 + ⟦throw 7⟧) catch e with e end",
            "try 2 * ⟦throw 7⟧ catch e with e end",
            "⟦7⟧",
        ])
        self.assertEqual(["next frame" in step["says"] for step in search],
                         [True, True, False, False])

    def test_the_search_shows_although_it_finds_no_handler(self):
        done = self.fails(1, "uncaught exception 4", "trace", "--format=json", "--lang=dpl",
                          "-e", "1 + (fun x -> 2 * throw x end) 4")
        search = [step for step in map(json.loads, done.stdout.splitlines())
                  if step["rule"] in ("throw", "unwind")]
        self.assertEqual(["no frame is left" in step["says"] for step in search], [False, True])

    def test_seqor_shows_the_state_and_what_is_undone(self):
        records = steps("x = 1; seqor(x = 2; y = 3; f(no), z = x)", "--lang=seqor")
        (failure,) = [step for step in records if step["rule"] == "fail"]
        undo = records[failure["step"]]
        self.assertEqual((failure["state"], undo["state"]), (["x = 2", "y = 3"], ["x = 1"]))
        self.assertIn("‘x’ goes back from 2 to 1 and ‘y’ is unassigned again", undo["says"])
        self.assertEqual(records[-1]["result"], "x = 1\nz = 1")

    @large
    def test_a_step_stays_small_on_a_deep_dump_and_a_long_list(self):
        for program in ("defrec f n := 1 + f n; f 0", "defrec g n := n :: g (n + 1); g 0",
                        "+".join(["1"] * 20000), "<" + ", ".join(["1 + 1"] * 20000) + ">"):
            last = steps(program, "--max-steps=3000")[-1]
            self.assertEqual(last["step"], 3000)
            self.assertLess(len(json.dumps(last, ensure_ascii=False)), 2000)
            self.assertLess(*last["mark"])

    def test_text_is_aligned(self):
        lines = self.succeeds("trace", "-e", DOUBLE).splitlines()
        self.assertLessEqual(max(map(len, lines)), 100)
        self.assertEqual({line[17] for line in lines if line[:6].isspace() and line[17] != " "},
                         set("=SECD"))
        self.assertEqual(lines[-1].split(), ["result", "6"])

    def test_it_streams_and_ends_quietly_on_a_closed_pipe(self):
        command = [ALEXG, "trace", "--max-steps=1000000000", "-e", "defrec f n := f n; f 0"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
            self.assertIn(b"start", process.stdout.readline())
            process.stdout.close()
            self.assertEqual((process.wait(30), process.stderr.read()), (0, b""))

    @large
    @unittest.skipUnless(shutil.which("pdflatex"), "needs pdflatex")
    def test_latex_compiles(self):
        hostile = 'def größe_ := "\\\\end{document}#$%&~^<中>’ --";\n[größe_, 1 div 0]'
        for name, program, status in (("a.alex", hostile, 1), ("b.seqor", "¬f; x = (1, a)", 0)):
            self.fails(status, "", "trace", "--format=latex", self.write(name, program),
                       "-o", self.folder / "t.tex")
            done = subprocess.run(["pdflatex", "-halt-on-error", "-draftmode", "t.tex"],
                                  cwd=self.folder, stdin=subprocess.DEVNULL, capture_output=True)
            self.assertEqual(done.returncode, 0, done.stdout)


class Compare(TestCase):
    def table(self, program, *options):
        text, _, notes = self.succeeds("compare", *options, input=program).partition("\n\n")
        rows = [re.split(r"  +", line) for line in text.splitlines()]
        return {row[0]: row[1:] for row in rows}, notes

    def test_need_reuses_what_name_repeats(self):
        table, notes = self.table(DOUBLE)
        self.assertEqual(table[""], ["by value", "by name", "by need"])
        self.assertEqual(table["result"], ["6"] * 3)
        self.assertEqual(table["suspensions made"], ["0", "1", "1"])
        self.assertEqual(table["suspensions forced"], ["0", "2", "1"])
        self.assertEqual(table["suspensions reused"], ["0", "0", "1"])
        self.assertEqual(notes, "")

    def test_a_strategy_may_fail_or_run_on(self):
        table, notes = self.table("const 1 (1 div 0)")
        self.assertEqual(table["result"], ["(fails)", "1", "1"])
        self.assertEqual(notes, "by value fails at 1:10: division by zero\n")
        table, notes = self.table("head (from 0)", "--max-steps=500")
        self.assertEqual((table["result"], table["steps"][0]), (["(stopped)", "0", "0"], "500"))
        self.assertIn("limit of 500 steps", notes)

    def test_a_long_result_follows_the_table(self):
        self.assertIn("by need gives <1, 2, 3, 4, 5, 6, 7, 8, 9>", self.table("range 1 9")[1])

    def test_seqor_has_one_strategy(self):
        table, notes = self.table("x = 1", "--lang=seqor")
        self.assertEqual(table["result"], ["x = 1"])
        self.assertIn("no other strategy", notes)
