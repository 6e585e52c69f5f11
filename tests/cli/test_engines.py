"""Limits, streaming and large frames on every engine, and the VM's listing."""

import re
import resource
import subprocess

from support import ALEXG, ENGINES, ROOT, TestCase, large, limited

CHECKED = """def checked list := map (λn. if n < 0 then signal Negative n else n fi) list
                                  signals Negative;"""


class Limits(TestCase):
    def on_each_engine(self, message, limit, program):
        for engine in ENGINES:
            with self.subTest(engine=engine):
                self.fails(4, message, "run", *engine, limit, "-e", program)

    def test_steps_end_a_loop_that_allocates_nothing(self):
        self.on_each_engine("limit of 500 steps", "--max-steps=500", "defrec f n := f n; f 0")

    def test_steps_end_printing_and_comparing_a_cycle(self):
        self.on_each_engine("limit of 500 steps", "--max-steps=500", "fix c. 1 :: c")
        self.on_each_engine("limit of 500 steps", "--max-steps=500",
                            "let c := fix c. 1 :: c in c = c")

    def test_a_run_of_exactly_the_limit_finishes(self):
        for engine in ENGINES:
            run = ["run", *engine, "-e", "sum (range 1 20)"]
            steps = int(re.search(r"steps: (\d+)", self.fails(0, "", *run, "--stats").stderr)[1])
            self.assertEqual(self.succeeds(*run, f"--max-steps={steps}"), "210\n")
            stopped = self.fails(4, "steps was reached", *run, f"--max-steps={steps - 1}")
            self.assertEqual(stopped.stdout, "")

    @large
    def test_the_heap_limit_counts_data_the_dump_numbers_and_held_output(self):
        for program in ("let l := from 0 in length l + head l", "defrec f n := 1 + f n; f 0",
                        "defrec f n := seq n (f (n * n)); f 3",
                        "let r := (λ_. [1, λx. signal I x] signals I) [] handle I := λx. [x, id] "
                        "terminate in [fst r, from 0, snd r 1]"):
            self.on_each_engine("heap limit of 2 MiB", "--max-heap=2M", program)

    @large
    def test_a_signal_that_is_passed_up_leaves_no_chain_of_handlers(self):
        program = """defrec count n := if signal Yield n
                       then count (n + 1) handle Yield := λv. signal Yield v resume else n fi
                       signals Yield;
                     count 0 handle Yield := λn. n < 100000 resume"""
        for engine in ("--engine=graph", "--engine=vm"):
            self.assertEqual(self.succeeds("run", engine, "--max-heap=1M", "-e", program),
                             "100000\n")

    @large
    def test_versions_of_nested_functions_do_not_multiply(self):
        program = "def once f := f 1; " + "once (λx. x + " * 2000 + "1" + ")" * 2000
        self.assertEqual(self.succeeds("run", "--engine=vm", "-e", program,
                                       preexec_fn=limited(resource.RLIMIT_AS, 790 << 20)), "2001\n")

    @large
    def test_a_heap_that_only_grows_is_refused_without_a_second_space(self):
        """One would pass `ulimit -m`, and the message would then be another."""
        for program in ("let l := from 0 in length l + head l", "defrec f n := 1 + f n; f 0"):
            for engine in ENGINES:
                self.fails(4, "heap limit of 256 MiB", "run", *engine, "--max-heap=256M", "-e",
                           program, preexec_fn=limited(resource.RLIMIT_RSS, 340 << 20))

    @large
    def test_room_to_grow_is_taken_only_where_there_are_addresses_to_spare(self):
        """GMP works beside the heap, and needs addresses of its own."""
        program = ("let l := range 1 1000000; big := nth 25 (iterate (λn. n * n) 3) in "
                   "length l + big mod 2 + last l")
        for megabytes in (120, 230, 420, 790):
            self.assertEqual(self.succeeds("run", "-e", program,
                                           preexec_fn=limited(resource.RLIMIT_AS, megabytes << 20)),
                             "2000001\n")
        self.assertEqual(self.succeeds("run", "--max-heap=1000000T", "-e", program), "2000001\n")

    @large
    def test_garbage_in_a_large_heap_does_not_count(self):
        """Each list takes 46 MiB, and is garbage once the next is built."""
        program = "sum (map (λn. let l := range 1 2000000 in length l + last l) (range 1 5))"
        for engine in ENGINES:
            self.assertEqual(self.succeeds("run", *engine, "--max-heap=48M", "-e", program),
                             "20000000\n")

    @large
    def test_each_of_many_definitions_outlives_major_collections(self):
        definitions = "".join(f"def d{n} := from {n};" for n in range(200))
        heads = " + ".join(f"head d{n}" for n in range(200))
        program = (f"{definitions} def heads u := {heads};"
                   "heads 0 + (let l := range 1 1000000 in length l + last l) + heads 0")
        for engine in ENGINES:
            self.assertEqual(self.succeeds("run", *engine, "-e", program), "2039800\n")

    @large
    def test_streams_and_handled_loops_fit_in_64_mebibytes(self):
        benchmarks = [(ROOT / f"bench/{name}.alex").read_text() for name in ("stream", "handlers")]
        for program in ["(λl.if last l > 0 then 1 else 0 fi) (range 1 5000000)", *benchmarks]:
            for engine in ENGINES:
                self.succeeds("run", *engine, input=program,
                              preexec_fn=limited(resource.RLIMIT_AS, 64 << 20))


class Streaming(TestCase):
    def first_bytes(self, engine, program, count):
        with subprocess.Popen([ALEXG, "run", *engine, "-e", program],
                              stdout=subprocess.PIPE) as process:
            try:
                return process.stdout.read(count).decode()
            finally:
                process.kill()

    def test_what_is_known_shows_while_the_rest_loops(self):
        for engine in ENGINES:
            self.assertEqual(self.first_bytes(engine, "defrec f n := f n; [1, f 0]", 4), "[1, ")

    @large
    def test_a_list_streams_once_the_handlers_of_its_items_are_dead(self):
        program = CHECKED + "map (λn. sum (checked <n, -1> handle Negative := λ_. <7> terminate))"
        for engine in ENGINES:
            text = self.first_bytes(engine, program + "(from 0)", 300001)
            self.assertEqual(text, "<" + "7, " * 100000)


class LargeFrames(TestCase):
    def assert_prints(self, program, expected):
        for engine in ENGINES:
            for strategy in ("need", "value"):
                with self.subTest(engine=engine, strategy=strategy):
                    self.assertEqual(self.succeeds("run", *engine, f"--strategy={strategy}",
                                                   input=program), f"{expected}\n")

    def test_many_variables(self):
        bindings = "; ".join(f"v{n} := range 0 (k + {n})" for n in range(100))
        lengths = " + ".join(f"length v{n}" for n in range(100))
        self.assert_prints(f"def f k := let {bindings} in {lengths}; f 0 + f 1", 10200)

    def test_many_parameters(self):
        names = [f"p{n}" for n in range(80)]
        arguments = " ".join(f"(id <{n}>)" for n in range(80))
        self.assert_prints(f"def f {' '.join(names)} := sum ({' || '.join(names)});"
                           f"f {arguments} + id f {arguments}", 6320)

    def test_many_operands_waiting(self):
        self.assert_prints("length <1> + (" * 100 + "0" + ")" * 100, 100)

    @large
    def test_a_frame_larger_than_the_stack(self):
        self.assert_prints(f"def f n := <{', '.join(['id n'] * 50000)}>; sum (f 2)", 100000)


class Listing(TestCase):
    def instructions(self, *arguments):
        return re.findall(r"^ +\d+  (.*?)(?: +;.*)?$", self.succeeds("dis", *arguments), re.M)

    def test_plain_code_is_the_chapters(self):
        program = "try match Cons 1 Nil with Nil -> throw 2; Cons a b -> a end catch n with n end"
        self.assertEqual(self.instructions("--plain", "--lang=dpl", "-e", program)[:17], [
            "TRY 13", "LDCI 1", "LDCS ((Nil,1),0)", "LDCS ((Cons,2),2)", "SWITCH 2", "GOTO 7",
            "GOTO 10", "LDCI 2", "THROW", "ENDSC (1,12)", "LD 1", "ENDSC (3,12)", "ENDTRY 16",
            "CATCH", "LD 0", "ENDSC (1,16)", "PRINT"])

    def test_plain_code_has_simpls_instructions_and_the_source_lines(self):
        program = ("let f = recfun f n -> if n < 1 then true else f (n - 1) end end in\n"
                   "(fun x -> x end) (if f 2 then 1 else 2 end) end")
        listing = self.instructions("--plain", "--lang=dpl", "-e", program)
        names = {line.split()[0] for line in listing}
        self.assertLessEqual({"LDCI", "LDCB", "LD", "LDF", "LDFR", "CALL", "TAILCALL", "RTN", "JOF",
                              "GOTO", "DONE", "LESS", "MINUS"}, names)
        self.assertIn("; 2: (fun x -> x end)", self.succeeds("dis", "--lang=dpl", "-e", program))

    def test_the_optimiser_suspends_nothing_in_a_strict_function(self):
        program = ("defrec tak x y z := if y < x then tak (tak (x - 1) y z) (tak (y - 1) z x) "
                   "(tak (z - 1) x y) else z fi; tak 6 4 2")
        for options, suspends in (([], False), (["--plain"], True)):
            done = self.fails(0, "", "run", "--engine=vm", "--stats", *options, "-e", program)
            self.assertEqual(re.search(r"(\d+) made", done.stderr)[1] != "0", suspends)

    def test_a_pipeline_makes_fewer_suspensions_than_cells(self):
        program = "sum (map ((*) 3) (filter (λn. n mod 7 ≠ 0) (range 1 7000)))"
        done = self.fails(0, "", "run", "--engine=vm", "--stats", "-e", program)
        self.assertEqual(done.stdout, "63000000\n")
        cells = 7000 + 6000 + 6000
        self.assertLess(int(re.search(r"(\d+) made", done.stderr)[1]), cells // 2)

    def test_a_handler_that_only_propagates_needs_no_function(self):
        program = ("defrec f n := f n handle I := λk. signal I k resume signals I;"
                   "f 0 handle I := id resume")
        self.assertNotIn("SIGNAL", self.succeeds("dis", "-e", program))
        self.assertIn("SIGNAL", self.succeeds("dis", "--plain", "-e", program))

    def test_the_prelude_is_listed_on_request(self):
        self.assertNotIn("function reverse", self.succeeds("dis", "-e", "reverse <>"))
        self.assertIn("function reverse", self.succeeds("dis", "--prelude", "-e", "reverse <>"))

    def test_every_example_is_listed(self):
        for example in sorted((ROOT / "examples").iterdir()):
            for options in ([], ["--plain"]):
                self.assertIn("DONE", self.instructions("--prelude", *options, example), example)
