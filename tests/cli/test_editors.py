"""Completion in bash and zsh, and highlighting in Vim and by the TextMate grammars."""

import fcntl
import json
import os
import pty
import re
import select
import subprocess
import termios
from pathlib import Path

from support import ALEXG, ROOT, TestCase, large

SHARE = ROOT / "share"
# A line, and for some of its parts the Vim group and the TextMate scope. None means plain.
SAMPLES = {
    "alex": (
        "def fifth' := λx1.signal Odd 'c' \"if\" 42 # note",
        [
            ("def", "Keyword", "storage.type"),
            ("fifth", None, None),
            ("λ", "Keyword", "storage.type.function"),
            ("1.", None, None),
            ("signal", "Exception", "keyword.control.exception"),
            ("'c'", "Character", "string.quoted.single"),
            ('if"', "String", "string.quoted.double"),
            ("42", "Number", "constant.numeric"),
            ("note", "Comment", "comment.line.number-sign"),
        ],
    ),
    "dpl": (
        "recfun {int -> int} funny n -> throw 7 end (* note *)",
        [
            ("recfun", "Keyword", "storage.type"),
            ("int", "Type", "entity.name.type"),
            ("funny", None, None),
            ("throw", "Exception", "keyword.control.exception"),
            ("note", "Comment", "comment.block"),
        ],
    ),
    "seqor": (
        "procedure p(X:int) { seqor(f(busy), tom = 3) } % note",
        [
            ("procedure", "Keyword", "storage.type"),
            ("int", "Type", "entity.name.type"),
            ("seqor", "Exception", "keyword.control.exception"),
            ("f(", "Constant", "constant.language"),
            ("tom", None, None),
            ("note", "Comment", "comment.line.percentage"),
        ],
    ),
}


@large
class Completion(TestCase):
    def completes(self, shell, setup):
        """Types each line and a tab on a terminal, and sees what the shell made of it."""
        self.write("sample.alex", "1")
        terminal, far_end = pty.openpty()
        path = f"{Path(ALEXG).parent}:{os.environ['PATH']}"
        process = subprocess.Popen(
            shell, stdin=far_end, stdout=far_end, stderr=far_end, cwd=self.folder,
            env={"PATH": path, "HOME": str(self.folder), "TERM": "vt100"}, start_new_session=True,
            preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY),
        )
        for cleanup in [(os.close, terminal), (os.close, far_end), [process.wait], [process.kill]]:
            self.addCleanup(*cleanup)

        def enter(keys, awaited):
            """Keys typed before the prompt would miss the shell's line editor."""
            os.write(terminal, keys.encode() + b"\n")
            seen = b""
            while not (found := re.search(awaited + rb".*ready:", seen, re.S)):
                self.assertTrue(select.select([terminal], [], [], 60)[0], seen)
                seen += os.read(terminal, 4096)
            return found[1].decode()

        enter(f"{setup}; PS1=ready':'", b"()")
        for typed, completed in [
            ("alexg ex", "alexg explain"),
            ("alexg check --as", "alexg check --ascii"),
            ("alexg dot --edges-to-types=n", "alexg dot --edges-to-types=none"),
            ("alexg dot --stage=ty", "alexg dot --stage=types"),
            ("alexg run --engine v", "alexg run --engine vm"),
            ("alexg dot -T sv", "alexg dot -T svg"),
            ("alexg run sam", "alexg run sample.alex"),
        ]:
            # After the tab, Ctrl-A and Ctrl-E wrap the line in a command that prints it.
            keys = typed + "\t\x01printf '<%s>\\n' \"\x05\""
            self.assertEqual(enter(keys, rb"<(alexg[- =.a-zT]*?) ?>\r"), completed)

    def test_bash(self):
        self.completes(["bash", "--norc", "-i"], f"source '{SHARE}/completion/alexg.bash'")

    def test_zsh(self):
        self.write("_alexg", (SHARE / "completion/alexg.zsh").read_text())
        self.completes(["zsh", "-fi"], "bindkey -e; fpath+=~; autoload compinit; compinit -u -D")


def scope_at(grammar, line, place):
    """TextMate's rule: the match that starts first wins, and then the one listed first."""
    rules = [grammar["repository"][r["include"][1:]] if "include" in r else r
             for r in grammar["patterns"]]
    patterns = [rule.get("match") or f"{rule['begin']}.*?(?:{rule['end']})" for rule in rules]
    for found in re.finditer("|".join(f"(?P<r{n}>{p})" for n, p in enumerate(patterns)), line):
        name = rules[int(found.lastgroup[1:])]["name"]
        if found.start() <= place < found.end() and not name.startswith("meta."):
            return name.rpartition(".")[0]
    return None


@large
class Highlighting(TestCase):
    def test_vim(self):
        for language, (line, parts) in SAMPLES.items():
            columns = [line.encode().index(part.encode()) + 1 for part, _, _ in parts]
            groups = f"map({columns}, 'synIDattr(synID(1, v:val, 1), \"name\")')"
            subprocess.run(
                ["vim", "-es", "-Nu", "NONE", "-i", "NONE", "--cmd", "set encoding=utf-8",
                 "--cmd", f"set runtimepath^={SHARE}/vim", "--cmd", "syntax on",
                 "-c", f"call writefile({groups}, 'groups')", "-c", "quit",
                 self.write(f"a.{language}", line)],
                cwd=self.folder, input="", check=True, timeout=60,
            )
            found = (self.folder / "groups").read_text().splitlines()
            plain = {"": None, "Name": None}
            found = [plain.get(name := group.removeprefix(language), name) for group in found]
            self.assertEqual(found, [group for _, group, _ in parts])

    def test_textmate(self):
        manifest = json.loads((SHARE / "textmate/package.json").read_text())
        paths = {entry["language"]: entry["path"] for entry in manifest["contributes"]["grammars"]}
        for language, (line, parts) in SAMPLES.items():
            grammar = json.loads((SHARE / "textmate" / paths[language]).read_text())
            for part, _, scope in parts:
                self.assertEqual(scope_at(grammar, line, line.index(part)), scope, part)
