"""A request as one would type it, for showing to a user. Nothing parses these words again."""

from collections.abc import Iterator, Mapping
from typing import Any

from .checks import several
from .option import Option, Options


def words_of(request: Options) -> list[str]:
    declared = request.declared()
    return [word for name, value in request.given.items() for word in spelt(declared[name], value)]


def spelt(option: Option[Any, Any], value: Any) -> Iterator[str]:
    flag = option.flags[0]
    if not option.help:
        return
    if option.metavar is None:
        yield from [flag] if value else [negated(flag)] if option.default else []
        return
    if isinstance(value, Mapping):
        value = [f"{key}={item}" for key, item in value.items()]
    for each in several(value) if option.many else [value]:
        yield flag
        yield from map(str, each if " " in option.metavar else [each])


def negated(flag: str) -> str:
    return f"--no-{flag[2:]}"
