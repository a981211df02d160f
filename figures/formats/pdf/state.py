"""The graphics state, and the operators that only change it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

import numpy as np

from ....drawings.arrays import Floats, norm
from ....drawings.colours import BLACK, Colour
from ...page import Pen, Subpath
from ..clips import Clip
from ..postfix_paths import FARTHEST, HAIRLINE, Tracer, affine, magnification
from .objects import entry, items, number, numbers
from .operations import Unreadable
from .text import TextStyle

_LONGEST_DASH = 256
_SHARPEST_MITRE = 1000.0  # a corner of a tenth of a degree; some programs set limits that no viewer could draw
_CAPS: dict[float, Literal["butt", "round", "square"]] = {1: "round", 2: "square"}


class Ink(NamedTuple):
    colour: Colour = BLACK
    space: Any = None
    alpha: float = 1.0


@dataclass(slots=True)
class State:
    """Its parts are replaced and never changed, so a shallow copy saves it."""

    matrix: Floats  # to the page
    clip: Clip | None = None
    stroke: Ink = Ink()
    fill: Ink = Ink()
    opacity: float = 1.0  # of the transparency groups round it
    width: float = 1.0
    cap: float = 0.0
    mitre_limit: float = 10.0
    dash: tuple[float, ...] = ()
    phase: float = 0.0
    text: TextStyle = TextStyle()

    def copy(self) -> State:
        return State(*[getattr(self, part) for part in self.__slots__])

    def set_dash(self, lengths: Any, phase: Any) -> None:
        dash = tuple(numbers(lengths))
        if len(dash) > _LONGEST_DASH:
            raise Unreadable(f"a dash pattern has more than {_LONGEST_DASH} lengths")
        # An odd pattern is doubled, since viewers disagree about a phase in its second half.
        self.dash = dash * (1 + len(dash) % 2) if 0 < sum(dash) < FARTHEST and min(dash) >= 0 else ()
        self.phase = number(phase)

    def set_parameters(self, parameters: Any) -> None:
        """From a dictionary that `gs` names."""
        self.width = number(entry(parameters, "/LW"), self.width)
        self.cap = number(entry(parameters, "/LC"), self.cap)
        self.mitre_limit = number(entry(parameters, "/ML"), self.mitre_limit)
        self.stroke = self.stroke._replace(alpha=number(entry(parameters, "/CA"), self.stroke.alpha))
        self.fill = self.fill._replace(alpha=number(entry(parameters, "/ca"), self.fill.alpha))
        if len(dash := items(entry(parameters, "/D"))) == 2:
            self.set_dash(*dash)

    def in_form(self, form: Any) -> State:
        state = self.copy()
        if matrix := numbers(entry(form, "/Matrix"), 6):
            state.matrix = state.matrix @ affine(*matrix)
        if box := numbers(entry(form, "/BBox"), 4):
            frame = Tracer()
            frame.rectangle(box[0], box[1], box[2] - box[0], box[3] - box[1])
            state.clip = Clip(frame.subpaths(state.matrix), False, state.clip)
        # A transparency group is painted at full strength, and then laid on the page with the fill's alpha.
        if entry(form, "/Group") is not None:
            state.opacity *= state.fill.alpha
            state.stroke, state.fill = state.stroke._replace(alpha=1.0), state.fill._replace(alpha=1.0)
        return state

    @property
    def reach(self) -> float:
        """A mitre is at most its limit times the width long, and a square cap's corner is nearer than one width."""
        return min(abs(self.width) * max(min(self.mitre_limit, _SHARPEST_MITRE) / 2, 1), FARTHEST)

    def colour(self, ink: Ink) -> Colour | None:
        alpha = min(ink.colour.alpha * ink.alpha * self.opacity, 1.0)
        return ink.colour if alpha == ink.colour.alpha > 0 else ink.colour._replace(alpha=alpha) if alpha > 0 else None

    def pen(self, subpaths: Sequence[Subpath]) -> Pen | None:
        colour, scale = self.colour(self.stroke), magnification(self.matrix)
        if colour is None or not 1 / FARTHEST < scale < FARTHEST:
            return None
        (a, c, _), (b, d, _), _ = self.matrix.tolist()
        across = along = scale
        if a * a + b * b + c * c + d * d > 2.001 * scale**2:
            # The map stretches the pen to an ellipse, so a stroke's width depends on its direction. Take the widest.
            steps = np.concatenate([np.diff(subpath.route, axis=1).reshape(-1, 2) for subpath in subpaths])
            if len(steps := steps[norm(steps) > 1e-9]):
                along = float((norm(steps) / norm(steps @ np.array([[d, -b], [-c, a]]))).min()) * scale**2
                across = scale**2 / along
        width = min(abs(self.width) * across, FARTHEST) or HAIRLINE
        dash = tuple(length * along for length in self.dash)
        return Pen(colour, width, dash, _CAPS.get(self.cap, "butt"))
