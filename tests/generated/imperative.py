"""seqor programs: assignments inside choices inside calls, with failures at every depth."""

from random import Random

from .tree import Node, integer, name, node, operation

VARIABLES = ["x", "y", "z", "w"]
SYMBOLS = ["busy", "lost", "nil"]
FAULTS = ["division_by_zero", "not_a_number", "no_value"]


class Generator:
    def __init__(self, random: Random) -> None:
        self.random = random
        self.procedures: list[tuple[str, int]] = []  # that may be called, with their arities
        self.parameters: list[str] = []
        self.recursion: Node | None = None  # a call that counts down, where one may stand

    def pick(self, **weights: float) -> str:
        return self.random.choices(list(weights), list(weights.values()))[0]

    def call(self, kind: str, size: int) -> Node:
        if self.recursion and self.random.random() < 0.5:
            return self.recursion._replace(kind=kind)
        label, arity = self.random.choice(self.procedures)
        return node(kind, label, *(self.expression(size // 2) for _ in range(arity)))

    def expression(self, size: int) -> Node:
        more = size > 0
        match self.pick(number=4, big=0.1, variable=4, parameter=5 * bool(self.parameters),
                        symbol=0.4, sum=6 * more, term=0.6 * more,
                        call=3 * more * bool(self.procedures)):
            case "number":
                return integer(self.random.randint(0, 4))
            case "big":
                return integer(2**62 - self.random.randint(0, 1))
            case "variable":
                return name(self.random.choice(VARIABLES))
            case "parameter":
                return name(self.random.choice(self.parameters))
            case "symbol":
                return name(self.random.choice(SYMBOLS))
            case "sum":
                operator = self.random.choice(["+", "+", "-", "-", "*", "/", "mod"])
                return operation(operator, self.expression(size // 2), self.expression(size // 2))
            case "term":
                label, count = self.random.choice([("box", 1), ("box", 2), ("", 2)])
                return node("term", label, *(self.expression(size // 2) for _ in range(count)))
        return self.call("term", size)

    def code(self) -> Node:
        if self.random.random() < 0.2:
            return node("term", "box", self.expression(0))
        return name(self.random.choice(SYMBOLS[:2] * 3 + FAULTS))

    def statement(self, size: int, later_branch: bool) -> Node:
        more = size > 0
        match self.pick(assign=9, require=2, fail=1, succeed=0.3, failed=1.5 * later_branch,
                        negation=more, choice=5 * more, perform=3 * bool(self.procedures)):
            case "assign":
                return node("assign", self.random.choice(VARIABLES), self.expression(min(size, 3)))
            case "require":
                comparison = self.random.choice(["==", "!=", "!=", "<", "<=", ">", ">="])
                return node("require", comparison, self.expression(1), self.expression(1))
            case "fail":
                return node("fail", None, *([self.code()] if self.random.random() < 0.8 else []))
            case "succeed":
                return node("succeed")
            case "failed":
                return node("failed", None, self.code())
            case "negation":
                return node("negation", None, self.statement(size - 1, later_branch))
            case "choice":
                return self.choice(size - 1, returns=False)
        return self.call("perform", size)

    def choice(self, size: int, returns: bool) -> Node:
        count = self.random.randint(2, 3)
        branches = [self.goal(size // 2, returns, index > 0) for index in range(count)]
        if self.random.random() < 0.4:
            code = self.code()
            doomed = self.goal(size // 2, returns=False).parts
            branches[0] = node("goal", None, *doomed, node("fail", None, code))
            branches[-1] = node("goal", None, node("failed", None, code), *branches[-1].parts)
        if self.random.random() < 0.5:
            branches.append(node("goal", None, node("return", None, integer(1)) if returns
                                 else node("succeed")))
        return node("seqor", None, *branches)

    def goal(self, size: int, returns: bool, later_branch: bool = False) -> Node:
        statements = [self.statement(size, later_branch) for _ in range(self.random.randint(1, 3))]
        if returns and size > 0 and self.random.random() < 0.4:
            statements[-1] = self.choice(size - 1, returns)
        elif returns and self.random.random() < 0.9:
            statements.append(node("return", None, self.expression(2)))
        return node("goal", None, *statements)

    def pattern(self, simple: float) -> Node:
        variable = name(f"p{len(self.parameters)}")
        form = self.pick(variable=simple, number=1, tagged=1, term=1, nil=0.3)
        if form in ("variable", "tagged"):
            self.parameters.append(variable.label)
        if form == "term":
            label, count = self.random.choice([("box", 1), ("", 2)])
            return node("term", label, *(self.pattern(10) for _ in range(count)))
        tag = self.random.choice(["int", "int", "box", "busy"])
        return {"variable": variable, "number": integer(self.random.randint(0, 2)),
                "tagged": node("tagged", tag, variable), "nil": name("nil")}[form]

    def procedure(self, label: str) -> list[Node]:
        arity, count = self.random.randint(0, 2), self.random.randint(1, 3)
        returns = self.random.random() < 0.8
        clauses = []
        for index in range(count):
            self.parameters = []
            patterns = [self.pattern(20 if index == count - 1 else 3) for _ in range(arity)]
            guard = []
            if arity == 1 and self.parameters and self.procedures and self.random.random() < 0.7:
                counter = name(self.parameters[0])
                guard = [node("require", ">", counter, integer(0))]
                self.recursion = node("term", label, operation("-", counter, integer(1)))
            body = self.goal(self.random.randint(0, 4), returns)
            clauses.append(node("clause", None, node("term", label, *patterns),
                                node("goal", None, *guard, *body.parts)))
            self.recursion = None
        self.parameters = []
        self.procedures.append((label, arity))
        return clauses

    def program(self) -> Node:
        clauses = [c for n in range(self.random.randint(0, 4)) for c in self.procedure(f"do{n}")]
        start = [node("assign", each, integer(self.random.randint(0, 4))) for each in VARIABLES[:3]]
        choices = [self.choice(self.random.randint(2, 9), returns=False) for _ in range(2)]
        return node("program", None, *clauses, node("goal", None, *start, *choices))
