"""Type errors and limits that need more than one small program."""

import re

from support import ROOT, TestCase, alexg, large

LETTER = "def letter n := if n > 25 then signal Range n else chr n fi signals Range;\n"


def doubling(first, step, levels):
    steps = (step.format(new=level + 1, old=level) for level in range(levels))
    return f"let {first}; {'; '.join(steps)} in "


class Hints(TestCase):
    def assert_pasted_code_mends(self, program, wrong):
        message = alexg("check", input=program).stderr
        pasted = re.search(r"hint: .*\n +(.* handle .*)\n", message)[1]
        self.succeeds("check", input=program.replace(wrong, pasted))

    def test_handler_for_a_call(self):
        for result in ["0", "true", "'a'", "[]", "<1>", "[1, 2]", "id"]:
            with self.subTest(result):
                self.assert_pasted_code_mends(f"def f n := {result} signals E; f(7)", "f(7)")

    def test_handler_for_an_inner_call(self):
        self.assert_pasted_code_mends("def f n := (λm.n + m) signals E; f 1 2", "f 1")

    def test_handler_that_passes_the_exception_on(self):
        self.assert_pasted_code_mends(LETTER + "λk.<letter k> signals Range", "letter k")

    def test_handler_after_a_later_argument(self):
        call = "(f (1 + 1) handle E := id resume) 2"
        self.assert_pasted_code_mends(f"def f m n := signal E m signals E; {call}", call)

    def test_function_that_handles_for_map(self):
        self.assert_pasted_code_mends(LETTER + "def f := letter; map (f) <1>", "(f)")


class Recovery(TestCase):
    def errors(self, program):
        return re.findall(r":(\d+):\d+: error", alexg("check", input=program).stderr)

    def test_independent_errors_are_all_reported(self):
        self.assertEqual(self.errors("[1 + 'a',\nnot 2];\nhead 3;\n4"), ["1", "2", "3"])

    def test_an_ill_typed_definition_causes_no_more_errors(self):
        self.assertEqual(self.errors("def a := 1 + 'a';\nnot a;\na 1"), ["1"])

    def test_a_flood_of_errors_ends_cleanly(self):
        calls = " + ".join(["ord (letter 1)"] * 3000)
        program = f"{LETTER}λx.{calls} + signal E x signals E"
        self.fails(3, "more, not shown", "check", input=program)

    def test_one_cause_is_reported_once(self):
        self.assertEqual(self.errors("λx.if x\nthen x + 1\nelse x + 2 fi"), ["1"])
        self.assertEqual(self.errors("<'a',\n1,\n2,\n3>"), ["2"])


class Recursion(TestCase):
    def test_a_recursive_call_leaves_the_parameter_free_until_the_end(self):
        """Tied to `h` at once, `g` would have to agree with `k` on handlers that it never gets."""
        program = """def h x := signal I 1 signals I default id resume;
            def k x := seq (signal I true) 1 signals I default id resume;
            defrec f g := seq (f h) (seq (if true then g else k fi) (g 1))"""
        self.assertIn("f : (int → int) → int", self.succeeds("check", input=program))


class Sizes(TestCase):
    @large
    def test_a_type_that_doubles_is_refused(self):
        program = doubling("f0 x := [x, x]", "f{new} x := f{old} (f{old} x)", 40) + "1"
        self.fails(4, "limit of 1,000,000 vertices", "check", input=program)

    def test_shared_parts_are_unified_once(self):
        left, right = (doubling(f"{n}0 := 1", n + "{new} := [N{old}, N{old}]".replace("N", n), 99)
                       for n in "ab")
        self.assertEqual(self.succeeds("check", input=left + right + "a99 = b99"), "- : bool\n")

    def test_a_type_too_long_to_write_is_refused(self):
        program = doubling("a0 := 1", "a{new} := [a{old}, a{old}]", 60) + "a60"
        done = self.fails(4, "limit of 1,000,000 vertices", "check", input=program)
        self.assertEqual(done.stdout, "")

    def test_a_message_cuts_a_long_type(self):
        program = doubling("a0 := 1", "a{new} := [a{old}, a{old}]", 60) + "a60 + 1"
        self.assertLess(len(self.fails(3, "…", "check", input=program).stderr), 5000)

    @large
    def test_a_deep_type(self):
        program = doubling("a0 := x", "a{new} := <a{old}>", 100_000)
        program = f"def f x := {program} a100000; f 1 = f 2"
        wanted = f"f : α → α{' list' * 100_000}\n- : bool\n"
        self.assertEqual(self.succeeds("check", input=program), wanted)

    @large
    def test_a_long_cycle_of_definitions(self):
        count = 50_000
        program = "".join(f"defrec f{n} x := f{(n + 1) % count} (x + 1);" for n in range(count))
        wanted = "".join(f"f{n} : int → α\n" for n in range(count))
        self.assertEqual(self.succeeds("check", input=program), wanted)


class Paper(TestCase):
    def test_each_rule_is_where_the_page_says(self):
        page = (ROOT / "docs/paper.md").read_text()
        rows = re.findall(r"\| `(\w+)` \| \[\S+\]\(\.\./(\S+)\) \|", page)
        self.assertGreater(len(rows), 20)
        for function, file in rows:
            self.assertTrue(f"{function}(" in (ROOT / file).read_text(), f"{function} in {file}")
