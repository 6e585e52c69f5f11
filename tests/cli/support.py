"""What the tests of whole processes share."""

import os
import resource
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
ALEXG = os.environ["ALEXG"]
# The arguments of `run` that choose each engine.
ENGINES = [["--engine=graph"], ["--engine=vm"], ["--engine=vm", "--plain"]]
# Under a sanitizer or the eager collector, large inputs take too long and memory use means nothing.
INSTRUMENTED = os.environ.get("ALEXG_INSTRUMENTED") == "1"
large = unittest.skipIf(INSTRUMENTED, "needs a build without instruments")


def alexg(*arguments, input="", timeout=60, **options):
    """Runs it to its end. Input and output are text, or bytes if the input is."""
    encoding = None if isinstance(input, bytes) else "utf-8"
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
    command = [ALEXG, *map(str, arguments)]
    return subprocess.run(command, input=input, encoding=encoding, timeout=timeout, **options)


def limited(kind, most):
    """For `preexec_fn`: what `ulimit` does."""
    return lambda: resource.setrlimit(kind, (most, most))


class TestCase(unittest.TestCase):
    """Gives each test an empty folder, and assertions on a run."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, text):
        path = self.folder / name
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return path

    def succeeds(self, *arguments, **options):
        """Returns the standard output of a run that has status 0 and no message."""
        done = alexg(*arguments, **options)
        self.assertEqual((done.returncode, done.stderr or ""), (0, ""))
        return done.stdout

    def fails(self, status, message, *arguments, **options):
        """Returns a run that has this status, and `message` within its standard error."""
        done = alexg(*arguments, **options)
        self.assertEqual(done.returncode, status, done.stderr)
        self.assertIn(message, done.stderr)
        return done
