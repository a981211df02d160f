"""A page's text as lines, and which of those belong to paragraphs. The rest may be the labels of a figure."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from ...drawings.arrays import Bools, Floats, Ints, component_labels, renumber
from ..page import Box
from .scale import bounds_by

# All in the heights of a line's own letters.
KERNING = 0.08  # half the widest gap within a word
SPACE = 0.9  # the widest between two words
LONG = 20.0  # a line of about 35 letters
LEADING = 1.5  # the most between two lines of a paragraph
PARAGRAPH_LINES = 3  # a caption or a title may have two


class Text(NamedTuple):
    boxes: Floats  # (texts, 4)
    line: Ints  # per text
    lines: Floats  # (lines, 4)
    long: Bools  # per line
    running: Bools  # per line: it belongs to a paragraph

    @property
    def height(self) -> float:
        """Of the usual letter; 0 without text."""
        return float(np.median(self.boxes[:, 3] - self.boxes[:, 1])) if len(self.boxes) else 0.0

    def labels(self) -> Floats:
        """The boxes of the words outside paragraphs, each with its primes and indices."""
        boxes = self.boxes[~self.running[self.line]]
        reach = KERNING * (boxes[:, 3:] - boxes[:, 1:2]) * (1, -1)
        near = shapely.box(*(boxes[:, :2] - reach).T, *(boxes[:, 2:] + reach).T)
        word = renumber(component_labels(len(boxes), *shapely.STRtree(near).query(near)))
        return np.hstack(bounds_by(word, boxes[:, :2], boxes[:, 2:], word.max(initial=-1) + 1))

    def has_paragraphs(self, figures: Floats) -> bool:
        """Outside these boxes, that is: the nodes of a diagram may hold paragraphs too."""
        lines = self.lines[self.running][:, None]
        within = (lines[..., :2] >= figures[:, :2]) & (lines[..., 2:] <= figures[:, 2:])
        inside = (within[..., 0] & within[..., 1]).any(axis=1)
        return bool((~inside).sum() >= PARAGRAPH_LINES)


def find_text(texts: Sequence[Box]) -> Text:
    boxes = np.reshape(np.array(texts, float), (-1, 4))
    left, top, right, bottom = boxes.T
    height = bottom - top
    cores = shapely.box(left - SPACE * height / 2, top + height / 3, right + SPACE * height / 2, bottom - height / 3)
    line = renumber(component_labels(len(boxes), *shapely.STRtree(cores).query(cores)))
    count = int(line.max(initial=-1)) + 1
    lines = np.hstack(bounds_by(line, boxes[:, :2], boxes[:, 2:], count))

    letters = np.bincount(line, height, count) / np.bincount(line, minlength=count)
    long = lines[:, 2] - lines[:, 0] > LONG * letters
    spaced = shapely.box(*(lines + np.outer(LEADING * letters / 2, (0, -1, 0, 1))).T)
    above, below = shapely.STRtree(spaced).query(spaced[long])
    above = np.flatnonzero(long)[above]
    # A paragraph's last line may be short, but it starts where the others do.
    follows = (lines[below, 1] > lines[above, 1]) & (
        long[below] | (abs(lines[below, 0] - lines[above, 0]) < letters[below] / 10)
    )
    return Text(boxes, line, lines, long, np.isin(np.arange(count), [above[follows], below[follows]]))
