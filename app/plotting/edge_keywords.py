"""networkx's keywords for edges, as style keys and as routes."""

from collections.abc import Mapping
from dataclasses import replace
from numbers import Real
from typing import Any

import numpy as np
from matplotlib import rcParams
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.patches import ArrowStyle, ConnectionStyle

from ...drawings.drawing import Drawing
from ...drawings.errors import InputError, quote, some
from ...drawings.looks import ARROWS
from ...drawings.routes import reverse
from .mpl_paths import route_of
from .networkx_keywords import EXACTLY, Entries, Keywords, by_item, number
from .selection import Edge

LINE_STYLES = {"-": "solid", "--": "dashed", ":": "dotted", "-.": "dash-dot", "dashdot": "dash-dot"}
UNDRAWN = ("", " ", "none", "None")
HEAD_LENGTH = 0.55  # in points for each unit of arrowsize

# The tail and the head for each of matplotlib's arrow styles: those that we have, and the nearest to the others.
ARROW_STYLES = {
    "-": ("none", "none"),
    "->": ("none", "line"),
    "<-": ("line", "none"),
    "<->": ("line", "line"),
    "-|>": ("none", "triangle"),
    "<|-": ("triangle", "none"),
    "<|-|>": ("triangle", "triangle"),
    "|-|": ("tee", "tee"),
}
NEAREST_STYLES = {
    "-[": ("none", "tee"),
    "]-": ("tee", "none"),
    "]-[": ("tee", "tee"),
    "]->": ("tee", "line"),
    "<-[": ("line", "tee"),
    "fancy": ("none", "vee"),
}


def edge_entries(edges: list[Edge], given: Keywords, scale: ScalarMappable | None) -> Entries:
    count, columns = len(edges), dict[str, list[Any]]()
    if "edge_color" in given:
        columns["colour"] = given.colours("edge_color", count, scale)
    if "alpha" in given and not isinstance(given["alpha"], Mapping):
        columns["opacity"] = [min(alpha, 1) for alpha in given.numbers("alpha", count)]
    widths = given.numbers("width", count) if "width" in given else [1.0] * count
    if "width" in given:
        columns["width"] = [max(width, 0.01) for width in widths]
    styles = given.each("style", count, single=_is_pattern) if "style" in given else ["-"] * count
    if "style" in given:
        columns["dash"] = [_dash(style, width) for style, width in zip(styles, widths, strict=True)]
    if "arrowstyle" in given and given.get("arrows") is not False and not isinstance(given.get("arrows"), str):
        ends = _arrow_ends(given, count)
        columns["tail"] = [pair[edge.backwards] for pair, edge in zip(ends, edges, strict=True)]
        columns["head"] = [pair[not edge.backwards] for pair, edge in zip(ends, edges, strict=True)]
    entries = by_item((edge.number for edge in edges), columns)
    for edge, width, style in zip(edges, widths, styles, strict=True):
        if not width or (isinstance(style, str) and style in UNDRAWN):
            entries[edge.number]["opacity"] = 0
    return entries


def edge_ends(edges: list[Edge], given: Keywords) -> Entries:
    """The lengths of arrowheads, and how far each end stays from its node."""
    count, columns = len(edges), dict[str, list[Any]]()
    if "arrowsize" in given:
        columns["arrow_size"] = [HEAD_LENGTH * size for size in given.numbers("arrowsize", count)]
    keys = ("min_source_margin", "min_target_margin")
    if any(key in given for key in keys):
        margins = zip(*(given.numbers(key, count) if key in given else [0.0] * count for key in keys), strict=True)
        columns["margins"] = [pair[::-1] if edge.backwards else pair for pair, edge in zip(margins, edges, strict=True)]
    return by_item((edge.number for edge in edges), columns)


def _is_pattern(style: Any) -> bool:
    """matplotlib's (offset, (on, off, ...))."""
    return isinstance(style, tuple) and len(style) == 2 and isinstance(style[0], Real)


def _dash(style: Any, width: float) -> str | list[float]:
    if _is_pattern(style):
        unit = width if rcParams["lines.scale_dashes"] else 1
        return [max(number("style", part) * unit, 0.01) for part in style[1] or ()] or "solid"
    if not isinstance(style, str) or style not in (*LINE_STYLES, *LINE_STYLES.values(), *UNDRAWN):
        raise InputError(f"style: {quote(style)} is not one of matplotlib's line styles")
    return "solid" if style in UNDRAWN else LINE_STYLES.get(style, style)


def _arrow_ends(given: Keywords, count: int) -> list[tuple[str, str]]:
    ends, inexact = [], {}
    names = {kind: name for name, kind in ArrowStyle.get_styles().items()}
    for style in given.each("arrowstyle", count):
        if style in ARROWS:  # one of our own heads
            ends.append(("none", style))
            continue
        try:
            made: Any = ArrowStyle(style) if isinstance(style, str) else style
            name = names[type(made)]
        except (KeyError, TypeError, ValueError):
            raise InputError(f"arrowstyle: {quote(style)} is not one of matplotlib's arrow styles") from None
        if name not in ARROW_STYLES or vars(made) != vars(type(made)()):
            inexact[quote(style if isinstance(style, str) else name)] = True
        ends.append((ARROW_STYLES | NEAREST_STYLES).get(name, ("none", "triangle")))
    if inexact:
        given.notes.append(f"arrowstyle {some(list(inexact))} is drawn with our nearest arrowhead; {EXACTLY}")
    return ends


def with_connections(drawing: Drawing, edges: list[Edge], given: Keywords, ax: Axes) -> Drawing:
    """The drawing with the routes that `connectionstyle` gives. matplotlib works those out on the screen.

    A list has a style for the first edge between two nodes, one for the second, and so on.
    """
    styles = given.each("connectionstyle", 1 + max((edge.nth for edge in edges), default=0))
    routes, on_screen, to_data = (
        dict(drawing.routes),
        ax.transData.transform(drawing.positions),
        ax.transData.inverted(),
    )
    for edge in edges:
        ends = drawing.ends[edge.number][:: -1 if edge.backwards else 1]
        start, end = on_screen[ends]
        if edge.number in routes or (start == end).all():
            continue
        style = styles[edge.nth]
        try:
            connector: Any = ConnectionStyle(style) if isinstance(style, str) else style
            route = route_of(connector.connect(start, end))
        except (AttributeError, TypeError, ValueError) as error:
            raise InputError(f"connectionstyle: {quote(style)} gives no route: {str(error).splitlines()[0]}") from None
        (x, y), (along, up) = (route.reshape(-1, 2) - start).T, end - start
        if np.abs(x * up - y * along).max() > 1e-9 * (along**2 + up**2):  # it leaves the straight line
            route = to_data.transform(route.reshape(-1, 2)).reshape(route.shape)
            route[0, 0], route[-1, 3] = drawing.positions[ends]
            routes[edge.number] = reverse(route) if edge.backwards else route
    return replace(drawing, routes=routes)
