"""A second, naive evaluator for seqor. It rolls back by keeping a copy of the whole state."""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from .spelling import commas
from .tree import Node, walk
from .values import COMPARISONS, Data, OutOfFuel, Outcome, arithmetic

Value = int | Data  # a symbol is Data without fields
Scope = dict[str, Any]  # the parameters, and under "failed" the codes of the earlier branches
MOST_DEPTH = 40


class Failed(Exception):
    def __init__(self, *codes: Value) -> None:
        self.codes = codes


def symbol(label: str) -> Data:
    return Data(label, ())


def show(value: Value) -> str:
    if isinstance(value, int):
        return str(value)
    return value.constructor + (f"({commas(map(show, value.fields))})" if value.fields else "")


def numbers(*operands: Value) -> Sequence[Any]:
    if not all(isinstance(operand, int) for operand in operands):
        raise Failed(symbol("not_a_number"))
    return operands


def size(value: Value) -> int:
    return 1 if isinstance(value, int) else 1 + sum(map(size, value.fields))


def fits(pattern: Node, value: Value, scope: Scope) -> bool:
    tag = "int" if isinstance(value, int) else value.constructor
    match pattern.kind:
        case "integer":
            return value == pattern.label
        case "tagged":
            return tag == pattern.label and fits(pattern.parts[0], value, scope)
        case "term":
            return (isinstance(value, Data) and tag == pattern.label
                    and len(value.fields) == len(pattern.parts)
                    and all(fits(*pair, scope) for pair in zip(pattern.parts, value.fields)))
    if pattern.label == "nil":
        return value == symbol("nil")
    scope[pattern.label] = value
    return True


class Model:
    def __init__(self, program: Node, fuel: int) -> None:
        self.clauses = program.parts[:-1]
        self.variables = {tree.label for _, tree in walk(program) if tree.kind == "assign"}
        self.state: dict[str, Value] = {}
        self.fuel = fuel
        self.depth = 0
        self.seen: Counter[str] = Counter()

    def spend(self, fuel: int) -> None:
        self.fuel -= fuel
        if self.fuel < 0 or self.depth > MOST_DEPTH:
            raise OutOfFuel

    def choose(self, branches: list[Callable[[list[Value]], Any]]) -> Any:
        codes: list[Value] = []
        for branch in branches:
            before = dict(self.state)
            try:
                return branch(list(codes))
            except Failed as failure:
                codes += failure.codes
                self.seen["an assignment is undone"] += self.state != before
                self.state = before
        raise Failed(*codes)

    def perform(self, tree: Node, scope: Scope) -> Value | None:
        arguments = [self.evaluate(part, scope) for part in tree.parts]

        def attempt(clause: Node, _: list[Value]) -> Value | None:
            inner: Scope = {}
            if not fits(clause.parts[0], Data(tree.label, arguments), inner):
                raise Failed
            return self.execute(clause.parts[1], inner)

        self.depth += 1
        try:
            return self.choose([partial(attempt, clause) for clause in self.clauses])
        finally:
            self.depth -= 1

    def evaluate(self, tree: Node, scope: Scope) -> Value:
        label = tree.label
        self.spend(1)
        if tree.kind == "integer":
            return label
        if tree.kind == "name":
            if label in self.variables and label not in self.state:
                raise Failed(Data("unassigned", (symbol(label),)))
            return (self.state | scope).get(label, symbol(label))
        if any(clause.parts[0].label == label for clause in self.clauses):
            result, fault = self.perform(tree, scope), "no_value"
        else:
            operands = tuple(self.evaluate(part, scope) for part in tree.parts)
            result, fault = Data(label, operands), "division_by_zero"
            self.spend(size(result))
            if tree.kind == "operation":
                result = arithmetic(label, *numbers(*operands), truncating=True)
        if result is None:
            raise Failed(symbol(fault))
        return result

    def holds(self, tree: Node, scope: Scope) -> bool:
        if tree.kind == "negation":
            before = dict(self.state)
            try:
                self.execute(tree.parts[0], scope)
                return False
            except Failed:
                self.state = before
                return True
        operands = [self.evaluate(part, scope) for part in tree.parts]
        if tree.kind == "failed":
            self.seen["a code is found"] += operands[0] in scope["failed"]
            return operands[0] in scope["failed"]
        if tree.label in ("==", "!="):
            return (operands[0] == operands[1]) == (tree.label == "==")
        return COMPARISONS[tree.label](*numbers(*operands))

    def execute(self, tree: Node, scope: Scope) -> Value | None:
        self.spend(1)
        match tree.kind:
            case "goal":
                return [self.execute(part, scope) for part in tree.parts][-1]
            case "seqor":
                return self.choose([
                    lambda codes, branch=branch: self.execute(branch, scope | {"failed": codes})
                    for branch in tree.parts])
            case "return":
                return self.evaluate(tree.parts[0], scope)
            case "fail":
                raise Failed(*(self.evaluate(part, scope) for part in tree.parts))
            case "assign":
                value = self.evaluate(tree.parts[0], scope)
                self.state[tree.label] = value
            case "perform":
                self.perform(tree, scope)
            case "require" | "failed" | "negation" if not self.holds(tree, scope):
                raise Failed
        return None


def run(program: Node, fuel: int) -> Outcome:
    model = Model(program, fuel)
    try:
        model.execute(program.parts[-1], {})
    except Failed as failure:
        return Outcome(1, [], model.seen, f"failure: [{commas(map(show, failure.codes))}]")
    lines = [f"{label} = {show(value)}" for label, value in sorted(model.state.items())]
    return Outcome(0, lines, model.seen)
