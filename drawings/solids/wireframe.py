"""A drawing as straight sides between corners, which is what a reader takes for a solid's edges.

An edge that is all but straight is one side, and one made of straight segments is a side for each. In a finished
figure the corners are found by geometry, as arrows stop short of their labels and an outline has no vertices.
"""

from typing import NamedTuple

import numpy as np
import shapely

from ..arrays import Floats, Ints, component_labels, cross, dot, norm, renumber, unit
from ..crossings.arrangement import Arrangement
from ..drawing import Drawing

BOWED = 1.02  # an edge up to this many times as long as its chord is one side
SAME_CORNER = 0.08  # of the shorter side: how far apart two sides may put the corner that they share
FURTHEST_SHORT = 1.0  # of its length: how far short of its corner a side may stop
ON_SIDE = 0.002  # of its length: how far from a side a corner may be that lies on it
STRAIGHT_ON = np.cos(np.radians(1))
LEAST_ANGLE = np.sin(np.radians(10))  # sides that are more nearly parallel do not show where they meet


class Wireframe(NamedTuple):
    corners: Floats
    ends: Ints  # (sides, 2): corners
    side: Ints  # per passage; -1 on a curve


def wireframe(a: Arrangement) -> Wireframe:
    drawing, lines = a.drawing, a.drawing.polylines
    first, last = lines.start[:-1], lines.start[1:] - 1
    drawn = (drawing.line_of == np.arange(a.edges)) & (lines.lengths > 0)
    single = drawn & (lines.lengths <= BOWED * norm(lines.points[last] - lines.points[first]))
    curved = np.bincount(lines.edge, lines.error > 0, a.edges) > 0
    segments = lines.segments[(drawn & ~single & ~curved)[lines.edge[lines.segments]]]
    points = np.column_stack([np.r_[first[single], segments], np.r_[last[single], segments + 1]])

    side_from = np.full(len(lines.points), -1)
    side_from[points[:, 0]] = np.arange(len(points))
    side = side_from[np.where(single[a.edge], first[a.edge], lines.segment_at(a.edge, a.at))]

    # A corner is a vertex, or else a bend, which has the number of its point after those of the vertices.
    corner = len(drawing.ids) + np.arange(len(lines.points))
    corner[first], corner[last] = drawing.ends.T
    ends, places = corner[points], np.concatenate([drawing.positions, lines.points])
    if not drawing.finished or not len(ends):
        return Wireframe(places, ends, side)
    tips, whole = _straight_runs(lines.points[points], ends)
    if not len(tips):
        return Wireframe(places, tips, np.full_like(side, -1))
    corners, ends = _corners_as_seen(drawing, lines.points[points.ravel()[tips]], ends.ravel()[tips], places)
    return _cut_at_corners(Wireframe(corners, ends, np.r_[whole, -1][side]), a.points[a.crossing])


def _straight_runs(sides: Floats, ends: Ints) -> tuple[Ints, Ints]:
    """Join sides that run straight on where nothing else meets them, as an outline's do where it starts.

    Side s has the tips 2s and 2s + 1. Gives the two tips of each run, and the run of each side.
    """
    vertex, outwards = ends.ravel(), unit(sides - sides[:, ::-1]).reshape(-1, 2)
    paired = np.flatnonzero(np.bincount(vertex)[vertex] == 2)
    joints = paired[np.argsort(vertex[paired], kind="stable")].reshape(-1, 2)
    joints = joints[dot(outwards[joints[:, 0]], outwards[joints[:, 1]]) < -STRAIGHT_ON]
    label = component_labels(len(ends), *(joints.T // 2))
    tips = np.setdiff1d(np.arange(len(vertex)), joints)
    tips = tips[np.argsort(label[tips // 2], kind="stable")].reshape(-1, 2)
    run = np.full(len(ends), -1)  # a ring of tiny turns has no tips
    run[label[tips[:, 0] // 2]] = np.arange(len(tips))
    return tips, run[label]


def _cut_at_corners(frame: Wireframe, passages: Floats) -> Wireframe:
    """A lattice may be drawn with long lines, each through several corners. `passages` are their points."""
    corners, ends, side = frame
    start, along = corners[ends[:, 0]], corners[ends[:, 1]] - corners[ends[:, 0]]
    square = np.maximum(dot(along, along), 1e-300)
    tree, used = shapely.STRtree(shapely.points(corners)), np.bincount(ends.ravel(), minlength=len(corners)) > 0
    cut, corner = tree.query(shapely.linestrings(corners[ends]), "dwithin", ON_SIDE * norm(along))
    share = dot(corners[corner] - start[cut], along[cut]) / square[cut]
    inner = used[corner] & (np.abs(share - 0.5) < 0.5 - SAME_CORNER)
    # One scale holds every side's stops in order: twice the side's number, plus the share of it walked.
    stops = np.r_[np.arange(ends.size), (2 * cut + share)[inner]]
    order = np.argsort(stops, kind="stable")
    stops, corner = stops[order], np.r_[ends.ravel(), corner[inner]][order]
    pieces = np.flatnonzero(stops % 2 < 1)
    walked = np.clip(dot(passages - start[side], along[side]) / square[side], 0, 1)
    piece = np.searchsorted(stops[pieces], 2 * side + walked, "right") - 1
    return Wireframe(corners, np.column_stack([corner[pieces], corner[pieces + 1]]), np.where(side < 0, -1, piece))


def _corners_as_seen(drawing: Drawing, sides: Floats, ends: Ints, places: Floats) -> tuple[Floats, Ints]:
    """Tips at a marked vertex keep it. The others share a corner wherever they point to the same place."""
    size, marked = np.zeros(len(places)), np.zeros(len(places), bool)
    for number, look in drawing.vertex_looks.items():
        size[number], marked[number] = max(look.size or (0,)), look.shape != "none"
    vertex, tips = ends.ravel(), sides.reshape(-1, 2)
    outwards = tips - sides[:, ::-1].reshape(-1, 2)
    length, aims = norm(outwards), places[vertex]
    large = size[vertex] >= length
    loose = np.flatnonzero(large | ~marked[vertex])
    found, meeting = _meetings(tips[loose], unit(outwards[loose]), length[loose])
    aims[loose], aims[loose[found]] = tips[loose], meeting
    # What was taken for a large vertex may be a face. A tip that touches another side has a corner of its own there.
    apart = np.isin(np.arange(len(tips)), loose[found]) & large & (norm(aims - tips) <= SAME_CORNER * length)
    vertex = np.where(apart, len(places) + np.arange(len(tips)), vertex)

    spots = shapely.points(aims[loose])
    one, other = loose[shapely.STRtree(spots).query(spots, "dwithin", SAME_CORNER * length[loose])]
    close = norm(aims[one] - aims[other]) <= SAME_CORNER * length[other]
    label = component_labels(len(places) + len(vertex), vertex[one[close]], vertex[other[close]])
    corner = renumber(label)[vertex]
    count = np.maximum(np.bincount(corner), 1)
    return np.column_stack([np.bincount(corner, axis) / count for axis in aims.T]), corner.reshape(-1, 2)


def _meetings(tips: Floats, way: Floats, length: Floats) -> tuple[Ints, Floats]:
    """The tips whose side, drawn on past them, meets another that is drawn on too; and where it first does."""
    behind, ahead = SAME_CORNER / 2 * length, FURTHEST_SHORT * length
    rays = shapely.linestrings(np.stack([tips - behind[:, None] * way, tips + ahead[:, None] * way], axis=1))
    own, other = shapely.STRtree(rays).query(rays)
    sine = cross(way[own], way[other])
    own, other, sine = (column[np.abs(sine) > LEAST_ANGLE] for column in (own, other, sine))
    here = cross(tips[other] - tips[own], way[other]) / sine
    meeting = tips[own] + here[:, None] * way[own]
    there = dot(meeting - tips[other], way[other])
    met = (here >= -behind[own]) & (here <= ahead[own]) & (there >= -behind[other]) & (there <= ahead[other])
    order = np.flatnonzero(met)[np.argsort((np.abs(here) + np.abs(there))[met], kind="stable")]
    found, nearest = np.unique(own[order], return_index=True)
    return found, meeting[order[nearest]]
