"""Warnings for Python callers. The command line catches these and prints each as one line."""

import warnings
from collections.abc import Iterable

from ..drawings.errors import CasingWarning


def tell(name: str, notes: Iterable[str]) -> None:
    """Call this from a public function, so that the warning points at the user's line."""
    for note in notes:
        warnings.warn(f"{name}: {note}", CasingWarning, stacklevel=3)
