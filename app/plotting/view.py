"""A casing as its axes show it at the moment: at their scale, in their aspect, and within their limits.

Gaps, arrowheads and labels are shaped on the screen. Where the axes stretch or mirror the data, the figure is
therefore made from a drawing that is stretched alike, with the same edge on top at each crossing.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from matplotlib.axes import Axes
from matplotlib.transforms import Affine2D, Transform

from ...drawings.arrays import Floats
from ...drawings.crossings.arrange import arrange
from ...drawings.crossings.arrangement import Arrangement
from ...drawings.crossings.clearance import with_clearance
from ...renderer.compose import Figure, compose
from ...renderer.layout import Layout, lay_out
from ...renderer.scene import Scene
from ...renderer.style.style import Style
from ...solvers.casing import Casing

EVEN = 0.01  # axes whose scales differ by less count as equal
MOST_RIM = 0.75  # the share of the axes that labels and vertices round the drawing may take


class View:
    def __init__(self, ax: Axes, style: Style, clearance: float, finish: Callable[[Scene, Layout], Scene]) -> None:
        self.ax, self.style, self.clearance, self.finish = ax, style, clearance, finish
        self._stretched: tuple[object, Arrangement] | None = None
        self._laid_out: tuple[object, Layout] | None = None
        self._composed: tuple[Layout, Figure] | None = None

    def restyle(self, style: Style) -> None:
        self.style, self._laid_out = style, None

    @property
    def scales(self) -> Floats:
        """Points per unit along x and y; negative on an inverted axis."""
        scales = np.diag(self.ax.transData.get_affine().get_matrix())[:2] * 72 / self.ax.figure.dpi
        return np.where(scales == 0, 1e-9, scales)

    @property
    def stretch(self) -> Floats:
        stretch = self.scales / abs(self.scales[0])
        return np.where(np.abs(np.abs(stretch) - 1) < EVEN, np.sign(stretch), stretch)

    def _to_screen(self, layout: Layout) -> Transform:
        """From the layout's page."""
        board = layout.board
        to_page = Affine2D().scale(*self.stretch * board.factor).translate(*board.to_page((0, 0)))
        return to_page.inverted() + self.ax.transData.get_affine()

    def _arrangement(self, original: Arrangement) -> Arrangement:
        bending, stretch, drawing = self.ax.transData, self.stretch, original.drawing
        if bending.is_affine and (stretch == 1).all():
            return original

        def moved(points: Floats) -> Floats:
            return np.asarray(bending.transform_non_affine(points.reshape(-1, 2))).reshape(points.shape) * stretch

        positions = moved(drawing.positions)
        if not self._stretched or self._stretched[0] != positions.tobytes():
            routes = {edge: moved(route) for edge, route in drawing.routes.items()}
            fine = arrange(replace(drawing, positions=positions, routes=routes))
            self._stretched = positions.tobytes(), with_clearance(fine, self.clearance * abs(stretch.prod()) ** 0.5)
        return self._stretched[1]

    def layout(self, original: Arrangement) -> Layout:
        arrangement, scale = self._arrangement(original), abs(float(self.scales[0]))
        corners = self.ax.transData.get_affine().inverted().transform(self.ax.bbox.get_points()) * self.stretch
        # Only labels mind the limits, so a figure without any can be panned for nothing.
        unlabelled = self._laid_out is not None and not self._laid_out[1].notes
        if not self._laid_out or self._laid_out[0] != (arrangement, scale, None if unlabelled else corners.tolist()):
            layout = lay_out(arrangement, self.style, scale, corners)
            self._laid_out = (arrangement, scale, corners.tolist() if layout.notes else None), layout
        return self._laid_out[1]

    def figure(self, casing: Casing) -> Figure:
        layout = self.layout(casing.arrangement)
        if not self._composed or self._composed[0] is not layout:
            figure = compose(layout, _carried(casing, self._arrangement(casing.arrangement)))
            self._composed = layout, replace(figure, scene=self.finish(figure.scene, layout))
        return self._composed[1]

    def shown(self, casing: Casing) -> tuple[Scene, Transform]:
        return self.figure(casing).scene, self._to_screen(self.layout(casing.arrangement))

    def take_in(self, points: Floats) -> None:
        self.ax.update_datalim(points)
        self.ax.autoscale_view()
        self.ax.apply_aspect()

    def make_room(self, original: Arrangement) -> None:
        """Widen the limits until the vertices and labels at the rim, whose sizes are in points, lie within them."""
        ax, drawing = self.ax, original.drawing
        points = np.concatenate([drawing.positions, drawing.polylines.points])
        if not len(points):
            return
        self.take_in(points)
        if not ax.transData.is_affine:
            return
        layout = lay_out(self._arrangement(original), self.style, abs(float(self.scales[0])))
        ends = np.array([points.min(axis=0), points.max(axis=0)])
        page = np.sort(self._to_screen(layout).transform([(0, 0), (layout.width, layout.height)]), axis=0)
        rim = page - np.sort(ax.transData.transform(ends), axis=0)  # in pixels, on each side
        room = np.multiply(ax.get_position(original=True).size, ax.figure.bbox.size)
        rim *= np.minimum(1, MOST_RIM * room / np.ptp(rim, axis=0))
        for _ in range(12):  # wider limits shrink the drawing, and the same rim is then more units
            self.take_in(ax.transData.inverted().transform(np.sort(ax.transData.transform(ends), axis=0) + rim))


def _carried(casing: Casing, onto: Arrangement) -> Casing:
    """The casing on another arrangement of the same edges."""
    old = casing.arrangement
    if onto is old:
        return casing
    if np.array_equal(old.edge, onto.edge) and np.array_equal(old.crossing, onto.crossing):
        return replace(casing, arrangement=onto)
    # A clearance, or axes that are not linear, changed the crossings. Each passage follows the nearest old one.
    was, now = (2 * a.edge + a.at / a.drawing.polylines.lengths[a.edge] for a in (old, onto))
    wish = np.interp(now, was, casing.bridge) if len(was) else np.zeros(len(now))
    bridge = np.zeros(len(now), bool)
    bridge[np.lexsort((-wish, onto.crossing))[onto.first[:-1]]] = True
    return replace(casing, arrangement=onto, bridge=bridge, order=None, heights=None)
