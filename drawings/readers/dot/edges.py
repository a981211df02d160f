"""The edges of a graph that Graphviz has drawn."""

import re
from dataclasses import replace

from ...builder import Builder
from ...errors import InputError
from ...layouts.graphviz import parse_spline
from ...looks import EdgeLook
from ...routes import Route, reverse
from .. import values
from ..vocabulary import ARROWS
from .simplified import Item, report_unread
from .xdot import Page

_ARROW = re.compile(r"(o?)[lr]?(box|crow|i?curve|diamond|dot|inv|normal|tee|vee)")


def add_edges(page: Page, graph: Item, facts: Item) -> None:
    builder, edges = page.builder, graph.get("edges", [])
    ends = [
        [edge.get(f"given_{end}") or graph["objects"][edge[end]]["name"] for end in ("tail", "head")] for edge in edges
    ]
    routes = [_route(page, f"edge {number}", edge, facts["routed"]) for number, edge in enumerate(edges)]
    # With `concentrate`, one spline stands for all edges between two vertices, and splines may run into each other.
    merged = values.truth(facts["concentrate"]) and any(route is not None for route in routes)
    drawn = {(tail, head): route for (tail, head), route in zip(ends, routes, strict=True) if route is not None}
    for number, (edge, (tail, head), route) in enumerate(zip(edges, ends, routes, strict=True)):
        if "invis" in edge.get("style", ""):
            builder.leave_out("invisible edges")
            continue
        report_unread(builder, "edge", edge)
        look = _look(page, edge, graph["directed"], placed=route is not None)
        if merged and route is None:
            route = drawn.get((tail, head), reverse(drawn[head, tail]) if (head, tail) in drawn else None)
            if route is not None:  # the spline's own edge has the arrowheads of both
                look = replace(look, head=None, tail=None)
        elif merged:
            look = _tipped_as_drawn(builder, look, edge)
        builder.edge(f"edge {number}", tail, head, route, None if look == EdgeLook() else look)


def _route(page: Page, place: str, edge: Item, routed: bool) -> Route | None:
    """Where the file places only vertices, edges run from centre to centre unless it asks for more."""
    given = edge.get("given_pos")
    if not given and not (edge.get("pos") and (routed or edge.get("tailport") or edge.get("headport"))):
        return None
    try:
        return parse_spline(given) if given else parse_spline(edge["pos"]) / page.scale + page.origin
    except InputError as error:
        page.builder.fail(place, error)


def _tipped_as_drawn(builder: Builder, look: EdgeLook, edge: Item) -> EdgeLook:
    """Arrowheads just where the spline leaves room for them: at its start `s` and at its end `e`."""
    spline = edge.get("given_pos") or edge["pos"]
    head = look.head or _arrow(builder, edge.get("arrowhead")) if "e," in spline else None
    tail = look.tail or _arrow(builder, edge.get("arrowtail")) if "s," in spline else None
    return replace(look, head=head, tail=tail)


def _look(page: Page, edge: Item, directed: bool, placed: bool) -> EdgeLook:
    builder, style = page.builder, edge.get("style", "")
    direction = edge.get("dir") or ("forward" if directed else "none")
    captions = page.captions(edge["_ldraw_"]) if "_ldraw_" in edge else []
    label = captions.pop(0).label if captions and all(caption.label for caption in captions) else None
    builder.frames += captions
    for end in ("_hldraw_", "_tldraw_"):
        builder.frames += page.captions(edge[end]) if end in edge else []
    return EdgeLook(
        page.ink(edge.get("_draw_", [])) if edge.get("color") else None,
        values.size(builder, "edge width", edge.get("penwidth") or (2 if "bold" in style else None)),
        next((dash for dash in ("dashed", "dotted") if dash in style), None),
        _arrow(builder, edge.get("arrowhead")) if direction in ("forward", "both") else None,
        _arrow(builder, edge.get("arrowtail")) if direction in ("back", "both") else None,
        label if placed or label is None else replace(label, position=None),
    )


def _arrow(builder: Builder, name: str | None) -> str | None:
    """Of a compound arrowhead, the first part; of half an arrowhead, the whole."""
    if name == "open":
        return "vee"
    if not name or name in ARROWS or not (found := _ARROW.search(name)):
        return values.arrow(builder, name or "normal")
    builder.leave_out("arrowhead", name)
    return ARROWS.get(found[1] + found[2]) or ARROWS.get(found[2].removeprefix("i"))
