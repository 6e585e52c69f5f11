"""The exact words of errors and warnings: dPL's, seqor's, and ALEX's for habits from elsewhere.

In messages/LANGUAGE.txt a case is a program, each line after `> `, and then all that `check` says
about it, without the excerpts. A blank line ends the case.
"""

import re
from pathlib import Path

from support import TestCase, alexg

EXCERPT = re.compile(r" *\d* \|( |$)")


def cases(language):
    text = (Path(__file__).parent / "messages" / f"{language}.txt").read_text(encoding="utf-8")
    for case in text.strip().split("\n\n"):
        lines = case.split("\n")
        program = "\n".join(line[2:] for line in lines if line.startswith(">"))
        yield program, [line for line in lines if not line.startswith(">")]


class Messages(TestCase):
    def check_all(self, language):
        for program, expected in cases(language):
            with self.subTest(program):
                done = alexg("check", f"--lang={language}", input=program)
                said = done.stderr.replace("<stdin>:", "").split("\n")
                self.assertEqual([s for s in said if s and not EXCERPT.match(s)], expected)
                self.assertEqual(done.returncode, 3 if ": error: " in done.stderr else 0)

    def test_alex(self):
        self.check_all("alex")

    def test_a_name_with_the_extension_of_another_language_inside(self):
        path = self.write("div.dpl.txt", "(0-7) / 2")
        done = self.fails(0, "its name looks like dPL", "run", path)
        self.assertEqual(done.stdout, "-4\n")
        self.assertEqual(self.succeeds("run", "--lang=dpl", path), "-3\n")
        self.assertEqual(self.succeeds("run", self.write("div.alex.txt", "(0-7) / 2")), "-4\n")

    def test_dpl(self):
        self.check_all("dpl")

    def test_seqor(self):
        self.check_all("seqor")
