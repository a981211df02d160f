"""The same figure is cased the same.

A talk shows one figure on slide after slide, with more or less in it. Those are a family: they share their verdict,
their edges and their margin, and a crossing that stays keeps its bridge. The fullest is solved first, and the others
follow it. A figure that is drawn again elsewhere, at any size, follows its first copy too.
"""

from collections import defaultdict
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
import shapely

from ...drawings.arrays import Bools, Floats, Ints, cross, norm, ranges
from ...drawings.crossings.arrangement import Arrangement
from ...figures.gaps.cutting import Cased
from ...figures.graphs.likeness import SAME_PLACE, Frame, courses_of, nearest, overlay_shift, unlikeness
from ...solvers.casing import Casing
from ..options.figure_names import FigureName
from .figures import Figure
from .revisions import visible_strokes

PARALLEL = 0.02  # the sine of the angle within which a passage runs as a known bridge does
SAME_SHAPE, SAME_COURSE = 0.004, 0.02  # in shares of a figure's frame: how far its crossings and its edges may stray


class Bridges(NamedTuple):
    """Crossings that have been decided. Where two rows lie at one place, the earlier counts."""

    points: Floats = np.empty((0, 2))
    directions: Floats = np.empty((0, 2))  # of the bridge

    @classmethod
    def of(cls, casing: Casing) -> "Bridges":
        a = casing.arrangement
        return cls(a.points[a.crossing[casing.bridge]], a.direction[casing.bridge])

    def __add__(self, other: "Bridges") -> "Bridges":  # type: ignore[override]
        return Bridges(np.vstack([self.points, other.points]), np.vstack([self.directions, other.directions]))

    def among(self, a: Arrangement, within: float) -> Bools:
        """The passages of an arrangement that are known bridges."""
        crossing, row = _close_pairs(a.points, self.points, within)
        pair, slot = ranges(a.first[crossing], a.degree[crossing])
        crossing, row, passage = crossing[pair], row[pair], a.members[slot]
        sine = np.abs(cross(a.direction[passage], self.directions[row]))
        apart = np.floor(norm(a.points[crossing] - self.points[row]) / SAME_PLACE)
        order = np.lexsort((sine, row, apart))
        order = order[sine[order] <= PARALLEL]
        best = order[np.unique(crossing[order], return_index=True)[1]]
        return np.isin(np.arange(len(a.edge)), passage[best])


def _close_pairs(points: Floats, others: Floats, within: float) -> tuple[Ints, Ints]:
    one, other = shapely.STRtree(shapely.points(others)).query(shapely.points(points), "dwithin", within)
    return one, other


class _Original(NamedTuple):
    name: FigureName
    frame: Frame
    courses: Floats  # in shares of the frame
    bridges: Bridges


class Copies:
    """The first figure of each shape in a document."""

    def __init__(self) -> None:
        self._by_counts = defaultdict[tuple[int, int], list[_Original]](list)

    def original_of(self, figure: Figure) -> tuple[FigureName, Bridges] | None:
        """Its name, and its bridges as they lie on this copy."""
        frame, courses = _outline(figure)
        for original in self._by_counts[len(courses), len(figure.arrangement.points)]:
            growth = frame.sides / original.frame.sides
            unstretched = abs(growth[0] / growth[1] - 1) <= SAME_SHAPE
            if unstretched and unlikeness(courses, original.courses, SAME_COURSE) <= SAME_COURSE:
                points = frame.points(original.frame.shares(original.bridges.points))
                return original.name, original.bridges._replace(points=points)
        return None

    def add(self, figure: Figure, casing: Casing) -> None:
        original = _Original(figure.name, *_outline(figure), Bridges.of(casing))
        self._by_counts[len(figure.courses), len(figure.arrangement.points)].append(original)


def _outline(figure: Figure) -> tuple[Frame, Floats]:
    """Its edges from centre to centre, in their frame. A figure is often scaled while its vertices keep their size."""
    courses, drawing = figure.courses.copy(), figure.graph.drawing
    edges = np.flatnonzero(figure.chosen)
    if not figure.request.strands:
        row, side = np.nonzero(figure.graph.vertices[edges] >= 0)
        courses[row, 2 * side] = drawing.positions[drawing.ends[edges[row], side]]
    frame = Frame.round(courses)
    return frame, frame.shares(courses)


class Family:
    """Its own coordinates are those of its first figure. A long talk is solved in parts, and the family lives on."""

    def __init__(self) -> None:
        self.waiting: list[Figure] = []
        self.shifts: dict[FigureName, Floats] = {}  # how far each figure lies from the first
        self.lead: FigureName | None = None
        self.bridges = Bridges()
        self.usual = self.margin = np.inf
        self.narrow = np.empty((0, 3))  # crossings that need less than the margin: x, y and their own

    def solve(self, copies: Copies, *, bounded: bool) -> None:
        """Case the figures that are waiting. `bounded` asks for a proven bound for each, and not just for the lead."""
        figures, self.waiting = self.waiting, []
        self._agree(figures)
        for figure in figures:
            figure.leave_if_uncrossed()
        figures = [figure for figure in figures if figure.fate == "cased"]
        figures.sort(key=lambda figure: (not figure.is_pinned, -len(figure.arrangement.points)))
        self.usual = min([self.usual, *(figure.usual_margin() for figure in figures)])

        ordered = any(figure.ordered for figure in figures)
        if figures and not self.lead and not ordered and (refusal := figures[0].hopeless(self.usual)):
            for figure in figures:
                figure.decide("doubt", refusal)
            return

        casings: dict[Figure, Casing] = {}
        while figures:
            figure = figures.pop(0)
            casing = self._casing(figure, copies, bounded)
            afforded = figure.afforded(casing, self.usual)
            if afforded.refusal and not ordered:
                for each in (figure, *figures, *casings):
                    each.decide("doubt", afforded.refusal)
                return
            casings[figure], self.margin = casing, min(self.margin, afforded.margin)
            if afforded.local is not None:
                places = casing.arrangement.points - self.shifts[figure.name]
                rows = np.column_stack([places, afforded.local])[afforded.local < afforded.margin]
                self.narrow = np.unique(np.vstack([self.narrow, rows]), axis=0)
        for figure, casing in casings.items():
            figure.cased = Cased(figure.graph, casing, self.margin, self._local(figure, casing.arrangement))

    def _agree(self, figures: Sequence[Figure]) -> None:
        """What is an edge on one slide that is cased is an edge on them all, unless the user has said otherwise."""
        cased = [figure for figure in figures if figure.fate == "cased"]
        if not cased or len(figures) == 1:
            return
        edges = np.unique(np.vstack([each.courses - self.shifts[each.name] for each in cased]).round(3), axis=0)
        for figure in (each for each in figures if each.fate == "cased" or each.may_follow):
            others = np.flatnonzero(visible_strokes(figure) & ~figure.chosen)
            known = nearest(courses_of(figure.strokes, others) - self.shifts[figure.name], edges, SAME_PLACE)[0] >= 0
            if not figure.is_pinned:
                figure.choose(figure.chosen | np.isin(np.arange(len(figure.chosen)), others[known]))
            if figure.fate != "cased":
                figure.decide("cased", f"it is figure {cased[0].name} again")
                figure.ordered = cased[0].ordered

    def _casing(self, figure: Figure, copies: Copies, bounded: bool) -> Casing:
        shift, a, original = self.shifts[figure.name], figure.arrangement, copies.original_of(figure)
        known = self.bridges._replace(points=self.bridges.points + shift)
        within = SAME_PLACE + float(np.median(figure.graph.stroke_widths[a.edge])) / 2
        if original:
            known += original[1]
            within = max(within, SAME_SHAPE * Frame.round(figure.courses).sides.max())
        figure.like = self.lead or (original[0] if original else None)
        self.lead = self.lead or figure.name
        if figure.like is None:
            casing = figure.solved(self.usual)
        else:
            follow = partial(figure.solved, self.usual, preferred=partial(known.among, within=within), bounded=bounded)
            if figure.memo.keeps and not figure.is_pinned:
                given = known.among(a, within).tobytes(), self.usual, figure.request.time_limit
                casing = figure.recall("casing", given, follow)
            else:
                casing = follow()
        if not original:
            copies.add(figure, casing)
        new = ~np.isin(
            a.crossing, a.crossing[self.bridges._replace(points=self.bridges.points + shift).among(a, within)]
        )
        self.bridges += Bridges(a.points[a.crossing[casing.bridge & new]] - shift, a.direction[casing.bridge & new])
        return casing

    def _local(self, figure: Figure, a: Arrangement) -> Floats | None:
        if not len(self.narrow):
            return None
        local = np.full(len(a.points), self.margin)
        crossing, row = _close_pairs(a.points - self.shifts[figure.name], self.narrow[:, :2], SAME_PLACE)
        np.minimum.at(local, crossing, self.narrow[row, 2])
        return local


class Families:
    """Sorts the figures of one page after another into families."""

    def __init__(self) -> None:
        self._last: list[tuple[FigureName, Floats, Family]] = []
        self._waiting: list[Family] = []
        self._copies = Copies()

    def add(self, figures: Sequence[Figure]) -> bool:
        """Take the next page's figures. Returns whether any is an overlay of one on the page before."""
        last, self._last, continued = self._last, [], False
        for figure in figures:
            shifts = [(overlay_shift(figure.courses, courses), name, family) for name, courses, family in last]
            kin = [
                (family.shifts[name] + shift, family, not shift.any())
                for shift, name, family in shifts
                if shift is not None
            ]
            # A figure may join several that stay where they were. Of those that have moved, it follows the first.
            kin = [each for each in kin if each[2]] or kin[:1]
            shift, family = kin[0][:2] if kin else (np.zeros(2), Family())
            for other_shift, other, _ in kin[1:]:
                if other is not family and other.lead is None:
                    family.shifts |= {name: own - other_shift + shift for name, own in other.shifts.items()}
                    family.waiting, other.waiting = family.waiting + other.waiting, []
                    last = [(*each[:2], family if each[2] is other else each[2]) for each in last]
                    self._last = [(*each[:2], family if each[2] is other else each[2]) for each in self._last]
            family.shifts[figure.name] = shift
            family.waiting.append(figure)
            self._waiting += [family] * (family not in self._waiting)
            self._last.append((figure.name, figure.courses, family))
            continued |= bool(kin)
        return continued

    def solve(self, *, bounded: bool, keep_last: bool) -> None:
        """Case the figures that are waiting; with `keep_last`, all but the families that the last page began."""
        kept = [family for _, _, family in self._last] if keep_last else []
        for family in (family for family in self._waiting if family not in kept):
            family.solve(self._copies, bounded=bounded)
        self._waiting = [family for family in self._waiting if family in kept]
