"""A path as its operators give it, before any matrix places it on the page."""

from collections.abc import Sequence

from ....drawings.arrays import Floats
from ...page import Subpath
from ..postfix_paths import Tracer
from .operators import CLOSING


class Outline(Tracer):
    def __init__(self) -> None:
        super().__init__()
        self.clip_rule = b""
        self.painting = b""
        self.operators = 0
        self._placed: tuple[bytes, list[Subpath]] = (b"", [])

    def build(self, operator: bytes, values: Sequence[float]) -> None:
        self.operators += 1
        if operator == b"c":
            self.cubic(*values)
        elif operator == b"l":
            self.line(*values)
        elif operator == b"m":
            self.move(*values)
        elif operator == b"h":
            self.close()
        elif operator == b"re":
            self.rectangle(*values)
        elif operator == b"v":
            self.cubic(*(self.point or values[:2]), *values)
        elif operator == b"y":
            self.cubic(*values, *values[2:])
        else:
            self.clip_rule = operator

    def paint(self, operator: bytes) -> None:
        self.painting = operator
        if operator in CLOSING:
            self.close()

    def placed(self, matrix: Floats) -> list[Subpath]:
        """The last placing is kept, since slides paint the same path in the same place again and again."""
        if (key := matrix.tobytes()) != self._placed[0]:
            self._placed = key, self.subpaths(matrix)
        return self._placed[1]
