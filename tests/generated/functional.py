"""Well-typed ALEX and dPL, made from the type downward.

It prefers what is hard for a lazy machine: a name that is used several times, data that is built
from signals and looked at after its call has returned, and handlers that signal in turn.
"""

from collections.abc import Callable
from random import Random
from typing import NamedTuple, TypeVar

from .aims import (BOOL, CHAR, INT, Type, function_type, inner_types, is_comparable, is_variable,
                   list_type, substitute, tuple_type)
from .tree import (Node, arm, binding, call, data, function, integer, let, name, node, operation,
                   walk)
from .values import COMPARISONS

Choice = TypeVar("Choice")
MOST_NODES = 600
BIG_NUMBERS = [2**62 - 1, 2**62, -(2**62), 2**63, 2**31, 10**25]


class Known(NamedTuple):
    """A name in scope. A function with a default is known under two types."""

    name: str
    type: Type
    generic: Type | None = None
    fixed_argument: Node | None = None  # what a recursive call must pass in order to end


Pattern = tuple[Node, list[Known]]  # with the names that it binds


class Scope(NamedTuple):
    known: tuple[Known, ...] = ()
    exceptions: tuple[str, ...] = ()

    def plus(self, *new: Known) -> "Scope":
        hidden = {each.name for each in new}
        return self._replace(known=(*(k for k in self.known if k.name not in hidden), *new))


def field_of(pair: str, fields: list[str]) -> Node:
    return node("match", None, name(pair), arm(data("[]", *map(name, fields)), name("part")))


class Generator:
    def __init__(self, random: Random, language: str) -> None:
        self.random = random
        self.alex = language == "alex"
        self.pure = random.random() < 0.2  # without signals and throws, strategies must agree
        self.names = 0
        # One type for the parameter of each exception and one for what resumes it, everywhere.
        self.signatures: dict[str, tuple[Type, Type]] = {}
        if self.alex and not self.pure:
            self.signatures = {"A": (INT, INT), "B": (self.type(1), self.type(1)),
                               "C": (self.type(2), self.type(0))}

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def pick(self, *options: tuple[float, Choice]) -> Choice:
        return self.random.choices([o[1] for o in options], [o[0] for o in options])[0]

    def fresh(self, letter: str = "x") -> str:
        self.names += 1
        return f"{letter}{self.names}"

    # Types

    def some_exceptions(self, probability: float) -> tuple[str, ...]:
        if not self.signatures or not self.chance(probability):
            return ()
        count = self.pick((4, 1), (1, 2))
        return tuple(sorted({self.pick((3, "A"), (1, "B"), (1, "C")) for _ in range(count)}))

    def type(self, depth: int, functions: bool = True) -> Type:
        if depth == 0 or self.chance(0.25):
            return self.pick((8, INT), (2, BOOL), (self.alex, CHAR))
        parts = [self.type(depth - 1, functions) for _ in range(3)]
        return self.pick(
            (3, list_type(parts[0])),
            (3, tuple_type(*parts[:2])),
            (self.alex, tuple_type(*parts[:self.random.choice([0, 3])])),
            (1, Type("tree", (parts[0],))),
            (2 * functions, function_type(*parts[:2], self.some_exceptions(0.5))),
        )

    def useful_type(self, scope: Scope) -> Type:
        """As a rule one that the newer names can give."""
        if scope.known and self.chance(0.6):
            known = self.random.choice(scope.known[-4:])
            inner = self.random.choice(inner_types(known.type))
            return substitute(inner, known.generic, INT) if known.generic else inner
        return self.type(2)

    # Expressions of any type

    def expression(self, type: Type, scope: Scope, size: int) -> Node:
        signals = [label for label in scope.exceptions if self.signatures[label][1] == type]
        if size <= 0 and signals and self.chance(0.3):
            return self.signal(self.random.choice(signals), scope, 0)
        if self.chance(0.7 if size <= 0 else 0.3) and (use := self.use(type, scope, size)):
            return use
        if size <= 0:
            return self.value(type, scope, 0)
        make: Callable[[Type, Scope, int], Node] = self.pick(
            (7, self.value),
            (3, self.sharing),
            (1.5, self.conditional),
            (1.5, self.matching),
            (2, self.application),
            (1, self.with_functions),
            (0.5, self.unpacking if self.alex else self.sharing),
            (0.7 * self.alex, self.sequence),
            (0.1, self.recursive_value if self.alex else self.value),
            (2 * bool(self.signatures), self.late_signal),
            (4 * bool(scope.exceptions), self.signalling),
            (3 * (not self.alex and not self.pure), self.trying),
            (0.03 if self.alex or self.pure else 0.4, self.failing),
        )
        return make(type, scope, size - 1)

    def several(self, types: list[Type], scope: Scope, size: int) -> list[Node]:
        return [self.expression(type, scope, size // len(types)) for type in types]

    def sharing(self, type: Type, scope: Scope, size: int) -> Node:
        shared = Known(self.fresh(), self.useful_type(scope))
        if scope.known and scope.known[-1].name.startswith("x") and self.chance(0.05):
            shared = shared._replace(name=scope.known[-1].name)
        return let(name(shared.name), self.expression(shared.type, scope, size // 3),
                   self.expression(type, scope.plus(shared), size * 2 // 3))

    def unpacking(self, type: Type, scope: Scope, size: int) -> Node:
        pair = tuple_type(self.useful_type(scope), self.useful_type(scope))
        pattern, known = self.parameter(pair, 1)
        return let(pattern, self.expression(pair, scope, size // 2),
                   self.expression(type, scope.plus(*known), size // 2))

    def conditional(self, type: Type, scope: Scope, size: int) -> Node:
        return node("if", None, *self.several([BOOL, type, type], scope, size))

    def sequence(self, type: Type, scope: Scope, size: int) -> Node:
        return operation("seq", *self.several([self.useful_type(scope), type], scope, size))

    def recursive_value(self, type: Type, scope: Scope, size: int) -> Node:
        known = Known(self.fresh(), type)
        return node("fix", known.name, self.value(type, scope.plus(known), size))

    def failing(self, type: Type, scope: Scope, size: int) -> Node:
        if self.alex:
            return operation("error", node("string", "no"))
        return operation("throw", self.expression(INT, scope, size // 2))

    def trying(self, type: Type, scope: Scope, size: int) -> Node:
        """Often with a suspension that throws, made outside the `try` or inside it."""
        code, risky = Known(self.fresh(), INT), Known(self.fresh(), BOOL)
        inner = scope.plus(risky)
        body = self.expression(type, inner, size // 2)
        if self.chance(0.6):
            body = node("if", None, name(risky.name), body, self.expression(type, inner, 0))
        throws = self.chance(0.7)
        value = (self.failing if throws else self.expression)(BOOL, scope, size // 6)
        if self.chance(0.6):
            return node("try", code.name, let(name(risky.name), value, body),
                        self.expression(type, scope.plus(code), size // 3))
        catch = self.expression(type, inner.plus(code), size // 3)
        return let(name(risky.name), value, node("try", code.name, body, catch))

    # Values

    def number(self, scope: Scope, size: int) -> Node:
        if size <= 0 or self.chance(0.15):
            big = self.chance(0.03)
            return integer(self.random.choice(BIG_NUMBERS) if big else self.random.randint(-2, 9))
        if self.chance(0.1):
            unary = self.pick((1, "-" if self.alex else "~"), (self.alex, "ord"))
            return operation(unary, self.expression(CHAR if unary == "ord" else INT, scope, size))
        operator = self.pick((6, "+"), (3, "-"), (2, "*"), (1, "/"), (self.alex, "mod"))
        left, right = self.several([INT, INT], scope, size)
        if operator in ("/", "mod") and self.chance(0.8):
            right = integer(self.random.choice([-3, -1, 2, 5]))
        return operation(operator, left, right)

    def truth(self, scope: Scope, size: int) -> Node:
        if size <= 0:
            return data(self.random.choice(["true", "false"]))
        compared = self.useful_type(scope)
        compared = compared if is_comparable(compared) else INT
        both, either, negation = ("and", "or", "not") if self.alex else ("&", "|", "\\")
        operator, types = self.pick(
            (6, (self.random.choice(list(COMPARISONS)), [compared, compared])),
            (2, (self.random.choice([both, either]), [BOOL, BOOL])),
            (1, (negation, [BOOL])),
            (self.alex, ("null", [list_type(compared)])),
        )
        return operation(operator, *self.several(types, scope, size))

    def sequence_value(self, type: Type, scope: Scope, size: int) -> Node:
        item = type.parts[0]
        if item == (CHAR if self.alex else INT) and self.chance(0.2):
            return node("string", "abc"[:self.random.randint(0, 3)])
        if size <= 0 and self.chance(0.5):
            return data("<>")
        form = self.pick((3, "::"), (2 * self.alex, "list"), (self.alex * (size > 0), "||"))
        if form == "list":
            items = [item] * self.random.randint(1, 3)
            return node("list", None, *self.several(items, scope, size))
        if form == "||":
            return operation("||", *self.several([type, type], scope, size))
        return data("::", *self.several([item, type], scope, size))

    def value(self, type: Type, scope: Scope, size: int) -> Node:
        match type.kind:
            case "int":
                return self.number(scope, size)
            case "bool":
                return self.truth(scope, size)
            case "char":
                return node("character", self.random.choice("abc"))
            case "list":
                return self.sequence_value(type, scope, size)
            case "tuple":
                return data("[]", *self.several(list(type.parts), scope, size))
            case "tree" if size <= 0:
                return data("Leaf")
            case "tree":
                return data("Fork", *self.several([type, type.parts[0], type], scope, size - 1))
            case "function":
                return self.abstraction(type, scope, size)
        return name(self.random.choice([k.name for k in scope.known if k.type == type]))

    # Patterns

    def parameter(self, type: Type, probability: float) -> Pattern:
        if self.alex and type.kind == "tuple" and self.chance(probability):
            return self.destructure("[]", type.parts, lambda part: self.parameter(part, 0.3))
        known = Known(self.fresh(), type)
        return name(known.name), [known]

    def destructure(self, constructor: str, types: tuple[Type, ...],
                    pattern: Callable[[Type], Pattern]) -> Pattern:
        parts = [pattern(type) for type in types]
        return data(constructor, *(p[0] for p in parts)), [k for p in parts for k in p[1]]

    def pattern(self, type: Type, depth: int) -> Pattern:
        if depth > 0 and type == INT:
            return integer(self.random.randint(0, 3)), []
        if depth > 0 and type == BOOL:
            return data(self.random.choice(["true", "false"])), []
        if depth > 0 and type.kind in ("list", "tree", "tuple"):
            constructor, types = self.random.choice({
                "list": [("<>", ()), *[("::", (*type.parts, type))] * 2],
                "tree": [("Leaf", ()), *[("Fork", (type, *type.parts, type))] * 2],
                "tuple": [("[]", type.parts)],
            }[type.kind])
            return self.destructure(constructor, types, lambda part: self.pattern(
                part, self.random.choice([0, 0, depth - 1])))
        return (name("_"), []) if self.chance(0.2) else self.parameter(type, 0)

    def matching(self, type: Type, scope: Scope, size: int) -> Node:
        subject = self.useful_type(scope)
        patterns = [self.pattern(subject, 3) for _ in range(self.random.randint(1, 2))]
        if self.chance(0.95 if self.alex else 0.8):
            patterns.append(self.pattern(subject, 0))
        size //= len(patterns) + 1
        arms = [arm(p, self.expression(type, scope.plus(*known), size)) for p, known in patterns]
        return node("match", None, self.expression(subject, scope, size), *arms)

    # Uses of names

    def use(self, type: Type, scope: Scope, size: int) -> Node | None:
        """A name, taken apart or applied until it gives that type. The newer, the likelier."""
        candidates = []
        for known in scope.known:
            instances = [known.type]
            if known.generic:
                instances = [substitute(known.type, known.generic, t) for t in inner_types(type)]
            for instance in instances:
                callable_now = size > 0 or instance == type or instance.kind != "function"
                whole = instance.parts[1] if known.fixed_argument else instance
                if callable_now and type in inner_types(whole):
                    candidates.append(known._replace(type=instance))
        if not candidates:
            return None
        [known] = self.random.choices(candidates, [1.4**i for i in range(len(candidates))])
        if known.fixed_argument:
            handlers = self.handlers(known.type, scope, size // 2)
            result = call(name(known.name), known.fixed_argument, *handlers)
            return self.extract(result, known.type.parts[1], type, scope, size // 2)
        return self.extract(name(known.name), known.type, type, scope, size)

    def extract(self, tree: Node, held: Type, type: Type, scope: Scope, size: int) -> Node:
        if held == type:
            return tree
        if held.kind == "function":
            applied = self.called(tree, held, scope, (size - 1) // 2)
            return self.extract(applied, held.parts[1], type, scope, (size - 1) // 2)
        if held.kind == "list" and self.alex and self.chance(0.1):
            rest = self.pick((2, tree), (1, operation("tail", tree)))
            return self.extract(operation("head", rest), held.parts[0], type, scope, size)
        index = self.random.choice([i for i, t in enumerate(held.parts) if type in inner_types(t)])
        part = name(self.fresh())
        found = self.extract(part, held.parts[index], type, scope, size)
        skip = name("_")
        if held.kind == "tuple":
            fields = [part if i == index else skip for i in range(len(held.parts))]
            return node("match", None, tree, arm(data("[]", *fields), found))
        pattern = data("Fork", skip, part, skip) if held.kind == "tree" else self.pick(
            (2, data("::", part, skip)), (1, data("::", skip, data("::", part, skip))))
        return node("match", None, tree, arm(pattern, found), arm(skip, self.value(type, scope, 0)))

    # Functions and exceptions

    def signal(self, exception: str, scope: Scope, size: int) -> Node:
        # At the end of the size the operand must not signal again, or this might not end.
        inner = scope if size > 0 else scope._replace(exceptions=())
        parameter = self.signatures[exception][0]
        return node("signal", exception, self.expression(parameter, inner, size))

    def signalling(self, type: Type, scope: Scope, size: int) -> Node:
        exception = self.random.choice(scope.exceptions)
        resumed = self.signatures[exception][1]
        signal = self.signal(exception, scope, size // 3)
        if type in inner_types(resumed):
            signal = self.extract(signal, resumed, type, scope, size // 3)
        else:
            signal = operation("seq", signal, self.expression(type, scope, size // 3))
        if self.chance(0.4):
            return signal
        otherwise = self.expression(type, scope, size // 3)
        return node("if", None, self.truth(scope, 2), signal, otherwise)

    def handler(self, exception: str, callee: Type, scope: Scope, size: int) -> tuple[str, Node]:
        parameter, resumed = self.signatures[exception]
        if exception in scope.exceptions and self.chance(0.3):
            passed = self.fresh()
            return "resume", function(passed, node("signal", exception, name(passed)))
        argument, result = callee.parts
        response, answer = self.pick((3, ("resume", resumed)), (5, ("terminate", result)),
                                     (5 if argument == INT else 1, ("retry", argument)))
        if response == "retry" and answer == INT and self.chance(0.8):
            return response, function("_", integer(self.random.randint(0, 2)))
        make = self.expression if self.chance(0.15) else self.value
        return response, make(function_type(parameter, answer), scope, size)

    def handlers(self, callee: Type, scope: Scope, size: int) -> list[Node]:
        made = [(e, *self.handler(e, callee, scope, size // len(callee.exceptions)))
                for e in callee.exceptions]
        self.random.shuffle(made)
        return [node("handler", (exception, response), body) for exception, response, body in made]

    def called(self, tree: Node, callee: Type, scope: Scope, size: int) -> Node:
        if size < 0:  # or a function of its own argument's type could be called for ever
            scope = scope._replace(known=tuple(k for k in scope.known if is_variable(k.type)))
        return call(tree, self.expression(callee.parts[0], scope, size // 2),
                    *self.handlers(callee, scope, size // 2))

    def clauses(self, type: Type, defaulted: tuple[str, ...], scope: Scope,
                size: int) -> list[Node]:
        return [node("signals", e, node("default", *self.handler(e, type, scope, size // 4)))
                if e in defaulted else node("signals", e)
                for e in sorted({*type.exceptions, *defaulted})]

    def abstraction(self, type: Type, scope: Scope, size: int,
                    defaulted: tuple[str, ...] | None = None) -> Node:
        """Its type need not name an exception that has a default."""
        if defaulted is None:
            defaulted = self.some_exceptions(0.15 if size > 2 else 0)
        clauses = self.clauses(type, defaulted, scope, size)
        pattern, known = self.parameter(type.parts[0], 0.5)
        inner = self.inside(scope.plus(*known), clauses)
        lazily = bool(clauses) and self.chance(0.6)
        body = (self.value if lazily else self.expression)(type.parts[1], inner, size - 1)
        if clauses and type.parts[0] == INT and self.chance(0.7):
            calm = self.expression(type.parts[1], scope.plus(*known), 2)
            body = self.guarded(pattern, calm, body)
        return node("lambda", None, pattern, body, *clauses)

    def guarded(self, parameter: Node, calm: Node, signalling: Node) -> Node:
        """A small argument does not signal, so a `retry` can end."""
        return node("if", None, operation("<", parameter, integer(3)), calm, signalling)

    def inside(self, scope: Scope, clauses: list[Node]) -> Scope:
        labels = {*scope.exceptions, *(clause.label for clause in clauses)}
        return scope._replace(exceptions=tuple(sorted(labels)))

    def application(self, type: Type, scope: Scope, size: int) -> Node:
        callee = function_type(self.useful_type(scope), type, self.some_exceptions(0.7))
        make = self.value if self.chance(0.6) else self.expression
        return self.called(make(callee, scope, size // 2), callee, scope, size // 2)

    def late_signal(self, type: Type, scope: Scope, size: int) -> Node:
        """Shares the lazy result of a call, and a value that is computed from it before the rest
        of the result is looked at."""
        early, late = self.type(1, False), self.pick((3, INT), (1, self.type(2)))
        result = Known(self.fresh(), tuple_type(early, late))
        argument = self.pick((2, INT), (1, self.type(1)))
        callee = function_type(argument, result.type, self.some_exceptions(1))
        clauses = self.clauses(callee, (), scope, size)
        pattern, known = self.parameter(callee.parts[0], 0.5)
        inner = self.inside(scope.plus(*known), clauses)
        second = self.signalling(late, inner, size // 6)
        if callee.parts[0] == INT and self.chance(0.7):
            second = self.guarded(pattern, self.expression(late, scope.plus(*known), 0), second)
        body = data("[]", self.expression(early, scope.plus(*known), size // 6), second)
        value = self.called(node("lambda", None, pattern, body, *clauses), callee, scope, size // 2)
        seen, rest = Known(self.fresh(), early), Known(self.fresh(), late)
        tree = self.expression(type, scope.plus(result, rest, seen), size // 2)
        if self.chance(0.7):  # true, unless `seen` has outlived the result that it came from
            again = field_of(result.name, ["part", "_"])
            tree = node("if", None, operation("=", name(seen.name), again), tree,
                        self.value(type, scope, 0))
        for part in self.random.choice([[], [seen], [rest, seen], *[[rest, seen, result]] * 4]):
            tree = operation("seq", name(part.name), tree)
        for part, fields in [(rest, ["_", "part"]), (seen, ["part", "_"])]:
            tree = let(name(part.name), field_of(result.name, fields), tree)
        return let(name(result.name), value, tree)

    # Definitions

    def both_ways(self, known: Known, defaulted: tuple[str, ...]) -> list[Known]:
        required = set(known.type.exceptions) - set(defaulted)
        choices = sorted({tuple(sorted(required)), tuple(sorted({*required, *defaulted}))})
        return [known._replace(type=known.type._replace(exceptions=each)) for each in choices]

    def plain_function(self, scope: Scope, size: int) -> tuple[list[Node], list[Known]]:
        generic = Type(self.fresh("'a")) if self.chance(0.3) else None
        argument, result = self.type(1), self.type(2)
        if generic:
            argument = generic
            result = self.random.choice([generic, list_type(generic), tuple_type(result, generic)])
        # A default is made outside the λ, where no value of the generic type is at hand.
        defaulted = () if generic else self.some_exceptions(0.3)
        known = Known(self.fresh("f"), function_type(argument, result, self.some_exceptions(0.6)),
                      generic)
        value = self.abstraction(known.type, scope, size, defaulted) if not generic else (
            self.generic_abstraction(known.type, scope, size))
        return [binding(name(known.name), value)], self.both_ways(known, defaulted)

    def generic_abstraction(self, type: Type, scope: Scope, size: int) -> Node:
        clauses = self.clauses(type, (), scope, size)
        known = Known(self.fresh("g"), type.parts[0])
        body = self.expression(type.parts[1], self.inside(scope.plus(known), clauses), size)
        return function(known.name, body, *clauses)

    def recursive_functions(self, scope: Scope, size: int) -> tuple[list[Node], list[Known]]:
        """Each counts its argument down, modulo the retries that start it afresh."""
        count = self.pick((3, 1), (self.alex, 2))
        types = [function_type(INT, self.type(2), self.some_exceptions(0.6)) for _ in range(count)]
        group = [(Known(self.fresh("f"), type), self.some_exceptions(0.3)) for type in types]
        everyone = [each for known, defaulted in group for each in self.both_ways(known, defaulted)]
        bindings = []
        for known, defaulted in group:
            counter = Known(self.fresh("n"), INT)
            clauses = self.clauses(known.type, defaulted, scope, size)
            inner = self.inside(scope.plus(counter), clauses)
            less = operation("-", name(counter.name), integer(1))
            recursive = inner.plus(*(each._replace(fixed_argument=less) for each in everyone))
            ends = operation("<", name(counter.name), integer(1))
            step = self.use(known.type.parts[1], recursive, 2) if self.chance(0.3) else None
            body = node("if", None, ends, self.expression(known.type.parts[1], inner, size // 3),
                        step or self.value(known.type.parts[1], recursive, size // count))
            bindings.append(binding(name(known.name), function(counter.name, body, *clauses)))
        return bindings, everyone

    def with_functions(self, type: Type, scope: Scope, size: int) -> Node:
        recursive = self.chance(0.5)
        make = self.recursive_functions if recursive else self.plain_function
        bindings, known = make(scope, size // 2)
        body = self.expression(type, scope.plus(*known), size // 2 + 1)
        if recursive and self.alex and (len(bindings) > 1 or self.chance(0.5)):
            return node("letrec", None, *bindings, body)
        pattern, value = bindings[0].parts
        return let(pattern, node("fix", pattern.label, value) if recursive else value, body)

    def definition(self, scope: Scope, size: int) -> tuple[Node, list[Known]]:
        kind = self.pick((2, "function"), (2, "defrec"), (2, "value"))
        if kind == "value":
            known = Known(self.fresh(), self.useful_type(scope))
            value = self.expression(known.type, scope, size)
            return node("def", None, binding(name(known.name), value)), [known]
        make = self.recursive_functions if kind == "defrec" else self.plain_function
        bindings, names = make(scope, size)
        return node("defrec" if kind == "defrec" else "def", None, *bindings), names

    def passed_under_its_name(self, body: Node) -> Node:
        """A function lands under a parameter of its own name, which a view must not confuse."""
        maker, passed, twice = self.fresh("f"), self.fresh(), self.fresh("f")
        user = function(twice, call(name(passed), name(twice)))
        return let(name(maker), function(passed, node("if", None, data("true"), user, user)),
                   let(name(twice), function(self.fresh(), body),
                       call(call(name(maker), name(twice)), integer(0))))

    def program(self) -> Node:
        while len(list(walk(program := self.program_of_any_size()))) > MOST_NODES:
            self.names = 0
        if self.chance(0.15):
            *items, last = program.parts
            last = node("result", None, self.passed_under_its_name(last.parts[0]))
            program = node("program", None, *items, last)
        return program

    def program_of_any_size(self) -> Node:
        items, scope = [], Scope()
        for _ in range(self.random.randint(0, 2) if self.alex else 0):
            item, known = self.definition(scope, self.random.randint(4, 24))
            items.append(item)
            scope = scope.plus(*known)
        for _ in range(self.random.randint(1, 2) if self.alex else 1):
            type = tuple_type(self.type(1, False), self.type(2, self.chance(0.1)))
            make = self.pick((2, self.with_functions), (2, self.sharing), (1, self.expression),
                             (3 * (not self.alex and not self.pure), self.trying),
                             (4 * bool(self.signatures), self.late_signal))
            items.append(node("result", None, make(type, scope, self.random.randint(10, 60))))
        return node("program", None, *items)
