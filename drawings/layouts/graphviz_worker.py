"""The program that runs Graphviz, in a process of its own: see `graphviz.py`.

Its arguments are a layout's name (or nothing) and an output format: json, svg or pdf. It takes DOT on standard input.
It writes one line of JSON about what it did, then the graph in that format. A `bare` graph has no styling, and its
JSON comes without the drawing operations that would be most of the output.
"""

import contextlib
import faulthandler
import json
import math
import re
import statistics
import sys
from collections.abc import Sequence
from typing import Any

from pygraphviz import graphviz as gv

from .. import limits
from .cgraph import all_edges, all_subgraphs, declared, get, name_of, put, subgraphs, walk
from .names import GRAPHVIZ, default_layout

FILE_ATTRIBUTES = ("image", "shapefile", "imagepath", "fontpath")
# Graphviz need not draw edges that have none of these, which saves most of its time.
DRAWN_ATTRIBUTES = ("color", "label", "xlabel", "headlabel", "taillabel", "headport", "tailport")
# Graphviz ignores attributes of these names, but its JSON would let them replace what it or we mean by them.
RESERVED_NAMES = (
    *("name", "head", "tail", "nodes", "edges", "objects", "subgraphs", "directed", "strict", "_gvid", "_subgraph_cnt"),
    *("given_pos", "given_size", "given_head", "given_tail"),
)
MOVING_ATTRIBUTES = ("size", "ratio", "normalize", "scale", "rotation", "inputscale", "pack", "packmode", "concentrate")


def position_words(node: Any) -> list[str]:
    """networkx writes a position as Python prints it."""
    return re.sub(r"np\.float\d+|array|[][()!,]", " ", get(node, "pos")).split()


def coordinates(node: Any) -> tuple[float, float]:
    with contextlib.suppress(ValueError):
        x, y = map(float, position_words(node)[:2])
        if max(abs(x), abs(y)) <= limits.COORDINATE and not math.isnan(x + y):
            return x, y
    sys.exit(f"Error: vertex {name_of(node)[:40]!r}: pos is {get(node, 'pos')[:40]!r}, not two finite numbers")


def spacing_of(xs: Sequence[float], ys: Sequence[float]) -> float:
    """How far apart the nodes would be on a square grid of the same extent."""
    return max(max(xs) - min(xs), max(ys) - min(ys)) / math.sqrt(len(xs))


def points_per_unit(graph: Any, nodes: list[Any], spacing: float) -> float:
    """Positions written by hand have no fixed unit: take points, else inches, else whatever leaves room."""
    with contextlib.suppress(ValueError):
        if 0 < (given := float(get(graph, "inputscale"))) < 1e6:
            return 72 / given
    width = 54.0
    with contextlib.suppress(ValueError):
        usual = ("0.05" if get(node, "shape") == "point" else "0.75" for node in nodes)
        width = 72 * statistics.median(float(get(node, "width") or w) for node, w in zip(nodes, usual, strict=True))
    if spacing < 1e-100 or not 0 < width < 1e4 or width <= spacing <= 1e4:
        return 1
    return 72 if width <= 72 * spacing <= 5 * width else 2 * width / spacing


def keep_positions(graph: Any, nodes: list[Any]) -> dict[str, Any]:
    """Graphviz rounds what it writes, so the input's own numbers travel in attributes of their own."""
    xs, ys = zip(*map(coordinates, nodes), strict=True)
    edges = all_edges(graph, nodes) if declared(graph, gv.AGEDGE, "pos") else []
    finished = bool(get(graph, "bb")) or any(get(edge, "pos") for edge in edges)
    scale = 1 if finished else points_per_unit(graph, nodes, spacing_of(xs, ys))
    far = not finished and max(map(abs, xs + ys)) * scale > 1e4
    left, bottom = (min(xs), min(ys)) if far else (0, 0)
    for node, x, y in zip(nodes, xs, ys, strict=True):
        put(node, "given_pos", ",".join([repr(x), repr(y), *(position_words(node)[2:3] or [get(node, "z")])]))
        put(node, "pos", f"{(x - left) * scale!r},{(y - bottom) * scale!r}")
        if finished and get(node, "width") and get(node, "height"):
            put(node, "given_size", f"{get(node, 'width')},{get(node, 'height')}")
    routed = get(graph, "splines").lower() in ("true", "spline", "ortho", "curved", "polyline")
    drawn = routed or any(declared(graph, gv.AGEDGE, name) for name in DRAWN_ATTRIBUTES)
    for edge in edges:
        put(edge, "given_pos", get(edge, "pos"))
        if not drawn:
            put(edge, "pos", "")
    if not drawn:
        put(graph, "splines", "none")
    for name in MOVING_ATTRIBUTES:
        put(graph, name, "")
    put(graph, "notranslate", "true")
    bare = not drawn and not get(graph, "label") and all_plain(graph, nodes)
    return {"scale": scale, "origin": [left, bottom], "routed": routed, "bare": bare}


def all_plain(graph: Any, nodes: list[Any]) -> bool:
    """Whether every node is an ellipse round its own name, in no subgraph."""
    symbols = walk(lambda: gv.agnxtattr(graph, gv.AGNODE, None), lambda last: gv.agnxtattr(graph, gv.AGNODE, last))
    names = {gv.agattrname(symbol).decode(errors="replace") for symbol in symbols}
    return (
        names <= {"pos", "width", "height", "label", "given_pos", "given_size"}
        and not any(True for _ in subgraphs(graph))
        and ("label" not in names or all(get(node, "label") == r"\N" for node in nodes))
    )


def choose(graph: Any) -> str:
    if get(graph, "layout") in (*GRAPHVIZ, "osage", "patchwork"):
        return get(graph, "layout")
    layered = gv.agisdirected(graph) or any(declared(graph, gv.AGRAPH, name) for name in ("rank", "rankdir"))
    clustered = any(name_of(part).startswith("cluster") for part in subgraphs(graph))
    return default_layout(gv.agnnodes(graph), gv.agnedges(graph), bool(layered or clustered))


def forget_files(graph: Any, nodes: list[Any]) -> bool:
    """Clear the attributes that name files, and say whether a node had an image."""
    images = False
    for name in FILE_ATTRIBUTES:
        for item in [graph, *(nodes if declared(graph, gv.AGNODE, name) else ())]:
            images |= item is not graph and bool(get(item, name))
            put(item, name, "")
    return images


def forget_reserved(graph: Any, nodes: list[Any]) -> None:
    for name in RESERVED_NAMES:
        items = [graph, *all_subgraphs(graph)] if declared(graph, gv.AGRAPH, name) else []
        items += nodes if declared(graph, gv.AGNODE, name) else []
        items += all_edges(graph, nodes) if declared(graph, gv.AGEDGE, name) else []
        for item in items:
            put(item, name, "")


def name_cluster_ends(graph: Any, nodes: list[Any]) -> None:
    """With fdp an edge may end at a cluster. The JSON loses which, and a finished file gives that end no position."""
    clusters = {name_of(part): part for part in all_subgraphs(graph) if name_of(part).startswith("cluster")}
    stand_ins = [node for node in nodes if name_of(node) in clusters]
    for edge in all_edges(graph, nodes) if stand_ins else ():
        put(edge, "given_tail", name_of(gv.agtail(edge)))
        put(edge, "given_head", name_of(gv.aghead(edge)))
    for node in stand_ins:
        with contextlib.suppress(ValueError):
            left, bottom, right, top = map(float, get(clusters[name_of(node)], "bb").split(","))
            if not get(node, "pos"):
                put(node, "pos", f"{(left + right) / 2},{(bottom + top) / 2}")
                put(node, "style", "invis")
                put(node, "width", str((right - left) / 72))
                put(node, "height", str((top - bottom) / 72))


def on_one_point(nodes: list[Any]) -> bool:
    """Programs that must write a position write the same one for every node."""
    return len(nodes) > 1 and len(set(map(coordinates, nodes))) == 1


def prepare_figure(graph: Any, nodes: list[Any]) -> dict[str, Any]:
    """For Graphviz's own picture: the layout that the file names, else its positions if it has all, else dot."""
    layout = get(graph, "layout")
    finished = bool(get(graph, "bb"))  # Graphviz's own output still names the layout that made it
    if nodes and all(get(node, "pos") for node in nodes) and (finished or not layout) and not on_one_point(nodes):
        layout = "nop2"
        xs, ys = zip(*map(coordinates, nodes), strict=True)
        if not finished and not any(get(edge, "pos") for edge in all_edges(graph, nodes)):
            scale = points_per_unit(graph, nodes, spacing_of(xs, ys))
            for node, x, y in zip(nodes, xs, ys, strict=True):
                put(node, "pos", f"{x * scale!r},{y * scale!r}")
            put(graph, "inputscale", "")
    elif len(nodes) > limits.LAYOUT_VERTICES:
        sys.exit(f"Error: more than {limits.LAYOUT_VERTICES:,} vertices to lay out, which is the limit")
    # Graphviz's usual way to remove overlaps needs a library that pygraphviz's wheels lack.
    if get(graph, "overlap").startswith(("false", "prism")) or (layout == "sfdp" and not get(graph, "overlap")):
        put(graph, "overlap", "vpsc" if len(nodes) <= 500 else "true")
    put(graph, "layout", layout or "dot")
    return {"layout": layout or "dot"}


def prepare(graph: Any, nodes: list[Any], layout: str) -> dict[str, Any]:
    """For reading: the layout asked for, else the file's positions, else a layout that suits the graph."""
    facts: dict[str, Any] = {"layout": layout, "routed": True, "concentrate": get(graph, "concentrate")}
    forget_reserved(graph, nodes)
    name_cluster_ends(graph, nodes)
    unplaced = [name_of(node) for node in nodes if not get(node, "pos")]
    if not layout and 0 < len(unplaced) < len(nodes):
        return {"unplaced": unplaced}
    if nodes and not layout and not unplaced and not on_one_point(nodes):
        facts |= keep_positions(graph, nodes)
    elif len(nodes) > limits.LAYOUT_VERTICES:
        sys.exit(f"Error: more than {limits.LAYOUT_VERTICES:,} vertices to lay out, which is the limit")
    else:
        facts["layout"] = layout or choose(graph)
        for node in nodes if len(unplaced) < len(nodes) else ():
            put(node, "pos", "")
        # Graphviz's usual way to remove overlaps needs a library that pygraphviz's wheels lack.
        if facts["layout"] in ("neato", "sfdp") and get(graph, "overlap") in ("", "false", "prism"):
            put(graph, "overlap", "vpsc" if len(nodes) <= 500 else "true")
        # The usual packing of components takes minutes when there are thousands.
        if facts["layout"] != "dot" and len(nodes) > 500 and not get(graph, "packmode"):
            put(graph, "packmode", "array")
    put(graph, "layout", facts["layout"] or "nop2")
    return facts


def main() -> None:
    with contextlib.suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (limits.GRAPHVIZ_BYTES, limits.GRAPHVIZ_BYTES))
    context = gv.gvContextWithBuiltins()  # before reading, since it makes a node's name its default label
    # A short file can stand for billions of edges. This watchdog works while C code holds the interpreter.
    faulthandler.dump_traceback_later(limits.DOT_PARSING_SECONDS, exit=True)
    try:
        graph = gv.agread(sys.stdin.buffer, None)
    except ValueError:
        sys.exit("Error: the file holds no graph")
    faulthandler.cancel_dump_traceback_later()
    for count, most, things in (
        (gv.agnnodes(graph), limits.VERTICES, "vertices"),
        (gv.agnedges(graph), limits.EDGES, "edges"),
    ):
        if count > most:
            sys.exit(f"Error: more than {most:,} {things}, which is the limit")
    layout, output = sys.argv[1:]
    nodes = list(walk(lambda: gv.agfstnode(graph), lambda node: gv.agnxtnode(graph, node)))
    facts: dict[str, Any] = {"images": forget_files(graph, nodes)}
    facts |= prepare(graph, nodes, layout) if output == "json" else prepare_figure(graph, nodes)
    put(graph, "charset", "utf-8")
    drawn = b"{}"
    if "unplaced" not in facts:
        if gv.gvLayout(context, graph, (facts["layout"] or "nop2").encode()):
            sys.exit("Error: the layout failed")
        rendered = gv.gvRenderData(context, graph, b"json0" if facts.get("bare") else output.encode())
        if isinstance(rendered, int):  # a status alone
            sys.exit(f"Error: pygraphviz cannot write {output.upper()}; install its wheel, or Graphviz with cairo")
        drawn = rendered[1]
    sys.stdout.buffer.write(json.dumps(facts).encode() + b"\n" + drawn)


if __name__ == "__main__":
    main()
