"""Graphviz's drawing operations (xdot, as JSON) as colours, boxes and blocks of text."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from ...builder import Builder
from ...colours import BLACK, CLEAR, Colour
from ...looks import SUBSCRIPT, SUPERSCRIPT, Frame, Point
from .. import values
from ..markup import scripted
from ..passed_over import report_font

Operations = list[dict[str, Any]]

FONT_SIZE = 14.0  # Graphviz's default, in points
RAISED, LOWERED = 8, 16  # among the flags of a font; the others are for emphasis and lines


@dataclass
class _Block:
    """Lines of text that belong together. Lengths are in points, and `low` is the last line's baseline."""

    text: str
    left: float
    right: float
    high: float
    low: float
    pen: float  # where the last line ends
    size: float
    ink: Colour | None
    starts: list[float] = field(default_factory=list)  # of its lines
    stops: list[float] = field(default_factory=list)  # of the lines before the last
    mixed: bool = False  # whether the size or the colour changes within a line

    @property
    def centred(self) -> bool:
        """Whether its lines have one middle."""
        middles = [(start + stop) / 2 for start, stop in zip(self.starts, [*self.stops, self.pen], strict=True)]
        return max(middles) - min(middles) < self.size / 4

    def absorb(self, run: "_Block") -> bool:
        drop = self.low - run.low
        if abs(drop) < self.size / 2 and abs(run.left - self.pen) < 1:
            self.text += run.text
            self.mixed |= (run.size, run.ink) != (self.size, self.ink)
        elif (
            0.8 * run.size < drop < 1.45 * run.size
            and (run.size, run.ink) == (self.size, self.ink)
            and run.left < self.right
            and self.left < run.right
        ):
            self.text += "\n" + run.text
            self.low = run.low
            self.starts.append(run.left)
            self.stops.append(self.pen)
        else:
            return False
        self.left, self.right, self.pen = min(self.left, run.left), max(self.right, run.right), run.right
        return True


@dataclass(frozen=True)
class Page:
    """Graphviz draws in points, `scale` of them to a unit of the input, measured from its `origin`."""

    builder: Builder
    scale: float
    origin: Sequence[float]

    def point(self, point: Sequence[float]) -> Point:
        x, y = (self.builder.number("Graphviz", "a coordinate", part) / self.scale for part in point)
        return x + self.origin[0], y + self.origin[1]

    def _painted(self, operations: Operations) -> Iterator[tuple[dict[str, Any], Colour | None, Colour | None]]:
        """Each operation with the pen and the fill that it uses. A gradient gives its first colour."""
        pen = brush = None
        for operation in operations:
            kind = operation["op"]
            if kind in ("c", "C"):
                if operation.get("stops"):
                    self.builder.leave_out("gradients")
                paint = values.colour(self.builder, (operation.get("stops") or [operation])[0].get("color"))
                pen, brush = (paint, brush) if kind == "c" else (pen, paint)
            elif kind != "S":
                yield operation, pen, brush if kind in ("E", "P", "B") else None

    def paints(self, operations: Operations) -> tuple[Colour | None, Colour | None]:
        """The outline and the fill of the first shape."""
        return next(((pen, brush) for _, pen, brush in self._painted(operations)), (None, None))

    def ink(self, operations: Operations) -> Colour | None:
        """The first colour of an edge that can be seen. It may be one of a list, or fill a tapered shape."""
        paints = [paint for _, *pair in self._painted(operations) for paint in pair if paint]
        return next((paint for paint in paints if paint.alpha), paints[0] if paints else None)

    def boxes(self, operations: Operations) -> list[Frame]:
        """The box round each polygon and line."""
        frames = []
        for operation, pen, brush in self._painted(operations):
            if operation.get("points"):
                xs, ys = zip(*operation["points"], strict=True)
                centre, size = self._box(min(xs), max(xs), min(ys), max(ys))
                frames.append(Frame(centre, size, brush, pen, in_front=True))
        return frames

    def captions(self, operations: Operations) -> list[Frame]:
        """A label as frames: the cells of its table if it has one, then each block of text in a bare frame."""
        blocks: list[_Block] = []
        size, flags = FONT_SIZE, 0
        for operation, pen, _ in self._painted(operations):
            if operation["op"] == "F":
                size = operation["size"]
                report_font(self.builder, operation["face"])
            elif operation["op"] == "t":
                flags = operation["fontchar"]
            elif operation["op"] == "T":
                (x, y), width = operation["pt"], operation["width"]
                left = x - width * {"l": 0, "c": 0.5, "r": 1}[operation["align"]]
                text = self._as_flagged(operation["text"].replace("\\\\", "\\"), flags)
                run = _Block(text, left, left + width, y, y, left + width, size, pen, [left])
                if not (blocks and blocks[-1].absorb(run)):
                    blocks.append(run)
        frames = self.boxes(operations)
        for block in blocks:
            if not block.centred:
                self.builder.leave_out("the alignment of text")
            if block.mixed:
                self.builder.leave_out("changes of size or colour within a line")
            centre, box = self._box(block.left, block.right, block.low - block.size / 4, block.high + 0.9 * block.size)
            ink = None if block.ink == BLACK else block.ink
            if label := values.label(self.builder, block.text, centre, block.size / self.scale, ink):
                frames.append(Frame(centre, box, None, CLEAR, label, in_front=True))
        return frames

    def _as_flagged(self, text: str, flags: int) -> str:
        if flags & ~(RAISED | LOWERED):
            self.builder.leave_out("bold, italic and lined text")
        if flags & RAISED and flags & LOWERED:
            self.builder.leave_out("scripts within scripts")
        return scripted(text, SUBSCRIPT if flags & LOWERED else SUPERSCRIPT) if flags & (RAISED | LOWERED) else text

    def box_of(self, corners: str) -> tuple[Point, Point]:
        """The centre and the size of a `bb`."""
        numbers = [self.builder.number("Graphviz", "a cluster's corner", part) for part in corners.split(",")]
        left, bottom, right, top = [*numbers, 0, 0, 0][:4]
        return self._box(left, right, bottom, top)

    def _box(self, left: float, right: float, bottom: float, top: float) -> tuple[Point, Point]:
        centre = self.point(((left + right) / 2, (bottom + top) / 2))
        return centre, ((right - left) / self.scale, (top - bottom) / self.scale)
