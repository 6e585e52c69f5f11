"""A client of the library's interface of version 0.1 gets what it always got."""

import subprocess
from pathlib import Path

from support import ALEXG, TestCase, alexg

CLIENT = Path(ALEXG).parent / "tests/old_client"
PROGRAM = """def double x := x + x; def other := "text";
def sign n := if double n < 0 then 0 else 1 fi;
other; map double <1 + 2, sign 4>"""
LOOP = "defrec f n := f n; f 0"

# For each view: fields of AlexgOptions, and the options of the command that mean the same.
MEANINGS = {
    "run": [("engine=1 statistics", "--engine=vm --stats"), ("raw=1", "--raw"),
            ("engine=1 plain=1 statistics", "--engine=vm --plain --stats"), ("take=0", "--take=0"),
            ("strategy=1 statistics", "--strategy=name --stats"), ("max_steps=9", "--max-steps=9")],
    "check": [("ascii=1", "--ascii")],
    "dot": [("stage=1 typing=1", "--stage=types --edges-to-types=all"), ("prelude=1", "--prelude"),
            ("stage=3 step=9", "--stage=heap --step=9"), ("definition=double", "--def=double"),
            ("expression=1", "--expr=1"), ("picture_format=svg", "-Tsvg")],
    "reduce": [("format=1", "--format=latex"), ("skip=double", "--skip=double"),
               ("has_beside=1 beside=1", "--beside=name"), ("expression=1", "--expr=1"),
               ("prelude=1 format=2", "--prelude --format=json"), ("tests=1", "--tests")],
    "trace": [("format=2", "--format=json"), ("expression=1", "--expr=1"),
              ("prelude=1", "--prelude")],
    "walk": [("grain=2 exercise=1", "--exercise"), ("grain=1", "--grain=transitions"),
             ("expression=1", "--grain=reductions --expr=1"),
             ("grain=2 prelude=1 has_beside=1 beside=2", "--prelude --beside=value")],
    "explain": [("format=1", "--format=latex"), ("definition=other", "--def=other"),
                ("expression=1", "--expr=1"), ("prelude=1", "--prelude")],
    "compare": [("one_strategy=1 strategy=2", "--strategy=value"), ("expression=1", "--expr=1")],
    "dis": [("plain=1", "--plain"), ("prelude=1", "--prelude"), ("strategy=2", "--strategy=value")],
}


def outcome(done):
    return done.returncode, done.stdout, done.stderr


class OldClient(TestCase):
    def client(self, view, fields="", program=PROGRAM):
        command = [CLIENT, view, self.write("a.alex", program), *fields.split()]
        return outcome(subprocess.run(command, capture_output=True, encoding="utf-8", timeout=60))

    def command(self, view, options=""):
        return outcome(alexg(view, self.write("a.alex", PROGRAM), *options.split()))

    def test_each_field_does_what_its_option_does(self):
        for view, meanings in MEANINGS.items():
            plain = self.client(view)
            self.assertEqual(plain, self.command(view, "--grain=reductions" * (view == "walk")))
            for fields, options in meanings:
                with self.subTest(view=view, fields=fields):
                    got = self.client(view, fields)
                    self.assertEqual(got, self.command(view, options))
                    self.assertNotEqual(got, plain)

    def test_slides_go_to_the_function(self):
        self.command("walk", f"--steps=2-3 --grain=transitions -o {self.folder}/slides/")
        slides = [path.read_text() for path in sorted(self.folder.glob("slides/*"))]
        self.assertEqual(len(slides), 2)
        self.assertEqual(self.client("walk", "medium=2 grain=1 first_step=2 last_step=3"),
                         (0, "".join(slides), ""))

    def test_fields_that_no_option_sets(self):
        self.assertEqual(self.client("run", "max_result_bytes=3")[1], '"te…\n<6,…\n')
        for view in "trace", "reduce":
            self.assertIn("\x1b[", self.client(view, "colour=1")[1])
        narrow = self.client("trace", "columns=60")[1]
        self.assertLessEqual(max(map(len, narrow.splitlines())), 60)

    def test_a_run_is_supervised(self):
        status, _, errors = self.client("run", "supervised", LOOP)
        self.assertEqual(status, 130)
        self.assertRegex(errors, r"(?s)\Astarted\n.*warning: .*ended\n.*interrupted.*`f`")

    def test_there_is_no_limit_on_steps_by_default(self):
        self.assertNotIn("stopped", self.client("compare", "one_strategy=1",
                                                "sum (range 1 30000)")[1])

    def test_a_zero_is_no_default(self):
        self.assertEqual(self.client("run", "max_steps=0")[0], 4)

    def test_fields_that_do_not_go_together_are_ignored(self):
        for view, fields in ("run", "plain=1"), ("dot", "step=3 typing=1"), ("walk", "last_step=2"):
            self.assertEqual(self.client(view, fields), self.client(view))
