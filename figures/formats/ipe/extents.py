"""How much an Ipe page draws through its symbols, counted without drawing it."""

from ....drawings.errors import quote
from ... import limits
from .elements import Element, Unreadable
from .styles import Styles


class Extents:
    def __init__(self, styles: Styles) -> None:
        self._styles, self._repeats = styles, 0
        self._extents: dict[Element, tuple[int, int, int]] = {}  # of symbols

    def admit(self, element: Element) -> None:
        """Refuses what nests too deeply or repeats too much, before any of it is followed."""
        self._repeats += self._extent(element, ())[1]
        if self._repeats > limits.REPEATS:
            raise Unreadable(element.line, f"the page's symbols repeat more than {limits.REPEATS:,} objects")

    def _extent(self, element: Element, within: tuple[Element, ...]) -> tuple[int, int, int]:
        """How many objects an element draws, how many of them through symbols, and how many levels it has."""
        if element in within:
            raise Unreadable(element.line, f"the symbol {quote(element.get('name'))} uses itself")
        objects, repeats, levels = self._extents.get(element, (1, 0, 1))
        symbol = self._styles.entry("symbol", element.get("name")) if element.tag == "use" else None
        if element not in self._extents and len(within) <= limits.NESTING:
            decoration = self._styles.entry("symbol", element.get("decoration")) if element.tag == "group" else None
            for child in filter(None, [symbol or decoration, *element.children * (symbol is None)]):
                inner = self._extent(child, (*within, element))
                objects, levels = objects + inner[0], max(levels, 1 + inner[2])
                repeats += inner[0] - 1 if child.tag == "symbol" else inner[1]
            if element.tag == "symbol":
                self._extents[element] = objects, repeats, levels
        if len(within) + levels > limits.NESTING:
            raise Unreadable(element.line, f"its groups and symbols are nested more than {limits.NESTING} deep")
        return objects, repeats, levels
