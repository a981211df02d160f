"""networkx's keywords for labels: which text goes where, and in which font."""

from collections.abc import Hashable, Mapping
from functools import cache
from numbers import Real
from typing import Any

from matplotlib.axes import Axes
from matplotlib.font_manager import FontProperties
from matplotlib.text import Text

from ...drawings.colours import Colour
from ...drawings.drawing import Drawing
from ...drawings.errors import InputError, plural, quote, some
from ...renderer.labels.lines import FORMULA
from ...renderer.style.style import Style
from ...renderer.writers.axes_text import FAMILIES, AxesFace, with_fallbacks
from .networkx_keywords import EXACTLY, Entries, Keywords, colour, number
from .selection import Selection

FONT = ("font_family", "font_weight", "font_size", "font_color", "alpha")
PINNING = ("bbox", "horizontalalignment", "verticalalignment")  # with these a label sits on its node, as in networkx
PINNED_SIZE = 12.0  # networkx's own


def node_labels(chosen: Selection, given: Keywords) -> dict[Hashable, str] | None:
    """None leaves them to the nodes' attributes."""
    if not isinstance(labels := given.get("labels"), Mapping | None):
        raise InputError(f"labels: expected a mapping from nodes to their labels, not {quote(labels)}")
    if not given.get("with_labels", True):
        return dict.fromkeys(chosen.graph, "")
    if labels is None:
        return {node: str(node) for node in chosen.graph} if "with_labels" in given else None
    if strangers := [quote(node) for node in labels if node not in chosen.graph]:
        given.notes.append(
            f"labels: those of {some(strangers)} are left out, as the graph has no such nodes; {EXACTLY}"
        )
    return {node: "" if labels.get(node) is None else str(labels[node]) for node in chosen.graph}


def edge_labels(chosen: Selection, given: Keywords) -> Entries:
    """A key is (source, target), or (source, target, key) for one edge of a multigraph."""
    if not isinstance(labels := given.get("edge_labels", {}), Mapping):
        raise InputError(f"edge_labels: expected a mapping from edges to their labels, not {quote(labels)}")
    entries, unused = {}, dict.fromkeys(labels)
    for edge in chosen.edges if labels else ():
        pairs = [(edge.source, edge.target), (edge.target, edge.source)][: 1 if chosen.graph.is_directed() else 2]
        names = [name for name in (*((*pair, edge.key or 0) for pair in pairs), *pairs) if name in labels]
        if names:
            entries[edge.number] = {"label": labels[names[0]]}
            for name in names:
                if str(labels[name]) == str(labels[names[0]]):
                    unused.pop(name, None)
    if unused:
        left_out = plural(len(unused), "label is", "labels are")
        given.notes.append(
            f"edge_labels: {left_out} for no edge that is drawn: {some([*map(quote, unused)])}; {EXACTLY}"
        )
    return entries


class Faces:
    """Each font keyword is one value, or a mapping with one for each node."""

    def __init__(self, given: Keywords, font: str) -> None:
        self.given, self.font, self._face = given, font, cache(self._made)

    def of(self, node: Hashable = None) -> AxesFace:
        """Without a node, that of the edges' labels."""
        values = (self.given.get(key) for key in FONT)
        family, weight, size, ink, alpha = (
            value.get(node) if isinstance(value, Mapping) else value for value in values
        )
        family = family or self.font
        for key, value in (("font_family", family), ("font_weight", weight), ("font_size", size)):
            if not isinstance(value, str | list | tuple if key == "font_family" else str | Real | None):
                raise InputError(f"{key}: expected one value or a mapping from nodes to values, not {quote(value)}")
        families = (FAMILIES.get(family, family),) if isinstance(family, str) else tuple(family)
        # A list of opacities is for nodes and edges.
        alpha = None if alpha is None or hasattr(alpha, "__len__") else min(max(number("alpha", alpha), 0), 1)
        return self._face(families, weight or "normal", size, None if ink is None else colour("font_color", ink), alpha)

    @staticmethod
    def _made(families: tuple[str, ...], weight: Any, size: Any, ink: Any, alpha: float | None) -> AxesFace:
        for key, setting in (("font_weight", {"weight": weight}), ("font_size", {"size": size})):
            try:
                FontProperties(**setting)
            except (TypeError, ValueError):
                raise InputError(f"{key}: matplotlib does not know {quote(*setting.values())}") from None
        points = None if size is None else FontProperties(size=size).get_size_in_points()
        return AxesFace(families, weight, points, ink and Colour(*ink), alpha)


def pin_labels(ax: Axes, drawing: Drawing, labels: Mapping[Any, str], faces: Faces, style: Style, ink: Colour) -> None:
    """Ordinary matplotlib texts on the nodes, which `labels` lists in the drawing's order."""
    given = faces.given
    placing: dict[str, Any] = {"horizontalalignment": "center", "verticalalignment": "center", "clip_on": False}
    placing |= {key: given[key] for key in (*PINNING, "clip_on") if key in given}
    try:
        Text(**placing)
    except (AttributeError, TypeError, ValueError) as error:
        raise InputError(f"{', '.join(key for key in PINNING if key in given)}: {error}") from None
    for (node, text), (x, y) in zip(labels.items(), drawing.positions.tolist(), strict=True):
        face, maths = faces.of(node), style.maths
        if maths and any(FORMULA.search(line) and face.measure(line, True).runs for line in text.split("\n")):
            given.notes.append(
                f"{text} is shown as typed: matplotlib cannot set it, and only it aligns or boxes labels"
            )
            maths = False
        if text:
            font: dict[str, Any] = {"fontfamily": with_fallbacks(face.families, text), "fontweight": face.weight}
            ax.text(
                x, y, text, color=face.ink(ink), fontsize=face.size or PINNED_SIZE, parse_math=maths, **font, **placing
            )
