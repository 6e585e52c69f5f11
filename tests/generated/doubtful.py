"""Programs that may be ill-typed. `check` may refuse them; what it accepts must not go wrong."""

from random import Random

from .functional import Generator, Scope
from .tree import Node, binding, call, data, function, let, name, node, operation, replace, walk

EXPRESSIONS = {"name", "integer", "data", "operation", "if", "lambda", "apply", "signal", "let",
               "match", "list", "try"}


def mutant(random: Random, program: Node) -> Node:
    """One expression is replaced by another from nearby, or one handler is changed or dropped."""
    places = list(walk(program))[1:]
    handlers = [(path, tree) for path, tree in places if tree.kind in ("handler", "default")]
    if handlers and random.random() < 0.4:
        path, handler = random.choice(handlers)
        response = random.choice(["resume", "retry", "terminate", None])
        label = response if handler.kind == "default" else (handler.label[0], response)
        return replace(program, path, *([handler._replace(label=label)] if response else []))
    # Binders stay: `λLeaf. e` binds a new name, where the model would test for the constructor.
    binders = [(*path, 0) for path, tree in places if tree.kind in ("lambda", "binding")]
    expressions = [(path, tree) for path, tree in places if tree.kind in EXPRESSIONS
                   and not any(path[:len(binder)] == binder for binder in binders)]
    index = random.randrange(len(expressions))
    _, other = random.choice(expressions[max(0, index - 6):index + 6])
    return replace(program, expressions[index][0], other)


def new_cell(random: Random) -> tuple[Node, Node]:
    """A function that gives [contents, set], and a call of it on the empty list."""
    response = random.choice(["terminate", "retry"])
    full = data("[]", name("v"), function("_", data("[]")))
    answer = function("v", name("v") if response == "retry" else full)
    store = function("v", node("if", None, operation("null", name("start")),
                               node("signal", "Set", name("v")), data("[]")))
    if random.random() < 0.3:
        clause, handlers = node("signals", "Set", node("default", response, answer)), []
    else:
        clause, handlers = node("signals", "Set"), [node("handler", ("Set", response), answer)]
    maker = function("start", data("[]", name("start"), store), clause)
    return binding(name("new"), maker), call(name("new"), data("<>"), *handlers)


def reference_cell(random: Random) -> Node:
    """A late signal can replace a shared value, which makes it a reference. This stores items of
    one type in it and reads them as another, which only the restriction on generalising forbids.
    The cell reaches its use by some detour."""
    maker, cell = new_cell(random)
    bindings = [maker]
    for level in range(random.randint(0, 3)):
        via = name(f"via{level}")
        match random.choice(["function", "value", "let", "pair"]):
            case "function":
                bindings.append(binding(via, function("_", cell)))
                cell = call(via, data("[]"))
            case "value":
                bindings.append(binding(via, cell))
                cell = via
            case "let":
                cell = let(via, cell, via)
            case "pair":
                cell = let(data("[]", via, name("_")), data("[]", cell, data("<>")), via)
    generator = Generator(random, "alex")
    stored, read = (node("list", None, generator.value(generator.type(1, False), Scope(), 2))
                    for _ in range(2))
    body = let(data("[]", name("get"), name("set")), cell,
               operation("seq", call(name("set"), stored), operation("=", name("get"), read)))
    definitions = [node(random.choice(["def", "defrec"]), None, each) for each in bindings]
    return node("program", None, *definitions, node("result", None, body))
