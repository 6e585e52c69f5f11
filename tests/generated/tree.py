"""Programs of all three languages as one kind of tree, so that one shrinker serves them."""

from collections.abc import Iterator
from typing import Any, NamedTuple


class Node(NamedTuple):
    """spelling.py shows what the label and the parts of each kind are."""

    kind: str
    label: Any
    parts: tuple["Node", ...]


Path = tuple[int, ...]


def node(kind: str, label: Any = None, *parts: Node) -> Node:
    return Node(kind, label, parts)


def name(label: str) -> Node:
    return node("name", label)


def integer(number: int) -> Node:
    return node("integer", number)


def data(constructor: str, *fields: Node) -> Node:
    """The constructor of every tuple is "[]"."""
    return node("data", constructor, *fields)


def operation(operator: str, *operands: Node) -> Node:
    return node("operation", operator, *operands)


def function(parameter: str, body: Node, *clauses: Node) -> Node:
    return node("lambda", None, name(parameter), body, *clauses)


def call(callee: Node, operand: Node, *handlers: Node) -> Node:
    return node("apply", None, callee, operand, *handlers)


def binding(pattern: Node, value: Node) -> Node:
    return node("binding", None, pattern, value)


def let(pattern: Node, value: Node, body: Node) -> Node:
    return node("let", None, binding(pattern, value), body)


def arm(pattern: Node, body: Node) -> Node:
    return node("arm", None, pattern, body)


def walk(tree: Node, path: Path = ()) -> Iterator[tuple[Path, Node]]:
    yield path, tree
    for index, part in enumerate(tree.parts):
        yield from walk(part, (*path, index))


def replace(tree: Node, path: Path, *new: Node) -> Node:
    """Puts any number of nodes in the place of the one at the end of the path."""
    index = path[0]
    middle = new if len(path) == 1 else (replace(tree.parts[index], path[1:], *new),)
    return tree._replace(parts=(*tree.parts[:index], *middle, *tree.parts[index + 1:]))
