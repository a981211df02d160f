"""Blocks of text, measured by built-in widths so that layout is the same whichever fonts are installed."""

import re
import textwrap
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from ...drawings.colours import Colour
from ..scene import Text
from .maths import approximate

# Advance widths of the printable ASCII characters in thousandths of the size. Arial and Liberation Sans
# share Helvetica's; Times New Roman and Liberation Serif share those of Times.
_WIDTHS = {
    "sans": (
        "278 278 355 556 556 889 667 222 333 333 389 584 278 333 278 278 556 556 556 556 556 556 556 556 "
        "556 556 278 278 584 584 584 556 1015 667 667 722 722 667 611 778 722 278 500 667 556 833 722 778 "
        "667 778 722 667 611 722 667 944 667 667 611 278 278 278 469 556 222 556 556 500 556 556 278 556 "
        "556 222 222 500 222 833 556 556 556 556 333 500 278 556 500 722 500 500 500 334 260 334 584 "
    ),
    "serif": (
        "250 333 408 500 500 833 778 333 333 333 500 564 250 333 250 278 500 500 500 500 500 500 500 500 "
        "500 500 278 278 564 564 564 444 921 722 667 667 722 611 556 722 722 333 389 722 611 889 722 722 "
        "556 722 667 556 611 722 722 944 722 722 611 333 278 333 469 500 333 444 500 444 500 444 333 500 "
        "500 278 278 500 278 778 500 500 500 500 333 389 278 500 500 722 500 500 444 480 200 480 541 "
    ),
    "mono": "600 " * 95,
}
ASCII = {font: [int(width) / 1000 for width in widths.split()] for font, widths in _WIDTHS.items()}
BOLDER, LEADING, BODY, BASELINE = 1.1, 1.15, 1.0, 0.33  # the last three in font sizes


@lru_cache(maxsize=4096)
def _advance(character: str, font: str) -> float:
    if unicodedata.combining(character):
        return 0.0
    if unicodedata.east_asian_width(character) in "WF":
        return 1.0
    base = unicodedata.normalize("NFD", character)[0]
    if " " <= base <= "~":
        return ASCII[font][ord(base) - 32]
    return {"Ll": 0.6, "Lu": 0.76, "No": 0.42, "Pd": 0.9, "So": 1.0}.get(unicodedata.category(base), 0.7)


def text_width(line: str, size: float, font: str = "sans", bold: bool = False) -> float:
    return sum(_advance(character, font) for character in line) * size * (BOLDER if bold else 1)


def printable(text: str) -> str:
    """Without the characters that XML forbids or that have no look."""
    text = re.sub("[\ud800-\udfff\ufffe\uffff]", "\ufffd", "\n".join(text.splitlines()).replace("\t", " "))
    return unicodedata.normalize("NFC", re.sub("[\x00-\x09\x0b-\x1f\x7f-\x9f]", "", text))


class Block(NamedTuple):
    """Centred lines of text."""

    lines: tuple[str, ...]
    size: float
    colour: Colour
    font: str = "sans"
    bold: bool = False
    maths: bool = False

    @classmethod
    def of(cls, text: str, size: float, colour: Colour, font: str, maths: bool = False) -> "Block":
        return cls(tuple(printable(text).strip("\n").split("\n")), size, colour, font, maths=maths)

    def _shown(self, line: str) -> str:
        return approximate(line) if self.maths else line

    @property
    def half(self) -> tuple[float, float]:
        """Half its width and height."""
        width = max(text_width(self._shown(line), self.size, self.font, self.bold) for line in self.lines)
        return width / 2, ((len(self.lines) - 1) * LEADING + BODY) * self.size / 2

    def within(self, width: float) -> "Block":
        """No wider than `width`: broken at spaces, and then set smaller."""
        block = self
        if 2 * block.half[0] > width and not self.maths:
            columns = max(8, int(max(map(len, self.lines)) * width / (2.2 * block.half[0])))
            parts = [
                textwrap.wrap(line, columns, break_long_words=False, break_on_hyphens=False) for line in self.lines
            ]
            block = self._replace(lines=tuple(part for line in parts for part in line or [""]))
        return block._replace(size=block.size * width / max(width, 2 * block.half[0]))

    def set(self, x: float, y: float) -> list[Text]:
        """The lines as scene items, with the block's centre at (x, y)."""
        top = y + (BASELINE - (len(self.lines) - 1) * LEADING / 2) * self.size
        texts = []
        for number, line in enumerate(self.lines):
            if (shown := self._shown(line)).strip():
                width, baseline = text_width(shown, self.size, self.font, self.bold), top + number * LEADING * self.size
                source = line if self.maths else None
                texts.append(Text(x, baseline, shown, self.size, width, self.colour, self.font, self.bold, source))
        return texts
