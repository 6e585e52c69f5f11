"""ALEX files as people save them, and as programs generate them."""

import os
import unicodedata

from support import ENGINES, TestCase, alexg, large

CLEAN = """\
def größe fix_me := if fix_me < 0 then "off" else <'é', '\\n'> fi;
größe (1 - 2);
größe 1 || "\\"";
"""
RESULT = '"off"\n"é\\n\\""\n'


class AsPeopleSaveThem(TestCase):
    def same(self, text, **options):
        self.assertEqual(self.succeeds("run", self.write("p.alex", text), **options), RESULT)

    def test_encodings(self):
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"):
            for line_end in ("\n", "\r\n", "\r"):
                with self.subTest(encoding=encoding, line_end=line_end):
                    self.same(("# größe\n" + CLEAN).replace("\n", line_end).encode(encoding))

    def test_substitutions(self):
        for change in (
            {" ": "\t"},
            {" ": "\u00a0"},
            {" ": "\u200b \ufeff", "grö": "gr\u200b\u00adö"},
            {";\n": ";"},
            {"\n": " # why\u2028"},
            {"-": "–"},
            {"-": "−"},
            {"fi": "ﬁ"},
            {'"off"': "“off”", '"\\""': "„\\””", "'": "’"},
            {'"off"': '"off”'},
            {"(": "（", ")": "）", "1": "１"},
        ):
            with self.subTest(change):
                text = CLEAN
                for plain, fancy in change.items():
                    text = text.replace(plain, fancy)
                self.same(text)

    def test_decomposed_accents(self):
        self.same(unicodedata.normalize("NFD", CLEAN).replace("def gro\u0308", "def grö"))
        self.assertEqual(self.succeeds("run", input="1 =\u0338 2"), "true\n")

    def test_strings_stay_as_typed(self):
        text = "“ﬁ” – it’s e\u0301\u00a0\u200b"
        codes = ", ".join(str(ord(character)) for character in text)
        self.assertEqual(self.succeeds("run", input=f'map ord "{text}"'), f"<{codes}>\n")

    def test_a_zero_width_space_is_no_space_before_a_bracket(self):
        self.assertEqual(self.succeeds("run", input="1\u200b<2"), "true\n")

    def test_the_locale_changes_nothing(self):
        environment = {**os.environ, "LC_ALL": "C"}
        self.same(CLEAN, env=environment)
        self.fails(3, "`größe` is not defined", "check", input="größe", env=environment)

    def test_another_code_page_is_named_as_a_cause(self):
        path = self.write("p.alex", "λx. x".encode("cp1253"))
        self.fails(3, "this file was read as Windows-1252", "check", path)

    def test_what_is_no_program(self):
        self.fails(2, "is a folder, not a program", "check", self.folder)
        self.fails(2, "is a binary file", "check", self.write("p.alex", bytes(range(256))))
        self.fails(2, "cannot read", "check", self.folder / "absent.alex")


def nested(depth):
    yield "(" * depth + "1" + ")" * depth
    yield "if true then " * depth + "1" + " else 2 fi" * depth
    yield "let x := 1 in " * depth + "x"
    yield "fix x. " * depth + "1"


class Limits(TestCase):
    def test_source_size(self):
        path = self.write("p.alex", "1")
        os.truncate(path, 64 * 2**20 + 1)
        self.fails(4, "limit of 64 MiB", "check", path)

    def test_nesting(self):
        for program in nested(10_000):
            self.assertEqual(self.succeeds("check", input=program), "- : int\n")
        for program in nested(10_001):
            self.fails(4, "limit of 10,000", "check", input=program)

    def test_a_flood_of_errors_is_cut(self):
        done = self.fails(3, "more, not shown", "check", input="1 +;\n" * 5000)
        self.assertEqual(done.stderr.count("error:"), 25)

    def test_a_match_built_to_be_difficult_is_still_accepted(self):
        def arm(index):
            cells = ["true" if place % 40 == index else "_" for place in range(80)]
            return f"[{', '.join(cells)}] -> 1"

        program = f"λx. match x with {' | '.join(map(arm, range(40)))} | _ -> 0 end"
        self.assertEqual(alexg("check", input=program).returncode, 0)

    @large
    def test_long_is_not_deep(self):
        terms, count = 200_000, 50_000
        steps = range(count)
        for program, result in (
            ("+".join(["1"] * terms), terms),
            (f"length <{','.join(['1'] * terms)}>", terms),
            (f"length ({'1 :: ' * count}<>)", count),
            (f'length "{"λ" * terms}"', terms),
            ("def x := 0;" + "def x := x + 1;" * count + "x", count),
            ("let x := 0" + "; x := x + 1" * count + " in x", count),
            ("".join(f"defrec f{n} := f{n + 1};" for n in steps) + f"defrec f{count} := 7; f0", 7),
            ("if false then 0" + " elsif false then 0" * count + " else 7 fi", 7),
            ("match 7 with " + "".join(f"{n} -> {n} |" for n in steps) + "_ -> 0 end", 7),
        ):
            for engine in ENGINES:
                with self.subTest(program[:30], engine=engine):
                    self.assertEqual(self.succeeds("run", *engine, input=program), f"{result}\n")
