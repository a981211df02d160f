"""Passages so near an end of their edge that a gap there would cut the end off its vertex (Appendix A).

A figure's sizes say which these are. Such a passage claims its crossing: it asks to be the bridge.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from ..drawings.arrays import Bools, Ints
from ..drawings.crossings.arrangement import Arrangement
from ..drawings.errors import option_name, plural, some
from .models.stacking import bridge_of


@dataclass(frozen=True, eq=False)
class NearEnds:
    """One row for each passage and each end that it is near."""

    passage: Ints
    end: Ints  # 2e is the source of edge e, and 2e + 1 its target
    in_view: Bools  # the crossing itself is not hidden under the vertex
    # Other passages that would rather be the bridge, but only where that costs nothing: solid over dashed, say.
    bolder: Ints = field(default_factory=lambda: np.empty(0, np.intp))

    def among(self, passages: Bools) -> "NearEnds":
        rows = passages[self.passage]
        return NearEnds(self.passage[rows], self.end[rows], self.in_view[rows], self.bolder[passages[self.bolder]])

    def claims(self, arrangement: Arrangement) -> Ints:
        """Per passage: 0 for no claim, 1 where its own vertex hides the crossing, and 2 where a reader sees it."""
        claims = np.zeros(len(arrangement.edge), np.intp)
        np.maximum.at(claims, self.passage, 1 + self.in_view)
        return claims

    def detached(self, bridge: Bools) -> Ints:
        return np.unique(self.end[~bridge[self.passage]])

    def outweighing(self, arrangement: Arrangement, bridge: Bools) -> "NearEnds":
        """The tunnels with a better claim than their bridge."""
        claims = self.claims(arrangement)
        return self.among(claims > claims[bridge_of(arrangement, bridge)])


@dataclass(frozen=True, eq=False)
class Attachment:
    """How a casing stands to the ends of one figure's edges."""

    near: NearEnds
    unpinned: Bools  # the passages that pins and the clearance let be the bridge
    enforced: bool = False  # the casing was solved with ends attached ...
    resized: bool = False  # ... but for a figure of other sizes
    hops: bool = False  # the figure's tunnels stay whole

    def warnings(self, arrangement: Arrangement, bridge: Bools, flips: Sequence[int]) -> list[str]:
        """Of the ends that are cut off, unless the author chose so by a pin or one of the `flips`."""
        near = self.near if self.enforced and not self.resized else self.near.outweighing(arrangement, bridge)
        near = near.among(self.unpinned & ~np.isin(arrangement.crossing, flips) & ~bridge)
        if self.hops or not (count := len(near.detached(bridge))):
            return []
        cut = f"gaps cut {plural(count, 'edge end off its vertex', 'edge ends off their vertices')}"
        if not self.enforced:
            return [f"{cut}; {option_name('attach_ends', True)} puts an edge on top near its ends"]
        if self.resized:
            return [f"{cut}, as ends were attached for other sizes; give solve this figure's style"]
        crossings = sorted(arrangement.drawing.crossing_names(np.unique(arrangement.crossing[near.passage])))
        return [
            f"{cut}, as not every edge can be on top near its ends; a narrower casing or a wider figure would help at"
            f" {'crossing' if len(crossings) == 1 else 'crossings'} {some(crossings)}"
        ]
