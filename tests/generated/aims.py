"""The types that the generator of ALEX and dPL aims at."""

from typing import NamedTuple


class Type(NamedTuple):
    """A name, or a variable's; the parts of a function are its argument and its result."""

    kind: str
    parts: tuple["Type", ...] = ()
    exceptions: tuple[str, ...] = ()  # that each call of the function handles


INT, BOOL, CHAR = Type("int"), Type("bool"), Type("char")


def function_type(argument: Type, result: Type, exceptions: tuple[str, ...] = ()) -> Type:
    return Type("function", (argument, result), exceptions)


def list_type(item: Type) -> Type:
    return Type("list", (item,))


def tuple_type(*parts: Type) -> Type:
    return Type("tuple", parts)


def is_variable(type: Type) -> bool:
    return type.kind.startswith("'")


def is_comparable(type: Type) -> bool:
    return type.kind != "function" and all(map(is_comparable, type.parts))


def substitute(type: Type, variable: Type, instance: Type) -> Type:
    if type == variable:
        return instance
    return type._replace(parts=tuple(substitute(part, variable, instance) for part in type.parts))


def inner_types(type: Type) -> list[Type]:
    """Those of the values that one can get out of a value of this type, its own included."""
    parts = type.parts[1:] if type.kind == "function" else type.parts
    return [type, *(inner for part in parts for inner in inner_types(part))]
