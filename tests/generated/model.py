"""A second, naive evaluator for ALEX and dPL, to judge the engines by.

Both engines share one runtime, so their agreement says nothing of its collector or its rewind. This
one shares nothing with them. It checks the type of every value that it uses, never frees anything,
keeps the whole history of each suspension, and has continuations that nothing can change.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from . import values
from .tree import Node, arm, binding, call, data, function, name, node
from .values import Closure, Data, Failure, OutOfFuel, Outcome, WrongType, expect

Value = Any  # an int, a str of one character, Data, a Closure or a Suspension
Environment = dict[str, Any]
Step = Callable[[], Any] | None  # does a little, and gives the next; None at the end
Then = Callable[[Any], Step]

APPEND = binding(name("||"), function("a", function("b", node(
    "match", None, name("a"),
    arm(data("<>"), name("b")),
    arm(data("::", name("x"), name("r")),
        data("::", name("x"), call(call(name("||"), name("r")), name("b")))),
))))


class Dump(NamedTuple):
    """What to do with a value. A frame may belong to a Suspension, an Application or a Catch."""

    then: Then
    below: "Dump | None"
    owner: Any = None

    def frames(self) -> Iterator["Dump"]:
        frame: Dump | None = self
        while frame:
            yield frame
            frame = frame.below


@dataclass(eq=False)
class Suspension:
    start: Callable[[Dump], Step]
    shared: bool
    born: int
    running: bool = False
    history: list[tuple[int, Value]] = field(default_factory=list)  # None for "unevaluated"

    def value_before(self, time: float) -> Value:
        return next((value for when, value in reversed(self.history) if when < time), None)


@dataclass(eq=False)
class Application:
    function: Closure
    handlers: dict[str, tuple[str, Value]]
    dump: Any = None
    left: int = 0


class Catch(NamedTuple):
    then: Then


class Model:
    def __init__(self, language: str, strategy: str, fuel: int) -> None:
        self.language = language
        self.strategy = strategy
        self.fuel = fuel
        self.clock = 0
        self.suspensions: list[Suspension] = []
        self.seen: Counter[str] = Counter()

    # Suspensions

    def suspend(self, start: Callable[[Dump], Step], shared: bool = False) -> Suspension:
        self.suspensions.append(Suspension(start, shared or self.strategy != "name", self.clock))
        return self.suspensions[-1]

    def force(self, value: Value, dump: Dump) -> Step:
        if not isinstance(value, Suspension):
            return lambda: dump.then(value)
        if not value.shared:
            return lambda: value.start(dump)
        if (result := value.value_before(float("inf"))) is not None:
            self.seen["a suspension is reused"] += 1
            return lambda: dump.then(result)
        if value.running:
            raise Failure

        def update(result: Value) -> Step:
            value.running = False
            value.history.append((self.clock, result))
            return lambda: dump.then(result)

        value.running = True
        return lambda: value.start(Dump(update, dump, value))

    def delay(self, tree: Node, scope: Environment, shared: bool = False) -> Value:
        """Literals, names, λs and data are never suspended, though the fields of data are."""
        match tree.kind:
            case "integer" | "character":
                return tree.label
            case "string":
                return values.list_of(list(map(ord if self.language == "dpl" else str, tree.label)))
            case "name":
                return scope[tree.label]
            case "lambda":
                return Closure(tree, scope)
            case "data" | "list":
                return values.build(tree, [self.delay(part, scope) for part in tree.parts])
        return self.suspend(lambda dump: self.evaluate(tree, scope, dump), shared)

    def operands(self, trees: Sequence[Node], scope: Environment, dump: Dump, then: Then) -> Step:
        if self.strategy == "value":
            return self.each(trees, lambda tree, to: self.evaluate(tree, scope, to), dump, then)
        return then([self.delay(tree, scope) for tree in trees])

    def each(self, items: Sequence[Any], visit: Callable[[Any, Dump], Step], dump: Dump, then: Then,
             done: tuple[Value, ...] = ()) -> Step:
        if len(done) == len(items):
            return then(done)
        rest = Dump(lambda value: self.each(items, visit, dump, then, (*done, value)), dump)
        return visit(items[len(done)], rest)

    def bind_recursively(self, bindings: Sequence[tuple[str, Node]], scope: Environment,
                         shared: bool = False) -> Environment:
        inner = dict(scope)
        for label, tree in bindings:
            inner[label] = Closure(tree, inner) if tree.kind == "lambda" else self.suspend(
                lambda dump, tree=tree: self.evaluate(tree, inner, dump), shared)
        return inner

    # Expressions

    def evaluate(self, tree: Node, scope: Environment, dump: Dump) -> Step:
        rule = getattr(self, f"evaluate_{tree.kind}", None)
        if rule:
            return lambda: rule(tree, scope, dump)
        return self.force(self.delay(tree, scope), dump)

    def after(self, tree: Node, scope: Environment, dump: Dump, then: Then) -> Step:
        return self.evaluate(tree, scope, Dump(then, dump))

    def evaluate_data(self, tree: Node, scope: Environment, dump: Dump) -> Step:
        return self.operands(tree.parts, scope, dump,
                             lambda fields: dump.then(values.build(tree, fields)))

    evaluate_list = evaluate_data

    def evaluate_if(self, tree: Node, scope: Environment, dump: Dump) -> Step:
        return self.after(tree.parts[0], scope, dump, lambda condition: self.evaluate(
            tree.parts[1 if values.truth(condition) else 2], scope, dump))

    def evaluate_fix(self, tree: Node, scope: Environment, dump: Dump) -> Step:
        inner = self.bind_recursively([(tree.label, tree.parts[0])], scope)
        return self.force(inner[tree.label], dump)

    def evaluate_letrec(self, tree: Node, scope: Environment, dump: Dump) -> Step:
        bindings = [(part.parts[0].label, part.parts[1]) for part in tree.parts[:-1]]
        inner = self.bind_recursively(bindings, scope)
        first = [inner[label] for label, _ in bindings if self.strategy == "value"]
        return self.each(first, self.force, dump,
                         lambda _: self.evaluate(tree.parts[-1], inner, dump))

    def evaluate_let(self, tree: Node, scope: Environment, dump: Dump) -> Step:
        (pattern, value), body = tree.parts[0].parts, tree.parts[1]

        def select(label: str, whole: Value) -> Suspension:
            return self.suspend(lambda to: self.match(
                [(pattern, whole)], {}, to, lambda bound: self.force(bound[label], to)))

        def go_on(operands: Sequence[Value]) -> Step:
            if pattern.kind == "name" or self.strategy == "value":
                return self.match([(pattern, operands[0])], scope, dump,
                                  lambda inner: self.evaluate(body, inner, dump))
            parts = {label: select(label, operands[0]) for label in values.variables(pattern)}
            return self.evaluate(body, scope | parts, dump)

        return self.operands([value], scope, dump, go_on)

    def match(self, pairs: list[tuple[Node, Value]], scope: Environment, dump: Dump,
              then: Then) -> Step:
        """Goes on with the scope and the patterns' variables, or with None if they do not fit."""
        if not pairs:
            return then(scope)
        (pattern, subject), *rest = pairs
        if pattern.kind == "name":
            return self.match(rest, scope | {pattern.label: subject}, dump, then)

        def test(value: Value) -> Step:
            if values.order(values.shell(pattern), value) != 0:
                return then(None)
            fields = list(zip(pattern.parts, value.fields)) if pattern.parts else []
            return self.match(fields + rest, scope, dump, then)

        return self.force(subject, Dump(test, dump))

    def evaluate_match(self, tree: Node, scope: Environment, dump: Dump) -> Step:
        def try_arms(arms: Sequence[Node], subject: Value) -> Step:
            if not arms:
                return self.fault(dump)
            pattern, body = arms[0].parts
            return self.match([(pattern, subject)], scope, dump, lambda inner: (
                try_arms(arms[1:], subject) if inner is None else self.evaluate(body, inner, dump)))

        value, *arms = tree.parts
        if arms[0].parts[0].kind == "name":
            return self.operands([value], scope, dump, lambda done: try_arms(arms, done[0]))
        return self.after(value, scope, dump, lambda subject: try_arms(arms, subject))

    def evaluate_operation(self, tree: Node, scope: Environment, dump: Dump) -> Step:
        operator, (left, *right) = tree.label, tree.parts
        if operator == "||":
            return self.evaluate(call(call(name("||"), left), right[0]), scope, dump)

        def finish_lazily(first: Value) -> Step:
            if operator != "seq" and values.truth(first) == (operator == "or"):
                return dump.then(first)
            return self.evaluate(right[0], scope, dump)

        def finish(operands: Sequence[Value]) -> Step:
            if operator == "throw":
                return self.throw(expect(operands[0], int), dump)
            if operator in values.COMPARISONS:
                return self.compare(operator, [tuple(operands)], dump)
            result = values.primitive(operator, operands, truncating=self.language == "dpl")
            return self.fault(dump) if result is None else self.force(result, dump)

        if operator in ("and", "or", "seq"):
            return self.after(left, scope, dump, finish_lazily)
        return self.each(tree.parts, lambda part, to: self.evaluate(part, scope, to), dump, finish)

    def compare(self, operator: str, pairs: list[Any], dump: Dump) -> Step:
        def decide(pair: Sequence[Value]) -> Step:
            order = values.order(*pair)
            same_data = order == 0 and isinstance(pair[0], Data)
            rest = (list(zip(pair[0].fields, pair[1].fields)) if same_data else []) + pairs[1:]
            if order == 0 and rest:
                return self.compare(operator, rest, dump)
            return dump.then(values.boolean(values.COMPARISONS[operator](order, 0)))

        return self.each(pairs[0], self.force, dump, decide)

    # ALEX's handlers

    def evaluate_apply(self, tree: Node, scope: Environment, dump: Dump) -> Step:
        callee, operand, *handlers = tree.parts

        def apply(closure: Value, argument: Value) -> Step:
            given = {each.label[0]: (each.label[1], self.delay(each.parts[0], scope, shared=True))
                     for each in handlers}
            return self.apply(closure, argument, given, dump)

        return self.after(callee, scope, dump, lambda closure: self.operands(
            [operand], scope, dump, lambda done: apply(closure, done[0])))

    def apply(self, closure: Value, argument: Value, given: dict[str, Any], dump: Dump) -> Step:
        clauses = expect(closure, Closure).tree.parts[2:]
        defaults = {clause.label: (default.label, self.delay(default.parts[0], closure.scope, True))
                    for clause in clauses if clause.label not in given for default in clause.parts}
        application = Application(closure, given | defaults, dump)
        if set(application.handlers) != {clause.label for clause in clauses}:
            raise WrongType("a call does not handle exactly what its function signals")

        def leave(result: Value) -> Step:
            self.depart(application)
            return lambda: dump.then(result)

        if clauses:
            application.dump = Dump(leave, dump, application)
        return self.enter(application, argument)

    def enter(self, application: Application, argument: Value) -> Step:
        pattern, body = application.function.tree.parts[:2]
        exceptions = {f"signals {label}": application for label in application.handlers}
        scope, dump = application.function.scope | exceptions, application.dump
        return self.match([(pattern, argument)], scope, dump,
                          lambda inner: self.evaluate(body, inner, dump))

    def evaluate_signal(self, tree: Node, scope: Environment, dump: Dump) -> Step:
        application = scope[f"signals {tree.label}"]
        response, handler = application.handlers[tree.label]

        def respond(operands: Sequence[Value]) -> Step:
            def answer(to: Dump) -> Step:
                return self.force(handler, Dump(lambda h: self.apply(h, operands[0], {}, to), to))

            self.seen[f"a handler's response is {response}"] += 1
            if response == "resume":
                return answer(dump)
            self.jump(dump, application)
            if response == "terminate":
                return answer(application.dump)
            if self.strategy == "value":
                return answer(Dump(lambda value: self.enter(application, value), application.dump))
            return self.enter(application, self.suspend(answer))

        return self.operands(tree.parts, scope, dump, respond)

    def depart(self, application: Application) -> None:
        self.clock += 1
        application.left = self.clock

    def jump(self, dump: Dump, application: Application) -> None:
        target = {id(frame) for frame in application.dump.frames()}
        self.fuel -= len(target)
        late = all(frame is not application.dump for frame in dump.frames())
        self.abandon(dump, lambda frame: id(frame) in target)
        if late:
            self.rewind(application.left)
            for frame in application.dump.frames():
                if isinstance(frame.owner, Suspension):
                    frame.owner.running = True

    def abandon(self, dump: Dump, is_kept: Callable[[Dump], bool]) -> Dump | None:
        for frame in dump.frames():
            if is_kept(frame):
                return frame
            if isinstance(frame.owner, Suspension):
                self.seen["a suspension is abandoned"] += 1
                frame.owner.running = False
            elif isinstance(frame.owner, Application):
                self.depart(frame.owner)
        return None

    def rewind(self, moment: int) -> None:
        self.seen["a signal is late"] += 1
        for suspension in self.suspensions:
            if suspension.born < moment and suspension.history:
                then, now = suspension.value_before(moment), suspension.history[-1][1]
                if then is not now:
                    self.seen["a rewind resets a suspension"] += 1
                    suspension.history.append((self.clock, then))

    # dPL's handlers

    def evaluate_try(self, tree: Node, scope: Environment, dump: Dump) -> Step:
        catch = Catch(lambda code: self.evaluate(tree.parts[1], scope | {tree.label: code}, dump))
        return self.evaluate(tree.parts[0], scope, Dump(dump.then, dump, catch))

    def throw(self, code: int, dump: Dump) -> Step:
        frame = self.abandon(dump, lambda frame: isinstance(frame.owner, Catch))
        if not frame:
            raise Failure
        self.seen["a throw is caught"] += 1
        return frame.owner.then(code)

    def fault(self, dump: Dump) -> Step:
        if self.language == "alex":
            raise Failure
        return self.throw(0, dump)

    # Programs

    def force_deeply(self, value: Value, dump: Dump) -> Step:
        def go_inside(head: Value) -> Step:
            if not isinstance(head, Data):
                return dump.then(head)
            return self.each(head.fields, self.force_deeply, dump, lambda fields: lambda: dump.then(
                head._replace(fields=fields)))

        return self.force(value, Dump(go_inside, dump))

    def result(self, definitions: Sequence[Node], tree: Node) -> str:
        self.suspensions.clear()
        scope: Environment = {}
        for item in definitions:
            bindings = [(part.parts[0].label, part.parts[1]) for part in item.parts]
            if item.kind == "defrec":
                scope = self.bind_recursively(bindings, scope, shared=True)
            else:
                [(label, value)] = bindings
                scope = scope | {label: self.bind_recursively([("", value)], scope, True)[""]}
        results: list[Value] = []
        end = Dump(results.append, None)
        step = self.after(tree, scope, end, lambda value: self.force_deeply(value, end))
        while step:
            self.fuel -= 1
            if self.fuel < 0:
                raise OutOfFuel
            step = step()
        return values.show(results[0], self.language)


def run(program: Node, language: str, strategy: str, fuel: int) -> Outcome:
    """Raises OutOfFuel, or WrongType where the type system has let a program go wrong."""
    model = Model(language, strategy, fuel)
    definitions = [node("defrec", None, APPEND)]
    lines = []
    try:
        for item in program.parts:
            if item.kind == "result":
                lines.append(model.result(definitions, item.parts[0]))
            else:
                definitions.append(item)
    except Failure:
        return Outcome(1, lines, model.seen)
    return Outcome(0, lines, model.seen)
