"""The rules of docs/architecture.md that no compiler checks."""

import re
import unittest
from collections import Counter, defaultdict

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

    def test_no_language_is_asked_for_by_name(self):
        self.assertEqual(matches(r"\bLANGUAGE_(ALEX|DPL|SEQOR)\b", sources("src", "tools")), [])

    def test_a_switch_on_a_kind_of_vertex_has_no_default(self):
        wrong = []
        for name, text in sources("src").items():
            # The block of a case closes in the same column as the switch, but a label follows it.
            whole_switch = r"^( +)switch \(.*?^\1\}(?!\n\1(case |default:|/\*))"
            for switch in re.finditer(whole_switch, text, re.M | re.S):
                labels = re.findall(rf"^{switch[1]}(case VERTEX_|default:)", switch[0], re.M)
                if len(set(labels)) == 2:
                    wrong.append(f"{name}:{text.count(chr(10), 0, switch.start()) + 1}")
        self.assertEqual(wrong, [])

    def test_a_type_name_has_one_definition(self):
        definition = r"^(?:\} |typedef [^{;\n]*?\b)([A-Z]\w+)(?:;|\)?\()"
        places = defaultdict(set)
        for name, text in sources("src", "tools").items():
            for type_name in re.findall(definition, text, re.M):
                if not re.search(rf"^typedef struct {type_name} {type_name};", text, re.M):
                    places[type_name].add(name)
            for type_name in re.findall(r"^struct (\w+) \{", text, re.M):
                places[type_name].add(name)
        self.assertEqual({name: files for name, files in places.items() if len(files) > 1}, {})

    def test_no_folder_has_too_many_files(self):
        paths = [path for top in ("src", "tools", "web") for path in (ROOT / top).rglob("*")]
        counts = Counter(
            str(path.parent.relative_to(ROOT))
            for path in paths
            if path.is_file() and "node_modules" not in path.parts
        )
        self.assertEqual([folder for folder in counts if counts[folder] > MOST_FILES], [])
