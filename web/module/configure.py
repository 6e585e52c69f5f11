#!/usr/bin/env python3
"""usage: configure.py BUILD

Writes BUILD/module/build.ninja, which compiles alexg and its libraries to WebAssembly. The list of
alexg's sources, and those that are generated, come from Meson's native build in BUILD.
"""

import json
import os
import re
import shlex
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
BUILD = Path(sys.argv[1]).resolve()
OUT = BUILD / "module"
THIRD = OUT / "sources"

COMPILER = "clang-19 --target=wasm32-wasi --sysroot=/usr"
COMMON = ["-mbulk-memory", "-mllvm", "-wasm-enable-sjlj", "-D_GNU_SOURCE",
          "-D_WASI_EMULATED_SIGNAL", "-DMINI_GMP_LIMB_TYPE=long long",
          f"-ffile-prefix-map={ROOT}=.",
          *(f"-isystem{folder}" for folder in (
              HERE / "include", OUT / "include", THIRD / "glib2.0", THIRD / "glib2.0/glib",
              THIRD / "gmp/mini-gmp", THIRD / "json-c", THIRD / "graphviz/lib/cgraph",
              THIRD / "graphviz/lib/cdt"))]
LINKING = ["-Wl,--stack-first,-z,stack-size=16777216,--max-memory=4294967296,--strip-all",
           "-Wl,--fatal-warnings", "-mexec-model=reactor"]
# These are compiled for speed, and the rest for size.
HOT = re.compile(r"/src/(vm/execute|interp/\w+|runtime/.*|show/walk/layout/.*)\.c$")

# All of GLib that needs no system, used or not. The linker drops what nothing calls.
GLIB = """garcbox garray gbase64 gbytes gchecksum gdir gerror gfileutils ghash glist gmarkup gmem
    gnode gpattern gprimes gprintf gqsort gquark gqueue grand grcbox grefcount gsequence gslist
    gstdio gstrfuncs gstring gstringchunk gstrvbuilder gtree gunibreak gunidecomp guniprop
    gutf8"""
# For each library: its folder, its files, and its flags.
LIBRARIES = [
    ("glib2.0/glib", GLIB, ["-DGLIB_COMPILATION", "-DG_DISABLE_CHECKS", "-Dgetuid()=1"]),
    ("gmp/mini-gmp", "mini-gmp", ["-O2", "-DNDEBUG"]),
    ("json-c", "arraylist debug json_object json_tokener json_util linkhash printbuf",
     ["-DOVERRIDE_GET_RANDOM_SEED=return 1", "-Djson_c_get_random_seed=rand",
      "-D_json_c_strerror=strerror"]),
    ("graphviz/lib/cdt", "dtclose dtdisc dtextract dtflatten dthash dtlist dtmethod dtopen "
     "dtrenew dtrestore dtsize dtstrhash dttree dtview dtwalk", []),
    ("graphviz/lib/cgraph", "agerror agxbuf apply attr edge flatten graph id imap io mem node obj "
     "pend rec refstr subg utils write", []),
]


def write_if_changed(path: Path, text: str) -> None:
    if not path.exists() or path.read_text() != text:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)


def glib_configuration() -> str:
    """The machine's own, with the sizes of wasm32, where `long` has 32 bits."""
    flags = subprocess.check_output(["pkg-config", "--cflags-only-I", "glib-2.0"], text=True)
    headers = (Path(flag[2:], "glibconfig.h") for flag in flags.split())
    text = next(header for header in headers if header.exists()).read_text()
    for pattern, replacement in (
            (r"signed long (gu?int64;)", r"signed long long \1"),
            (r"(val##U?)L\)", r"\1LL)"),
            (r'(G_GU?INT64_(MODIFIER|FORMAT)) "l(?!l)', r'\1 "ll'),
            (r"(GLIB_SIZEOF_\w+ +)8", r"\g<1>4"),
            (r"(#define GU?(LONG|S?SIZE)_TO_.*INT)64", r"\g<1>32"),
            (r"#define G_VA_COPY_AS_ARRAY.*", "")):
        text = re.sub(pattern, replacement, text)
    return text


def write_headers() -> None:
    write_if_changed(OUT / "include/glibconfig.h", glib_configuration())
    write_if_changed(OUT / "include/json_config.h", "#define JSON_C_HAVE_INTTYPES_H 1\n")
    whole = (THIRD / "json-c/json.h.cmakein").read_text()
    write_if_changed(OUT / "include/json.h", re.sub(r"@\w+@", "", whole))
    # Each library's headers can also be named with their folder, as on Debian.
    for folder, header in (("json-c", "json.h"), ("graphviz", "cgraph.h")):
        write_if_changed(OUT / "include" / folder / header, f"#include <{header}>\n")
    write_if_changed(OUT / "include/sys/wait.h", "")


def is_native_only(source: Path) -> bool:
    """platform.c and no_repl.c stand in for these."""
    return (source.is_relative_to(ROOT / "src/platform") and source.name != "files.c"
            or source.is_relative_to(ROOT / "tools/alexg/repl"))


def own_units() -> Iterator[tuple[Path, list[str]]]:
    targets = json.loads((BUILD / "meson-info/intro-targets.json").read_text())
    for target in targets:
        for group in target["target_sources"] if target["name"] == "alexg" else []:
            flags = [flag for flag in group.get("parameters", [])
                     if flag.startswith((f"-I{ROOT}", f"-I{BUILD}", "-DALEXG_", "-std="))]
            for source in map(Path, group.get("sources", []) + group.get("generated_sources", [])):
                if source.suffix == ".c" and not is_native_only(source):
                    is_hot = HOT.search(str(source))
                    extra = ["-include", "posix.h"] if source.name == "files.c" else []
                    yield source, ["-O2" if is_hot else "-Os", *flags, *extra]
    for source in sorted(HERE.glob("*.c")):
        yield source, ["-Os", "-std=c11", "-Wall", "-Werror", f"-I{ROOT}/src",
                       f"-I{ROOT}/tools/alexg"]


def library_units() -> Iterator[tuple[Path, list[str]]]:
    for folder, names, flags in LIBRARIES:
        for name in names.split():
            yield THIRD / folder / f"{name}.c", ["-Os", "-w", "-std=gnu89" if "graphviz" in folder
                                                 else "-std=gnu11", *flags,
                                                 "-Wno-implicit-function-declaration"]


def escaped(path: Path) -> str:
    return re.sub(r"([$ :])", r"$\1", os.path.relpath(path, OUT))


def main() -> None:
    write_headers()
    lines = ["rule compile", f"  command = {COMPILER} $flags -MD -MF $out.d -c $in -o $out",
             "  depfile = $out.d", "  deps = gcc",
             "rule link", f"  command = {COMPILER} $flags $in -o $out"]
    objects = []
    for source, flags in [*own_units(), *library_units()]:
        objects.append("objects/" + re.sub(r"\W+", "_", os.path.relpath(source, OUT)) + ".o")
        lines += [f"build {objects[-1]}: compile {escaped(source)}",
                  f"  flags = {shlex.join(flags + COMMON).replace('$', '$$')}"]
    glue = "".join(source.read_text() for source in sorted(HERE.glob("*.c")))
    wraps = [f"-Wl,--wrap={name}" for name in re.findall(r"\b__wrap_(\w+)\(", glue)]
    lines += [f"build alexg.wasm: link {' '.join(objects)}",
              f"  flags = {shlex.join(LINKING + wraps)}", ""]
    write_if_changed(OUT / "build.ninja", "\n".join(lines))


if __name__ == "__main__":
    main()
