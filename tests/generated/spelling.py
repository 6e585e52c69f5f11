"""Trees as program text. Whatever is not an atom stands in brackets."""

from collections.abc import Iterable

from .tree import Node

ALEX_TYPES = "type α tree := Leaf | Fork (α tree) α (α tree);"
DPL_TYPES = "type tree 'a = Leaf | Fork (tree 'a) 'a (tree 'a);\ntype pair 'a 'b = Pair 'a 'b;"
DPL_CONSTRUCTORS = {"<>": "Nil", "::": "Cons", "[]": "Pair"}


def commas(texts: Iterable[str]) -> str:
    return ", ".join(texts)


def applied(head: str, operands: list[str]) -> str:
    return f"({' '.join([head, *operands])})" if operands else head


def alex(tree: Node) -> str:
    label = tree.label
    match tree.kind, [alex(part) for part in tree.parts]:
        case "program", items:
            return "\n".join([ALEX_TYPES, *(f"{item};" for item in items), ""])
        case "def" | "defrec", bindings:
            return ";\n".join(f"{tree.kind} {text}" for text in bindings)
        case "result", [value]:
            return value
        case "constants", []:
            return ";\n".join(f"def crowd{number} := id 0" for number in label)
        case "before constants", [value]:
            return f"({value} + sum ⟨{commas(f'crowd{number}' for number in range(label))}⟩)"
        case "beside variables", [body]:
            bindings = "; ".join(f"crowd_{number} := ⟨0⟩" for number in range(label))
            return f"(let {bindings} in {body})"
        case "binding", [pattern, value]:
            return f"{pattern} := {value}"
        case "name", []:
            return label
        case "integer", []:
            return str(label) if label >= 0 else f"({label})"
        case "character", []:
            return f"'{label}'"
        case "string", []:
            return f'"{label}"'
        case "list", items:
            return f"⟨{commas(items)}⟩"
        case "data", fields if label == "[]":
            return f"[{commas(fields)}]"
        case "data" | "operation", [left, right] if label != "seq":
            return f"({left} {label} {right})"
        case "data" | "operation", operands:
            return applied(label, operands)
        case "if", [condition, consequent, alternative]:
            return f"if {condition} then {consequent} else {alternative} fi"
        case "lambda", [pattern, body, *clauses]:
            return f"(λ{pattern}.{' '.join([body, *clauses])})"
        case "signals", default if len(default) < 2:
            return " default ".join([f"signals {label}", *default])
        case "default", [body]:
            return f"{body} {label}"
        case "apply", [callee, operand, *handlers]:
            return applied(callee, [operand, *handlers])
        case "handler", [body]:
            return f"handle {label[0]} := {body} {label[1]}"
        case "signal", [operand]:
            return f"(signal {label} {operand})"
        case "fix", [body]:
            return f"(fix {label}.{body})"
        case "let" | "letrec", [*bindings, body]:
            return f"({tree.kind} {'; '.join(bindings)} in {body})"
        case "match", [value, *arms]:
            return f"match {value} with {' | '.join(arms)} end"
        case "arm", [pattern, body]:
            return f"{pattern} -> {body}"
    raise ValueError(tree.kind)


def dpl(tree: Node) -> str:
    label = tree.label
    match tree.kind, [dpl(part) for part in tree.parts]:
        case "program", [value]:
            return f"{DPL_TYPES}\n{value}\n"
        case "result", [value]:
            return value
        case "binding", [pattern, value]:
            return f"{pattern} = {value}"
        case "name", []:
            return label
        case "integer", []:
            return str(label) if label >= 0 else f"(~{-label})"
        case "string", []:
            return f'"{label}"'
        case "data", fields:
            return applied(DPL_CONSTRUCTORS.get(label, label), fields)
        case "operation", [left, right]:
            return f"({left} {label} {right})"
        case "operation", [operand]:
            return f"({label} {operand})"
        case "if", [condition, consequent, alternative]:
            return f"if {condition} then {consequent} else {alternative} end"
        case "lambda", [pattern, body]:
            return f"fun {pattern} -> {body} end"
        case "apply", [callee, operand]:
            return f"({callee} {operand})"
        case "fix", [body] if tree.parts[0].kind == "lambda":
            return f"recfun {label} {body.removeprefix('fun ')}"
        case "let", [definition, body]:
            return f"let {definition} in {body} end"
        case "match", [value, *arms]:
            return f"match {value} with {'; '.join(arms)} end"
        case "arm", [pattern, body]:
            return f"{pattern} -> {body}"
        case "try", [body, catch]:
            return f"try {body} catch {label} with {catch} end"
    raise ValueError(tree.kind)


def seqor(tree: Node) -> str:
    label = tree.label
    match tree.kind, [seqor(part) for part in tree.parts]:
        case "program", [*clauses, goal]:
            return "\n".join([*clauses, goal, ""])
        case "clause", [head, body]:
            return f"{head} {{ {body} }}"
        case "goal", statements:
            return "; ".join(statements)
        case "succeed", []:
            return "t"
        case "fail", code:
            return f"f({commas(code)})" if code else "f"
        case "failed", [code]:
            return f"failed({code})"
        case "assign", [value]:
            return f"{label} = {value}"
        case "require", [left, right]:
            return f"{left} {label} {right}"
        case "negation", [statement]:
            return f"!{statement}"
        case "seqor", branches:
            return f"seqor({commas(branches)})"
        case "return", [value]:
            return f"return {value}"
        case "name" | "integer", []:
            return str(label)
        case "tagged", [pattern]:
            return f"{pattern}:{label}"
        case "term" | "perform", fields:
            return f"{label}({commas(fields)})"
        case "operation", [left, right]:
            return f"({left} {label} {right})"
    raise ValueError(tree.kind)


def spell(language: str, program: Node) -> str:
    """Raises ValueError for a tree that no text stands for, as shrinking may make one."""
    return {"alex": alex, "dpl": dpl, "seqor": seqor}[language](program)
