"""What a user wrote is shown as text, in the terminal and in LaTeX, and commands neither."""

import json
import os
import pty
import re
import shutil
import subprocess
import unittest

from support import ALEXG, TestCase, alexg

CONTROLS = "\033[31m\x9b31m\x07\x08\x7f"
UNSEEN = "[\0-\x08\x0b-\x1f\x7f-\x9f]"
VIEWS = ["run", "check", "dot", "trace", "explain", "compare", "dis"]
PROGRAMS = {
    "comment.alex": f"def f x := x /* {CONTROLS} */ + 1; f 1 # {CONTROLS}",
    "string.alex": f'["{CONTROLS}", \'\x9b\', 1 div 0]',
    "clash.alex": f'1 + "{CONTROLS}"',
    "syntax.alex": f'def "{CONTROLS}" \x9b \033',
    "unmatched.alex": f'match "{CONTROLS}" with "\x9b" -> 1 end',
    "comment.dpl": f"1 (* {CONTROLS} *) + true",
    "string.dpl": f'1 + "{CONTROLS}"',
    "comment.seqor": f"x = 1 % {CONTROLS}\n; x == 2",
}


class Terminal(TestCase):
    def shown(self, *arguments, input=""):
        done = alexg(*arguments, input=input.encode(), stderr=subprocess.STDOUT, cwd=self.folder)
        text = done.stdout.decode()
        self.assertNotRegex(text, UNSEEN, arguments)
        return text

    def test_controls_in_a_program_and_in_its_name(self):
        for name, program in PROGRAMS.items():
            source = self.write(CONTROLS + name, program + " " * 200)
            for view in VIEWS:
                self.assertNotIn("binary", self.shown(view, source))

    def test_they_are_shown_as_escapes(self):
        self.assertIn(r"; 1: 1 # \u{1b}[2J", self.shown("dis", "-e", "1 # \033[2J"))
        self.write("a\033\n\u202e.alex", '"\x9b" + 1')
        heading, *lines = self.shown("run", "a\033\n\u202e.alex").splitlines()
        line, carets = next(pair for pair in zip(lines, lines[1:]) if "^" in pair[1])
        self.assertTrue(heading.startswith(r"a\u{1b}\u{a}\u{202e}.alex:1:"), heading)
        self.assertEqual(line[carets.index("^"):carets.rindex("^") + 1], r'"\u{9b}"')

    def test_json_escapes_them_and_keeps_their_meaning(self):
        self.write(CONTROLS, "1")
        first = self.shown("trace", "--format=json", CONTROLS).splitlines()[0]
        self.assertEqual(json.loads(first)["file"], CONTROLS)

    def test_controls_and_stray_bytes_in_arguments(self):
        word = CONTROLS + os.fsdecode(b"\x9b\xff")
        for arguments in [[word], ["run", word], ["run", f"--{word}"], ["run", f"--take={word}"],
                          ["run", "-e1", "-o", f"{word}/a"], ["explain", "-e1", f"--def={word}"]]:
            self.assertIn(r"\u{1b}", self.shown(*arguments))

    def test_controls_at_the_prompt(self):
        self.write(f"{CONTROLS}.alex", "def x := 1")
        typed = f":type 1 /* \033\x9b */ + 1\n:load {CONTROLS}.alex\n:reload\n:{CONTROLS}\n"
        self.assertIn(r"\u{1b}\u{9b}", self.shown("repl", input=typed))

    def on_terminal(self, kind, *arguments):
        ours, theirs = pty.openpty()
        with open(ours, "rb", buffering=0) as screen, open(theirs, "wb") as terminal:
            environment = {**os.environ, "TERM": kind, "NO_COLOR": ""}
            subprocess.run([ALEXG, *arguments], stdout=terminal, stderr=terminal, env=environment,
                           timeout=60)
            return screen.read(4096)

    def test_a_dumb_terminal_gets_plain_text(self):
        for arguments in [["trace", "-e", "1"], ["run", "-e", "x"]]:
            self.assertIn(b"\033[1m", self.on_terminal("xterm", *arguments))
            self.assertNotIn(b"\033", self.on_terminal("dumb", *arguments))


@unittest.skipUnless(shutil.which("pdflatex") and shutil.which("pdftotext"), "needs both programs")
class Latex(TestCase):
    def typeset(self, command, program):
        """Returns the words of the pages, each with its left and right edge."""
        self.succeeds(command, "--max-steps=999" if command == "trace" else "--expr=1",
                      "-e", program, "-o", self.folder / "a.tex")
        done = subprocess.run(["pdflatex", "-halt-on-error", "a.tex"], cwd=self.folder, input=b"",
                              capture_output=True)
        self.assertEqual(done.returncode, 0, done.stdout)
        log = (self.folder / "a.log").read_text("latin-1")
        self.assertEqual(re.findall(r"Overfull \\hbox.*|Missing character.*", log), [])
        pages = subprocess.check_output(["pdftotext", "-bbox", "a.pdf", "-"], cwd=self.folder)
        words = re.findall(r'xMin="(.*?)".*xMax="(.*?)".*>(.*)</word>', pages.decode())
        return [(word, float(left), float(right)) for left, right, word in words]

    def test_spaces_keep_their_width(self):
        for command in ["trace", "explain"]:
            words = self.typeset(command, '"x ppp    qqq x"')
            gaps = [round((following - right) / (right - left) * 3, 1)
                    for word, left, right in words if word == "ppp"
                    for other, following, _ in words if other == "qqq"]
            self.assertIn(4.0, gaps)

    def test_european_letters_are_no_codes(self):
        words = self.typeset("trace", '"ęĄłŁżőșệðþı«„€"')
        self.assertNotIn("U+", "".join(word for word, _, _ in words))

    def test_long_strings_stay_on_the_page(self):
        for text in ["w" * 300, "中" * 120, "ab " * 100]:
            for command in ["trace", "explain"]:
                self.assertTrue(self.typeset(command, f'null "{text}"'))
