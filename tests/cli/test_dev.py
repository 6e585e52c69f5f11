"""How tools/dev installs what is missing. Debian's tools are mocks here that only take notes."""

import os
import shutil
import subprocess

from support import ROOT, TestCase, large

NOBODY = 65534
REAL = "bash env sed grep tr dirname readlink realpath".split()


@large
class Dev(TestCase):
    def setUp(self):
        super().setUp()
        self.folder.chmod(0o777)
        (self.folder / "tools/tasks").mkdir(parents=True)
        (self.folder / "bin").mkdir()
        shutil.copy(ROOT / "tools/dev", self.folder / "tools")
        for name in REAL:
            (self.folder / "bin" / name).symlink_to(shutil.which(name))
        self.script("tools/tasks/greet", '# does: say hello\n# needs: cowsay\necho "hello $1"')
        self.script("bin/dpkg-query", "echo installed cc bison, gcc; echo config-files flex")
        for name in ["apt-get", "meson", "ninja"]:
            self.script(f"bin/{name}", f'echo {name} "$@" >>notes')

    def script(self, name, text):
        self.write(name, f"#!/bin/sh\n{text}\n").chmod(0o755)

    def dev(self, *arguments):
        """As an ordinary user."""
        return subprocess.run(
            ["tools/dev", *arguments], cwd=self.folder, env={"PATH": str(self.folder / "bin")},
            capture_output=True, text=True, user=NOBODY if os.geteuid() == 0 else None,
        )

    def test_it_installs_builds_and_runs(self):
        self.script("bin/sudo", 'echo sudo >>notes; [ "$1" = true ] || exec "$@"')
        done = self.dev("greet", "you")
        self.assertEqual((done.returncode, done.stdout), (0, "hello you\n"))
        notes = (self.folder / "notes").read_text()
        self.assertRegex(notes, r"sudo\napt-get .* install .* flex .* cowsay\nmeson .*\nninja ")
        self.assertNotIn(" gcc ", notes)

    def test_without_sudo_it_names_the_packages(self):
        done = self.dev("greet")
        self.assertEqual((done.returncode, done.stdout), (2, ""))
        self.assertRegex(done.stderr, "apt-get install .* flex .* cowsay")

    def test_an_unknown_task_gets_the_list(self):
        done = self.dev("gret")
        self.assertEqual(done.returncode, 2)
        self.assertRegex(done.stderr, "greet +say hello")

    def test_a_long_name_stands_apart_from_its_line(self):
        self.script("tools/tasks/congratulations", "# does: say more")
        self.assertRegex(self.dev("--help").stdout, "congratulations +say more")
