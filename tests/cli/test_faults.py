"""When the system fails: a clear message and status, and an earlier output file left whole."""

import os
import resource
import shutil
import signal
import subprocess
import time
import unittest

from support import ALEXG, ENGINES, TestCase, alexg, large, limited

EARLIER = "an earlier result\n"
NOBODY = 65534


def heed_the_keyboard():
    """A job in the background inherits these two signals as ignored."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    signal.signal(signal.SIGQUIT, signal.SIG_DFL)


class OutputCase(TestCase):
    def setUp(self):
        super().setUp()
        self.output = self.write("output.svg", EARLIER)

    def assert_left_whole(self):
        self.assertEqual(self.output.read_text(), EARLIER)
        self.assertEqual(list(self.folder.glob(".*")), [])


class OutputFile(OutputCase):
    def test_it_is_replaced_and_keeps_its_mode(self):
        self.output.chmod(0o640)
        self.assertEqual(self.succeeds("run", "-e", "1", "-o", self.output), "")
        self.assertEqual(self.output.read_text(), "1\n")
        self.assertEqual(self.output.stat().st_mode & 0o777, 0o640)
        self.assertEqual(list(self.folder.iterdir()), [self.output])

    @unittest.skipUnless(os.geteuid() == 0, "only root can give a file away")
    def test_it_keeps_its_owner_and_group(self):
        os.chown(self.output, NOBODY, NOBODY - 1)
        self.succeeds("run", "-e", "1", "-o", self.output)
        status = self.output.stat()
        self.assertEqual((status.st_uid, status.st_gid, status.st_size), (NOBODY, NOBODY - 1, 2))

    def test_it_never_takes_the_place_of_a_closed_stream(self):
        warned = "id\n1"
        self.assertIn("warning", alexg("run", "-e", warned).stderr)
        for streams in [(2, 3), (1, 3), (0, 3)]:
            self.output.unlink()
            self.succeeds("run", "-e", warned, "-o", self.output,
                          preexec_fn=lambda: os.closerange(*streams))
            self.assertEqual(self.output.read_text(), "1\n")

    def test_a_closed_stream_stays_unusable(self):
        self.fails(2, "standard output: Bad file", "run", "-e", "1", preexec_fn=lambda: os.close(1))
        self.fails(2, "<stdin>: Bad file", "run", "-o", self.output, preexec_fn=lambda: os.close(0))
        self.assert_left_whole()

    def test_a_link_is_written_through(self):
        for target in ["output.svg", "not yet there"]:
            link = self.folder / f"link to {target}"
            link.symlink_to(target)
            self.succeeds("run", "-e", "1", "-o", link)
            self.assertTrue(link.is_symlink())
            self.assertEqual((self.folder / target).read_text(), "1\n")

    def test_a_named_pipe_stays_a_pipe(self):
        pipe = self.folder / "pipe"
        os.mkfifo(pipe)
        reader = os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)
        self.addCleanup(os.close, reader)
        self.succeeds("run", "-e", "1", "-o", pipe)
        self.assertEqual(os.read(reader, 10), b"1\n")
        self.assertTrue(pipe.is_fifo())

    def test_a_rejected_or_failing_program_leaves_it(self):
        for status, program in [(3, "1 +"), (3, "1 + true"), (1, "1; head <>"), (4, "from 1")]:
            self.fails(status, "error", "run", "-e", program, "--max-steps=99", "-o", self.output)
            self.assert_left_whole()

    def test_it_is_never_the_input_file(self):
        source = self.write("a.alex", "1 + 1")
        (self.folder / "soft").symlink_to(source)
        os.link(source, self.folder / "hard")
        for name in ["a.alex", "./a.alex", "soft", "hard"]:
            self.fails(2, "is the input file", "run", source, "-o", name, cwd=self.folder)
        with source.open() as redirected:
            self.fails(2, "is the input file", "run", "-o", source, input=None, stdin=redirected)
        self.assertEqual(source.read_text(), "1 + 1")

    def test_a_folder_or_a_missing_folder(self):
        self.fails(2, "Is a directory", "run", "-e", "1", "-o", self.folder)
        self.fails(2, "No such file", "run", "-e", "1", "-o", self.folder / "none/a")
        self.fails(2, "No such file", "run", "-e", "1", "-o", f"{self.folder}/none/")
        self.assert_left_whole()

    @large
    def test_without_permission(self):
        """Root may write anything, so it runs a copy of the executable as an ordinary user."""
        user = {"user": NOBODY} if os.geteuid() == 0 else {}
        copy = shutil.copy(ALEXG, self.folder)
        self.output.chmod(0o444)
        for mode, name in [(0o777, self.output), (0o555, self.folder / "new")]:
            self.folder.chmod(mode)
            self.fails(2, "Permission denied", "run", "-e", "1", "-o", name,
                       executable=copy, **user)
        self.assert_left_whole()

    def test_a_disk_that_fills_up(self):
        full = limited(resource.RLIMIT_FSIZE, 100)
        for command in ["run", "dot", "trace", "walk", "explain", "compare", "dis"]:
            output = self.output = self.write("output.html", EARLIER)
            with self.subTest(command):
                self.fails(2, "File too large", command, "-e", "range 1 40", "-o", output,
                           preexec_fn=full)
                self.assert_left_whole()

    def test_standard_output_on_a_full_disk(self):
        with open("/dev/full", "w") as full:
            self.fails(2, "standard output: No space left", "run", "-e", "from 1", stdout=full)


class Descriptors(OutputCase):
    """The file behind a descriptor is written where the descriptor stands, and never replaced."""

    def test_standard_error_under_any_name(self):
        (self.folder / "link").symlink_to("/dev/stderr")
        names = ["/dev/stderr", "/dev/fd/2", "/proc/self/fd/2", self.folder / "link", self.output]
        with self.output.open("a") as log:
            for name in names:
                self.succeeds("run", "-e", "1", "-o", name, stderr=log)
        self.assertEqual(self.output.read_text(), EARLIER + "1\n" * len(names))

    def test_any_number_keeps_its_position(self):
        with self.output.open("wb", buffering=0) as log:
            log.write(b"before\n")
            self.succeeds("run", "-e", "1", "-o", f"/dev/fd/{log.fileno()}",
                          pass_fds=[log.fileno()])
            self.succeeds("run", "-e", "2", "-o", "/dev/stdout", stdout=log)
            log.write(b"after\n")
        self.assertEqual(self.output.read_text(), "before\n1\n2\nafter\n")

    def test_that_of_another_process_is_appended_to(self):
        with self.output.open("a") as log:
            self.succeeds("run", "-e", "1", "-o", f"/proc/{os.getpid()}/fd/{log.fileno()}")
        self.assertEqual(self.output.read_text(), EARLIER + "1\n")

    def test_one_that_is_closed_or_only_for_reading(self):
        self.fails(2, "cannot write `/dev/fd/99`", "run", "-e", "1", "-o", "/dev/fd/99")
        with self.output.open() as kept:
            self.fails(2, "Bad file", "run", "-e", "1", "-o", "/dev/stdin", input=None, stdin=kept)
        self.assert_left_whole()


class Interruptions(OutputCase):
    def start(self, *arguments):
        process = subprocess.Popen(
            [ALEXG, *arguments], stdout=subprocess.PIPE, stderr=subprocess.PIPE,
            preexec_fn=heed_the_keyboard,
        )
        self.addCleanup(process.communicate)
        self.addCleanup(process.kill)
        return process

    def test_a_closed_pipe_ends_quietly(self):
        for command in [*(["run", *engine] for engine in ENGINES), ["trace"]]:
            process = self.start(*command, "-e", "from 0")
            self.assertEqual(len(process.stdout.read(100)), 100)
            process.stdout.close()
            self.assertEqual((process.wait(60), process.stderr.read()), (0, b""))

    def test_ctrl_c_stops_a_loop_that_allocates_nothing(self):
        for engine in ENGINES:
            process = self.start("run", *engine, "-e", "defrec spin n := spin n; 1; spin 0")
            self.assertEqual(process.stdout.readline(), b"1\n")
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.wait(60), 130)
            self.assertIn(b"interrupted", process.stderr.read())

    def signal_while_writing(self, number):
        process = self.start("run", "-e", "from 0", "-o", self.output)
        resource.prlimit(process.pid, resource.RLIMIT_CORE, (0, 0))
        while not any(file.stat().st_size for file in self.folder.glob(".*")):
            self.assertIsNone(process.poll())
            time.sleep(0.005)
        process.send_signal(number)
        process.wait(60)
        self.assert_left_whole()
        return process

    def test_a_signal_while_writing(self):
        for number, message in [(signal.SIGINT, b"interrupted"), (signal.SIGTERM, b"terminated")]:
            process = self.signal_while_writing(number)
            self.assertEqual(process.returncode, 128 + number)
            self.assertIn(message, process.stderr.read())

    def test_other_fatal_signals_take_their_course(self):
        for number in [signal.SIGQUIT, signal.SIGXCPU, signal.SIGUSR1]:
            self.assertEqual(self.signal_while_writing(number).returncode, -number)


@large
class RefusedMemory(OutputCase):
    def refused(self, megabytes, *arguments):
        scarce = limited(resource.RLIMIT_AS, megabytes << 20)
        self.fails(4, "memory", *arguments, "-o", self.output, preexec_fn=scarce)
        self.assert_left_whole()

    def test_for_the_heap(self):
        for engine in ENGINES:
            self.refused(150, "run", *engine, "-e", "let l := from 0 in length l + head l")

    def test_for_the_dump(self):
        for engine in ENGINES:
            self.refused(150, "run", *engine, "-e", "defrec down n := 1 + down n; down 0")

    def test_for_a_big_integer(self):
        for engine in ENGINES:
            self.refused(60, "run", *engine, "-e", "nth 40 (iterate (λn.n * n) 3) = 0")

    def test_for_the_program_and_its_picture(self):
        source = self.write("long.alex", " + ".join(["1"] * 200_000))
        for megabytes in [16, 24, 40, 64, 100, 150]:
            self.refused(megabytes, "dot", "-Tdot", source)

    def test_memory_that_is_promised_but_not_there(self):
        """Linux itself ignores `ulimit -m`, so only the watch on memory can give this message."""
        scarce = limited(resource.RLIMIT_RSS, 100 << 20)
        for program in ("[" + "[[[[]]]], " * 200_000 + "1]", "defrec down n := 1 + down n; down 0"):
            self.fails(4, "what this machine has free", "run", "-o", self.output, input=program,
                       preexec_fn=scarce)
            self.assert_left_whole()

    def test_the_repl_outlives_a_run_that_takes_too_much(self):
        done = alexg("repl", input="defrec down n := 1 + down n\ndown 0\n6 * 7\n",
                     preexec_fn=limited(resource.RLIMIT_RSS, 100 << 20))
        self.assertIn("what this machine has free", done.stderr)
        self.assertIn("42", done.stdout)


class Graphviz(OutputCase):
    def draws_with(self, script, message):
        if script:
            self.write("dot", f"#!/bin/sh\n{script}\n").chmod(0o755)
        environment = {**os.environ, "PATH": str(self.folder)}
        self.fails(2, message, "dot", "-e", "1", "-o", self.output, env=environment)
        self.assert_left_whole()
        self.assertEqual(alexg("dot", "-e", "1", env=environment).returncode, 0)

    def test_missing(self):
        self.draws_with(None, "there is no `dot` on the PATH")

    def test_crashing_after_half_a_picture(self):
        self.draws_with("echo '<svg'; kill -KILL $$", "Graphviz crashed")

    def test_failing(self):
        self.draws_with("echo 'out of patience' >&2; exit 1", "it says: out of patience")

    def test_failing_with_status_0(self):
        self.draws_with("echo '<svg/>'; echo 'Error: lost v1 v2 edge' >&2", "could not lay")

    def test_lacking_a_layout(self):
        script = "echo 'Layout type: \"dot\" not recognized. Use one of: neato' >&2; exit 1"
        self.draws_with(script, "lacks the plug-in for the layout `dot`")

    def test_its_warnings_are_passed_on(self):
        self.write("dot", "#!/bin/sh\necho '<svg/>'; echo 'Warning: no font' >&2\n").chmod(0o755)
        done = self.fails(0, "warning: Graphviz says: Warning: no font", "dot", "-Tsvg", "-e", "1",
                          env={**os.environ, "PATH": str(self.folder)})
        self.assertEqual(done.stdout, "<svg/>\n")

    def test_a_large_png_gets_fewer_pixels_an_inch(self):
        script = 'if [ "$2" = plain ]; then echo graph 1 100 100; else echo "$3"; fi'
        self.write("dot", f"#!/bin/sh\n{script}\n").chmod(0o755)
        environment = {**os.environ, "PATH": str(self.folder)}
        self.assertEqual(self.succeeds("dot", "-Tpng", "-e", "1", env=environment), "-Gdpi=63\n")

    def test_a_png_too_small_to_read_comes_with_a_warning(self):
        script = 'if [ "$2" = plain ]; then echo graph 1 10 1000; else echo "$3"; fi'
        self.write("dot", f"#!/bin/sh\n{script}\n").chmod(0o755)
        done = self.fails(0, "warning: the PNG is scaled down to 33%", "dot", "-Tpng", "-e", "1",
                          env={**os.environ, "PATH": str(self.folder)})
        self.assertEqual(done.stdout, "-Gdpi=32\n")

    def test_lacking_the_format(self):
        script = "echo 'Format: \"svg\" not recognized. Use one of: dot' >&2; exit 1"
        self.draws_with(script, "this Graphviz lacks the format `svg`")
