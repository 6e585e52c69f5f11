"""Where an error of a run points, and the demands that it lists, on every engine."""

import re

from support import ENGINES, TestCase


class Places(TestCase):
    def expect(self, program, *lines):
        for engine in ENGINES:
            with self.subTest(program=program, engine=engine):
                said = self.fails(1, "error", "run", *engine, input=program).stderr
                self.assertEqual(re.findall(r"^<stdin>:(.*)", said, re.M), list(lines))

    def test_a_prelude_function_that_is_passed_on_is_blamed_where_it_is_named(self):
        for function, argument, message in [
            ("head", "<>", "`head` of an empty list"),
            ("(nth 3)", "<1>", "nth: the index is past the end of the list (indices count from 0)"),
            ("(flip (/) 0)", "1", "division by zero"),
            ("error", '"why"', "why"),
            ("(elem id)", "<id>", "functions cannot be compared"),
        ]:
            column = 14 + {"(nth 3)": 1, "(flip (/) 0)": 6, "(elem id)": 1}.get(function, 0)
            self.expect(f"def l := map {function} <{argument}>;\nl",
                        f"1:{column}: error: {message}", "2:1: note: needed to print this")

    def test_of_several_those_in_reach_are_listed(self):
        self.expect("def a := map head <<1>>;\ndef b := map head <<>>;\ndef c := map head <>;\n"
                    "sum a + sum b",
                    "4:9: error: `head` of an empty list",
                    "1:14: note: it may come from this `head`, which is passed on here",
                    "2:14: note: it may come from this `head`, which is passed on here")

    def test_a_direct_call_keeps_the_place(self):
        self.expect("def a := map last <<1>>;\nsum a + last <>",
                    "2:9: error: last: the list is empty",
                    "1:14: note: it may come from this `last`, which is passed on here")

    def test_a_chain_of_demands_says_that_it_is_cut(self):
        calls = "".join(f"def f{n + 1} n := 1 + f{n} n; " for n in range(5))
        self.expect(f"def f0 n := 1 div n; {calls}f5 0",
                    "1:13: error: division by zero", "1:38: note: needed here",
                    "1:60: note: needed here", "1:82: note: needed here",
                    "1:132: note: needed to print this, through 3 more demands")
