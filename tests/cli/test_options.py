"""The command line: where the program comes from, options, help and wrong usage."""

import os
import re

from support import ENGINES, ROOT, TestCase, alexg

COMMANDS = "run check dot reduce trace walk explain compare dis link repl".split()
DPL = "let x = 6 in x * 7 end"


class Input(TestCase):
    def test_the_program_comes_from_a_file_standard_input_or_the_line(self):
        file = self.write("sum.alex", "1 + 2")
        self.assertEqual(self.succeeds("run", file), "3\n")
        self.assertEqual(self.succeeds("run", input="1 + 2"), "3\n")
        self.assertEqual(self.succeeds("run", "-", input="1 + 2"), "3\n")
        self.assertEqual(self.succeeds("run", "-e", "-1 + 4"), "3\n")

    def test_a_file_named_like_an_option_follows_two_dashes(self):
        self.write("-e", "5")
        self.assertEqual(self.succeeds("run", "--", "-e", cwd=self.folder), "5\n")

    def test_the_extension_gives_the_language_in_any_case(self):
        for name in ["a.dpl", "a.DPL", "a.spl", "a.SimPL", "a.epl"]:
            self.assertEqual(self.succeeds("run", self.write(name, DPL)), "42\n")
        self.assertEqual(self.succeeds("run", self.write("a.Seqor", "x = 1")), "x = 1\n")
        self.assertEqual(self.succeeds("run", self.write("a.txt", "<1>")), "<1>\n")

    def test_lang_overrides_the_extension(self):
        self.assertEqual(self.succeeds("run", self.write("a.alex", DPL), "--lang=dpl"), "42\n")

    def test_another_language_that_was_read_as_alex_is_recognised(self):
        self.fails(3, "add --lang=dpl", "run", self.write("a.txt", "fun x -> x end"))
        self.fails(3, "add --lang=seqor", "run", input="seqor(f, x = 1)")
        for done in [alexg("run", input="1 +"), alexg("run", "--lang=alex", input="~1")]:
            self.assertEqual(done.returncode, 3)
            self.assertNotIn("--lang", done.stderr)

    def test_each_language_has_its_own_default_strategy(self):
        lazy = "(fun x -> 1 end) (1 / 0)"
        self.assertEqual(self.succeeds("run", "-e", "const 1 (1 / 0)"), "1\n")
        self.assertEqual(alexg("run", "--lang=dpl", "-e", lazy).returncode, 1)
        self.assertEqual(self.succeeds("run", "--lang=dpl", "--strategy=need", "-e", lazy), "1\n")


class Options(TestCase):
    def test_options_go_before_or_after_the_file_in_either_form(self):
        file = self.write("a.alex", "from 1")
        strict = {**os.environ, "POSIXLY_CORRECT": "1"}
        for arguments in [["--take=2", file], ["--take", "2", file], [file, "--take", "2"]]:
            self.assertEqual(self.succeeds("run", *arguments, env=strict), "<1, 2, …>\n")

    def test_the_name_of_the_output_gives_the_format_unless_an_option_does(self):
        for command, name, format, *options in [
            ["trace", "a.tex", "latex"], ["trace", "a.JSON", "json"], ["trace", "a.jsonl", "json"],
            ["trace", "a.txt", "text"], ["explain", "b.tex", "latex"],
            ["trace", "c.tex", "text", "--format=text"],
        ]:
            with self.subTest(name):
                self.succeeds(command, *options, "-e", "1", "-o", self.folder / name)
                self.assertEqual((self.folder / name).read_text(encoding="utf-8"),
                                 self.succeeds(command, f"--format={format}", "-e", "1"))

    def test_sizes_have_units(self):
        for size in ["67108864", "65536k", "64M", "64MB", "64MiB", "0.5g"]:
            self.assertEqual(self.succeeds("run", "--max-heap", size, "-e", "1"), "1\n")
        for size in ["", "0", "-1", "M", "64X", "64MM", "1e30", "nan"]:
            self.fails(2, "takes a size such as", "run", "--max-heap", size, "-e", "1")

    def test_statistics_go_to_standard_error(self):
        for engine in ENGINES:
            done = alexg("run", *engine, "--stats", "-e", "length (range 1 100)")
            self.assertEqual((done.returncode, done.stdout), (0, "100\n"))
            self.assertGreater(int(re.search(r"steps: (\d+)", done.stderr)[1]), 100)

    def test_wrong_usage_says_what_is_wrong(self):
        file = self.write("a.alex", "1")
        for message, *arguments in [
            ["no command is given"],
            ["there is no command `rum`", "rum"],
            [f"alexg run {file}", file],
            ["a command must come before `-e`", "-e", "1"],
            ["`alexg run` has no option `--stage=types`", "run", "--stage=types", file],
            ["`alexg run` has no option `-x`", "run", file, "-x"],
            ["--stats takes no value", "run", "--stats=1", file],
            ["--take needs a value", "run", file, "--take"],
            ["-o needs a value", "run", file, "-o"],
            ["--take takes a whole number, not `-1`", "run", "--take=-1", file],
            ["a whole number from 1, not `0`", "run", "--max-steps=0", file],
            ["takes need|name|value, not `lazy`", "run", "--strategy=lazy", file],
            ["takes text|latex, not `json`", "explain", "--format=json", file],
            ["takes one file", "run", file, file],
            ["both -e and the file `+`", "run", "-e", "1", "+"],
            ["-e is given twice", "run", "-e", "1", "-e", "2"],
            ["--plain needs --engine=vm", "run", "--plain", file],
            ["missing.alex", "run", "missing.alex"],
        ]:
            with self.subTest(message):
                self.assertEqual(self.fails(2, message, *arguments).stdout, "")


class DefinitionAndExpression(TestCase):
    PROGRAM = ["-e", "def a n := n + 1; a 10; a 20", "--def=a"]

    def test_a_view_that_evaluates_nothing_says_that_it_ignores_expr(self):
        for view in ["explain"], ["dot"], ["dot", "--stage=types"]:
            done = self.fails(0, "warning: --expr is ignored", *view, *self.PROGRAM, "--expr=1")
            self.assertEqual(done.stdout, self.succeeds(*view, *self.PROGRAM))

    def test_the_values_of_a_definition_are_those_of_that_expression(self):
        view = ["dot", "--stage=values", *self.PROGRAM]
        self.assertIn(">11<", self.succeeds(*view, "--expr=1"))
        self.assertIn(">21<", self.succeeds(*view, "--expr=2"))


class Help(TestCase):
    def test_version(self):
        self.assertRegex(self.succeeds("--version"), r"^alexg \d+\.\d+\.\d+\n$")

    def test_the_overview_lists_every_command(self):
        self.assertEqual(re.findall(r"^  ([a-z]+)  ", self.succeeds("--help"), re.M), COMMANDS)

    def test_each_command_has_help_that_fits_a_terminal(self):
        for command in COMMANDS:
            text = self.succeeds(command, "--help")
            self.assertTrue(text.startswith(f"usage: alexg {command} "))
            self.assertLessEqual(max(map(len, text.splitlines())), 80, text)
            self.assertEqual(self.succeeds("help", command), text)

    def test_help_names_the_last_expression_as_the_default_only_where_it_is(self):
        for command in ["dot", "reduce", "trace", "explain", "compare"]:
            shows_all = "4711" in self.succeeds(command, "-e", "4711; 2")
            self.assertNotEqual("(default: last)" in self.succeeds(command, "--help"), shows_all)

    def test_the_manuals_have_every_option(self):
        pages = [(ROOT / page).read_text() for page in ["docs/cli.md", "share/man/alexg.1"]]
        for command in COMMANDS:
            text = self.succeeds(command, "--help")
            for option in re.findall(r"^  (?:-., )?(--[a-z-]+)", text, re.M):
                for page in pages:
                    self.assertTrue(re.search(option + r"\b", page.replace(r"\-", "-")), option)
