"""The axes' `draw`, with gaps that are measured for the figure as it is then.

Only the axes hold a reference to it. Their artists are as the user made them, except while the axes are being drawn.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from functools import partial
from typing import Any, NamedTuple

from matplotlib.artist import Artist
from matplotlib.axes import Axes

from .cutting import Cuts, Cutter
from .overlay import draw_overlay
from .recording import Painted, Recording, record

KEPT = 4  # plans: a figure goes back and forth between its sizes on the screen and in files


class Plan(NamedTuple):
    cuts: Cuts
    overlay: Sequence[Artist] = ()


@contextmanager
def _drawn_by(artist: Artist, draw: Callable[[Any], None]) -> Iterator[None]:
    own = vars(artist).get("draw")
    vars(artist)["draw"] = draw
    try:
        yield
    finally:
        del vars(artist)["draw"]
        if own is not None:
            vars(artist)["draw"] = own


def record_now(ax: Axes, artists: Sequence[Artist]) -> Recording:
    """As the figure would be drawn now, after its layout engine has run."""
    figure, found = ax.figure.canvas.figure, []
    dpi = figure.dpi
    try:
        with _drawn_by(ax, lambda renderer: found.append(record(ax, artists, renderer))):
            figure.draw_without_rendering()
    finally:
        if figure.dpi != dpi:  # a vector canvas sets its own
            figure.dpi = dpi
    return found[-1] if found else record(ax, artists, None)


class CasedDraw:
    _supports_rasterization = True  # matplotlib asks this of a `draw`

    def __init__(self, ax: Axes, artists: Sequence[Artist], planner: Callable[[Recording], Plan]) -> None:
        self.ax, self.artists, self.planner = ax, artists, planner
        self.plans: dict[bytes, Plan] = {}  # by fingerprint, the latest last

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"plans": {}}

    def __call__(self, renderer: Any) -> None:
        ax = self.ax
        if not ax.get_visible():
            return
        recording = record(ax, self.artists, renderer)
        fingerprint = recording.fingerprint()
        plan = self.plans.pop(fingerprint, None) or self.planner(recording)
        self.plans = dict([*self.plans.items(), (fingerprint, plan)][-KEPT:])
        with ExitStack() as stack:
            for painted in (each for each in recording.painted if each.key in plan.cuts):
                stack.enter_context(_drawn_by(painted.artist, partial(self._cut, painted.artist.draw, painted, plan)))
            type(ax).draw(ax, renderer)
        draw_overlay(plan.overlay, ax, renderer)

    def _cut(self, draw: Callable[[Any], None], painted: Painted, plan: Plan, renderer: Any) -> None:
        draw(Cutter(renderer, self.ax, painted, plan.cuts[painted.key]))
