"""Graphviz's drawing operations (xdot, as JSON) as colours, boxes and blocks of text."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from ...builder import Builder
from ...colours import BLACK, CLEAR, Colour
from ...looks import Frame, Point
from .. import values

Operations = list[dict[str, Any]]

FONT_SIZE = 14.0  # Graphviz's default, in points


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

    def absorb(self, run: "_Block") -> bool:
        drop = self.low - run.low
        if abs(drop) < self.size / 2 and abs(run.left - self.pen) < 1:
            self.text += run.text
        elif (
            0.8 * run.size < drop < 1.45 * run.size
            and (run.size, run.ink) == (self.size, self.ink)
            and run.left < self.right
            and self.left < run.right
        ):
            self.text += "\n" + run.text
            self.low = run.low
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
                paint = values.colour(self.builder, (operation.get("stops") or [operation])[0].get("color"))
                pen, brush = (paint, brush) if kind == "c" else (pen, paint)
            elif kind not in ("S", "t"):
                yield operation, pen, brush if kind in ("E", "P", "B") else None

    def paints(self, operations: Operations) -> tuple[Colour | None, Colour | None]:
        """The outline and the fill of the first shape."""
        return next(((pen, brush) for _, pen, brush in self._painted(operations)), (None, None))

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
        size = FONT_SIZE
        for operation, pen, _ in self._painted(operations):
            if operation["op"] == "F":
                size = operation["size"]
            elif operation["op"] == "T":
                (x, y), width = operation["pt"], operation["width"]
                left = x - width * {"l": 0, "c": 0.5, "r": 1}[operation["align"]]
                run = _Block(operation["text"].replace("\\\\", "\\"), left, left + width, y, y, left + width, size, pen)
                if not (blocks and blocks[-1].absorb(run)):
                    blocks.append(run)
        frames = self.boxes(operations)
        for block in blocks:
            centre, box = self._box(block.left, block.right, block.low - block.size / 4, block.high + 0.9 * block.size)
            ink = None if block.ink == BLACK else block.ink
            if label := values.label(self.builder, block.text, centre, block.size / self.scale, ink):
                frames.append(Frame(centre, box, None, CLEAR, label, in_front=True))
        return frames

    def _box(self, left: float, right: float, bottom: float, top: float) -> tuple[Point, Point]:
        centre = self.point(((left + right) / 2, (bottom + top) / 2))
        return centre, ((right - left) / self.scale, (top - bottom) / self.scale)
