"""Cytoscape JSON, from the desktop program (`.cyjs`) or from cytoscape.js."""

import re
from typing import Any

from ... import limits
from ...builder import Builder
from ...colours import Colour
from ...errors import quote
from ...looks import Frame, Point
from .. import attributes, values
from ..passed_over import Accounted, report_font
from .items import name_of, objects

Element = dict[str, Any]

NODE_SIDE, PADDING = 30.0, 10.0  # cytoscape.js's defaults
GROUP_FILL, GROUP_OUTLINE = Colour(0.93, 0.93, 0.93), Colour(0.7, 0.7, 0.7)
_TEXT = {"label": "label", "content": "label", "color": "label_color", "font-size": "font_size", "opacity": "opacity"}
NODE_STYLE = _TEXT | {
    "background-color": "fill",
    "border-color": "outline",
    "border-width": "outline_width",
    "background-image": "image",
    "shape": "shape",
    "width": "width",
    "height": "height",
}
EDGE_STYLE = _TEXT | {
    "line-color": "color",
    "line-style": "dash",
    "width": "width",
    "target-arrow-shape": "head",
    "source-arrow-shape": "tail",
}
_UNSEEN = (
    "font-family text-valign text-halign text-wrap text-max-width min-zoomed-font-size z-index events text-events"
    " overlay-color overlay-opacity overlay-padding transition-property transition-duration display=element"
    " visibility=visible text-opacity=1"
)
ACCOUNTED = {
    "node": Accounted(f"{' '.join(NODE_STYLE)} {_UNSEEN} background-opacity=1 border-opacity=1 border-style=solid"),
    "edge": Accounted(f"{' '.join(EDGE_STYLE)} {_UNSEEN} line-opacity=1 curve-style=bezier|haystack|straight"),
}


def read_cytoscape(data: Any, builder: Builder) -> None:
    builder.y_down = True
    sheet = data.get("style") if isinstance(data, dict) else None
    rules = [rule for rule in sheet if isinstance(rule, dict)] if isinstance(sheet, list) else []
    nodes, edges = _elements(builder, data)
    directed = isinstance(data, dict) and values.truth(data.get("directed"))
    found = {}
    for number, node in enumerate(nodes):
        key = name_of(node["data"].get("id", number))
        if key in found:
            builder.fail(f"vertex {quote(key)}", f"a second vertex is called {quote(key)}")
        found[key] = attributes.pick(builder, node["data"], of_vertex=True) | _style(builder, node, rules, "node")
        found[key].setdefault("label", None if rules else node["data"].get("name"))
        if node.get("position") and not attributes.position_is_chosen(builder):
            found[key]["position"] = node["position"]
    parents = {key: name_of(node["data"].get("parent")) for key, node in zip(found, nodes, strict=True)}
    groups = _add_groups(builder, found, {key: parent for key, parent in parents.items() if parent in found})
    for key, fields in found.items():
        if key not in groups:
            attributes.add_vertex(builder, f"vertex {quote(key)}", key, fields)
    # networkx writes a vertex's id as text, but names it in edges by its value.
    aliases = {name_of(node["data"].get("value")): key for key, node in zip(found, nodes, strict=True)}
    aliases = (aliases if isinstance(data, dict) and "multigraph" in data else {}) | {key: key for key in found}
    for number, edge in enumerate(edges):
        given = edge["data"]
        if "source" not in given or "target" not in given:
            builder.fail(f"edge {number}", 'it needs a "source" and a "target"')
        fields = attributes.pick(builder, given, of_vertex=False) | _style(builder, edge, rules, "edge")
        source, target = (aliases.get(name_of(given[end]), name_of(given[end])) for end in ("source", "target"))
        attributes.add_edge(builder, f"edge {number}", source, target, fields, directed)


def _elements(builder: Builder, data: Any) -> tuple[list[Element], list[Element]]:
    given = data.get("elements", data) if isinstance(data, dict) else data
    if isinstance(given, dict):
        nodes, edges = (objects(builder, f'"{key}"', given.get(key, [])) for key in ("nodes", "edges"))
        objects(builder, '"data"', [item.get("data") for item in nodes + edges])
        return nodes, edges
    items = objects(builder, '"elements"', given)
    objects(builder, '"data"', [item.get("data") for item in items])
    kinds: dict[bool, list[Element]] = {False: [], True: []}
    for item in items:
        kinds[item["group"] == "edges" if "group" in item else {"source", "target"} <= item["data"].keys()].append(item)
    return kinds[False], kinds[True]


def _style(builder: Builder, element: Element, rules: list[dict[str, Any]], kind: str) -> attributes.Fields:
    """What the style sheet and then the element's own style say of it."""
    names, found = NODE_STYLE if kind == "node" else EDGE_STYLE, {}
    settings = {}
    for rule in [*(rule for rule in rules if _selects(builder, str(rule.get("selector")), element, kind)), element]:
        style = rule.get("style", rule.get("css"))
        for name, value in style.items() if isinstance(style, dict) else ():
            if isinstance(value, str) and (mapped := re.fullmatch(r"data\((.+)\)", value)):
                value = element["data"].get(mapped[1])
            name = re.sub("[A-Z]", lambda capital: "-" + capital[0].lower(), name)  # lineColor is line-color
            settings[name] = value
            if name in names and value is not None:
                found[names[name]] = value
    for end, role in (("target", "head"), ("source", "tail")):
        if role not in found or settings.get(f"{end}-arrow-color") == found.get("color"):
            settings.pop(f"{end}-arrow-color", None)
    ACCOUNTED[kind].report_rest(builder, "vertex" if kind == "node" else "edge", settings)
    report_font(builder, settings.get("font-family"))
    return found


def _selects(builder: Builder, selector: str, element: Element, kind: str) -> bool:
    given = element.get("classes")
    classes = given if isinstance(given, list) else str(given or "").split()
    for choice in selector.split(","):
        parts = re.fullmatch(r"\s*(node|edge|core|\*)?(?:#([\w-]+))?((?:\.[\w-]+)*)\s*", choice)
        if not parts:
            if not re.search(":(selected|active|grabbed)", choice):
                builder.leave_out("the style for", choice)
        elif (
            parts[1] in (None, "*", kind)
            and parts[2] in (None, element["data"].get("id"))
            and all(name in classes for name in parts[3].split(".")[1:])
        ):
            return True
    return False


def _add_groups(builder: Builder, found: dict[str, attributes.Fields], parents: dict[str, str]) -> set[str]:
    """A compound node has no size of its own: it is the box round its descendants."""
    groups = set(parents.values())
    corners: dict[str, list[Point]] = {}
    depths = {}
    for key in parents:
        place, line = f"vertex {quote(key)}", [key]
        while line[-1] in parents:
            line.append(parents[line[-1]])
            builder.limit(place, len(line), limits.NESTING, "levels of nesting")
        depths[key] = len(line) - 1
        if key not in groups and (position := attributes.position(found[key])) is not None:
            x, y = builder.point(place, position)
            sides = (values.size(builder, f"vertex {side}", found[key].get(side)) for side in ("width", "height"))
            half = max(side or NODE_SIDE for side in sides) / 2
            for level, group in enumerate(line[1:], 1):
                reach = half + level * PADDING
                corners.setdefault(group, []).extend([(x - reach, y - reach), (x + reach, y + reach)])
    for key in sorted((key for key in found if key in groups), key=lambda key: depths.get(key, 0)):
        if key not in corners:
            builder.spare(f"vertex {quote(key)}", key)
            continue
        (left, right), (top, bottom) = ((min(axis), max(axis)) for axis in zip(*corners[key], strict=True))
        middle = (left + right) / 2
        label = values.label(builder, found[key].get("label"), (middle, top - PADDING))
        frame = Frame((middle, (top + bottom) / 2), (right - left, bottom - top), GROUP_FILL, GROUP_OUTLINE, label)
        builder.group(f"vertex {quote(key)}", key, frame)
    return groups
