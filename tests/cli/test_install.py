"""An installed alexg needs nothing of the checkout, and brings its manual and editor files."""

import os
import shutil
import subprocess
import unittest
from pathlib import Path

from support import ALEXG, ROOT, TestCase, large

SHARED = [
    "bash-completion/completions/alexg",
    "vim/vimfiles/syntax/alex.vim",
    "alexg/textmate/alex.tmLanguage.json",
    "doc/alexg/cli.md",
]


@large
class Install(TestCase):
    def call(self, *command, **options):
        done = subprocess.run(command, capture_output=True, text=True, cwd=self.folder, **options)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def check_prefix(self, prefix):
        installed = {"executable": prefix / "bin/alexg", "cwd": self.folder}
        example = self.write("a.alex", "take 2 (from 1)")
        for arguments, shown in [
            (["run"], "<1, 2>"),
            (["run", "--engine=vm"], "<1, 2>"),
            (["check"], "int list"),
            (["dot", "-Tsvg"], "</svg>"),
            (["trace"], "take"),
            (["explain"], "int list"),
            (["compare", "--max-steps=999"], "<1, 2>"),
            (["dis"], "take"),
        ]:
            self.assertIn(shown, self.succeeds(*arguments, example, **installed))
        self.assertIn("42", self.succeeds("repl", input="6 * 7\n", **installed))
        for name, start in [("a.html", b"<!"), ("a.pdf", b"%PDF")]:
            self.succeeds("walk", example, "-o", name, **installed)
            self.assertTrue((self.folder / name).read_bytes().startswith(start))
        for language in ["alex", "dpl", "seqor"]:
            example = min(prefix.glob(f"share/alexg/examples/**/*.{language}"))
            self.succeeds("dot", example, **installed)
        for name in SHARED:
            self.assertTrue((prefix / "share" / name).is_file(), name)
        self.assertTrue(list(prefix.glob("share/zsh/*/_alexg")))
        [manual] = prefix.glob("share/man/man1/alexg.1*")
        self.assertEqual(self.call("mandoc", "-Tlint", "-Wwarning", manual), "")

    @unittest.skipUnless((ROOT / ".git").exists(), "needs a git checkout")
    def test_from_a_git_url(self):
        self.call("git", "clone", "--quiet", "--depth=1", ROOT.as_uri(), "checkout")
        self.call("meson", "setup", "--buildtype=plain", f"--prefix={self.folder}/prefix",
                  "checkout/build", "checkout")
        self.call("meson", "compile", "-C", "checkout/build", "./alexg:executable")
        self.call("meson", "install", "-C", "checkout/build", "--no-rebuild")
        shutil.rmtree(self.folder / "checkout")
        self.check_prefix(self.folder / "prefix")

    @unittest.skipUnless(shutil.which("dpkg-deb"), "needs Debian")
    def test_from_the_debian_package(self):
        environment = {**os.environ, "ALEXG": ALEXG, "BUILD": str(Path(ALEXG).parent)}
        package = self.call(ROOT / "tools/tasks/package", "new/folder", env=environment).strip()
        self.assertRegex(self.call("dpkg-deb", "--field", package, "Depends"), "libc6.*graphviz")
        self.call("dpkg-deb", "--extract", package, "root")
        self.check_prefix(self.folder / "root/usr")
        rights = (self.folder / "root/usr/share/doc/alexg/copyright").read_text()
        self.assertIn("No licence has been chosen yet", rights)
