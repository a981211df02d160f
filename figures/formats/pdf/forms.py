"""The forms that one page draws, and the limits on how often and how deeply it may do so."""

import re
from collections.abc import Iterable
from itertools import islice
from typing import Any

import pikepdf

from ... import limits
from .contents import Content
from .file import File
from .objects import entry, name
from .operations import Operation, Unreadable, operations

_CALL = re.compile(rb"(/[\w.+-]++)\s++Do\b")


class Forms:
    def __init__(self, file: File) -> None:
        self._file = file
        self._operations: dict[tuple[int, int], list[Operation] | None] = {}
        self._calls: dict[tuple[int, int], int] = {}
        self._repeats = 0

    def operations(self, content: Content) -> Iterable[Operation]:
        """They are kept once a form turns out to be used again, as a plot's markers are."""
        key = content.forms[-1]
        if key not in self._operations:
            self._operations[key] = None
            return operations(content.data)
        if (steps := self._operations[key]) is None:
            steps = self._operations[key] = list(islice(operations(content.data), limits.REPEATS + 1))
        self._repeats += max(len(steps), 1)
        _check(self._repeats)
        return steps

    def foresee(self, form: pikepdf.Stream, resources: Any) -> None:
        """Forms that each draw the next several times are refused before any is followed."""
        _check(self._count_calls(form, resources, 0) - len(self._calls))

    def _count_calls(self, form: Any, resources: Any, depth: int) -> int:
        """How many forms are drawn by drawing this one. What is too deep or draws itself is left to the reader."""
        if not isinstance(form, pikepdf.Stream) or depth > limits.NESTING:
            return 0
        if (key := form.objgen) not in self._calls:
            self._calls[key], calls = 0, 1
            own = entry(form, "/Resources")
            resources = resources if own is None else own
            if name(entry(form, "/Subtype")) == "/Form":
                for call in _CALL.finditer(self._file.unpack(form)):
                    calls += self._count_calls(entry(resources, "/XObject", call[1].decode()), resources, depth + 1)
                    if calls > 2 * limits.REPEATS:
                        break
            self._calls[key] = calls
        return self._calls[key]


def _check(repeats: int) -> None:
    if repeats > limits.REPEATS:
        raise Unreadable(f"its forms repeat more than {limits.REPEATS:,} operators; export the figure by itself")
