"""Makes a failing program smaller for as long as it fails in the same way."""

from collections.abc import Callable, Iterator

from .tree import Node, Path, data, integer, node, replace, walk

LEAVES = [integer(0), data("<>"), data("true"), node("succeed")]
STATEMENTS = {"succeed", "fail", "failed", "assign", "require", "negation", "seqor", "perform"}
OTHER_SORTS = {"def", "defrec", "result", "binding", "signals", "default", "handler", "arm",
               "clause", "goal", "return", "constants"}


def sort_of(tree: Node) -> str:
    """A tree of another sort in its place might be spelt as a program that means something else."""
    if tree.kind in STATEMENTS:
        return "statement"
    return tree.kind if tree.kind in OTHER_SORTS else "expression"


def size(tree: Node) -> int:
    return 1 + (tree not in LEAVES) + sum(map(size, tree.parts))


def smaller(program: Node, path: Path, tree: Node) -> Iterator[Node]:
    """Most of these are no programs at all, which the caller finds out."""
    yield replace(program, path)
    inner = [part for way, part in walk(tree) if 0 < len(way) <= 3]
    for other in dict.fromkeys([*LEAVES, *sorted(inner, key=size)]):
        if sort_of(other) == sort_of(tree) and size(other) < size(tree):
            yield replace(program, path, other)


def shrink(program: Node, still_fails: Callable[[Node], bool]) -> Node:
    while True:
        before, index = program, 1
        while index < len(places := list(walk(program))):
            found = next(filter(still_fails, smaller(program, *places[index])), None)
            program, index = (found, index) if found else (program, index + 1)
        if program == before:
            return program
