"""Makes a program of each line of a derivation, with its `where` read as a `letrec`."""

import re

# A definition after `where` starts with a label or a name. In ALEX's `let` it would have `:=`.
DEFINITION = re.compile(r"(?: where |; )(#\d+|[^\W\d][\w'₀-₉]*) = ")
STRING = r""""(?:\\.|[^"\\])*"|(?<![\w'])'(?:\\.[^']*|[^'\\])'"""
DPL_OPENERS = {"let", "if", "fun", "recfun", "match", "try"}


def is_in_handled_call(line: str) -> bool:
    return "⟪" in line


def masked(line: str) -> str:
    return re.sub(STRING, lambda found: "_" * len(found[0]), line)


def is_outermost(language: str, before: str) -> bool:
    words = re.findall(r"[\w']+", before)
    return language == "alex" or sum(word in DPL_OPENERS for word in words) == words.count("end")


def split(language: str, line: str) -> tuple[str, dict[str, str]]:
    """The expression before `where`, and the definitions after it."""
    plain = masked(line)
    starts = [found for found in DEFINITION.finditer(plain, max(plain.find(" where "), 0))
              if " where " in plain and is_outermost(language, plain[:found.start()])]
    ends = [found.start() for found in starts] + [len(line)]
    definitions = {found[1]: line[found.end():end] for found, end in zip(starts, ends[1:])}
    if len(definitions) != len(starts):
        raise ValueError("a name is defined twice")
    return line[:ends[0]], definitions


def mentions(text: str, name: str) -> bool:
    return bool(re.search(rf"(?<![\w#'₀-₉]){re.escape(name)}(?![\w'₀-₉])", masked(text)))


def in_order_of_use(definitions: dict[str, str]) -> list[str]:
    ordered: list[str] = []
    while len(ordered) < len(definitions):
        ready = [name for name, text in definitions.items() if name not in ordered and not any(
            mentions(text, other) for other in definitions if other not in [name, *ordered])]
        if not ready:
            raise ValueError("dPL's definitions are cyclic")
        ordered += ready
    return ordered


def as_expression(language: str, line: str) -> str:
    body, definitions = split(language, line)
    for name in definitions:
        others = [text for other, text in definitions.items() if other != name]
        if not any(mentions(text, name) for text in [body, *others]):
            raise ValueError(f"{name} is defined but not used")
    if definitions and language == "alex":
        body = "letrec " + "; ".join(f"{name} := ({text})" for name, text in definitions.items()) \
            + f" in {body}"
    elif definitions:
        for name in reversed(in_order_of_use(definitions)):
            body = f"let {name} = {definitions[name]} in {body} end"
    return re.sub(rf"({STRING})|#(\d+)", lambda found: found[1] or f"shared_{found[2]}", body)
