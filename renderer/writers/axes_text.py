"""Labels on matplotlib axes: in matplotlib's fonts, measured by matplotlib, and with its own maths where it can."""

from __future__ import annotations

import warnings
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

from matplotlib import font_manager, rcParams
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

from ...drawings.colours import Colour
from ..labels.lines import DEPTH, FORMULA, HEIGHT, MARKER, split_line
from ..scene import Line

FAMILIES = {"sans": "sans-serif", "serif": "serif", "mono": "monospace"}
MEASURED_AT = 100.0  # in points


@dataclass(frozen=True, eq=False)
class AxesFace:
    """A `Face`. What is None is left to the layout."""

    families: tuple[str, ...]
    weight: str | int = "normal"
    size: float | None = None
    colour: Colour | None = None
    alpha: float | None = None

    @property
    def keywords(self) -> dict[str, Any]:
        return {"fontfamily": self.families, "fontweight": self.weight}

    def ink(self, colour: Colour) -> Colour:
        colour = self.colour or colour
        return colour if self.alpha is None else colour._replace(alpha=self.alpha)

    def measure(self, line: str, maths: bool) -> Line:
        if (line, maths) not in self._lines:
            whole = self._by_matplotlib(line) if maths and FORMULA.search(line) else None
            self._lines[line, maths] = whole or split_line(line, maths, lambda words: self._extent(words, False)[0])
        return self._lines[line, maths]

    @cached_property
    def _lines(self) -> dict[tuple[str, bool], Line]:
        return {}

    def _by_matplotlib(self, line: str) -> Line | None:
        """None where it would fail: its maths lacks many commands, knows no script markers and keeps to one font."""
        if MARKER.search(line) or "$$" in line or len(with_fallbacks(self.families, line)) > len(self.families):
            return None
        try:
            width, height, depth = self._extent(line, "TeX" if rcParams["text.usetex"] else True)
        except (ValueError, RuntimeError, RecursionError):
            return None
        return Line(line, width, max(height - depth - HEIGHT, 0), max(depth - DEPTH, 0))

    def _extent(self, text: str, ismath: Any) -> list[float]:
        """Width, whole height and depth, in font sizes."""
        font = FontProperties(family=with_fallbacks(self.families, text), weight=self.weight, size=MEASURED_AT)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of missing glyphs, which matplotlib reports again when it draws
            extent = text_to_path.get_text_width_height_descent(text, font, ismath)
        return [float(length) / MEASURED_AT for length in extent]


def with_fallbacks(families: tuple[str, ...], text: str) -> list[str]:
    """These families, and after them installed ones for the characters that they lack."""
    found = list(families)
    for character in dict.fromkeys(character for character in text if not character.isascii()):
        files = (font_manager.findfont(FontProperties(family=[family])) for family in found)
        if not any(_has(file, character) for file in files):
            found += [family] if (family := _family_with(character, tuple(found))) else []
    return found


@lru_cache(maxsize=4096)
def _has(file: str, character: str) -> bool:
    try:
        return bool(font_manager.get_font(file).get_char_index(ord(character)))
    except (OSError, RuntimeError):
        return False


@lru_cache(maxsize=4096)
def _family_with(character: str, tried: tuple[str, ...]) -> str | None:
    """Sans-serif fonts come first. The one of last resort has only placeholders."""
    upright = [font for font in font_manager.fontManager.ttflist if font.style == "normal"]
    for font in sorted(upright, key=lambda font: ("Mono" in font.name, "Sans" not in font.name, font.name)):
        if font.name not in tried and "Last Resort" not in font.name and _has(font.fname, character):
            return font.name
    return None
