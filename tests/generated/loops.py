"""ALEX programs that run long, and in constant space if no call or list is held needlessly.

A recursive call, or a walk along a long list, is passed through small functions. They may return
it, use it or ignore it, and likewise the list, which may be a top-level definition."""

from random import Random

from .tree import Node, arm, binding, call, data, function, integer, let, name, node, operation

ROUNDS = 150_000  # a few words for each are more than properties.SMALL_HEAP
NUMBERS = ["a", "b"]


def apply(callee: str, *operands: Node) -> Node:
    tree = name(callee)
    for operand in operands:
        tree = call(tree, operand)
    return tree


def is_zero(number: Node) -> Node:
    return operation("=", number, integer(0))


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
        walk = apply("length", items)
        return self.random.choice([
            name("t"), apply("id", name("t")),
            let(name("u"), walk, let(name("v"), function("x", name("u")), more)),
            node("if", None, is_zero(integer(0)), more, operation("+", name("t"), walk))])

    def around(self, long: Node, number: Node, items: Node) -> Node:
        for _ in range(self.random.randint(1, 2)):
            if self.random.random() < 0.25:
                long = let(name("t"), long, self.use_of_t(items))
            else:
                numbers = self.random.sample([long, number], 2)
                long = apply(self.random.choice(self.helpers), *numbers, items)
        return long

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
        return node("program", None, *items, node("result", None, value))
