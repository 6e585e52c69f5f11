"""ALEX programs in which late signals cross each other all the time.

A cell is the shared result of a call, [level, number, function, set]. `set` signals late, and so
makes the call return again with new contents. It does that only for a higher level, so most
programs end. The contents are lazy, and may read and set other cells, also ones that a rewind has
passed over.
"""

from random import Random
from typing import NamedTuple

from .tree import Node, arm, binding, call, data, function, integer, let, name, node, operation


class Scope(NamedTuple):
    numbers: tuple[str, ...] = ()
    cells: tuple[str, ...] = ()
    may_signal: bool = False


def maker(response: str, recursive_name: str) -> Node:
    """Makes a cell of [level, number, function]."""
    state = [name("level"), name("number"), name("function")]
    new = [name("higher"), name("m"), name("f")]
    setter = node("lambda", None, data("[]", *new), node(
        "if", None, operation(">", new[0], state[0]),
        node("signal", "Set", data("[]", *new)), state[1]))
    build = node("lambda", None, data("[]", *state), data("[]", *state, setter),
                 node("signals", "Set"))
    answer = function("s", name("s")) if response == "retry" else name(recursive_name)
    return function("state", call(build, name("state"), node("handler", ("Set", response), answer)))


class Generator:
    def __init__(self, random: Random) -> None:
        self.random = random
        self.names = 0

    def fresh(self, letter: str) -> str:
        self.names += 1
        return f"{letter}{self.names}"

    def field(self, scope: Scope, index: int) -> Node:
        fields = [name("part" if each == index else "_") for each in range(4)]
        return node("match", None, name(self.random.choice(scope.cells)),
                    arm(data("[]", *fields), name("part")))

    def function(self, scope: Scope, size: int, *clauses: Node) -> Node:
        parameter = self.fresh("y")
        inner = scope._replace(numbers=(*scope.numbers, parameter))
        return function(parameter, self.number(inner, size), *clauses)

    def state(self, level: int, scope: Scope, size: int) -> Node:
        return data("[]", integer(level), self.number(scope, size // 2),
                    self.function(scope, size // 2))

    def define(self, scope: Scope, size: int) -> tuple[Node, Scope]:
        if scope.cells and self.random.random() < 0.7:
            label = self.fresh("x")
            value = self.number(scope, size)
            return binding(name(label), value), scope._replace(numbers=(*scope.numbers, label))
        label = self.fresh("cell")
        value = call(name(self.random.choice(["retrying", "ending"])), self.state(0, scope, size))
        return binding(name(label), value), scope._replace(cells=(*scope.cells, label))

    def number(self, scope: Scope, size: int) -> Node:
        more, cells, half = size > 0, bool(scope.cells), (size - 1) // 2
        weights = {"literal": 1, "name": 3 * bool(scope.numbers), "read": 2 * cells,
                   "sum": 6 * more, "seq": 2 * more, "let": 3 * more, "set": 5 * more * cells,
                   "call": 2 * more * cells, "handled": more, "signal": 2 * more * scope.may_signal}
        match self.random.choices(list(weights), list(weights.values()))[0]:
            case "literal":
                return integer(self.random.randint(1, 99))
            case "name":
                return name(self.random.choice(scope.numbers))
            case "read":
                return self.field(scope, self.random.randint(0, 1))
            case "sum":
                return operation("+", self.number(scope, half), self.number(scope, half))
            case "seq":
                return operation("seq", self.number(scope, half), self.number(scope, half))
            case "let":
                definition, inner = self.define(scope, half)
                return let(*definition.parts, self.number(inner, size - 1))
            case "set":
                level = self.random.randint(1, 2)
                return call(self.field(scope, 3), self.state(level, scope, half))
            case "call":
                return call(self.field(scope, 2), self.number(scope, half))
            case "signal":
                return node("signal", "Out", self.number(scope, half))
        callee = self.function(scope._replace(may_signal=True), size - 1, node("signals", "Out"))
        response = self.random.choice(["resume", "terminate", "terminate"])
        return call(callee, self.number(scope, 0),
                    node("handler", ("Out", response), self.function(scope, half)))

    def program(self) -> Node:
        items = [node("def", None, binding(name("retrying"), maker("retry", ""))),
                 node("defrec", None, binding(name("ending"), maker("terminate", "ending")))]
        scope, local = Scope(), []
        for _ in range(self.random.randint(2, 6)):
            definition, scope = self.define(scope, self.random.randint(0, 5))
            if local or self.random.random() < 0.5:
                local.append(definition)
            else:
                items.append(node("def", None, definition))
        count = self.random.randint(2, 5)
        result = node("list", None, *(self.number(scope, self.random.randint(0, 7))
                                      for _ in range(count)))
        for definition in reversed(local):
            result = let(*definition.parts, result)
        return node("program", None, *items, node("result", None, result))
