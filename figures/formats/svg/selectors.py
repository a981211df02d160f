"""Selectors, and elements as they see them."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import cssselect2

from ....drawings.errors import InputError
from ... import limits
from .tree import Node

_STEPS = 25 * limits.REPEATS


def wrapped(root: Node, name: str) -> Element:
    """`name` is the file's, for the message when matching takes too long."""
    element = Element.from_xml_root(root)
    element.budget = _Budget(name, _STEPS + 200 * sum(1 for _ in root.subtree()))
    return element


class _Budget:
    """Matching backtracks, so a long selector on a deep or wide tree could take for ever."""

    def __init__(self, name: str, steps: int) -> None:
        self.name, self.steps, self.left = name, steps, steps

    def spend(self, steps: int) -> None:
        self.left -= steps
        if self.left < 0:
            raise InputError(f"{self.name}: matching its selectors takes more than the limit of {self.steps:,} steps")


class Element(cssselect2.ElementWrapper):
    """An element as selectors see it. The library's own keeps a list of all earlier siblings for every element."""

    budget: _Budget

    def __init__(self, node: Node, parent: Element | None, *args: Any, **keywords: Any) -> None:
        super().__init__(node, parent, *args, **keywords)
        if parent:
            self.budget = parent.budget
            self.budget.spend(10 + len(node.children))  # :has() makes new ones each time that it looks

    @property
    def ancestors(self) -> Iterator[Element]:
        element = self
        while element := element.parent:
            self.budget.spend(1)
            yield element

    @property
    def previous_siblings(self) -> Iterator[Element]:
        element = self
        while element := element.previous:
            self.budget.spend(1)
            yield element


def selectors(text: str, namespaces: dict[str | None, str] | None = None) -> list[Any]:
    """Empty if the text is no selector."""
    try:
        return cssselect2.compile_selector_list(text, namespaces)
    except (cssselect2.SelectorError, SyntaxError, RecursionError, MemoryError, ValueError, TypeError, AttributeError):
        return []
