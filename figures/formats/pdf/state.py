"""The graphics state, and the operators that only change it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, fields
from operator import attrgetter
from typing import Any, Literal, NamedTuple

import numpy as np
import pikepdf

from ....drawings.arrays import Floats, norm
from ....drawings.colours import BLACK, Colour
from ...page import Pen, Subpath
from ..clips import Clip
from ..postfix_paths import FARTHEST, HAIRLINE, magnification
from .forms import Form
from .masks import Mask
from .objects import entry, items, name, number, numbers
from .operations import Unreadable
from .text import TextStyle

_LONGEST_DASH = 256
_SHARPEST_MITRE = 1000.0  # a corner of a tenth of a degree; some programs set limits that no viewer could draw
_CAPS: dict[float, Literal["butt", "round", "square"]] = {1: "round", 2: "square"}
_NUMBERS = {"/LW": "width", "/LC": "cap", "/ML": "mitre_limit", "/CA": "stroke_alpha", "/ca": "fill_alpha"}
_PLAIN_BLENDS = ("/Normal", "/Compatible")
_DARKENING_BLENDS = ("/Multiply", "/Darken")  # under these, ink shows on paper as it usually does


class Ink(NamedTuple):
    colour: Colour = BLACK
    space: Any = None


class Groups(NamedTuple):
    """What the transparency groups round some content do to all of it."""

    opacity: float = 1.0
    masks: tuple[Mask, ...] = ()
    blends: tuple[str, ...] = ()


@dataclass(slots=True)
class State:
    """Its parts are replaced and never changed, so a shallow copy saves it."""

    matrix: Floats  # to the page
    clip: Clip | None = None
    clipped_to_text: bool = False
    stroke: Ink = Ink()
    fill: Ink = Ink()
    stroke_alpha: float = 1.0
    fill_alpha: float = 1.0
    mask: Mask | None = None
    blend: str = ""  # if not the normal one
    groups: Groups = Groups()
    width: float = 1.0
    cap: float = 0.0
    mitre_limit: float = 10.0
    dash: tuple[float, ...] = ()
    phase: float = 0.0
    text: TextStyle = TextStyle()

    def copy(self) -> State:
        return State(*_PARTS(self))

    def in_form(self, form: Form) -> State:
        state = self.copy()
        if form.matrix is not None:
            state.matrix = state.matrix @ form.matrix
        if form.frame:
            state.clip = Clip(form.frame.placed(state.matrix), False, state.clip)
        # A transparency group is painted at full strength, and then laid on the page as a fill would be.
        if form.is_group:
            state.groups = Groups(self.groups.opacity * self.fill_alpha, self.masks, self.blends)
            state.stroke_alpha, state.fill_alpha, state.mask, state.blend = 1.0, 1.0, None, ""
        return state

    @property
    def masks(self) -> tuple[Mask, ...]:
        return (*self.groups.masks, self.mask) if self.mask else self.groups.masks

    @property
    def blends(self) -> tuple[str, ...]:
        return (*self.groups.blends, self.blend) if self.blend else self.groups.blends

    @property
    def covers(self) -> bool:
        """Whether an opaque image hides what was painted before it."""
        return self.fill_alpha * self.groups.opacity >= 1 and not (self.masks or self.blends or self.doubt)

    @property
    def doubt(self) -> str:
        if self.clipped_to_text:
            return "it is clipped to the shapes of letters"
        if self.clip and not self.clip.is_exact:
            return "its clip is too intricate to follow"
        if any(blend not in _DARKENING_BLENDS for blend in self.blends):
            return "it is blended with what lies under it"
        return ""

    @property
    def reach(self) -> float:
        """A mitre is at most its limit times the width long, and a square cap's corner is nearer than one width."""
        return min(abs(self.width) * max(min(self.mitre_limit, _SHARPEST_MITRE) / 2, 1), FARTHEST)

    def colour(self, colour: Colour, alpha: float) -> Colour | None:
        alpha = min(colour.alpha * alpha * self.groups.opacity, 1.0)
        return colour if alpha == colour.alpha > 0 else colour._replace(alpha=alpha) if alpha > 0 else None

    def pen(self, subpaths: Sequence[Subpath]) -> Pen | None:
        colour, scale = self.colour(self.stroke.colour, self.stroke_alpha), magnification(self.matrix)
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
        dash = tuple(length * along for length in self.dash) if self.dash else ()
        return Pen(colour, width, dash, _CAPS.get(self.cap, "butt"))


_PARTS = attrgetter(*(part.name for part in fields(State)))


def dash_pattern(lengths: Any, phase: Any) -> tuple[tuple[float, ...], float]:
    dash = tuple(numbers(lengths))
    if len(dash) > _LONGEST_DASH:
        raise Unreadable(f"a dash pattern has more than {_LONGEST_DASH} lengths")
    # An odd pattern is doubled, since viewers disagree about a phase in its second half.
    return dash * (1 + len(dash) % 2) if 0 < sum(dash) < FARTHEST and min(dash) >= 0 else (), number(phase)


def parameter_changes(parameters: Any) -> dict[str, Any]:
    """What a dictionary that `gs` names does to the parts of a State. A soft mask is still its dictionary."""
    if not isinstance(parameters, pikepdf.Dictionary):
        return {}
    given = dict(parameters.items())
    changes: dict[str, Any] = {
        part: value for key, part in _NUMBERS.items() if not np.isnan(value := number(given.get(key), np.nan))
    }
    if len(dash := items(given.get("/D"))) == 2:
        changes["dash"], changes["phase"] = dash_pattern(*dash)
    if blends := items(given.get("/BM")):
        changes["blend"] = "" if name(blends[0]) in _PLAIN_BLENDS else name(blends[0])
    if (mask := given.get("/SMask")) is not None:
        changes["mask"] = mask if isinstance(entry(mask, "/G"), pikepdf.Stream) else None
    return changes
