"""Following the operators that set text, to find the boxes that it takes up."""

from collections.abc import Sequence
from typing import Any

from ...page import Box
from ..clips import within_clip
from .operators import TEXT_STYLE
from .state import State

SHOWING = (b"Tj", b"TJ", b"'", b'"')
PLACING = (b"BT", b"Tm", b"Td", b"TD", b"T*")
_UNPAINTED_MODES = (3, 7)
_CLIPPING_MODES = (4, 5, 6, 7)


class Typesetter:
    """Text has so many small steps that its matrices are plain numbers, in the order in which PDF writes them."""

    def __init__(self) -> None:
        self._matrix: Sequence[float] = (1.0, 0.0, 0.0, 1.0, 0.0, 0.0)
        self._advance = 0.0  # along the baseline, since the matrix was set

    def place(self, state: State, operator: bytes, values: Sequence[float]) -> None:
        self._advance = 0.0
        if operator in (b"BT", b"Tm"):
            self._matrix = values or (1.0, 0.0, 0.0, 1.0, 0.0, 0.0)
            return
        if operator == b"TD":
            state.text = state.text._replace(leading=-values[1])
        (a, b, c, d, x, y), (right, up) = self._matrix, values or (0.0, -state.text.leading)
        self._matrix = a, b, c, d, a * right + c * up + x, b * right + d * up + y

    def show(self, state: State, operator: bytes, values: Sequence[Any]) -> list[Box]:
        """The boxes on the page of the runs of glyphs that can be seen."""
        if operator == b'"':
            state.text = state.text._replace(**{TEXT_STYLE[b"Tw"]: values[0], TEXT_STYLE[b"Tc"]: values[1]})
        if operator in (b"'", b'"'):
            self.place(state, b"T*", ())
        style, advance = state.text, self._advance
        runs, width = style.extents(values[0] if operator == b"TJ" else values[-1:])
        self._advance += width
        state.clipped_to_text |= style.mode in _CLIPPING_MODES
        if style.mode in _UNPAINTED_MODES:
            return []

        # On the page: where the baseline starts, and a step along it and one up from it.
        (a, b, c, d, x, y), ((p, q, u), (r, s, v), _) = self._matrix, state.matrix.tolist()
        start_x, along_x, up_x = p * x + q * y + u, p * a + q * b, p * c + q * d
        start_y, along_y, up_y = r * x + s * y + v, r * a + s * b, r * c + s * d
        bottom, top = style.rise + style.size * style.font.bottom, style.rise + style.size * style.font.top
        left, right = sorted((start_x + up_x * bottom, start_x + up_x * top))
        high, low = sorted((start_y + up_y * bottom, start_y + up_y * top))
        boxes = []
        for first, last in runs:
            xs = sorted((along_x * (advance + first), along_x * (advance + last)))
            ys = sorted((along_y * (advance + first), along_y * (advance + last)))
            if box := within_clip((left + xs[0], high + ys[0], right + xs[1], low + ys[1]), state.clip):
                boxes.append(box)
        return boxes
