"""The one error and the one warning that users see, and help with their wording."""

import difflib
from collections.abc import Iterable


class InputError(ValueError):
    """Input that cannot be used. The message is one line: the file, the place and the cause."""


class CasingWarning(UserWarning):
    """Something about a drawing or its figure that its author would want to know."""


def quote(value: object, most: int = 40) -> str:
    """A user's value, short and on one line."""
    text = repr(value)
    return text if len(text) <= most else f"{text[: most - 3]}..."


def plural(count: int, noun: str, nouns: str | None = None) -> str:
    return f"{count:,} {noun if count == 1 else nouns or noun + 's'}"


def some(items: Iterable[object], most: int = 5) -> str:
    """The first few items, and how many more there are."""
    names = [str(item) for item in items]
    return ", ".join(names[:most]) + (f" and {len(names) - most:,} more" if len(names) > most else "")


def unknown(kind: str, value: object, choices: Iterable[str]) -> InputError:
    """The error for a mistyped name: it gives the nearest match and the valid choices."""
    names = list(choices)
    near = difflib.get_close_matches(str(value).lower(), names, 1)
    hint = f" (did you mean {near[0]!r}?)" if near else ""
    return InputError(f"unknown {kind} {quote(value)}{hint}; choose from {', '.join(names)}")
