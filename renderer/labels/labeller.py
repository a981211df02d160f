"""Labels of vertices, edges, frames and crossings: which size each has, and where it may go."""

from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely

from ...drawings.arrays import Floats, Ints, norm
from ...drawings.colours import Colour
from ...drawings.crossings.arrangement import Arrangement
from ...drawings.looks import Label
from ..board import Board
from ..overlays import accent
from ..scene import Face, Group, Item, Outline, Paint, Shape, rounded_box
from ..style.palette import LEAST_CONTRAST, Palette, blend
from ..style.pens import SMALLEST_INSIDE, fits
from ..style.style import Style
from ..vertices import ROUND
from .block import Block

NUMBER_SIZE = 0.75  # of a crossing's number, against other labels
AIR = 1.2  # in points, between a label and what it names

# Each label has this many candidate places. Round a vertex they are twenty directions in order of preference
# (right, upper right, above, ...) at two distances; beside an edge they run from its middle outwards.
PLACES = 40
_ANGLES = np.radians([0, -30, -90, 180, -60, -150, -120, 90, 30, 150, 60, 120, -15, -75, -105, -165, 15, 75, 105, 165])
AROUND = np.tile(np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)]), (2, 1))
FURTHER = np.repeat([0.0, 0.55], PLACES // 2)  # in font sizes
ALONG = np.repeat(0.5 + 0.037 * (np.arange(1, PLACES // 2 + 1) // 2) * np.tile([1, -1], PLACES // 4), 2)
PREFERENCE = 0.012 * np.arange(PLACES)
AT_CROSSING = 1.5  # the cost of an edge's label right at a crossing, where it could be either edge's


class Note(NamedTuple):
    """A placed label. It follows its anchor when the scale changes."""

    block: Block
    anchor: Floats  # on the page
    offset: Floats
    layer: str
    to_scale: bool = False  # its size follows the scale too
    backed: bool = False  # it lies on edges, and needs a patch of paper behind it

    def rescaled(self, ratio: float, shift: Floats) -> "Note":
        block = self.block._replace(size=self.block.size * ratio) if self.to_scale else self.block
        return self._replace(block=block, anchor=self.anchor * ratio + shift)


class Loose(NamedTuple):
    """A label with candidate places."""

    block: Block
    anchors: Floats
    offsets: Floats
    layer: str
    to_scale: bool
    doubt: Floats = np.zeros(PLACES)  # what each place costs for seeming to belong to something else


class Labeller:
    def __init__(self, board: Board, style: Style, palette: Palette, size: float, widest: float) -> None:
        self.board, self.style, self.palette, self.size, self.widest = board, style, palette, size, widest
        self.notes: list[Note] = []
        self.loose: list[Loose] = []

    def gather(self, arrangement: Arrangement) -> tuple[list[Note], list[Loose]]:
        board = self.board
        for vertex, mark in enumerate(board.marks):
            if mark.label:
                self._vertex(vertex, mark.label)
        for edge, pen in enumerate(board.pens):
            if pen.label:
                self._edge(edge, pen.label, board.scale * arrangement.at[slice(*arrangement.start[edge : edge + 2])])
        for frame in board.drawing.frames if not self.style.plain and self.style.labels != "none" else ():
            if frame.label:
                anchor = board.to_page(frame.label.position or frame.centre)
                ground = self.palette.backdrop(frame.fill) if frame.fill else self._ground(anchor, frame.in_front)
                block, to_scale = self.block(frame.label, ground)
                if not frame.label.position and not frame.in_front:
                    anchor[1] -= abs(frame.size[1]) * board.scale / 2 - block.half[1] * 1.3
                self.notes.append(Note(block, anchor, np.zeros(2), "labels", to_scale))
        size = max(NUMBER_SIZE * self.size, min(self.size, 4.5))
        for edge in range(len(board.pens)) if "edges" in self.style.show else ():
            block = Block((f"e{edge}",), size, accent(self.palette, "edges"), self.style.font)
            self._beside(edge, block, "edge-numbers", False)
        if "crossings" in self.style.show:
            colour = accent(self.palette, "crossings")
            for number, point in enumerate(board.to_page(arrangement.points)):
                block = Block((str(number),), size, colour, self.style.font)
                self._around(block, point, np.full(2, board.sizes.stroke), True, "crossing-numbers", False)
        return self.notes, self.loose

    def _ground(self, point: Floats, in_front: bool) -> Colour | None:
        """The fill of the vertex that a record's field lies on."""
        under = np.flatnonzero((np.abs(self.board.centres - point) < self.board.halves).all(axis=1) & in_front)
        return self.board.marks[under[-1]].paint.fill if len(under) else None

    def block(self, label: Label, fill: Colour | None = None, face: Face | None = None) -> tuple[Block, bool]:
        """The label on that fill, and whether its size follows the scale."""
        style, ground = self.style, blend(fill, self.palette.paper) if fill else self.palette.paper
        colour = label.colour or self.palette.legible(self.palette.ink, ground)
        if not style.label_colour and abs(colour.lightness - ground.lightness) < LEAST_CONTRAST:
            colour = self.palette.legible(colour, ground)
        elif self.palette.theme.recolour == "grey" and not style.label_colour:
            colour = self.palette.legible(self.palette.ink, ground)
        if label.size and not style.font_size and not (face and face.size):
            return Block.of(label.text, label.size * self.board.scale, colour, style.font, style.maths, face), True
        return Block.of(label.text, self.size, colour, style.font, style.maths, face).within(self.widest), False

    def _vertex(self, vertex: int, label: Label) -> None:
        board, mark = self.board, self.board.marks[vertex]
        centre, (a, b) = board.centres[vertex], board.halves[vertex]
        if mark.bare:
            points = board.lines.segments[self._struck_by(centre, mark.bare)]
            edges = np.searchsorted(board.lines.start, points, side="right") - 1
            foreign = bool((board.drawing.ends[edges] != vertex).all(axis=1).any())
            self.notes.append(Note(mark.bare, centre, np.zeros(2), "labels", backed=foreign))
            return
        anchor = board.to_page(label.position) if label.position else centre
        within = mark.shape != "none" and bool((np.abs(anchor - centre) < (a, b)).all())
        block, to_scale = self.block(label, mark.paint.fill if within else None, mark.face)
        if label.position or (mark.to_scale and (label.size or mark.shape == "none")):
            # A label that its own program fitted into the box may be a little wider in our font.
            if within and to_scale and 0.7 < (ratio := 0.92 * a / max(block.half[0], 1e-9)) < 1:
                block = block._replace(size=block.size * ratio)
            self.notes.append(Note(block, anchor, np.zeros(2), "labels", to_scale))
            return
        fixed = self.style.font_size or self.style.preset or (mark.face and mark.face.size)
        for size in [block.size] if fixed else [block.size, 7, SMALLEST_INSIDE]:
            tried = block._replace(size=min(size, block.size))
            if within and mark.roomy and fits(tried, mark.shape, (a, b)):
                self.notes.append(Note(tried, centre, np.zeros(2), "labels", to_scale))
                return
        on_fill, (block, to_scale) = block, self.block(label, face=mark.face)
        if mark.centred and on_fill.colour == block.colour:  # it can be read both on the vertex and off it
            self.notes.append(Note(block, centre, np.zeros(2), "labels", to_scale))
            return
        self._around(block, centre, board.outer[vertex], mark.shape in ROUND, "labels", to_scale)

    def _around(self, block: Block, centre: Floats, half: Floats, round_: bool, layer: str, to_scale: bool) -> None:
        rim = AROUND * half if round_ else AROUND / np.abs(AROUND).max(axis=1, keepdims=True) * half
        # Slide the box so that the side or corner which faces the vertex meets the rim.
        facing = np.clip(AROUND * 1.6, -1, 1)
        offsets = rim + AROUND * (AIR + FURTHER * block.size)[:, None] + facing * block.half
        self.loose.append(Loose(block, np.tile(centre, (PLACES, 1)), offsets, layer, to_scale))

    def _edge(self, edge: int, label: Label, crossings: Floats) -> None:
        """`crossings` are distances along the edge, in points."""
        block, to_scale = self.block(label, face=self.board.pens[edge].face)
        if label.position:
            anchor = self.board.to_page(label.position)
            struck = len(self._struck_by(anchor, block)) > 0
            self.notes.append(Note(block, anchor, np.zeros(2), "labels", to_scale, struck))
            return
        self._beside(edge, block, "labels", to_scale)
        apart = np.abs(ALONG[:, None] * self.board.lines.lengths[edge] - crossings).min(axis=1, initial=np.inf)
        enough = 2 * max(block.half) + 2.5 * block.size
        self.loose[-1] = self.loose[-1]._replace(doubt=AT_CROSSING * np.maximum(1 - apart / enough, 0))

    def _struck_by(self, centre: Floats, block: Block) -> Ints:
        """The segments that run through a label."""
        half = 0.8 * np.array(block.half)
        return self._segments.query(shapely.box(*(centre - half), *(centre + half)), "intersects")

    @cached_property
    def _segments(self) -> shapely.STRtree:
        lines = self.board.lines
        return shapely.STRtree(shapely.linestrings(lines.points[np.column_stack([lines.segments, lines.segments + 1])]))

    def _beside(self, edge: int, block: Block, layer: str, to_scale: bool) -> None:
        board, lines = self.board, self.board.lines
        edges, at = np.full(PLACES, edge), ALONG * lines.lengths[edge]
        direction = lines.direction[lines.segment_at(edges, at)]
        direction[norm(direction) == 0] = (1, 0)
        normal = (
            direction[:, ::-1]
            * (1, -1)
            * np.where(direction[:, :1] < 0, -1, 1)
            * np.tile([1, -1], PLACES // 2)[:, None]
        )
        distance = (
            np.abs(normal) @ block.half + board.widths[edge] / 2 + AIR * (2.5 if "switches" in self.style.show else 1)
        )
        self.loose.append(Loose(block, lines.point_at(edges, at), normal * distance[:, None], layer, to_scale))


def label_layers(notes: list[Note], palette: Palette) -> tuple[Group, list[Group]]:
    """The patches of paper behind labels, and the labels themselves."""
    patches: list[Item] = []
    layers: dict[str, list[Item]] = {"labels": [], "edge-numbers": [], "leaders": [], "crossing-numbers": []}
    for note in notes:
        x, y = (note.anchor + note.offset).tolist()
        layers[note.layer] += note.block.set(x, y)
        if note.layer == "crossing-numbers":  # a line to the crossing that it means
            end = np.clip(note.anchor, np.subtract((x, y), note.block.half), np.add((x, y), note.block.half))
            layers["leaders"].append(Shape(Outline("ML", np.array([note.anchor, end])), Paint(note.block.colour, 0.35)))
        if note.backed and palette.background:
            a, b = note.block.half
            patch = rounded_box((x, y), (a + 0.4, b), (min(a, 1.5),) * 2)
            patches.append(Shape(patch, Paint(fill=palette.paper._replace(alpha=0.8))))
    return Group("label-patches", patches), [Group(name, items) for name, items in layers.items()]
