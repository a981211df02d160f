"""Marks that explain a casing: its switches, the edges that set its value, odd faces, differences."""

import numpy as np

from ..drawings.arrays import Floats, Ints, cross
from ..drawings.colours import Colour
from ..drawings.crossings.arrangement import Arrangement
from ..drawings.crossings.faces import trace_faces
from ..solvers.casing import Casing
from ..solvers.scores import switches
from .board import Board
from .outlines import stretches
from .scene import Disc, Group, Item, Paint, Shape, polygons
from .style.palette import Palette, blend
from .style.themes import SAFE_COLOURS

# Which of the safe colours, and how strong it is.
ACCENTS = {
    "crossings": (0, 1.0),
    "edges": (2, 1.0),
    "switches": (1, 1.0),
    "differences": (1, 1.0),
    "critical": (4, 0.42),
    "odd-faces": (5, 0.35),
}


def accent(palette: Palette, overlay: str) -> Colour:
    number, strength = ACCENTS[overlay]
    # Where the theme gives these colours to edges, overlays keep to the ink.
    colour = palette.ink if palette.theme.recolour else palette.line(SAFE_COLOURS[number])
    return blend(colour._replace(alpha=strength / (2 if strength < 1 and colour == palette.ink else 1)), palette.paper)


def switch_marks(board: Board, casing: Casing, palette: Palette) -> Group:
    """A diamond halfway between the bridge and the tunnel of each switch."""
    a = casing.arrangement
    p = switches(a, casing.bridge)
    points = board.lines.point_at(a.edge[p], (a.at[p] + a.at[p + 1]) / 2 * board.scale)
    widths = board.widths[a.edge[p], None, None]
    usual = np.median(a.at[p + 1] - a.at[p]) * board.scale if len(p) else 0
    size = np.clip(usual / 6, 0.5 + widths, 1 + 1.7 * widths**0.75)
    corners = points[:, None] + size * np.array([(1, 0), (0, 1), (-1, 0), (0, -1)])
    return Group("switches", [Shape(polygons(each), Paint(fill=accent(palette, "switches"))) for each in corners])


def highlights(board: Board, edges: Ints, palette: Palette) -> Group:
    lines = board.lines
    outlines = stretches(
        board.paths, lines, edges, np.zeros(len(edges)), lines.lengths[edges], np.arange(len(edges) + 1)
    )
    widths = board.widths[edges] + 1.6 * board.sizes.margin + 0.6
    paints = [Paint(accent(palette, "critical"), width, round_caps=True) for width in widths.tolist()]
    return Group("critical-edges", [Shape(*shape) for shape in zip(outlines, paints, strict=True)])


def rings(board: Board, points: Floats, palette: Palette) -> Group:
    paint = Paint(accent(palette, "differences"), max(0.4, min(board.sizes.stroke * 0.75, 1)))
    radius = 0.5 * board.sizes.casing + 1
    return Group("differences", [Disc(x, y, radius, paint) for x, y in board.to_page(points).tolist()])


def odd_faces(board: Board, a: Arrangement, palette: Palette) -> Group:
    """The bounded ones. An odd outer face is left blank."""
    faces, lines = trace_faces(a), board.lines
    linked = set((2 * faces.pieces).tolist()) | set((2 * faces.pieces + 3).tolist())
    at = a.at * board.scale
    spots, segments = lines.point_at(a.edge, at), lines.segment_at(a.edge, at).tolist()
    following, items = faces.following.tolist(), list[Item]()
    for dart in np.unique(faces.face, return_index=True)[1][faces.odd].tolist():
        corners = []
        for _ in range(faces.size[faces.face[dart]]):
            p, backwards = divmod(dart, 2)
            corners.append(spots[p : p + 1])
            if dart in linked:
                first, last = sorted((segments[p], segments[p - 1 if backwards else p + 1]))
                corners.append(lines.points[first + 1 : last + 1][:: -1 if backwards else 1])
            dart = following[dart]
        ring = np.concatenate(corners)
        if cross(ring - ring[0], np.roll(ring, -1, axis=0) - ring[0]).sum() * np.sign(board.factor[1]) < 0:
            items.append(Shape(polygons(ring), Paint(fill=accent(palette, "odd-faces"))))
    return Group("odd-faces", items)
