"""What `explain` must do beyond the exact texts in tests/programs/explain."""

import re
import shutil
import subprocess
import unittest

from support import ROOT, TestCase, large

SIGNALLER = "def f n := signal A n + signal B n signals A signals B;"


def rules(text):
    return re.findall(r"^ *\d+  (\S+) ", text, re.M)


class Explain(TestCase):
    def test_every_rule_of_the_paper_appears_by_name(self):
        program = "def f := fix f.λn.if true then signal E n else abs 1 fi signals E;"
        program += "".join(f"f 1 handle E := λx.x {s};" for s in ["resume", "retry", "terminate"])
        wanted = {"r1", "r2", "r3", "r4", "r5a", "r5b", "r5c", "r6", "r7", "r8", "r9"}
        self.assertLessEqual(wanted, set(rules(self.succeeds("explain", input=program))))

    def test_no_type_variable_is_called_like_the_type_assignment(self):
        parameters = " ".join(f"x{number}" for number in range(30))
        text = self.succeeds("explain", input=f"λ{parameters}. 1")
        self.assertIn("ρ", text)
        self.assertEqual(re.findall(r"π(?! = \{).*", text), [])

    def test_several_handlers_name_each_rule(self):
        program = SIGNALLER + "f 1 handle B := id terminate handle A := id resume"
        text = self.succeeds("explain", "--expr=1", input=program)
        self.assertEqual(rules(text)[-2:], ["r5a,c", "result"])

    def test_the_earlier_name_of_a_variable_lives_on(self):
        text = self.succeeds("explain", "-e", "defrec f x := f x")
        self.assertIn("Hence `β = α`", text)

    def test_a_faulty_recursive_call_ends_it_at_the_recursion(self):
        done = self.fails(3, ":1:21: error", "explain", "-e", "defrec f n := n + f true")
        self.assertEqual(rules(done.stdout)[-1], "r8")
        self.assertIn("the argument of `f` has the wrong type", done.stdout)

    def test_it_ends_in_the_types_that_check_prints(self):
        for path in sorted([*ROOT.glob("examples/*.alex"), *ROOT.glob("examples/*.dpl")]):
            with self.subTest(path.name):
                text = self.succeeds("explain", path)
                for line in self.succeeds("check", path).splitlines():
                    self.assertTrue(line.removeprefix("-") + "\n" in text, line)

    def test_recursive_definitions_come_by_component(self):
        program = "defrec a := b 1; defrec b n := c n; defrec c n := b n;"
        text = self.succeeds("explain", input=program)
        steps = re.findall(r"  (r8|define) +(\w) :", text)
        order = " ".join(map("-".join, steps))
        self.assertEqual(order, "r8-b r8-c define-b define-c r8-a define-a")

    def test_the_restriction_is_explained(self):
        program = SIGNALLER + "def r := [<>, f 1 handle A := id retry handle B := id retry]"
        self.assertIn("leads to a `terminate`", self.succeeds("explain", "--def=r", input=program))

    def test_the_prelude_is_left_out_unless_asked_for(self):
        self.assertNotIn("`abs`, from", self.succeeds("explain", "-e", "abs 1"))
        self.assertIn("`abs`, from", self.succeeds("explain", "--prelude", "-e", "abs 1"))

    def test_a_file_keeps_the_derivation_up_to_a_clash(self):
        path = self.folder / "out.txt"
        self.fails(3, "wrong type", "explain", "-e", "1 + 'a'", "-o", path)
        self.assertIn("1 + 'a' : no type", path.read_text())

    @large
    def test_a_long_derivation_stops_at_the_limit(self):
        done = self.fails(4, "limit of 20,000 steps", "explain", input="+".join(["1"] * 200_000))
        self.assertEqual(len(rules(done.stdout)), 20_000)

    @unittest.skipUnless(shutil.which("pdflatex"), "needs pdflatex")
    def test_latex_compiles(self):
        hostile = "def é_x' := \"%$#{}\\\\end{document}^~&中\"; λx.é_x' x"
        for name, status, program in [("a.alex", 3, SIGNALLER + hostile), ("b.dpl", 0, "\\true")]:
            with self.subTest(name):
                source = self.write(name, program)
                self.fails(status, "", "explain", "--format=latex", source, "-o", f"{source}.tex")
                command = ["pdflatex", "-halt-on-error", "-draftmode", f"{name}.tex"]
                done = subprocess.run(command, cwd=self.folder, input=b"", capture_output=True)
                self.assertEqual(done.returncode, 0, done.stdout)
