"""Warnings for Python callers. The command line catches these and prints each as one line."""

import sys
import warnings
from collections.abc import Iterable

from ..drawings.errors import CasingWarning


def tell(name: str, notes: Iterable[str]) -> None:
    """Each warning points at the user's own line: the innermost one outside this package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith(("edgecasing.", "contextlib")):
        frame, level = frame.f_back, level + 1
    for note in notes:
        warnings.warn(f"{name}: {note}", CasingWarning, stacklevel=level)
