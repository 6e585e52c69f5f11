"""Limits and Ctrl-C say where the program was, in every command and on every engine."""

import json
import os
import pty
import re
import select
import signal
import subprocess
import time

from support import ALEXG, ENGINES, ROOT, TestCase, alexg, large

FACT = "defrec fact n := n * fact (n - 1); fact 5"
SMALL_HEAP = "--max-heap=200K"


def number(text):
    return int(text.replace(",", ""))


class Limits(TestCase):
    def messages(self, program, *options):
        """The first line of the error, from each engine."""
        return [
            self.fails(4, "was reached", "run", *engine, *options, "-e", program)
            .stderr.splitlines()[0]
            for engine in ENGINES
        ]

    def assert_explains_fact(self, text):
        found = re.search(r"`fact` is ([\d,]+) calls deep \(last seen: n = (-\d+)\)", text)
        self.assertTrue(found, text)
        # The newest call has not always evaluated its argument.
        self.assertIn(int(found[2]) - (6 - number(found[1])), (0, 1, 2), text)

    def test_a_recursion_has_its_name_depth_argument_and_place(self):
        for strategy in ("need", "value"):
            for message in self.messages(FACT, "--max-steps=3000", f"--strategy={strategy}"):
                self.assert_explains_fact(message)

    def test_by_name_suspensions_are_not_counted_as_calls(self):
        # Each call evaluates its whole chain of `n - 1` again, so k calls take k²/2 steps.
        message = self.messages(FACT, "--max-steps=3000", "--strategy=name")[2]
        self.assertRegex(message, "`fact` is 7\\d calls deep; suspensions made by `fact` are")

    @large
    def test_at_the_heap_limit(self):
        for message in self.messages(FACT, SMALL_HEAP):
            self.assert_explains_fact(message)
            self.assertIn(":1:22: error", message)

    def test_in_the_other_languages(self):
        for language, program in [
            ("dpl", "let fact = recfun fact n -> n * fact (n - 1) end in fact 5 end"),
            ("seqor", "fact(n) { return n * fact(n - 1) } x = fact(5)"),
        ]:
            for message in self.messages(program, "--max-steps=3000", f"--lang={language}"):
                self.assert_explains_fact(message)

    def test_mutual_recursion_names_both(self):
        program = "defrec a n := 1 + b n; defrec b n := 1 + a n; a 0"
        for message in self.messages(program, "--max-steps=3000"):
            self.assertRegex(message, "`a` is [\\d,]+ calls deep")
            self.assertRegex(message, "`b` is [\\d,]+ calls deep")

    def test_what_grows(self):
        for program, fact in [
            ("def l := from 1; [length l, sum l]", "`l` holds a list of [\\d,]+ items"),
            ("let l := from 1 in [length l, sum l]", "the program holds a list of"),
            ("defrec f a := f (reverse a); f <1>", "`f` holds a chain of [\\d,]+ unevaluated"),
            ("from 1", "printing has come to item [\\d,]+ of a list"),
        ]:
            for message in self.messages(program, "--max-steps=10000"):
                self.assertRegex(message, fact)

    def test_an_argument_is_not_taken_for_a_function_that_was_compiled_in(self):
        program = "defrec spin f n := if f n then spin f (n + 1) else 0 fi; spin (λk. k > 0) 1"
        for steps in range(3000, 3004):
            for message in self.messages(program, f"--max-steps={steps}"):
                self.assertNotIn("f = ", message)
        self.assertRegex(self.fails(4, "limit", "run", "--engine=vm", "--max-steps=3000", "-e",
                                    program).stderr, r"`spin` \(last seen: n = \d+\)")

    @large
    def test_unrolled_calls_are_not_deep(self):
        for size in range(200, 300, 10):
            for message in self.messages("def l := from 1; [length l, sum l]",
                                         f"--max-heap={size}K"):
                self.assertNotIn("calls deep", message)

    def test_a_cycle_does_not_grow(self):
        for message in self.messages("def ones := repeat 1; length ones", "--max-steps=10000"):
            self.assertNotIn("holds", message)

    def test_any_moment_can_be_explained(self):
        for path in sorted((ROOT / "examples").iterdir()):
            for steps, engine in zip((7, 23, 61), ENGINES):
                done = alexg("run", *engine, f"--max-steps={steps}", path)
                self.assertIn(done.returncode, (0, 1, 4), f"{path}: {done.stderr}")

    def test_every_view_explains_it(self):
        limit = ["--max-steps=300", "-e", FACT]
        for command in (["walk"], ["trace"], ["dot", "--stage=values"], ["dot", "--stage=heap"]):
            self.assert_explains_fact(self.fails(4, "limit", *command, *limit).stderr)
        self.assert_explains_fact(self.succeeds("compare", *limit))
        last = alexg("trace", "--format=json", *limit).stdout.splitlines()[-1]
        self.assert_explains_fact(json.loads(last)["limit"])

    def test_compare_does_not_claim_that_a_stopped_run_is_endless(self):
        fib = "defrec fib n := if n < 2 then n else fib (n - 1) + fib (n - 2) fi; fib 12"
        text = self.succeeds("compare", "--max-steps=1000", "-e", fib)
        self.assertEqual(text.count("(stopped)"), 3)
        self.assertIn("may still end: to go further, raise --max-steps", text)
        self.assertNotIn("stopped", self.succeeds("compare", "-e", fib))

    @large
    def test_slides_of_a_runaway_are_few_unless_asked_for(self):
        def last_slide(name, *options):
            done = self.fails(4, "`fact`", "walk", "-e", FACT, "-o", f"{self.folder}/{name}/",
                              *options)
            return max(int(path.stem[5:]) for path in (self.folder / name).iterdir()), done.stderr

        last, errors = last_slide("few")
        self.assertIn(last, range(90, 101))
        self.assertIn("--steps=1-5000 gives all", errors)
        self.assertGreater(last_slide("range", "--steps=4980-")[0], 4980)
        self.assertEqual(last_slide("limit", "--max-steps=150")[0], 150)

    @large
    def test_the_heap_of_a_runaway_is_drawn_early(self):
        done = self.fails(4, "within its first 1,000 steps", "dot", "--stage=heap",
                          "--max-steps=200000", "-e", FACT)
        self.assertIn("limit of 200000 steps", done.stderr)
        self.assertEqual(done.stdout,
                         self.succeeds("dot", "--stage=heap", "--step=1000", "-e", FACT))


class Interrupts(TestCase):
    def start(self, *arguments, **streams):
        streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **streams}
        process = subprocess.Popen(
            [ALEXG, *arguments], **streams,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
        self.enterContext(process)
        self.addCleanup(process.kill)
        return process

    def interrupt(self, program, engine, delay):
        process = self.start("run", *engine, "-e", program)
        self.assertEqual(process.stdout.read(5), b"<1, 2")
        time.sleep(delay)
        process.send_signal(signal.SIGINT)
        errors = process.communicate(timeout=60)[1].decode()
        self.assertEqual(process.returncode, 130)
        return errors

    def test_ctrl_c_says_where_the_run_was(self):
        for program, fact in [("filter (λx. x < 3) (from 1)", "`filter`"),
                              ("defrec spin n := spin n; <1, 2, spin 7>",
                               "the run is in `spin` (last seen: n = 7)")]:
            for engine in ENGINES:
                errors = self.interrupt(program, engine, 0.05)
                if fact not in errors:  # on a busy machine it may not have reached its loop
                    errors = self.interrupt(program, engine, 2)
                self.assertRegex(errors, "^<command line>:1:\\d+: error: interrupted: ")
                self.assertIn(fact, errors)

    def test_a_trace_does_not_call_ctrl_c_an_error(self):
        for form, ending in [("text", r"\n +stopped +interrupted: "),
                             ("latex", r"textbf\{stopped\}.*interrupted: ")]:
            process = self.start("trace", f"--format={form}", "--max-steps=1000000000",
                                 "-e", "defrec spin n := spin n; spin 7")
            self.assertTrue(os.read(process.stdout.fileno(), 1))
            process.send_signal(signal.SIGINT)
            self.assertRegex(process.communicate(timeout=60)[0].decode(), ending)
            self.assertEqual(process.returncode, 130)

    def test_ctrl_c_ends_a_run_that_cannot_write(self):
        reader, writer = os.pipe()
        process = self.start("run", "-e", "from 1", stdout=writer)
        while select.select([], [writer], [], 0)[1]:
            time.sleep(0.01)
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(60), 130)
        os.close(reader)
        os.close(writer)

    def test_a_silent_run_speaks_up_only_on_a_terminal(self):
        program = ["run", "-e", "defrec spin n := spin n; spin 7"]
        piped = self.start(*program)
        screens = {}
        for engine in ENGINES[:2]:
            screen, terminal = pty.openpty()
            self.addCleanup(os.close, screen)
            screens[screen] = self.start(*program, *engine, stderr=terminal)
            os.close(terminal)
        for screen, process in screens.items():
            shown = b""
            while b"Ctrl-C stops" not in shown:
                self.assertTrue(select.select([screen], [], [], 60)[0], shown)
                shown += os.read(screen, 4096)
            self.assertIn(b"still running: the run is in `spin` (last seen: n = 7)", shown)
            self.assertIsNone(process.poll())
        piped.kill()
        self.assertEqual(piped.stderr.read(), b"")
