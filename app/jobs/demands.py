"""From the options, and from what is known of a figure, to the demands on its passages."""

from collections.abc import Callable
from typing import TypedDict, Unpack

import numpy as np

from ...drawings.arrays import Bools, Floats, Ints
from ...drawings.crossings.arrangement import Arrangement
from ...drawings.depth import of_lines, order_of_passages, z_of_passages
from ...renderer.gaps.attachment import near_ends
from ...renderer.gaps.tunnels import Strokes
from ...solvers.demands import PassageDemands
from ...solvers.near_ends import NearEnds
from ..options.solving import Demands
from .figure_sizes import default_sizes

StrokeSizes = Callable[[Arrangement], Strokes]


class FigureFacts(TypedDict, total=False):
    """What the figure that is solved for adds to its drawing. Without these, it is the one that `render` would draw."""

    arrangement: Arrangement  # the drawing's, with the clearance and without pins, if that is at hand
    strokes: StrokeSizes | None  # its sizes, which say where a gap would cut an end off
    hops: bool  # its tunnels stay whole
    weights: Floats | Callable[[Arrangement], Floats] | None  # per edge: width times contrast with the ground
    paint_order: Ints | None  # per edge: the greater is painted later; by default the edges' own order
    z: Callable[[Arrangement], Floats] | None  # per passage, where it does not come from the vertices
    preferred: Callable[[Arrangement], Bools] | None  # per passage: bridges to keep, such as the last slide's
    bounded: bool  # the bound is to be proven without those, which takes a second solving; true by default


def demands_on(a: Arrangement, asked: Demands, **figure: Unpack[FigureFacts]) -> PassageDemands:
    level = None
    if asked.depth == "z":
        level = (figure.get("z") or z_of_passages)(a)
    elif asked.depth == "drawn":
        level = order_of_passages(a, figure.get("paint_order"))

    strokes, weights, preferred = figure.get("strokes"), figure.get("weights"), figure.get("preferred")
    if len(a.points) and strokes is None:
        sizes = default_sizes(a, exact=asked.attach_ends)
        strokes, weights = sizes.strokes, sizes.weights if weights is None else weights
    if not len(a.points) or weights is None:
        weight = np.ones(len(a.edge))
    else:
        weight = of_lines(a.drawing, weights(a) if callable(weights) else weights)[a.edge]
    return PassageDemands(
        ends_in_figure(a, strokes),
        weight,
        asked.attach_ends,
        asked.depth,
        level,
        asked.bold_on_top,
        preferred(a) if preferred else None,
        figure.get("hops", False),
        figure.get("bounded", True),
    )


def ends_in_figure(arrangement: Arrangement, strokes: StrokeSizes | None) -> NearEnds:
    if not len(arrangement.points):
        return NearEnds(arrangement.edge, arrangement.edge, arrangement.allowed)
    return near_ends(arrangement, (strokes or default_sizes(arrangement).strokes)(arrangement))
