"""alexg repl, on a pipe and on a terminal."""

import os
import pty
import select
import signal
import subprocess
import time

import expectations
from support import ALEXG, ROOT, TestCase, alexg, large

LANGUAGES = {".alex": "alex", ".seqor": "seqor"}  # any other is dPL
NEVER_CUT = "--take=1000000000"
# Programs whose lines mean something else, or nothing, one by one.
PASTES = [
    ("alex", "defrec ev n := if n = 0 then true else od (n - 1) fi;\n"
             "defrec od n := if n = 0 then false else ev (n - 1) fi;\nev 10;\n", "true"),
    ("alex", "defrec f n := odd n;\ndefrec odd n := n + 1000;\nf 234\n", "1234"),
    ("alex", "type shape := Dot\n| Circle int;\n\nCircle (1\n\n+ 1);\n", "Circle 2"),
    ("alex", 'def tabbed\t:= "a\tb";\nmap\tord tabbed\n', "<97, 9, 98>"),
    ("dpl", "let half = fun n -> n / 2 end\nin half 2468\nend\n", "1234"),
    ("seqor", "a() { b() }\nb() { x = 1000 + 234 }\na()\n", "x = 1234"),
]


def programs(*folders):
    """Each test program but the large ones, with its options if it is tested by `run`."""
    for path in sorted(path for folder in folders for path in (ROOT / folder).rglob("*")):
        if path.suffix in expectations.COMMENTS:
            wanted = expectations.read(path)
            command, *options = wanted.arguments
            if not wanted.large:
                language = f"--lang={LANGUAGES.get(path.suffix, 'dpl')}"
                yield path, [language, *(options if command == "run" else [])]


def repl(*lines, options=()):
    done = alexg("repl", *options, input="\n".join(lines))
    assert done.returncode == 0, done.stderr
    return done.stdout.splitlines(), done.stderr


class Pipe(TestCase):
    def test_definitions_persist_and_can_be_replaced(self):
        self.assertEqual(
            repl("def x := 2", "defrec f n := x * n;", "f 3", "defrec f n := n", "f 3; x"),
            (["6", "3", "2"], ""))

    def test_it_outlives_every_error_and_keeps_nothing_of_them(self):
        output, errors = repl("def x := 1", "def x := 1 + true", "head <>", ")", "nope", ":nope",
                              ":load", ":load missing.alex", ":reload", ":strategy eager",
                              ":trace", ":take x", "\1", "length (from 0)", "x",
                              options=["--max-steps=1000"])
        self.assertEqual(output, ["1"])
        self.assertEqual(errors.count("error:"), 13, errors)

    def test_an_input_may_have_several_lines(self):
        self.assertEqual(
            repl("let a := 1;", "", "b := 2 in", "a + b",
                 "def f x := signal I x", "  signals I;",
                 ":{", "f 4", "handle I := λx.x resume", ":}",
                 "/* a", "comment */ 5", ":type if true", "then 1 else 2 fi"),
            (["3", "4", "5", "- : int"], ""))

    @large  # one of the programs runs until the heap is full
    def test_every_program_gives_what_run_gives(self):
        for path, options in programs("examples", "tests/programs"):
            with self.subTest(path.name):
                text = path.read_bytes()
                ran = alexg("run", *options, input=text)
                cut = any(option.startswith("--take") for option in options)
                piped = alexg("repl", *options, input=(b"" if cut else b":take all\n") + text)
                if ran.returncode == 3:  # the inputs around a mistake are still taken
                    self.assertIn(b"error", piped.stderr)
                else:
                    self.assertEqual((piped.stdout, bool(piped.stderr)),
                                     (ran.stdout, bool(ran.stderr)))

    def test_lines_that_arrive_together_may_be_one_program(self):
        for language, text, result in PASTES:
            self.assertEqual(repl(text, ":quit", options=[f"--lang={language}"]), ([result], ""))

    def test_they_are_a_session_if_that_has_more_results(self):
        self.assertEqual(repl("def same x := x", "5"), (["5"], ""))
        self.assertEqual(repl("abs", "5"), (["{function}", "5"], ""))

    def test_a_goal_that_fails_leaves_the_procedures_that_came_with_it(self):
        output, errors = repl("p(1) { x = 1 }", "p(2)", ":take 1", "p(1)", options=["--lang=seqor"])
        self.assertEqual((output, errors.splitlines()[0]), (["x = 1"], "failure: []"))

    def test_a_definition_that_needs_the_next_is_told_how(self):
        for language, text in [("alex", "defrec a n := b n"), ("alex", "| Circle int"),
                               ("seqor", "a() { b() }")]:
            self.assertIn("between the lines `:{` and `:}`",
                          repl(text, options=[f"--lang={language}"])[1])
        self.assertNotIn(":{", repl("1 + b")[1])

    def test_a_word_from_another_prompt_names_the_directive(self):
        for language in ("alex", "dpl", "seqor"):
            for word, directive in [("quit", ":quit"), ("exit()", ":quit"), ("help;", ":help")]:
                self.assertIn(directive, repl(word, options=[f"--lang={language}"])[1])
        self.assertEqual(repl("def help := 1", "help"), (["1"], ""))

    def test_input_that_does_not_block_is_waited_for(self):
        for command in ("run", "repl"):
            reader, writer = os.pipe()
            os.set_blocking(reader, False)
            streams = dict(stdin=reader, stdout=subprocess.PIPE)
            with subprocess.Popen([ALEXG, command], **streams) as process:
                for part in (b"6 *", b" 7\n"):
                    time.sleep(0.2)
                    os.write(writer, part)
                os.close(writer)
                os.close(reader)
                self.assertEqual(process.communicate(timeout=30)[0], b"42\n")

    def test_an_input_that_the_end_cuts_short_is_an_error(self):
        self.assertIn("the end of the program", repl("1 +")[1])

    def test_a_directive_gives_up_an_unfinished_input(self):
        output, errors = repl("let x := 3", ":type 1", "1", "  :: <>", "(2", ":quit", "3")
        self.assertEqual(output, ["1 : int", "<1>"])
        self.assertIn("`in` is missing", errors)
        self.assertEqual(errors.count("error:"), 2, errors)

    def test_a_warning_is_given_once(self):
        errors = repl("def f l := match l with <> -> 0 end", "f <>", "1")[1]
        self.assertEqual(errors.count("warning:"), 1)

    def test_endless_values_are_cut(self):
        output, errors = repl("from 1", ":take 2", "from 1", "type t := N t; fix x.N x", "1")
        self.assertTrue(output[0].endswith(" 99, 100, …>"))
        self.assertEqual((output[1], output[2][-1], output[3], errors), ("<1, 2, …>", "…", "1", ""))

    def test_type_and_strategy(self):
        output, errors = repl(":type map fst", ":t 1", ":strategy", "const 1 (1 div 0)",
                              ":strategy value", ":strategy", "const 2 (1 div 0)")
        self.assertEqual(output, ["map fst : (α × β) list → α list", "1 : int", "by need", "1",
                                  "by value"])
        self.assertIn("division by zero", errors)

    def test_help_names_every_directive_and_quit_leaves(self):
        text = "\n".join(repl(":help", ":quit", "12345")[0])
        for directive in "type load reload trace walk strategy help".split():
            self.assertIn(f":{directive} ", text)
        self.assertNotIn("12345", text)

    def test_trace_compare_and_walk_see_the_definitions(self):
        page = self.folder / "w.html"
        output, errors = repl("def double x := x + x", ":trace double 21", ":compare double 4",
                              f":walk -o {page} double 5")
        self.assertEqual(errors, "")
        self.assertIn(["result", "42"], [line.split() for line in output])
        self.assertIn(["result", "8", "8", "8"], [line.split() for line in output])
        self.assertEqual(output[-1], f"the walk-through is in {page}")
        self.assertIn("def double", page.read_text())

    def test_walk_does_not_overwrite_a_loaded_file(self):
        path = self.write("a.alex", "def x := 1")
        self.assertIn("not overwritten", repl(f":load {path}", f":walk -o {path} x")[1])
        self.assertEqual(path.read_text(), "def x := 1")

    def test_dpl(self):
        self.assertEqual(
            repl("type c = A | B int;", "let x = 2", "B (x +", "1)", "(* a", "*) A",
                 ":type fun y -> x end", options=["--lang=dpl"]),
            (["B 3", "A", "fun y -> x end : 'a -> int"], ""))

    def test_seqor_keeps_the_state_of_the_goals_that_succeed(self):
        output, errors = repl("add(n) {", "x = x + n }", "x = 1", "add(5); f(no)", "add(2)",
                              ":type x", options=["--lang=seqor"])
        self.assertEqual(output, ["x = 1", "x = 3", "seqor has no types"])
        self.assertRegex(errors, r"^failure: \[no\]\n<input 3>:1:9: note: this failed")

    def test_reset_lets_a_procedure_be_written_anew(self):
        self.assertEqual(repl("p() { x = 1 }", "y = 1", ":reset", "p() { x = 2 }", "p()",
                              options=["--lang=seqor"]), (["y = 1", "x = 2"], ""))

    def test_a_file_brings_its_language(self):
        path = self.write("a b.dpl", "type c = A;\n1 + 1")
        output, errors = repl(f":load {path}", "if true then A else A end")
        self.assertEqual(output, ["2", "A"])
        self.assertIn("the language is now dpl", errors)
        self.assertEqual(repl("A", options=[path]), (["2", "A"], ""))

    def test_reload(self):
        path = self.write("a.alex", "def x := 1; def y := 1")
        pipes = dict(stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        with subprocess.Popen([ALEXG, "repl", path], encoding="utf-8", **pipes) as process:
            def answer(text):
                print(text, file=process.stdin, flush=True)
                return process.stdout.readline()

            self.assertEqual(answer("def twice := 2 * x\ndef other := y\ntwice"), "2\n")
            path.write_text("def x := 5 +")
            self.assertEqual(answer(":reload\ntwice"), "2\n")
            path.write_text("def x := 5")
            self.assertEqual(answer(":reload\ntwice"), "10\n")
            errors = process.communicate(timeout=30)[1]
        self.assertIn("nothing was reloaded", errors)
        self.assertEqual(errors.count("no longer fits"), 1)

    def test_a_file_that_was_rejected_is_reloaded(self):
        path = self.write("a.alex", "def x := 1 + true;\nx")
        pipes = dict(stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        with subprocess.Popen([ALEXG, "repl"], encoding="utf-8", **pipes) as process:
            print(f":load {path}\n:reload\n:walk -o {path} 1\n0", file=process.stdin, flush=True)
            self.assertEqual(process.stdout.readline(), "0\n")
            path.write_text("def x := 1 + 1;\nx")
            output, errors = process.communicate(":reload\n:reload\nx + 1", timeout=30)
        self.assertEqual(output, "2\n3\n")
        self.assertEqual(errors.count("a.alex:1:14: error"), 2, errors)
        self.assertIn("not overwritten", errors)

    def test_it_ends_when_nobody_reads(self):
        with subprocess.Popen([ALEXG, "repl"], stdin=subprocess.PIPE,
                              stdout=subprocess.PIPE) as process:
            process.stdout.close()
            os.write(process.stdin.fileno(), b"1\n")
            self.assertEqual(process.wait(30), 0)


class Terminal(TestCase):
    def start(self, *options, prompt="alex> "):
        environment = {**os.environ, "XDG_STATE_HOME": str(self.folder), "HOME": str(self.folder),
                       "TERM": "xterm", "LC_ALL": "C"}
        self.process, self.terminal = pty.fork()
        if self.process == 0:
            signal.signal(signal.SIGINT, signal.SIG_DFL)
            os.chdir(self.folder)
            os.set_blocking(0, False)  # as a program that crashed may leave it
            os.execve(ALEXG, [ALEXG, "repl", *options] if options else [ALEXG], environment)
        self.addCleanup(os.close, self.terminal)  # the hang-up ends it, should a test fail
        os.set_blocking(self.terminal, False)  # a long paste is sent while its echo is read
        self.screen = b""
        self.type("", prompt)

    def type(self, keys, *expected):
        """Waits for each of the texts in turn."""
        unsent = keys.encode()
        unsent = unsent[os.write(self.terminal, unsent):]
        deadline = time.monotonic() + 30
        for text in map(str.encode, expected):
            while text not in self.screen:
                ready, has_room, _ = select.select([self.terminal], [self.terminal] * bool(unsent),
                                                   [], max(0, deadline - time.monotonic()))
                self.assertTrue(ready or has_room, f"no {text} in {self.screen}")
                if has_room:
                    unsent = unsent[os.write(self.terminal, unsent):]
                if ready:
                    self.screen += os.read(self.terminal, 4096)
            self.screen = self.screen.partition(text)[2]

    def leave(self):
        self.type(":quit\n")
        self.assertEqual(os.waitpid(self.process, 0)[1], 0)

    def test_editing_completion_and_history(self):
        self.write("lesson.alex", "def answer := 42")
        self.start()
        self.type("def triple := λx.3 * x\n", "triple : int → int", "alex> ")
        self.type("trip\t", "le")
        self.type(" 11\n", "33", "alex> ")
        self.type("+ 1\x0150 \n", "51", "alex> ")  # Ctrl-A
        self.type("take\t", "take  take_while", "alex> take")
        self.type("\x15:lo\t", "ad ")  # Ctrl-U
        self.type("les\t", "son.alex")
        self.type("\n", "alex> ")
        self.type("answer +\n", "    | ")
        self.type("100\n", "142", "alex> ")
        self.type("6 * 111\n", "666", "alex> ")
        self.leave()
        self.start()
        self.type("\x1b[A\x1b[A\n", "666", "alex> ")
        self.leave()

    def test_a_paste_is_one_program_and_its_tabs_are_text(self):
        for language, text, result in PASTES:
            self.start(f"--lang={language}", prompt=f"{language}> ")
            self.type(text, f"\n{result}\r\n", f"{language}> ")
            self.leave()

    def test_every_example_can_be_pasted(self):
        for path, options in programs("examples"):
            prompt = options[0].removeprefix("--lang=") + "> "
            results = alexg("run", *options, path).stdout.splitlines()
            self.start(NEVER_CUT, *options, prompt=prompt)
            self.type(path.read_text(), *(f"\n{result}\r" for result in results), prompt)
            self.leave()

    def test_two_sessions_keep_each_others_history(self):
        self.start()
        first = self.process, self.terminal
        self.start()
        self.type("111 * 2\n", "222", "alex> ")
        self.leave()
        self.process, self.terminal = first
        self.type("111 * 3\n", "333", "alex> ")
        self.leave()
        history = (self.folder / "alexg/history").read_text().replace("\\040", " ")
        self.assertEqual(history.splitlines()[1:], ["111 * 2", ":quit", "111 * 3", ":quit"])

    def test_ctrl_c_stops_an_evaluation_and_drops_an_input(self):
        self.start()
        self.type("def x := 777\n", "x : int", "alex> ")
        self.type("111 * 3; length (from 0)\n", "333", "still running")
        self.type("\x03", "interrupted: the run is in", "alex> ")
        self.type("if x\n", "    | ")
        self.type("abc", "abc")
        time.sleep(0.1)  # until it waits for the next key
        self.type("\x03", "alex> ")
        self.type("x + 1\n", "778", "alex> ")
        self.leave()
