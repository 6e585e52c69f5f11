"""The values of the models: what primitives do with them, and how they print."""

import operator
from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple

from .spelling import DPL_CONSTRUCTORS, commas
from .tree import Node, walk


class Failure(Exception):
    """The program fails while running, as it may."""


class WrongType(Exception):
    """An operation has met a value of the wrong type, as it never may."""


class OutOfFuel(Exception):
    pass


class Outcome(NamedTuple):
    status: int
    lines: list[str]  # those that are complete
    seen: Counter[str]  # what the run came across
    message: str = ""  # that standard error must hold


class Data(NamedTuple):
    constructor: str
    fields: Sequence[Any] = ()


class Closure(NamedTuple):
    tree: Node
    scope: dict[str, Any]


TYPES = [["false", "true"], ["<>", "::"], ["Leaf", "Fork"], ["[]"]]
COMPARISONS = {"=": operator.eq, "!=": operator.ne, "<": operator.lt, "<=": operator.le,
               ">": operator.gt, ">=": operator.ge}
MOST_BITS = 2000


def expect(value: Any, kind: type) -> Any:
    if not isinstance(value, kind):
        raise WrongType(f"{type(value).__name__} in place of {kind.__name__}")
    return value


def expect_data(value: Any, constructors: list[str]) -> Data:
    if expect(value, Data).constructor not in constructors:
        raise WrongType(f"{value.constructor} in place of {' or '.join(constructors)}")
    return value


def boolean(holds: bool) -> Data:
    return Data("true" if holds else "false")


def truth(value: Any) -> bool:
    return expect_data(value, ["false", "true"]).constructor == "true"


def list_of(items: Sequence[Any]) -> Data:
    result = Data("<>")
    for item in reversed(items):
        result = Data("::", (item, result))
    return result


def build(tree: Node, fields: Sequence[Any]) -> Data:
    return list_of(fields) if tree.kind == "list" else Data(tree.label, fields)


def shell(pattern: Node) -> Any:
    """A value whose outermost part is the pattern's."""
    return Data(pattern.label, pattern.parts) if pattern.kind == "data" else pattern.label


def variables(pattern: Node) -> list[str]:
    return [part.label for _, part in walk(pattern) if part.kind == "name" and part.label != "_"]


def order(left: Any, right: Any) -> int:
    """Of the outermost parts: negative, zero or positive."""
    expect(right, type(left))
    if isinstance(left, Closure):
        raise Failure
    if not isinstance(left, Data):
        return (left > right) - (left < right)
    constructors = next(each for each in TYPES if left.constructor in each)
    expect_data(right, constructors)
    if left.constructor == right.constructor and len(left.fields) != len(right.fields):
        raise WrongType("tuples of different sizes")
    return constructors.index(left.constructor) - constructors.index(right.constructor)


def arithmetic(name: str, left: int, right: int, truncating: bool) -> int | None:
    """None for a zero divisor."""
    if max(left.bit_length(), right.bit_length()) > MOST_BITS:
        raise OutOfFuel
    if name in ("+", "-", "*"):
        return {"+": left + right, "-": left - right, "*": left * right}[name]
    if right == 0:
        return None
    quotient = left // right
    if truncating and quotient < 0 and quotient * right != left:
        quotient += 1
    return left - quotient * right if name == "mod" else quotient


def primitive(name: str, operands: Sequence[Any], truncating: bool) -> Any:
    """None if it fails. The result may be a suspension."""
    match name, operands:
        case "not" | "\\", [value]:
            return boolean(not truth(value))
        case "-" | "~", [value]:
            return -expect(value, int)
        case "ord", [value]:
            return ord(expect(value, str))
        case "null", [value]:
            return boolean(not expect_data(value, ["<>", "::"]).fields)
        case "head" | "tail", [value]:
            fields = expect_data(value, ["<>", "::"]).fields
            return fields[name == "tail"] if fields else None
        case "error", [_]:
            return None
        case "&" | "|", [left, right]:
            return boolean((all if name == "&" else any)([truth(left), truth(right)]))
    return arithmetic(name, *(expect(value, int) for value in operands), truncating)


def show_list(value: Data) -> str:
    items = []
    while expect_data(value, ["<>", "::"]).fields:
        item, value = value.fields
        items.append(item)
    if any(isinstance(item, str) for item in items):
        return '"' + "".join(expect(item, str) for item in items) + '"'
    return f"<{commas(show(item, 'alex') for item in items)}>"


def show(value: Any, language: str, as_field: bool = False) -> str:
    """Without types it cannot tell "" from <>, and writes the second."""
    if isinstance(value, Closure):
        return "{function}"
    if isinstance(value, str):
        return f"'{value}'"
    if isinstance(value, int):
        return f"({value})" if as_field and value < 0 else str(value)
    constructor = value.constructor
    if language == "dpl":
        constructor = DPL_CONSTRUCTORS.get(constructor, constructor)
    if constructor == "[]":
        return f"[{commas(show(field, language) for field in value.fields)}]"
    if constructor in ("<>", "::"):
        return show_list(value)
    text = " ".join([constructor, *(show(field, language, True) for field in value.fields)])
    return f"({text})" if as_field and value.fields else text
