"""A source that is too much is refused before the work is done, and one that fits still runs."""

import os
import resource
import subprocess

from support import ALEXG, TestCase, alexg, large, limited

COMMANDS = [["check"], ["run"], ["run", "--engine=vm"]]
TERMS = 150_000
MARKS = "\u0301\u0316" * 40_000  # out of order, so that they must be sorted


@large
class Size(TestCase):
    def test_a_huge_sum_is_counted_and_not_built(self):
        """Building it would meet the limit first, which has another message."""
        for name, start in [("a.alex", ""), ("a.dpl", ""), ("a.seqor", "x = ")]:
            source = self.write(name, start + "1+" * 999_999 + "1")
            for kind in [resource.RLIMIT_AS, resource.RLIMIT_RSS]:
                self.fails(4, "too large: its 100000", "run", source,
                           preexec_fn=limited(kind, 60 << 20))

    def test_so_it_is_at_the_prompt(self):
        source = self.write("a.alex", "1+" * 999_999 + "1")
        done = alexg("repl", input=f":load {source}\n6 * 7\n",
                     preexec_fn=limited(resource.RLIMIT_RSS, 100 << 20))
        self.assertIn("too large", done.stderr)
        self.assertIn("42", done.stdout)

    def test_comments_and_strings_are_no_terms(self):
        filler = "1+" * 999_999
        for name, text in [("a.alex", f'/*{filler}*/ null "{filler}" #{filler}'),
                           ("a.dpl", f"1 (*{filler}*)"), ("a.seqor", f"% {filler}\nx = 1")]:
            self.succeeds("check", self.write(name, text),
                          preexec_fn=limited(resource.RLIMIT_RSS, 100 << 20))

    def peak_memory(self, *arguments):
        with subprocess.Popen([ALEXG, *arguments], stdout=subprocess.DEVNULL) as process:
            _, process.returncode, usage = os.wait4(process.pid, 0)
        self.assertEqual(process.returncode, 0)
        return usage.ru_maxrss << 10

    def test_the_cheapest_programs_are_not_refused_if_they_fit(self):
        """If this fails because a stage has become smaller, lower src/session/size.c's table."""
        for name, text in [("sum.alex", "1+" * TERMS + "1"),
                           ("sum.seqor", "x = " + "1+" * TERMS + "1"),
                           ("flat.seqor", "x = " + f"({'1+' * 99}1)+" * (TERMS // 100) + "1"),
                           ("fields.alex", "type t := A" + " int" * TERMS)]:
            source = self.write(name, text)
            for command in COMMANDS:
                with self.subTest(name=name, command=command):
                    enough = int(self.peak_memory(*command, source) * 1.15)
                    self.succeeds(*command, source, preexec_fn=limited(resource.RLIMIT_RSS, enough))


class CombiningMarks(TestCase):
    def test_a_name_with_too_many_is_refused(self):
        for name, text in [("a.alex", "def x{} := 1"), ("a.dpl", "x{}"), ("a.seqor", "x{} = 1")]:
            source = self.write(name, text.format(MARKS))
            self.fails(4, "limit of 255 combining marks", "run", source)

    def test_so_are_a_character_and_an_option(self):
        self.fails(3, "exactly one character", "run", input=f"'x{MARKS}'")
        self.fails(2, "error", "explain", "-e", "def x := 1", f"--def=x{MARKS[:60_000]}")

    def test_a_string_may_have_any_number(self):
        self.assertEqual(self.succeeds("run", input=f'null "x{MARKS}" # x{MARKS}'), "false\n")

    def test_long_names_are_one_however_they_are_typed(self):
        for one, other in [("ệ" * 50_000, "e\u0302\u0323" * 50_000),
                           ("각" * 200, "\u1100\u1161\u11a8" * 200),
                           ("x" + "\u0316" * 127 + "\u0301" * 128, "x\u0301" + MARKS[:254])]:
            self.assertEqual(self.succeeds("run", input=f"let {one} := 7 in {other}"), "7\n")
