"""A casing's tunnels as they lie on the page, and the order in which its edges are painted."""

import numpy as np

from edgecasing.drawings.arrangement import Arrangement
from edgecasing.drawings.arrays import Bools, Ints, cross
from edgecasing.renderer.board import Board
from edgecasing.renderer.ends import Ends
from edgecasing.renderer.gaps import Tunnels
from edgecasing.solvers.casing import Casing
from edgecasing.solvers.stacking import ranks


def painting_rank(casing: Casing) -> Ints:
    """A stacking is painted bottom to top. In a weaving, edges that are mostly tunnels go down first."""
    if casing.order is not None:
        return np.argsort(casing.order)
    a = casing.arrangement
    share = np.bincount(a.edge, casing.bridge, a.edges) / np.maximum(np.diff(a.start), 1)
    return ranks(share)


def _drawn_bridges(casing: Casing, rank: Ints) -> tuple[Arrangement, Bools, Ints]:
    """Crossings that a clearance merged are still drawn one by one, stacked under the junction's bridge.

    Last comes, per passage, the casing's crossing that it is the bridge of, or -1.
    """
    if casing.arrangement.unmerged is None:
        return casing.arrangement, casing.bridge, casing.arrangement.crossing
    fine, merged = casing.arrangement.unmerged
    on_top = np.r_[casing.bridge, False][merged]
    order = np.lexsort((rank[fine.edge], on_top, fine.crossing))
    bridge = np.zeros(len(order), bool)
    bridge[order[fine.first[1:] - 1]] = True
    return fine, bridge, np.where(on_top, np.r_[casing.arrangement.crossing, -1][merged], -1)


def place_tunnels(casing: Casing, board: Board, ends: Ends, rank: Ints, cased: bool) -> Tunnels:
    """An edge of no width is not drawn, and neither makes nor has gaps."""
    a, bridge, reported = _drawn_bridges(casing, rank)
    top = np.empty(len(a.points), np.intp)
    top[a.crossing[bridge]] = np.flatnonzero(bridge)
    under = np.flatnonzero(~bridge & cased)
    over = top[a.crossing[under]]
    sine = np.minimum(np.abs(cross(a.direction[under], a.direction[over])), 1)
    # At a junction a tunnel may share the bridge's stretch, and then has nothing to get out of the way of.
    keep = (sine > 1e-9) | (a.mate[under] >= 0)
    keep &= (board.widths[a.edge[under]] > 0) & (board.widths[a.edge[over]] > 0)
    under, over = under[keep], over[keep]
    over_at = a.at[over] * board.scale
    return Tunnels(
        board.lines,
        crossing=reported[over],
        edge=a.edge[under],
        at=a.at[under] * board.scale,
        over=a.edge[over],
        over_at=over_at,
        sine=sine[keep],
        width=board.widths[a.edge[under]],
        over_width=np.maximum(board.widths[a.edge[over]], ends.breadth(a.edge[over], over_at, board.sizes.margin)),
        margin=board.sizes.margin,
    )
