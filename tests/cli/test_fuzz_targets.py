"""The fuzzers' targets still work: each is given the examples, and inputs that are refused."""

import subprocess
from pathlib import Path

from support import ALEXG, ROOT, TestCase


class FuzzTargets(TestCase):
    def replay(self, target, pattern):
        examples = sorted(ROOT.glob(f"examples/{pattern}"))
        self.assertTrue(examples)
        inputs = [self.write("empty", ""), self.write("rejected", "(1 +\f)"), *examples]
        command = [Path(ALEXG).parent / f"tests/fuzz/replay_{target}", *inputs]
        done = subprocess.run(command, capture_output=True, text=True, timeout=120)
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        self.assertEqual(done.stdout.splitlines(), list(map(str, inputs)))

    def test_the_decoder(self):
        self.replay("decoder", "*.alex")

    def test_the_front_ends(self):
        for language in ("alex", "dpl", "seqor"):
            with self.subTest(language):
                self.replay(language, f"*.{language}")
