"""The rules of docs/architecture.md that no compiler checks."""

import re
import unittest
from collections import Counter

from support import ROOT

# A folder includes from itself and from the rows before its own.
LAYERS = [
    ["platform"],
    ["base"],
    ["language"],
    ["graph"],
    ["translate", "typegraph", "runtime"],
    ["interp", "vm"],
    ["show"],
    ["notation"],
    ["session"],
]
# Likewise within src/show, one folder after another.
SHOW = ["term", "narrate", "reduce", "trace", "explain", "dot", "walk"]
SYSTEM_HEADER = r"<(sys/\w+|unistd|pthread|signal|fcntl|dlfcn|poll|termios|spawn|dirent)\.h>"
MOST_FILES = 30


def sources(*folders):
    paths = [path for folder in folders for path in sorted((ROOT / folder).rglob("*.[chyl]"))]
    assert paths
    return {str(path.relative_to(ROOT)): path.read_text() for path in paths}


def matches(pattern, texts):
    return [
        f"{name}: {found[0]}"
        for name, text in texts.items()
        for found in re.finditer(pattern, text)
    ]


def includes(text):
    return re.findall(r'^#include "([^"]+)"', text, re.M)


class Structure(unittest.TestCase):
    maxDiff = None

    def test_includes_point_one_way(self):
        rank = {folder: row for row, folders in enumerate(LAYERS) for folder in folders}
        wrong = []
        for name, text in sources("src").items():
            own = name.split("/")[1]
            for header in includes(text):
                other = header.split("/")[0]
                if own in rank and other in rank and other != own and rank[other] >= rank[own]:
                    wrong.append(f"{name}: {header}")
        self.assertEqual(wrong, [])

    def test_includes_within_show_point_one_way(self):
        for index, folder in enumerate(SHOW):
            forbidden = rf'#include "show/(?!({"|".join(SHOW[:index + 1])})/)\w+/'
            self.assertEqual(matches(forbidden, sources(f"src/show/{folder}")), [])

    def test_the_command_line_uses_only_the_library_and_the_platform(self):
        wrong = [
            f"{name}: {header}"
            for name, text in sources("tools").items()
            for header in includes(text)
            if (ROOT / "src" / header).exists() and not re.match(r"alexg\.h|platform/", header)
        ]
        self.assertEqual(wrong, [])

    def test_only_the_platform_knows_the_system(self):
        texts = sources("src", "tools")
        outside = {name: texts[name] for name in texts if not name.startswith("src/platform/")}
        self.assertEqual(matches(SYSTEM_HEADER, outside), [])

    def test_no_folder_has_too_many_files(self):
        paths = [path for top in ("src", "tools", "web") for path in (ROOT / top).rglob("*")]
        counts = Counter(
            str(path.parent.relative_to(ROOT))
            for path in paths
            if path.is_file() and "node_modules" not in path.parts
        )
        self.assertEqual([folder for folder in counts if counts[folder] > MOST_FILES], [])
