"""`alexg reduce`, and the other views of the term graph but for the page."""

import json
import re
import subprocess
from xml.etree import ElementTree

from generated import derivations
from support import ROOT, TestCase, alexg, large

SQUARE = "def square n := n * n; square (1 + 2)"
INSERT = """defrec insert x l := match l with
  | <> -> <x>
  | y :: ys -> if x ≤ y then x :: l else y :: insert x ys fi end;
"""
LATE = "def f n := [n, signal E n] signals E; f 0 handle E := λx.[5, 6] terminate"


def records(*arguments):
    done = alexg("reduce", "--format=json", *arguments)
    return [json.loads(line) for line in done.stdout.splitlines()]


def marked(record):
    text, (start, end) = record["expression"], record["mark"]
    return f"{text[:start]}⟦{text[start:end]}⟧{text[end:]}" if start < end else text


def lines(program, *options):
    return [marked(record) for record in records("-e", program, *options)]


class Lines(TestCase):
    def test_each_strategy_has_its_own(self):
        for strategy, wanted in {
            "need": ["⟦square (1 + 2)⟧", "#1 * #1 where #1 = ⟦1 + 2⟧", "⟦3 * 3⟧", "9"],
            "name": ["⟦square (1 + 2)⟧", "(⟦1 + 2⟧) * (1 + 2)", "3 * (⟦1 + 2⟧)", "⟦3 * 3⟧", "9"],
            "value": ["square (⟦1 + 2⟧)", "⟦square 3⟧", "⟦3 * 3⟧", "9"],
        }.items():
            self.assertEqual(lines(SQUARE, f"--strategy={strategy}"), wanted)

    def test_a_call_stays_folded_until_it_has_chosen(self):
        found = records("-e", INSERT + "head (insert 2 (insert 1 <>))")
        self.assertEqual([(each["reason"], marked(each)) for each in found], [
            ("start", "head (insert 2 (⟦insert 1 <>⟧))"),
            ("insert, line 2", "head (⟦insert 2 <1>⟧)"),
            ("insert, line 3, as 2 ≤ 1 is false", "⟦head (1 :: insert 2 <>)⟧"),
            ("head", "1")])

    def test_an_operator_that_came_as_a_function_is_infix(self):
        self.assertEqual(lines("foldr (+) 0 <1>"),
                         ["⟦foldr (+) 0 <1>⟧", "1 + ⟦foldr (+) 0 <>⟧", "⟦1 + 0⟧", "1"])

    def test_a_test_with_calls_is_a_derivation_within_the_reason(self):
        [test] = records("-e", "filter odd <2>")[1]["tests"]
        self.assertEqual((test["says"], [line["expression"] for line in test["lines"]]),
                         ("odd 2 is false", ["odd 2", "2 mod 2 = 1", "0 = 1", "false"]))
        self.assertNotIn("2 mod 2", self.succeeds("reduce", "-e", "filter odd <2>"))
        self.assertIn("      2 mod 2 = 1\n", self.succeeds("reduce", "--tests", "-e",
                                                           "filter odd <2>"))

    def test_by_name_each_arm_evaluates_a_field_anew(self):
        arms = "with <3> -> 1 | <4> -> 2 | _ -> 0 end"
        subjects = ["<(⟦1 + 1⟧) * 2>", "<⟦2 * 2⟧>"] * 2
        self.assertEqual(lines(f"match <(1 + 1) * 2> {arms}", "--strategy=name")[:4],
                         [f"match {subject} {arms}" for subject in subjects])

    def test_by_name_the_copy_that_is_needed_is_the_one_that_is_marked(self):
        arms = "[_, 2] -> 1 | _ -> 0 end"
        for function, argument, marked in [
                ("g a b := if b = 2 then a else 0 fi", "x x", "g (1 + 1) (⟦1 + 1⟧)"),
                (f"g a b := match [a, b] with {arms}", "x x", "g (1 + 1) (⟦1 + 1⟧)"),
                ("g [a, b] := if b = 2 then a else 0 fi", "[x, x]", "g [1 + 1, ⟦1 + 1⟧]"),
                (f"g p := match p with {arms}", "[[x, x], x]", "g [[1 + 1, 1 + 1], ⟦1 + 1⟧]"),
                (f"g p := 0 + match p with {arms}", "[x, x]",
                 f"0 + match [1 + 1, ⟦1 + 1⟧] with {arms}")]:
            self.assertIn(marked, lines(f"def {function}; (λx.g {argument}) (1 + 1)",
                                        "--strategy=name"))

    def test_by_name_the_parts_of_a_definition_are_evaluated_in_their_place(self):
        self.assertEqual(lines("def y := <1 + 1>; [y, y]", "--strategy=name")[1:],
                         ["[<⟦1 + 1⟧>, <1 + 1>]", "[<2>, <⟦1 + 1⟧>]", "[<2>, <2>]"])

    def test_by_name_a_comparison_evaluates_anew_what_seq_did(self):
        self.assertIn("<0> < <⟦1 + 1⟧>",
                      lines("let x := 1 + 1 in seq x (<0> < <x>)", "--strategy=name"))

    def test_a_comparison_has_what_a_handler_resumed_with(self):
        for value, other in [("0", "1"), ("<0>", "<1>")]:
            program = f"(λx.(signal A 0) < {other} signals A default (λk.{value}) resume) 0"
            self.assertEqual(lines(program)[-2], f"⟦{value} < {other}⟧")

    def test_by_value_a_knot_that_is_not_reached_stays_in_its_place(self):
        program = "if true then <> else fix x.1 :: x fi"
        self.assertEqual(lines(program, "--strategy=value"), [f"⟦{program}⟧", "<>"])

    def test_a_variable_is_replaced_in_an_arm_that_cannot_be_reached(self):
        inner = "match 0 with _ -> 1 | 0 -> {} end"
        for program in (f"match 7 with x -> {inner} end", f"match 7 with 0 -> 0 | x -> {inner} end",
                        f"(λx.<{inner}>) 7"):
            self.assertIn(f"⟦{inner.format(7)}⟧", "".join(lines(program.format("x"))))

    def test_by_name_the_printer_evaluates_one_copy_at_a_time(self):
        self.assertEqual(lines("(λx.[x, x]) (1 + 2)", "--strategy=name")[1:],
                         ["[⟦1 + 2⟧, 1 + 2]", "[3, ⟦1 + 2⟧]", "[3, 3]"])

    def test_a_late_signal_rewinds(self):
        found = records("-e", LATE)
        self.assertEqual([(each["rewind"], marked(each)) for each in found[1:]], [
            (False, "⟪[0, ⟦signal E 0⟧] handle E := λx.[5, 6] terminate⟫"),
            (True, "⟦(λx.[5, 6]) 0⟧"), (False, "[5, 6]")])
        self.assertIn("↺ { terminate", self.succeeds("reduce", "-e", LATE))

    def test_a_bracket_goes_when_no_signal_can_reach_it(self):
        program = "def f n := signal E n + 1 signals E; f 0 handle E := λx.7 resume"
        self.assertEqual(lines(program)[1:3],
                         ["⟪⟦signal E 0⟧ + 1 handle E := λx.7 resume⟫", "⟦(λx.7) 0⟧ + 1"])

    def test_an_exception_keeps_its_name_in_a_line(self):
        function = "λx.(λy.0 signals A) signals A"
        self.assertEqual(lines(function), [function, "{function}"])

    def test_no_name_is_captured(self):
        for program in [
            "def f x := abs x; let abs := λz.0 in f (abs 1 - 5)",
            "def sum l := 7; def k a := λsum.a + sum; k (sum <>) 1",
            "def k a := λid.[a, id]; k (id 1) 2",
            "def k a := λtail.[a, tail]; k (tail <1>) 2",
            "def foldl := 1; sum <foldl, 2>",
            "def a := 1; def f x := x + a; def a := 5; f a",
            "def adder n := let add x := x + n in add; def add2 := 3;"
            "let p := adder 1; q := adder 9 in seq p (seq q (p add2 = q 0))",
            "def third t := let [_, _, c] := t in c + c; third [1, 2, 3 * 4]",
        ]:
            result = self.succeeds("run", "-e", program)
            for line in [record["expression"] for record in records("-e", program)]:
                with self.subTest(line):
                    both = f"{program}; {derivations.as_expression('alex', line)}"
                    self.assertEqual(self.succeeds("run", "-e", both), result * 2)

    def test_dpl_has_its_own_notation(self):
        program = "let f = recfun f n -> if n = 0 then throw 4 else 2 * f (n - 1) end end " \
                  "in try f 1 catch e with e + 1 end end"
        found = lines(program, "--lang=dpl")
        self.assertTrue(found[0].startswith(
            "try ⟦f 1⟧ catch e with e + 1 end where f = recfun f n"))
        self.assertEqual(found[-3:], ["try 2 * ⟦throw 4⟧ catch e with e + 1 end", "⟦4 + 1⟧", "5"])
        self.assertNotIn("recfun", self.succeeds("reduce", "--lang=dpl", "-e", program))

    def test_a_fault_becomes_a_throw(self):
        for call, raised in [("f 1", "throw 0"), ("f 0", "match ⟦throw 0⟧ with 7 -> 1 end")]:
            program = "let f = fun x -> match 1 / x with 7 -> 1 end end " \
                      f"in try 1 + {call} catch e with 5 end end"
            found = [line.split(" where")[0] for line in lines(program, "--lang=dpl")]
            self.assertEqual(found[0], f"try 1 + ⟦{call}⟧ catch e with 5 end")
            self.assertIn(raised, found[-2])
            self.assertEqual(found[-1], "5")

    def test_a_call_has_its_line_before_a_jump_leaves_its_test(self):
        for test in ["throw x", "g x = 1", "match x with 7 -> true end"]:
            program = f"let g = fun y -> 1 / y end in let f = fun x -> if {test} then 2 else 3 " \
                      "end end in try 1 + f 0 catch e with 5 end end end"
            first = lines(program, "--lang=dpl")[0].split(" where")[0]
            self.assertEqual(first, "try 1 + ⟦f 0⟧ catch e with 5 end")
        program = "def f n := if signal E n then 1 else 2 fi signals E;" \
                  "f 0 handle E := λx.7 terminate"
        self.assertEqual(lines(program)[:2], [
            "⟦f 0 handle E := λx.7 terminate⟧",
            "⟪if ⟦signal E 0⟧ then 1 else 2 fi handle E := λx.7 terminate⟫"])

    def test_endless_tests_leave_the_expression_as_written(self):
        result = alexg("reduce", "-e", "defrec e n := if e n then true else false fi; e 0")
        self.assertEqual((result.returncode, result.stdout.splitlines()[0]), (4, "  e 0"))

    def test_seqor_has_the_goal_beside_the_state(self):
        found = records("--lang=seqor", "-e", "x = 1; seqor(x = 2; f, y = x)")
        self.assertEqual([(marked(each), each["state"], each["rewind"]) for each in found[1:]], [
            ("seqor(⟦x = 2⟧; f, y = x)", ["x = 1"], False),
            ("seqor(⟦f⟧, y = x)", ["x = 2"], False),
            ("⟦y = x⟧", ["x = 1"], True),
            ("t", ["x = 1", "y = 1"], False)])

    @large
    def test_every_example_ends_as_run_does(self):
        for program in sorted((ROOT / "examples").iterdir()):
            with self.subTest(program.name):
                options = re.findall(r"args: run.*? (--strategy=\w+)", program.read_text())
                ran, found = alexg("run", *options, program), records(*options, program)
                self.assertEqual(found[0]["step"], 0)
                self.assertEqual(sorted(steps := [each["step"] for each in found]), steps)
                self.assertTrue(ran.stdout.endswith(found[-1]["result"] + "\n"), found[-1])


class Endings(TestCase):
    def test_an_error_leaves_its_redex_marked(self):
        last = records("-e", "1 + 2 div (1 - 1)")[-1]
        self.assertEqual((marked(last), last["error"]), ("1 + ⟦2 div 0⟧", "division by zero"))
        self.fails(1, "division by zero", "reduce", "-e", "1 div 0")

    def test_an_error_within_a_test_shows_that_test(self):
        last = records("-e", "filter (λn.1 div n > 0) <0>")[-1]
        self.assertEqual(marked(last["unfinished"]["lines"][-1]), "⟦1 div 0⟧ > 0")

    def test_at_any_limit_the_last_line_marks_the_redex_or_nothing(self):
        for program in ["foldl (+) 0 <1, 2>", INSERT + "insert (1 + 1) <1>"]:
            whole = lines(program, "--prelude")
            for limit in range(1, records("--prelude", "-e", program)[-1]["step"], 2):
                *first, last = lines(program, "--prelude", f"--max-steps={limit}")
                self.assertEqual(first, whole[:len(first)])
                self.assertTrue(last == whole[len(first)] or "⟦" not in last, (limit, last))

    def test_a_call_that_reduces_to_itself_is_a_step(self):
        for language, program, reason in [
                ("alex", "defrec f n := f n; f 1", "f"),
                ("alex", 'defrec f n := f n; 1 + f "…"', "f"),
                ("alex", "(fix f. λn. if n then f n else 0 fi) true", "f, line 1, as its"),
                ("dpl", "let f = recfun f n -> f n end in f 1 end", "f"),
                ("seqor", "p() { p() } p()", "p")]:
            with self.subTest(program):
                found = records("--max-steps=80", f"--lang={language}", "-e", program)
                self.assertEqual(marked(found[-3]), marked(found[-2]))
                self.assertTrue(found[-2]["reason"].startswith(reason), found[-2])
                self.assertIn("limit", found[-1])

    def test_a_call_that_only_reads_as_its_result_is_none(self):
        program = "type box = Box int; (fun f -> f 1 end) Box"
        self.assertEqual(lines(program, "--lang=dpl")[1:], ["Box 1"])
        program = "def f n := if n < 1 then n else 0 fi; f (f 0)"
        self.assertEqual(lines(program, "--strategy=name"), ["f (⟦f 0⟧)", "⟦f 0⟧", "0"])

    def test_a_value_is_its_own_derivation(self):
        self.assertEqual(lines("[1, 2]"), ["[1, 2]"])
        self.assertEqual(lines('["", 1]')[-1], '["", 1]')

    @large
    def test_a_long_line_is_cut_but_never_at_its_redex(self):
        program = "+".join(["1"] * 3000)
        done = alexg("reduce", "--max-steps=3010", "-e", program)
        self.assertIn("…", done.stdout)
        self.assertEqual(done.stdout.count("‾\n"), done.stdout.count("= {"))
        self.assertLessEqual(max(map(len, done.stdout.splitlines())), 100)
        self.assertNotIn("…", records("--max-steps=3010", "-e", program)[0]["expression"])

    def test_the_rows_of_a_long_line_are_indented_by_their_brackets(self):
        name = "f" * 60
        program = f"def {name} x := x; {name} ({name} ({name} ({name} 1)))"
        text = self.succeeds("reduce", "-e", program)
        rows = [row for row in text.split("= {")[0].splitlines() if "‾" not in row]
        self.assertEqual([len(row) - len(row.lstrip()) for row in rows], [2, 6, 8, 10])


class Options(TestCase):
    def test_a_function_can_be_one_step(self):
        self.assertEqual(lines("1 + sum <1, 2>", "--skip=sum"),
                         ["1 + ⟦sum <1, 2>⟧", "⟦1 + 3⟧", "4"])
        self.fails(2, "`summ`", "reduce", "--skip=summ", "-e", "sum <>")

    def test_two_strategies_side_by_side(self):
        rows = self.succeeds("reduce", "--beside=value", "-e", "const 1 (1 div 0)").splitlines()
        self.assertRegex(rows[0], "^by need: 1 reduction +by value: 0 reductions$")
        self.assertIn("error: division by zero", rows[3])
        self.assertEqual([each["strategy"] for each in records("--beside=name", "-e", "1")],
                         ["need", "name"])

    def test_the_repl_derives(self):
        self.assertIn("= { + }\n  3\n", self.succeeds("repl", input=":reduce 1 + 2\n"))

    @large
    def test_latex_compiles(self):
        self.succeeds("reduce", "--beside=name", "--tests", "-e", LATE, "-o", self.folder / "x.tex")
        subprocess.run(["pdflatex", "-halt-on-error", "x.tex"], cwd=self.folder, check=True,
                       stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL)
        self.assertNotIn("U+", (self.folder / "x.tex").read_text())


class Counts(TestCase):
    """Generated programs check the same against the lines: see generated/counts.py."""

    def assert_counts(self, wanted, program, *options):
        compared = self.succeeds("compare", "-e", program, *options)
        self.assertRegex(compared, rf"\nreductions +{' +'.join(map(str, wanted))}\n")
        for strategy, count in zip(["value", "name", "need"], wanted):
            derived = alexg("reduce", "-e", program, f"--strategy={strategy}", "--beside=need",
                            *options)
            self.assertRegex(derived.stdout, rf"^by {strategy}: {count} reductions? ")

    def test_each_strategy_has_its_own(self):
        self.assert_counts([3, 4, 3], SQUARE)

    def test_a_choice_counts_unless_it_chooses_an_equation(self):
        self.assert_counts([2] * 3, "if 1 < 2 then 3 else 4 fi")
        self.assert_counts([2] * 3, "(λn.if n < 2 then 3 else 4 fi) 1")
        self.assert_counts([4] * 3, "(λn.0 + if n < 2 then 3 else 4 fi) 1")

    def test_a_definition_and_a_selection_are_equations(self):
        self.assert_counts([3] * 3, "def six := 2 * 3; six + six")
        self.assert_counts([2] * 3, "(λp.let [a, b] := p in a) [1, 2]")

    def test_a_call_that_fails_in_its_test_has_used_no_equation(self):
        self.assert_counts([0] * 3, "(λn.if 1 div n = 0 then 1 else 2 fi) 0")

    def test_a_call_that_chooses_again_after_a_rewind_counts_again(self):
        program = "def f n := [n, signal E n] signals E;" \
                  "let p := f 0 handle E := λx.[5, 6] terminate in fst p + snd p"
        reasons = [record["reason"] for record in records("-e", program)[1:]]
        self.assertEqual(reasons.count("fst"), 2)
        self.assertRegex(self.succeeds("compare", "--strategy=need", "-e", program),
                         rf"\nreductions +{len(reasons)}\n")

    def test_a_fault_and_its_throw_are_two(self):
        self.assert_counts([2] * 3, "try 1 / 0 catch e with e end", "--lang=dpl")

    def test_a_skipped_call_has_all_of_its_own(self):
        rows = self.succeeds("reduce", "--beside=need", "--skip=square", "-e", SQUARE)
        self.assertRegex(rows, "^by need: 3 reductions ")

    def test_the_repl_counts_alike(self):
        self.assertRegex(self.succeeds("repl", input=":compare (λn.n * n) (1 + 2)\n"),
                         r"\nreductions +3 +4 +3\n")

    def test_an_operator_in_the_subject_of_a_choice_is_in_the_reason(self):
        for body, reason in [("match n mod 2 with 0 -> 1 | 1 -> 2 | _ -> 3 end", "3 mod 2 fits 1"),
                             ("seq (n + 1) 2", "3 + 1 is evaluated")]:
            self.assertEqual(records("-e", f"def f n := {body}; f 3")[1]["reason"],
                             f"f, line 1, as {reason}")

    def test_by_value_a_subject_that_no_pattern_tests_has_its_line(self):
        self.assertEqual(lines("match 1 + 2 with _ -> 0 end", "--strategy=value"),
                         ["match ⟦1 + 2⟧ with _ -> 0 end", "⟦match 3 with _ -> 0 end⟧", "0"])
        [test] = records("-e", "(λn.match id n with _ -> 0 end) 3", "--strategy=value")[1]["tests"]
        self.assertEqual([line["expression"] for line in test["lines"]], ["id 3", "3"])


class Pictures(TestCase):
    def test_sharing_is_two_edges_into_one_node(self):
        dot = self.succeeds("dot", "--stage=term", "--step=5", "-e", SQUARE)
        self.assertEqual(re.findall(r"(n\d+):p\d+:s -> (n\d+)", dot), [("n0", "n1")] * 2)
        self.fails(2, "there is no step 99", "dot", "--stage=term", "--step=99", "-e", SQUARE)

    def test_a_failure_after_the_step_is_not_reported(self):
        for program in ["1 div 0", "head <>", "match 1 with 0 -> 1 | _ -> 1 div 0 end"]:
            dot = self.succeeds("dot", "--stage=term", "--step=1", "-e", program)
            self.assertIn("digraph", dot)
        self.fails(1, "division by zero", "dot", "--stage=term", "-e", "1 div 0")

    def slides(self, program, *options):
        """For each line, the words in each node of its picture."""
        self.succeeds("walk", "--grain=equations", "-e", program, *options, "-o", f"{self.folder}/")
        return [[" ".join(node.itertext()) for node in ElementTree.parse(slide).iter()
                 if node.get("class", "").split()[:1] == ["node"]]
                for slide in sorted(self.folder.iterdir())]

    def test_a_list_that_is_made_from_itself_keeps_its_name(self):
        slides = self.slides("defrec powers := 1 :: map (λn.2 * n) powers;"
                             "head (filter (λn.n > 2000) powers)")
        named = [index for index, nodes in enumerate(slides) if "powers 1::" in nodes]
        self.assertEqual(named, list(range(1, named[-1] + 1)))
        cells = [node.split()[-1] for node in slides[named[-1]] if node.endswith("::")]
        self.assertLessEqual({"1::", "2::", "…::", "1024::"}, set(cells))
        self.assertNotIn("4::", cells)

    def test_a_string_that_is_a_node_is_written_as_a_string(self):
        self.assertEqual(self.slides('id "abc"')[-1], ['"abc"'])

    def test_a_selection_is_written_within_its_reader(self):
        program = "def f p := let [a, b] := p in b + a; f (id [1, 2])"
        self.assertIn("snd + fst", self.slides(program)[1])

    def test_a_slide_for_each_line(self):
        self.succeeds("walk", "--grain=equations", "-e", SQUARE, "-o", f"{self.folder}/")
        slides = sorted(self.folder.iterdir())
        texts = ["".join(text.itertext())
                 for text in ElementTree.parse(slides[1]).iter("{http://www.w3.org/2000/svg}text")]
        self.assertEqual(len(slides), 4)
        self.assertEqual(texts[1:3], ["= { square }", "#1 * #1 where #1 = 1 + 2"])
        self.assertEqual(["reduced next" in slide.read_text() for slide in slides],
                         [True, False, False, False])

    @large
    def test_the_stack_view_shows_whatever_its_sentence_names(self):
        self.succeeds("walk", "--grain=transitions", ROOT / "examples/sieve.alex",
                      "-o", f"{self.folder}/")
        for slide in self.folder.iterdir():
            text = slide.read_text()
            sentence = "".join(re.findall(r'<text class="sentence".*', text))
            picture = text[text.index('<g class="picture"'):text.rindex('<text class="heading"')]
            for label in re.findall(r"(?<!&)#\d+\b", sentence):
                self.assertRegex(picture, label + r"\b", slide.name)


class Trace(TestCase):
    def trace(self, program, *options):
        done = alexg("trace", "--format=json", "-e", program, *options)
        return [json.loads(line) for line in done.stdout.splitlines()]

    def test_its_line_is_the_rewound_one(self):
        steps = self.trace(LATE)
        rewind = [step["rule"] for step in steps].index("rewind")
        self.assertEqual([step for step in steps[rewind:] if "signal" in step["expression"]], [])
        self.assertEqual(steps[-1]["expression"], "[5, 6]")

    def test_it_ends_in_the_result_as_printed(self):
        self.assertEqual(self.trace('[tail "a", 1]')[-1]["expression"], '["", 1]')

    def test_each_label_of_a_cut_line_is_defined(self):
        for step in self.trace((ROOT / "examples/sieve.alex").read_text()):
            for label in re.findall(r"#\d+\b", step["expression"]):
                self.assertIn(label + " = ", step["expression"])

    def test_a_demand_within_the_prelude_goes_back_to_the_call(self):
        steps = self.trace("def square x := x * x; sum (map square <3>)")
        needers = {found for step in steps
                   for found in re.findall(r"prelude's ‘(\w+)’ needs", step["says"])}
        self.assertEqual(needers, {"sum"})

    def test_a_waiting_frame_shows_an_update_at_once(self):
        steps = self.trace("def g y := y + 1; def f x := g x * x; f (1 + 2)")
        update = [step["rule"] for step in steps].index("update")
        self.assertIn("□ * #1", steps[update - 1]["D"])
        self.assertIn("□ * 3", steps[update]["D"])

    def test_an_operator_waits_as_itself(self):
        steps = self.trace("defrec r f l := if null l then 0 else f (head l) (r f (tail l)) fi;"
                           "r (+) <1>")
        self.assertTrue(any("1 + □" in step["D"] for step in steps))
