"""Every command and program that the README and the docs show. docs/testing.md has the forms."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import expectations
from support import ALEXG, ROOT, TestCase, large

BLOCK = re.compile(r"^( *)```([^\n]*)\n(.*?)^\1```$", re.M | re.S)
LINK = re.compile(r"\]\(([^)#:\s]+)[)#]|src=\"([^\":]+)\"")
# These build or install. test_install.py and CI itself run them.
SETS_UP = re.compile(r"([A-Z_]+=\S* )*(tools/dev|tests/run.py|\.ci/run|meson|ninja|git|cd|sudo)\b")


def pattern_of(shown):
    any_lines = r"(?:.*\n)*?"
    lines = (line.rstrip() for line in shown.splitlines())
    return "".join(any_lines if line.strip() == "…" else re.escape(line) + "\n" for line in lines)


class Docs(TestCase):
    def shell(self, command):
        path = f"{Path(ALEXG).parent}:{os.environ['PATH']}"
        return subprocess.run(
            ["sh", "-c", command], cwd=self.folder, env={**os.environ, "PATH": path}, input="",
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8", timeout=60,
        )

    def check_command(self, command, shown=None):
        command = command.replace("tools/dev run", "alexg run").replace("build/alexg", "alexg")
        if task := re.search(r"tools/dev ([a-z]+)", command):
            self.assertTrue(list(ROOT.glob(f"tools/tasks/{task[1]}*")), command)
        if SETS_UP.match(command):
            return
        done = self.shell(command)
        if not shown:
            self.assertEqual(done.returncode, 0, f"{command}\n{done.stdout}")
            return
        printed = "".join(line.rstrip() + "\n" for line in done.stdout.splitlines())
        if not re.fullmatch(pattern_of(shown), printed):
            self.assertMultiLineEqual(shown, printed, command)

    def check_program(self, language, name, text):
        wanted = expectations.read(self.write(name or f"program.{language}", text))
        if wanted.stated:
            self.assertEqual(expectations.faults(wanted, ALEXG, []), [])
        elif not name:
            self.check_command(f"alexg run --take=100 {wanted.path.name}")

    def check_block(self, kind, name, text):
        if kind == "console":
            for part in re.split(r"^\$ ", text, flags=re.M)[1:]:
                self.check_command(*re.split(r"(?<!\\)\n", part.rstrip("\n") + "\n", maxsplit=1))
        elif kind == "sh":
            for command in text.replace("\\\n", "").splitlines():
                self.check_command(command)
        elif kind in ("alex", "dpl", "seqor"):
            self.check_program(kind, name, text)

    def check_page(self, page):
        for folder in [*ROOT.glob("examples"), *ROOT.glob("bench")]:
            shutil.copytree(folder, self.folder / folder.name)
        text = page.read_text(encoding="utf-8")
        for block in BLOCK.finditer(text):
            kind, _, name = block[2].partition(" ")
            with self.subTest(line=text.count("\n", 0, block.start()) + 1):
                self.check_block(kind, name, re.sub(f"^{block[1]}", "", block[3], flags=re.M))
        for link in LINK.finditer(re.sub(r"`[^`\n]*`", "", BLOCK.sub("", text))):
            self.assertTrue((page.parent / (link[1] or link[2])).exists(), link[0])


for path in [*ROOT.glob("README.md"), *ROOT.glob("docs/*.md")]:
    setattr(Docs, f"test_{path.stem}", large(lambda self, page=path: self.check_page(page)))
