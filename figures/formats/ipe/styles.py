"""The cascade of an Ipe document's style sheets, which gives names their values."""

from __future__ import annotations

import re
from collections.abc import Mapping
from copy import copy

from ....drawings.colours import BLACK, WHITE, Colour
from ....drawings.errors import quote
from .elements import Element, Unreadable

# What Ipe takes where no sheet defines a name.
_NORMAL = {"pen": "0.4", "dashstyle": "[] 0", "symbolsize": "3", "arrowsize": "7", "opacity": "1", "textstretch": "1"}
_DASH = re.compile(r"\s*\[([^]]*)\](.*)", re.DOTALL)
_TEXT_SIZES = {"tiny": 5, "script": 7, "footnote": 8, "small": 9, "large": 12, "Large": 14, "LARGE": 17, "huge": 20}


class Styles:
    def __init__(self, root: Element) -> None:
        # A later sheet overrides an earlier one.
        self._entries = {
            (entry.tag, entry.get("name")): entry for sheet in root.all("ipestyle") for entry in sheet.children
        }
        self._renamed: Mapping[tuple[str, str], str] = {}
        layout = self._entries.get(("layout", ""), Element("layout", {}, root.line, 0, 0))
        self.paper, self.origin = layout.numbers("paper", 595, 842), layout.numbers("origin", 0, 0)
        if min(self.paper) <= 0:
            raise Unreadable(layout.line, "the paper has no area")
        self.cap = self._entries.get(("pathstyle", ""), layout).get("cap", "0")

    def renaming(self, renamed: Mapping[tuple[str, str], str]) -> Styles:
        """As a view has them, which may map one name to another."""
        styles = copy(self)
        styles._renamed = renamed
        return styles

    def entry(self, kind: str, name: str) -> Element | None:
        return self._entries.get((kind, self._renamed.get((kind, name), name)))

    def _value(self, kind: str, given: str, user: Element) -> tuple[str, Element]:
        """The value, and the element that has it. An opacity is always a name; other names start with a letter."""
        if kind != "opacity" and not given[:1].isalpha():
            return given, user
        entry = self.entry(kind, given) or self.entry(kind, "normal")
        return (entry.get("value"), entry) if entry else (_NORMAL.get(kind, "0"), user)

    def number(self, kind: str, given: str, user: Element) -> float:
        text, owner = self._value(kind, given, user)
        return (owner.parse(text) or [0.0])[0]

    def colour(self, given: str, user: Element) -> Colour:
        given = self._renamed.get(("color", given), given)
        if given in ("black", "white"):
            return BLACK if given == "black" else WHITE
        text, owner = self._value("color", given, user)
        levels = [min(max(level, 0.0), 1.0) for level in owner.parse(text)] or [0.0]
        return Colour(*(levels[:3] if len(levels) >= 3 else levels[:1] * 3))

    def dash(self, given: str, user: Element) -> tuple[tuple[float, ...], float]:
        """The lengths, of which there is an even number, and the phase."""
        text, owner = self._value("dashstyle", given, user)
        if not (found := _DASH.match(text)):
            raise Unreadable(owner.line, f"{quote(text)} is no dash pattern")
        lengths = tuple(owner.parse(found[1]))
        if not sum(lengths) > 0 or min(lengths) < 0:
            return (), 0.0
        return lengths * (1 + len(lengths) % 2), (owner.parse(found[2]) or [0.0])[0]

    def text_size(self, user: Element) -> float:
        """An estimate, since only LaTeX knows."""
        given = user.get("size", "normal")
        if given[0].isdigit():
            return user.parse(given)[0]
        return _TEXT_SIZES.get(given, 10) * self.number("textstretch", given, user)
