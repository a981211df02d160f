"""Vertices without a shape, as in a commutative diagram: the label is the vertex, and edges stop short of it."""

from dataclasses import replace

import numpy as np
import shapely

from ...drawings.errors import plural
from ..board import Board
from ..style.palette import Palette
from ..style.style import Style
from .labeller import Labeller
from .placement import FEW, font_sizes

CLEAR = 0.25  # in font sizes, between the label and the ends of its edges
WIDER = 1.06  # the font that it is shown in may be this much wider than it was measured


def with_bare_labels(board: Board, style: Style, palette: Palette, widest: float) -> tuple[Board, list[str]]:
    """The board with each such vertex as large as its label, in the largest font at which few of them meet."""
    bare = {
        vertex: mark.label
        for vertex, mark in enumerate(board.marks)
        if mark.shape == "none" and mark.label and not mark.to_scale and not mark.label.position
    }
    if not bare:
        return board, []
    centres, marks = board.centres[list(bare)], list(board.marks)
    for size in font_sizes(style, palette):
        labeller = Labeller(board, style, palette, size, widest)
        blocks = [labeller.block(label, face=marks[vertex].face)[0] for vertex, label in bare.items()]
        halves = np.array([block.half for block in blocks])
        boxes = shapely.box(*(centres - halves).T, *(centres + halves).T)
        one, other = shapely.STRtree(boxes).query(boxes)
        meeting = len(np.unique(one[one != other]))
        if meeting <= FEW * len(bare):
            break
    for vertex, block, half in zip(bare, blocks, halves, strict=True):
        a, b = np.maximum(half * (WIDER, 1) + CLEAR * block.size, marks[vertex].half).tolist()
        marks[vertex] = marks[vertex]._replace(half=(a, b), bare=block)
    warning = f"{plural(meeting, 'label')} found no room clear of others; a wider figure would help"
    return replace(board, marks=marks), [warning] if meeting else []
