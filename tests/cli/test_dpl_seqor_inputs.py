"""dPL and seqor files as people save them, and at the limits."""

import unicodedata

from support import ENGINES, TestCase, large

SAMPLES = {
    "sample.dpl": (
        "(* café *)\ntype box 'a = Box 'a;\nlet définition = fun x -> x - 1 end\n"
        'in if définition 3 != 2 then Box Nil else Box "é" end\nend\n',
        "Box (Cons 233 Nil)\n",
    ),
    "sample.seqor": (
        "% café\nfirst((a, _)) {\n  return a - 1\n}\nseqor(1 ≠ 1, début = first((3, 4)))\n",
        "début = 2\n",
    ),
}

FORMS = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-be"),
    "Windows-1252": lambda text: text.replace("≠", "!=").encode("cp1252"),
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "tabs, no last newline": lambda text: text.replace(" ", "\t").rstrip(),
    "no-break spaces": lambda text: text.replace(" ", "\u00a0"),
    "zero-width spaces": lambda text: text.replace("n", "\u200bn").replace("(", "(\u2060"),
    "decomposed": lambda text: unicodedata.normalize("NFD", text),
    "word processor": lambda text: (
        text.replace('"é"', "“é”").replace("'", "’").replace("-", "–").replace("fi", "ﬁ", 1)
    ),
}


class Forms(TestCase):
    def test_every_form_gives_the_clean_result(self):
        for name, (text, result) in SAMPLES.items():
            for form, save in FORMS.items():
                with self.subTest(name=name, form=form):
                    self.assertEqual(self.succeeds("run", self.write(name, save(text))), result)


class SeveralSources(TestCase):
    def test_dpl_keeps_types_and_bindings(self):
        lines = "type t = A | B\nlet a = 1; b = B\nlet a = b; b = a\nCons a Nil\nb\n"
        printed = self.succeeds("repl", "--lang=dpl", input=lines)
        self.assertEqual(printed.split("\n")[-3:], ["Cons B Nil", "1", ""])

    def test_a_symbol_of_an_earlier_goal_can_become_a_variable(self):
        printed = self.succeeds("repl", "--lang=seqor", input="x = red\nred = 1\ny = red\n")
        self.assertEqual(printed.split("\n")[-4:], ["red = 1", "x = red", "y = 1", ""])


class Limits(TestCase):
    def gives(self, language, program, result):
        for engine in ENGINES:
            done = self.succeeds("run", f"--lang={language}", *engine, input=program)
            self.assertEqual(done, result)

    def too_deep(self, language, program):
        self.fails(4, "limit of 10,000", "check", f"--lang={language}", input=program)

    def test_brackets(self):
        self.gives("dpl", "(" * 10_000 + "1" + ")" * 10_000, "1\n")
        self.too_deep("dpl", "(" * 10_001 + "1" + ")" * 10_001)
        self.too_deep("dpl", "if true then " * 10_001)
        self.gives("seqor", "x = " + "(" * 10_000 + "1" + ")" * 10_000, "x = 1\n")
        self.too_deep("seqor", "seqor(" * 10_001)

    def test_parameters_are_binders(self):
        names = [f"x{index}" for index in range(10_001)]
        self.too_deep("dpl", f"fun {' '.join(names)} -> 1 end")
        self.too_deep("seqor", f"p({', '.join(names)}) {{ t }}")

    @large
    def test_nesting_up_to_the_limit(self):
        self.gives("dpl", "let x = 0 in " + "let x = x + 1 in " * 9_999 + "x" + " end" * 10_000,
                   "9999\n")
        self.gives("seqor", "x = 0; " + "seqor(x = 9; f, x = x + 1; " * 10_000 + ")" * 10_000,
                   "x = 10000\n")

    @large
    def test_long_dpl_is_not_nesting(self):
        self.gives("dpl", " + ".join(["1"] * 60_000), "60000\n")
        self.gives("dpl", "\\" * 60_001 + "true", "false\n")
        self.gives("dpl", f'"{"a" * 60_000}" = "{"a" * 59_999}b"', "false\n")
        bindings = "; ".join(f"x{index} = {index}" for index in range(15_000))
        self.gives("dpl", f"let {bindings} in x7 + x14999 end", "15006\n")
        types = "".join(f"type t{index} = C{index} int;" for index in range(15_000))
        self.gives("dpl", types + "C14999 1", "C14999 1\n")

    @large
    def test_long_seqor_is_not_nesting(self):
        self.gives("seqor", "x = " + " + ".join(["1"] * 60_000), "x = 60000\n")
        self.gives("seqor", "x = 0" + "; x = x + 1" * 60_000, "x = 60000\n")
        self.gives("seqor", "seqor(" + "x = 0; f, " * 60_000 + "x = 1)", "x = 1\n")
        self.gives("seqor", "!" * 60_000 + "t; x = 1", "x = 1\n")
        chain = "".join(f"p{index}() {{ p{index + 1}() }}" for index in range(15_000))
        self.gives("seqor", chain + "p15000() { x = 1 } p0()", "x = 1\n")
        clauses = "".join(f"p({index}) {{ return {-index} }}" for index in range(15_000))
        self.gives("seqor", clauses + "x = p(14999)", "x = -14999\n")

    def test_a_flood_of_errors_is_cut(self):
        for language, mistake in ("dpl", "(*1*) (+) "), ("dpl", "nope "), ("seqor", "x = ; "):
            done = self.fails(3, "more, not shown", "check", f"--lang={language}",
                              input=mistake * 5_000)
            self.assertLess(len(done.stderr), 20_000)
