"""ALEX programs that run long, and in constant space if no call or list is held needlessly.

A recursive call, or a walk along a long list, is passed through small functions. They may return
it, use it or ignore it, and likewise the list, which may be a top-level definition. Some programs
also have crowds of other constants and variables, which must change nothing."""

from random import Random

from .tree import (Node, arm, binding, call, data, function, integer, let, name, node, operation,
                   replace, walk)

ROUNDS = 150_000  # a few words for each are more than properties.SMALL_HEAP
NUMBERS = ["a", "b"]
CROWDS = [70, 200, 2000]


def apply(callee: str, *operands: Node) -> Node:
    tree = name(callee)
    for operand in operands:
        tree = call(tree, operand)
    return tree


def is_zero(number: Node) -> Node:
    return operation("=", number, integer(0))


def without_crowds(tree: Node) -> Node:
    if tree.kind in ("before constants", "beside variables"):
        return without_crowds(tree.parts[0])
    return tree._replace(parts=tuple(without_crowds(part) for part in tree.parts
                                     if part.kind != "constants"))


class Generator:
    """Each helper takes two numbers and a list, and gives a number."""

    def __init__(self, random: Random) -> None:
        self.random = random
        self.helpers: list[str] = []

    def helper_body(self, depth: int) -> Node:
        number = name(self.random.choice(NUMBERS))
        if depth == 0:
            return number

        def part() -> Node:
            return self.helper_body(self.random.randrange(depth))

        match self.random.randrange(9):
            case 0:
                return operation("+", part(), integer(1))
            case 1:
                return operation("seq", self.random.choice([number, name("l")]), part())
            case 2:
                return node("if", None, is_zero(number), part(), part())
            case 3:
                return node("match", None, name("l"), arm(data("<>"), part()),
                            arm(data("::", name("x"), name("r")), part()))
            case 4:
                return let(name("t"), part(), operation("seq", number, name("t")))
            case 5 if self.helpers:
                return apply(self.random.choice(self.helpers), part(), part(), name("l"))
            case 6:
                return node("if", None, is_zero(number), apply("length", name("l")), part())
            case 7:  # both branches need the number, and the one that is taken drops the list
                return node("if", None, is_zero(integer(0)), operation("+", number, integer(1)),
                            operation("+", number, apply("length", name("l"))))
        return number

    def helper(self, list_parameter: str) -> Node:
        body = function("a", function("b", function(list_parameter, self.helper_body(3))))
        self.helpers.append(f"h{len(self.helpers)}")
        return node("def", None, binding(name(self.helpers[-1]), body))

    def use_of_t(self, items: Node) -> Node:
        more = operation("+", name("t"), integer(1))
        count = apply("length", items)
        return self.random.choice([
            name("t"), apply("id", name("t")),
            let(name("u"), count, let(name("v"), function("x", name("u")), more)),
            node("if", None, is_zero(integer(0)), more, operation("+", name("t"), count))])

    def around(self, long: Node, number: Node, items: Node) -> Node:
        for _ in range(self.random.randint(1, 2)):
            if self.random.random() < 0.25:
                long = let(name("t"), long, self.use_of_t(items))
            else:
                numbers = self.random.sample([long, number], 2)
                long = apply(self.random.choice(self.helpers), *numbers, items)
        return long

    def among_constants(self, program: Node) -> Node:
        """They stand anywhere between the definitions, and are alive until the end."""
        *items, result = program.parts
        count = self.random.choice(CROWDS)
        cut = self.random.randrange(1, count)
        for numbers in (range(cut), range(cut, count)):
            items.insert(self.random.randint(0, len(items)), node("constants", numbers))
        value = node("before constants", count, *result.parts)
        return node("program", None, *items, node("result", None, value))

    def among_variables(self, program: Node, counts: list[int]) -> Node:
        """They take the slots before those of a `let` or a `match`."""
        for path, tree in reversed(list(walk(program))):
            if tree.kind in ("let", "match") and self.random.random() < 0.7:
                inner = dict(walk(program))[path]  # it may have crowds of its own by now
                crowded = node("beside variables", self.random.choice(counts), inner)
                program = replace(program, path, crowded)
        return program

    def program(self) -> Node:
        kind = self.random.choice(["loop", "local list", "top-level list"])
        long_list = apply("range", integer(1), integer(ROUNDS))
        items = [self.helper("k" if kind == "top-level list" else "l")
                 for _ in range(self.random.randint(1, 3))]
        if kind == "top-level list":
            items.insert(0, node("def", None, binding(name("l"), long_list)))
            value = self.around(apply("length", name("l")), integer(1), data("<>"))
        elif kind == "loop":
            again = apply("loop", operation("-", name("n"), integer(1)))
            body = node("if", None, is_zero(name("n")), integer(0),
                        self.around(again, name("n"), data("<>")))
            items.append(node("defrec", None, binding(name("loop"), function("n", body))))
            value = apply("loop", integer(ROUNDS))
        else:
            value = let(name("l"), long_list,
                        self.around(apply("length", name("l")), integer(1), name("l")))
        if self.random.random() < 0.25:
            ends = function("k", node("signal", "I", name("k")), node("signals", "I"))
            handler = node("handler", ("I", "terminate"), name("id"))
            value = operation("+", call(ends, integer(1), handler), value)
        program = node("program", None, *items, node("result", None, value))
        if self.random.random() < (0.1 if kind == "loop" else 0.4):  # each round makes them anew
            program = self.among_variables(program, CROWDS[:1] if kind == "loop" else CROWDS)
        if self.random.random() < (0.5 if kind == "top-level list" else 0.1):
            program = self.among_constants(program)
        return program
