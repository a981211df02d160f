"""Blocks of text: the lines of one label, measured as they will be set."""

import re
import textwrap
import unicodedata
from typing import NamedTuple

from ...drawings.colours import Colour
from ..scene import Face, Line, Text
from .lines import measure_line, with_scripts_reopened

BOLDER, LEADING, BODY, BASELINE = 1.1, 1.15, 1.0, 0.33  # the last three in font sizes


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
    face: Face | None = None

    @classmethod
    def of(
        cls, text: str, size: float, colour: Colour, font: str, maths: bool = False, face: Face | None = None
    ) -> "Block":
        lines = with_scripts_reopened(printable(text).strip("\n").split("\n"))
        return cls(
            lines, (face and face.size) or size, face.ink(colour) if face else colour, font, maths=maths, face=face
        )

    def _measured(self) -> list[Line]:
        if self.face:
            return [self.face.measure(line, self.maths) for line in self.lines]
        return [measure_line(line, self.maths, self.font) for line in self.lines]

    def _width(self, line: Line) -> float:
        return line.width * self.size * (BOLDER if self.bold else 1)

    @property
    def half(self) -> tuple[float, float]:
        """Half its width and height."""
        lines = self._measured()
        height = (len(lines) - 1) * LEADING + BODY + sum(line.above + line.below for line in lines)
        return max(map(self._width, lines)) / 2, height * self.size / 2

    def within(self, width: float) -> "Block":
        """No wider than `width`: broken at spaces, and then set smaller. Another program's text is left as it is."""
        if self.face:
            return self
        block = self
        if 2 * block.half[0] > width and not self.maths:
            columns = max(8, int(max(map(len, self.lines)) * width / (2.2 * block.half[0])))
            parts = [
                textwrap.wrap(line, columns, break_long_words=False, break_on_hyphens=False) for line in self.lines
            ]
            block = self._replace(lines=with_scripts_reopened(part for line in parts for part in line or [""]))
        return block._replace(size=block.size * width / max(width, 2 * block.half[0]))

    def set(self, x: float, y: float) -> list[Text]:
        """The lines as scene items, with the block's centre at (x, y)."""
        lines, texts = self._measured(), []
        top = y + (BASELINE - (len(lines) - 1) * LEADING / 2) * self.size
        pushed = -sum(line.above + line.below for line in lines) / 2  # down, by tall lines so far
        for number, (typed, line) in enumerate(zip(self.lines, lines, strict=True)):
            baseline = top + (number * LEADING + pushed + line.above) * self.size
            pushed += line.above + line.below
            if line.text.strip():
                text = Text(x, baseline, line.text, self.size, self._width(line), self.colour, self.font, self.bold)
                texts.append(text._replace(source=typed if self.maths else None, runs=line.runs, face=self.face))
        return texts
