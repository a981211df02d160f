"""Headings and rows of captioned figures, set one under another on as many pages as they need."""

from collections.abc import Sequence
from typing import NamedTuple

from pikepdf import Stream

from ...drawings.colours import BLACK, WHITE, Colour
from ...renderer.labels.block import LEADING, Block, printable
from ...renderer.scene import Group, Item, Paint, Scene, Shape, Text, rectangle
from ...renderer.style.units import MM
from ..page import Box
from .frames import Frame, padded_size
from .pdf_sheet import SheetPage

# Lengths are in points. The page is as wide as A4 and as high as Letter, so it prints on both.
PAGE_WIDTH, PAGE_HEIGHT, MARGIN, GUTTER = 210 * MM, 792.0, 36.0, 12.0
TEXT_WIDTH, TEXT_HEIGHT = PAGE_WIDTH - 2 * MARGIN, PAGE_HEIGHT - 2 * MARGIN
GREY, RULE = Colour(0.35, 0.35, 0.35), Paint(Colour(0.78, 0.78, 0.78), 0.4)


class Words(NamedTuple):
    text: str
    size: float = 8.0
    colour: Colour = BLACK
    bold: bool = False


class Card(NamedTuple):
    """A figure under its caption."""

    caption: Sequence[Words]
    form: Stream
    box: Box
    scale: float


def column_width(columns: int) -> float:
    return (TEXT_WIDTH + GUTTER) / columns - GUTTER


def fitted(box: Box, width: float, height: float, most: float) -> float:
    """The scale at which a figure fills this room, or else the `most` that it may have."""
    own_width, own_height = padded_size(box)
    return min(width / own_width, height / own_height, most)


class Flow:
    def __init__(self) -> None:
        self._pages: list[tuple[list[Item], list[tuple[Stream, Frame]], list[str]]] = [([], [], [])]
        self._y = MARGIN
        self._section = ""
        self._heading: Sequence[Words] = ()  # it waits, to go on one page with the row that follows

    def text(self, paragraphs: Sequence[Words]) -> None:
        lines, height = _set(paragraphs, TEXT_WIDTH)
        self._pages[-1][0].append(Group("text", lines, (MARGIN, self._y)))
        self._y += height + GUTTER / 2

    def heading(self, paragraphs: Sequence[Words]) -> None:
        """Its first paragraph is a bookmark too."""
        self._heading = paragraphs

    def rows(self, cards: Sequence[Card], columns: int, *, together: bool = False) -> None:
        """The figures of a row start at one level, however long their captions are."""
        width = column_width(columns)
        rows = [cards[first : first + columns] for first in range(0, len(cards), columns)]
        captions = [[_set(card.caption, width) for card in row] for row in rows]
        above = [max(height for _, height in row) + 2 for row in captions]
        heights = [
            top + max(padded_size(card.box)[1] * card.scale for card in row) + GUTTER
            for top, row in zip(above, rows, strict=True)
        ]
        for number, row in enumerate(rows):
            self._make_room(sum(heights[number:]) if together else heights[number])
            items, figures, _ = self._pages[-1]
            for column, (card, (lines, _)) in enumerate(zip(row, captions[number], strict=True)):
                frame = Frame(card.box, MARGIN + column * (width + GUTTER), self._y + above[number], card.scale)
                corner = frame.left + frame.size[0], frame.top + frame.size[1]
                items += [Group("caption", lines, (frame.left, self._y)), Shape(rectangle(frame[1:3], corner), RULE)]
                figures.append((card.form, frame))
            self._y += heights[number]

    def pages(self) -> list[SheetPage]:
        return [
            SheetPage(Scene(PAGE_WIDTH, PAGE_HEIGHT, WHITE, [Group("page", items)]), figures, bookmarks)
            for items, figures, bookmarks in self._pages
        ]

    def _make_room(self, height: float) -> None:
        heading, self._heading = self._heading, ()
        height += _set(heading, TEXT_WIDTH)[1] + 1.5 * GUTTER if heading else 0
        if self._y + height - GUTTER > PAGE_HEIGHT - MARGIN and self._y > MARGIN:
            self._pages.append(([], [], []))
            self._y = MARGIN
            if self._section and not heading:
                running_head, drop = _set([Words(f"{self._section}, continued", 8, GREY)], TEXT_WIDTH)
                self._pages[-1][0].append(Group("head", running_head, (MARGIN, MARGIN - drop - GUTTER / 2)))
        if heading:
            items, _, bookmarks = self._pages[-1]
            if self._y > MARGIN:
                items.append(Shape(rectangle((MARGIN, self._y), (MARGIN + TEXT_WIDTH, self._y)), RULE))
                self._y += GUTTER
            self._section = heading[0].text
            bookmarks.append(self._section)
            self.text(heading)


def _set(paragraphs: Sequence[Words], width: float) -> tuple[list[Text], float]:
    """Lines that are flush left, from the origin down; and their height."""
    texts, y = list[Text](), 0.0
    for words in paragraphs:
        for line in _broken(words, width):
            # A scene's text is centred on its place, so this is as flush as the measure is true.
            measure = min(_measure(line, words), width)
            y += LEADING * words.size
            texts.append(
                Text(measure / 2, y - 0.25 * words.size, line, words.size, measure, words.colour, bold=words.bold)
            )
        y += 0.15 * words.size
    return texts, y


def _broken(words: Words, width: float) -> list[str]:
    lines: list[str] = []
    for word in printable(words.text).split():
        if lines and _measure(f"{lines[-1]} {word}", words) <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


def _measure(line: str, words: Words) -> float:
    return 2 * Block((line,), words.size, words.colour, bold=words.bold).half[0]
