"""How each edge and vertex is drawn: the theme, then the file's looks, then the options, then its own entry."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ...drawings.colours import Colour
from ...drawings.drawing import Drawing
from ...drawings.edge_names import EdgeNames
from ...drawings.errors import InputError, quote, some
from ...drawings.looks import EdgeLook, Label, VertexLook
from ..labels.block import Block
from ..scene import Face, Paint
from .palette import Palette
from .proportions import squeeze_warnings
from .sizes import THINNEST, Sizes
from .style import Style
from .themes import PRINT_STROKES

# On and off, in stroke widths. Dots are dashes of no length with round ends.
DASH_PATTERNS = {"solid": (), "dashed": (5, 2.5), "dotted": (0.01, 2.4), "dash-dot": (6, 2, 1.2, 2)}
WIDEST, HEAVIEST = 6.0, 3.5  # how far a file's widths and weights may go past the ordinary stroke and vertex
WIDEST_IN_PROPORTION, HEAVIEST_IN_PROPORTION = 12.0, 4.5  # and how far, where that spares them all a squeeze
LIGHTEST = 0.55  # of the ordinary vertex

SMALLEST_FILLED = 1.5  # in points: the least radius at which a fill shows inside its outline
SMALLEST_INSIDE = 6.0  # in points: a label that would be smaller inside its vertex goes beside it
CENTRED_FROM = 8.0  # in points: the radius from which a node of networkx is meant to lie behind its label
TEXT_ROOM = {"triangle": 0.5, "triangle-down": 0.5, "star": 0.45, "diamond": 0.75, "parallelogram": 0.8}

# One edge's or vertex's checked style keys. `draw` adds what only networkx's keywords can ask for: `face` to both,
# `arrow_size` and `margins` to an edge's, and `opacity` and `centred` to a vertex's.
Entry = Mapping[str, Any]


class Pen(NamedTuple):
    paint: Paint
    head: str
    tail: str
    label: Label | None
    face: Face | None = None
    arrow_size: float | None = None
    margins: tuple[float, float] = (0.0, 0.0)  # the least distance of each end from its vertex's centre


class Mark(NamedTuple):
    shape: str
    half: tuple[float, float]  # of its width and height
    to_scale: bool  # `half` is in drawing units rather than points
    paint: Paint
    label: Label | None
    roomy: bool  # somebody chose its size, so it may be meant to hold its label
    face: Face | None = None
    centred: bool = False  # its label stays on it even if that is too wide
    bare: Block | None = None  # its label, where that stands in for a shape


def _first(*choices: Any) -> Any:
    return next((choice for choice in choices if choice is not None), None)


def _label(own: Label | None, entry: Entry, style: Style, name: str | None = None) -> Label | None:
    if style.labels == "none":
        return None
    text = _first(entry.get("label"), name if style.labels == "ids" else None, own and own.text)
    if not text or not text.strip():
        return None
    label = replace(own, text=text) if own else Label(text)
    return replace(label, colour=_first(entry.get("label_colour"), style.label_colour, label.colour))


def _width_scale(widths: list[float], sizes: Sizes) -> tuple[float, float]:
    """A factor and a power for the file's widths. The power is 1, which keeps their ratios, if all can be printed."""
    widest = max(widths, default=1)
    if widest <= WIDEST_IN_PROPORTION:
        return 1, 1
    if (factor := WIDEST_IN_PROPORTION / widest) * min(widths) * sizes.stroke >= THINNEST:
        return factor, 1
    return 1, np.log(WIDEST) / np.log(widest)


def edge_pens(drawing: Drawing, style: Style, palette: Palette, sizes: Sizes) -> list[Pen]:
    looks, entries = ({} if style.plain else drawing.edge_looks), _edge_entries(drawing, style)
    factor, squeeze = _width_scale(
        [look.width or 1 for look in looks.values()] + [1] * (len(looks) < len(drawing.ends)), sizes
    )
    thickest = max(PRINT_STROKES[1], sizes.stroke) if style.preset else np.inf

    def pen(look: EdgeLook, entry: Entry) -> Pen:
        colour = _first(entry.get("colour"), style.edge_colour) or palette.line(look.colour)
        colour = colour._replace(alpha=_first(entry.get("opacity"), style.edge_opacity, colour.alpha))
        width = factor * sizes.stroke * max(_first(look.width, 1), 0) ** squeeze
        width = entry.get("width", float(min(max(width, min(THINNEST, sizes.stroke)), thickest)))
        dash = _first(entry.get("dash"), style.edge_dash, look.dash, "solid")
        pattern = tuple(part * max(width, 0.5) for part in DASH_PATTERNS[dash]) if isinstance(dash, str) else dash
        return Pen(
            Paint(colour, width if colour.alpha else 0, dash=pattern, round_caps=dash == "dotted"),
            _first(entry.get("head"), style.arrows, look.head, "none"),
            _first(entry.get("tail"), "none" if style.arrows == "none" else look.tail, "none"),
            _label(look.label, entry, style),
            entry.get("face"),
            entry.get("arrow_size"),
            entry.get("margins", (0.0, 0.0)),
        )

    pens = [pen(EdgeLook(), {})] * len(drawing.ends)
    for edge in sorted({*looks, *entries}):
        pens[edge] = pen(looks.get(edge, EdgeLook()), entries.get(edge, {}))
    return pens


def _weight_scale(looks: list[VertexLook], sizes: Sizes) -> tuple[float, float]:
    """The weight that gets the ordinary radius, and a power. That is 1, which keeps the ratios, if all can be shown."""
    weights = [look.weight or 1.0 for look in looks] or [1.0]
    usual, heaviest = float(np.median(weights)), max(weights)
    least = max(LIGHTEST, SMALLEST_FILLED / max(sizes.radius, 1e-9) * any(look.fill for look in looks))
    # Where the lightest would be too small to see, all grow alike.
    lower = min(usual, min(weights) / least) if min(weights) < heaviest else usual
    if heaviest <= HEAVIEST_IN_PROPORTION * lower:
        return lower, 1
    return usual, np.log(HEAVIEST) / np.log(heaviest / usual) if heaviest > HEAVIEST * usual else 1


def vertex_marks(drawing: Drawing, style: Style, palette: Palette, sizes: Sizes, pens: list[Pen]) -> list[Mark]:
    looks, entries = ({} if style.plain else drawing.vertex_looks), _vertex_entries(drawing, style)
    usual, squeeze = _weight_scale([look for look in looks.values() if look.weight and look.weight > 0], sizes)

    def mark(look: VertexLook, entry: Entry, name: str | None, dot: Colour) -> Mark:
        size = _first(entry.get("size"), style.vertex_size)
        label = _label(look.label, entry, style, name)
        to_scale = size is None and look.size is not None
        if to_scale and look.size:
            half = abs(look.size[0]) / 2, abs(look.size[1]) / 2
        else:
            weight = max((max(look.weight, 0) / usual) ** squeeze, LIGHTEST) if look.weight is not None else 1
            radius = max(sizes.radius * weight, SMALLEST_FILLED if look.fill else 0)
            half = (float(radius if size is None else size / 2),) * 2
            label = label and replace(label, position=None, size=None) if look.size else label
        fill = _first(entry.get("fill"), style.vertex_fill, look.fill and palette.area(look.fill))
        outline = _first(entry.get("outline"), style.vertex_outline, look.outline and palette.line(look.outline))
        shape = _first(entry.get("shape"), style.vertex_shape, look.shape, "circle")
        face = entry.get("face")
        smallest = label and Block.of(label.text, SMALLEST_INSIDE, dot, style.font, style.maths, face)
        centred = bool(entry.get("centred") and smallest and half[1] >= max(CENTRED_FROM, smallest.half[1]))
        holds_label = centred or (smallest and size and fits(smallest, shape, half))
        if fill is None and outline is None and not to_scale and not holds_label:
            paint = Paint(fill=dot)
        else:
            width = (1 if to_scale else 0.6) * sizes.stroke * min(_first(look.outline_width, 1), WIDEST)
            width = entry.get("outline_width", max(width, THINNEST) if width > 0 else 0)
            paint = _paint(outline or palette.ink, width, fill or palette.paper)
        if "opacity" in entry:
            stroke, area = (colour and colour._replace(alpha=entry["opacity"]) for colour in (paint.stroke, paint.fill))
            paint = paint._replace(stroke=stroke, fill=area)
        return Mark(shape, half, to_scale, paint, label, to_scale or bool(holds_label), face, centred)

    dot = palette.theme.vertex_fill or palette.ink
    dots: dict[int, Colour] = {}
    if palette.theme.ribbons:
        dots = {v: pen.paint.stroke or dot for pen, ends in zip(pens, drawing.ends.tolist(), strict=True) for v in ends}
    marks = [mark(VertexLook(), {}, None, dot)] * len(drawing.ids)
    for v in range(len(marks)) if style.labels == "ids" else sorted({*looks, *entries, *dots}):
        marks[v] = mark(looks.get(v, VertexLook()), entries.get(v, {}), drawing.ids[v], dots.get(v, dot))
    return marks


def proportion_warnings(drawing: Drawing, style: Style, pens: list[Pen], marks: list[Mark]) -> list[str]:
    """Of the file's widths and sizes that are drawn out of proportion. Those that the user overrode do not count."""
    if style.plain:
        return []
    warnings = []
    if any(look.width is not None for look in drawing.edge_looks.values()):
        entries = _edge_entries(drawing, style)
        edges = [edge for edge in range(len(pens)) if "width" not in entries.get(edge, {})]
        given = [_first(drawing.edge_looks.get(edge, EdgeLook()).width, 1) for edge in edges]
        remedy = "the preset allows no more" if style.preset else "the style key edges sets exact widths"
        warnings += squeeze_warnings("edge widths", given, [pens[edge].paint.width for edge in edges], remedy)
    entries, looks = _vertex_entries(drawing, style), drawing.vertex_looks
    remedy = "the style key vertices sets exact ones"
    if style.vertex_size is None:
        weighed = [v for v, look in looks.items() if look.weight and not look.size and "size" not in entries.get(v, {})]
        given, drawn = [looks[v].weight for v in weighed], [2 * marks[v].half[0] for v in weighed]
        warnings += squeeze_warnings("vertex sizes", given, drawn, remedy)
    outlined = [v for v in looks if "outline_width" not in entries.get(v, {})]
    given, drawn = [_first(looks[v].outline_width, 1) for v in outlined], [marks[v].paint.width for v in outlined]
    return warnings + squeeze_warnings("vertex outlines", given, drawn, remedy)


def fits(block: Block, shape: str, half: tuple[float, float]) -> bool:
    """Whether text fits inside a vertex."""
    x, y = np.divide(block.half, np.maximum(half, 1e-9))
    if shape in ("square", "rounded"):
        return bool(max(x, y) <= 0.94)
    return bool(np.hypot(x, 0.75 * y) <= TEXT_ROOM.get(shape, 0.94))


def _paint(outline: Colour, width: float, fill: Colour) -> Paint:
    stroked = outline.alpha > 0 and width > 0
    return Paint(outline if stroked else None, width if stroked else 0, fill if fill.alpha else None)


def _edge_entries(drawing: Drawing, style: Style) -> dict[int, Entry]:
    names, entries = EdgeNames(drawing), dict[int, Entry]()
    for key, entry in style.edges.items():
        try:
            edges = names.find(key)
        except InputError:
            raise InputError(
                f"{style.source}: edges: {drawing.name} has no edge {quote(key)};"
                f' give a number below {len(drawing.ends)} or "source-target"'
            ) from None
        entries |= {edge: {**entries.get(edge, {}), **entry} for edge in edges}
    return entries


def _vertex_entries(drawing: Drawing, style: Style) -> dict[int, Entry]:
    numbers = {name: vertex for vertex, name in enumerate(drawing.ids)} if style.vertices else {}
    for key in style.vertices:
        if str(key) not in numbers:
            raise InputError(
                f"{style.source}: vertices: {drawing.name} has no vertex {quote(key)}; it has {some(drawing.ids)}"
            )
    return {numbers[str(key)]: entry for key, entry in style.vertices.items()}
