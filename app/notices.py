"""Warnings for Python callers. The command line catches these and prints each as one line."""

import sys
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from ..drawings.errors import CasingWarning

_HELD_BACK = ContextVar("warnings are held back", default=False)


@contextmanager
def held_back() -> Iterator[None]:
    """For a caller who gathers the warnings from the results, and gives them itself."""
    token = _HELD_BACK.set(True)
    try:
        yield
    finally:
        _HELD_BACK.reset(token)


def tell(name: str, notes: Iterable[str]) -> None:
    """Each warning points at the user's own line: the innermost one outside this package."""
    if _HELD_BACK.get():
        return
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith(("edgecasing.", "contextlib")):
        frame, level = frame.f_back, level + 1
    for note in notes:
        warnings.warn(f"{name}: {note}", CasingWarning, stacklevel=level)
