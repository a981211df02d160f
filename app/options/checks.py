"""The checks that options share. Each returns the value that a job reads, or raises an InputError with the cause."""

import os
from collections.abc import Callable, Iterable, Mapping
from numbers import Integral, Real
from pathlib import Path
from typing import Any

from ...drawings.errors import InputError, quote
from ...drawings.input_files import FileName
from .option import Option

Switch = Option[bool | None, bool]
Names = str | Iterable[str]


def switch(text: str) -> Switch:
    return Option(true_or_false, None, text, default=False)


def true_or_false(value: object) -> bool:
    is_numpys = getattr(value, "dtype", None) == "bool" and getattr(value, "ndim", None) == 0
    if not (isinstance(value, bool) or is_numpys):
        raise InputError(f"expected True or False, not {quote(value)}")
    return bool(value)


def amount(value: Any) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or value < 0 or not value < 1e300:
        raise InputError(f"expected a finite number that is not negative, not {quote(value)}")
    return float(value)


def whole_number(value: Any) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise InputError(f"{quote(value)} is not a whole number")
    return int(value)


def counted_from_one(value: Any) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < 1:
        raise InputError(f"{quote(value)} is not a whole number from 1 up")
    return int(value)


def number(word: str) -> int | float | str:
    """A word that is no number stays a word, for the option's check to refuse."""
    for kind in (int, float):
        try:
            return kind(word)
        except ValueError:
            pass
    return word


def file_name(value: object) -> FileName:
    if not isinstance(value, str | os.PathLike):
        raise InputError(f"expected a file's name, not {quote(value)}")
    return value


def as_path(name: object) -> Path:
    if not isinstance(name, str | os.PathLike):
        raise InputError(f"expected the name of one file to write, not {quote(name)}")
    return Path(name)


def data_or_file(value: object) -> Mapping[str, Any] | FileName:
    if not isinstance(value, Mapping | str | os.PathLike):
        raise InputError(f"expected a file's name or a mapping, not {quote(value)}")
    return value


def function(value: object) -> Callable[..., Any]:
    if not callable(value):
        raise InputError(f"expected a function to call, not {quote(value)}")
    return value


def several(value: Any) -> tuple[Any, ...]:
    """One value, or many."""
    value = value.tolist() if hasattr(value, "tolist") else value
    return tuple(value) if isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping) else (value,)


def each(check: Callable[[Any], Any]) -> Callable[[Any], tuple[Any, ...]]:
    return lambda value: tuple(map(check, several(value)))


def listed(names: object) -> list[str]:
    """Names given one by one or with commas."""
    return [name.strip() for part in several(names) for name in str(part).split(",") if name.strip()]
