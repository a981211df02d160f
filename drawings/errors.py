"""The one error and the one warning that users see, and help with their wording."""

import difflib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_FLAGS = ContextVar("messages name flags", default=False)


class InputError(ValueError):
    """Input that cannot be used. The message is one line: the file, the place and the cause."""


class OptionError(InputError):
    """A wrong option, or options that cannot go together. The command line exits with 2."""


class CasingWarning(UserWarning):
    """Something about a drawing or its figure that its author would want to know."""


@contextmanager
def naming_flags() -> Iterator[None]:
    """Within this, messages are for a caller of the command. Elsewhere they are for a caller in Python."""
    token = _FLAGS.set(True)
    try:
        yield
    finally:
        _FLAGS.reset(token)


def in_callers_words(command: str, python: str) -> str:
    return command if _FLAGS.get() else python


def option_name(keyword: str, value: object = None) -> str:
    """An option as its caller would type it: `--only` or `only=`; with a value, `--take 2.1` or `take="2.1"`."""
    flag = keyword.replace("_", "-")
    if value is None:
        return in_callers_words(f"--{flag}", f"{keyword}=")
    if isinstance(value, bool):
        return in_callers_words(f"--{flag}" if value else f"--no-{flag}", f"{keyword}={value}")
    return in_callers_words(
        f"--{flag} {value}", f'{keyword}="{value}"' if isinstance(value, str) else f"{keyword}={value}"
    )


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
