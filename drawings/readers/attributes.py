"""Positions and looks from attributes found by name, as JSON, GraphML, tables and networkx hold them."""

import re
from collections.abc import Hashable, Mapping
from functools import lru_cache
from typing import Any

import numpy as np

from ..builder import Builder
from ..colours import BLACK, Colour
from ..errors import InputError
from ..looks import EdgeLook, Label, VertexLook
from ..routes import Route, polyline
from . import geometry, values
from .passed_over import is_off
from .vocabulary import EDGE_FIELDS, POSITION_FIELDS, STYLING, VERTEX_FIELDS, squash

Fields = dict[str, Any]

STYLE_CONTAINERS = ("style", "viz", "graphics")
CONTAINERS = frozenset({"data", "attributes", "metadata", "properties", *STYLE_CONTAINERS})
DIRECTED = EdgeLook(head="triangle")
_ARROW_ENDS = {
    **dict.fromkeys(("to", "forward", "true"), ("head",)),
    **dict.fromkeys(("from", "back"), ("tail",)),
    **dict.fromkeys(("none", "false"), ()),
    "both": ("head", "tail"),
}


def flatten(data: Mapping[Any, Any]) -> Mapping[Any, Any]:
    """Attributes together with those that they keep one level down, under a name such as `metadata`."""
    if CONTAINERS.isdisjoint(data):
        return data
    inner = [key for key in data if key in CONTAINERS and isinstance(data[key], Mapping)]
    nested = {name: value for key in inner for name, value in data[key].items()}
    return nested | {key: value for key, value in data.items() if key not in inner}


@lru_cache(maxsize=1024)
def match(names: tuple[Any, ...], of_vertex: bool, chosen: tuple[tuple[str, str], ...]) -> dict[str, Any]:
    """Which of an item's attribute names plays each role. `chosen` holds the user's own (role, name) pairs."""
    present = {squash(name): name for name in reversed(names) if isinstance(name, str)}
    own, found = dict(chosen), {}
    if own.keys() & POSITION_FIELDS.keys():
        own = dict.fromkeys(POSITION_FIELDS.keys() - _companions(own), "") | own
    for role, synonyms in (VERTEX_FIELDS if of_vertex else EDGE_FIELDS).items():
        wanted = [own[role]] if role in own else [role, *synonyms.split()]
        if hits := [present[squash(name)] for name in wanted if name and squash(name) in present]:
            found[role] = hits[0]
    return found


def _companions(own: Mapping[str, str]) -> set[str]:
    """Naming one coordinate rules out the other kinds of position, but not its own partner."""
    return {role for pair in ({"x", "y"}, {"longitude", "latitude"}) if pair & own.keys() for role in pair}


@lru_cache(maxsize=1024)
def _unread_styling(names: tuple[Any, ...], of_vertex: bool, chosen: tuple[tuple[str, str], ...]) -> list[str]:
    read = match(names, of_vertex, chosen).values()
    styling = STYLING | {"style", "linestyle"} if of_vertex else STYLING
    return [name for name in names if isinstance(name, str) and squash(name) in styling and name not in read]


def report_styling(builder: Builder, data: Mapping[Any, Any], *, of_vertex: bool) -> None:
    """Note the attributes that we do not read although their names, or their container's, say that they style."""
    flat = flatten(data)
    names = _unread_styling(tuple(flat), of_vertex, builder.fields)
    if flat is not data:
        read = {"z", *match(tuple(flat), of_vertex, builder.fields).values()}
        boxes = [data[key] for key in STYLE_CONTAINERS if isinstance(data.get(key), Mapping)]
        names = [*names, *(name for box in boxes for name in box if name not in read and name in flat)]
    for name in names:
        if not is_off(flat[name]) and not (name == "style" and flat[name] in ("filled", "solid")):
            builder.leave_out(f"{'vertex' if of_vertex else 'edge'} {' '.join(str(name).split())[:30]}")


def pick(builder: Builder, data: Mapping[Any, Any], *, of_vertex: bool) -> Fields:
    """The attributes that we read, under our names for them. Empty ones are dropped."""
    report_styling(builder, data, of_vertex=of_vertex)
    data, found = flatten(data), {}
    for role, name in match(tuple(data), of_vertex, builder.fields).items():
        value = data[name]
        if value is not None and not (isinstance(value, str) and not value.strip()):
            found[role] = value
    if builder.fields:
        builder.roles_found.update(found)
    return found


def position(found: Fields) -> object:
    """A position for the builder to check, with z if there is one, or None."""
    given = _given_position(found)
    if "z" in found and isinstance(given, list | tuple | np.ndarray) and np.iterable(given) and len(given) in (2, 3):
        return given[0], given[1], found["z"]
    return given


def _given_position(found: Fields) -> object:
    if "position" in found:
        given = as_pair(found["position"])
        if isinstance(given, list | tuple | np.ndarray):
            return given
    for x, y in (("x", "y"), ("longitude", "latitude")):
        if x in found or y in found:
            return found.get(x), found.get(y)
    given = found.get("position")
    if point := geometry.point_of(given) or geometry.point_of(found.get("geometry")):
        return point
    return None if isinstance(given, str | int | float) or given == {} else given


def as_pair(given: Any) -> object:
    """A point written as `{"x": 1, "y": 2}` or as text such as `(1, 2)` or `1,2!`, as a sequence."""
    if isinstance(given, Mapping):
        names = match(tuple(given), True, ())
        return position({role: given[name] for role, name in names.items() if role != "position"}) or given
    if isinstance(given, str):
        if point := geometry.point_of(given):
            return point
        parts = re.split(r"[\s,;]+", re.sub(r"np\.float\d+|[][()!]", " ", given).strip())
        return parts if len(parts) in (2, 3) and any(map(str.isdigit, parts[0])) else given
    return given


def add_vertex(builder: Builder, place: str, key: Hashable, found: Fields) -> None:
    builder.vertex(place, key, position(found), vertex_look(builder, found))


def vertex_look(builder: Builder, found: Fields) -> VertexLook | None:
    if found.keys() <= {*POSITION_FIELDS, "z"}:
        return None
    if "image" in found:
        builder.leave_out("images")
    width, height, radius, weight = (
        values.size(builder, f"vertex {role}", found.get(role)) for role in ("width", "height", "radius", "size")
    )
    if bool(width) != bool(height) and not (radius or weight):
        builder.leave_out("vertex width without a height" if width else "vertex height without a width")
    # Beside a fill, a plain colour is the outline's, as in Graphviz and matplotlib.
    fill, outline = found.get("fill", _colour(found)), found.get("outline")
    if outline is None and "fill" in found:
        outline = found.get("color")
    if isinstance(fill, Mapping) and "background" in fill:
        fill, outline = fill["background"], fill.get("border", outline)
    look = VertexLook(
        values.shape(builder, found.get("shape")),
        (width, height) if width and height else (2 * radius, 2 * radius) if radius else None,
        weight or None,
        _faded(builder, values.colour(builder, fill), found, None),
        values.colour(builder, outline),
        values.size(builder, "outline width", found.get("outline_width")),
        _label(builder, found),
    )
    return None if look == VertexLook() else look


def add_edge(builder: Builder, place: str, source: Hashable, target: Hashable, found: Fields, directed: bool) -> None:
    if not found:
        builder.edge(place, source, target, None, DIRECTED if directed else None)
        return
    listed = found.get("geometry") if isinstance(found.get("geometry"), list | tuple | np.ndarray) else ()
    bends = found.get("bends", listed)
    if not isinstance(bends, list | tuple | np.ndarray) or not np.iterable(bends):
        builder.leave_out("bends", bends)
        bends = ()
    elif len(bends) and len(bends) % 2 == 0 and all(isinstance(number, int | float) for number in bends):
        bends = list(zip(bends[::2], bends[1::2], strict=True))
    points = [builder.point(f"{place}, bend {number}", as_pair(bend)) for number, bend in enumerate(bends)]
    route = _path(builder, place, found)
    if route is None and "geometry" in found and bends is not found["geometry"]:
        route = _geometry(builder, found["geometry"])
    builder.edge(place, source, target, route, edge_look(builder, found, directed), points)


def edge_look(builder: Builder, found: Fields, directed: bool) -> EdgeLook | None:
    directed = values.truth(found.get("directed"), directed)
    if found.keys() <= {"directed", "path", "bends", "geometry"}:
        return DIRECTED if directed else None
    if "arrows" in found:
        found = _arrows(builder, found["arrows"]) | found
    look = EdgeLook(
        _faded(builder, values.colour(builder, _colour(found)), found, BLACK),
        values.size(builder, "edge width", found.get("width")),
        values.dash(builder, found.get("dash")),
        values.arrow(builder, found.get("head")) or ("triangle" if directed else None),
        values.arrow(builder, found.get("tail")),
        _label(builder, found),
    )
    return None if look == EdgeLook() else look


def _arrows(builder: Builder, given: object) -> Fields:
    """The head and tail from vis.js's `arrows`, which are words or an object, or from Graphviz's `dir`."""
    if isinstance(given, bool | np.bool_):
        return {"head": "triangle" if given else "none"}
    if not isinstance(given, Mapping):
        given = dict.fromkeys(re.findall(r"[^\s,;]+", str(given).lower()), True)
    found: Fields = {}
    for word, arrow in given.items():
        settings = arrow if isinstance(arrow, Mapping) else {"enabled": arrow}
        if values.truth(settings.get("enabled"), True):
            if word not in _ARROW_ENDS:
                builder.leave_out("arrows", word)
            found |= dict.fromkeys(_ARROW_ENDS.get(word, ()), settings.get("type", "triangle"))
    return {"head": "none"} | found if given.keys() <= _ARROW_ENDS.keys() else found


def _geometry(builder: Builder, given: object) -> Route | None:
    corners = geometry.line_of(given)
    if corners is None and not is_off(given):
        builder.leave_out("geometry", given)
    return None if corners is None else polyline(corners)


def is_path(value: object) -> bool:
    """Whether text is meant as SVG path data, unlike a file's path."""
    return isinstance(value, str) and bool(re.match(r"\s*(?:[MLCQAmlcqa]\s*[-+.\d]|[Mm](?:\s|$|NaN))", value))


def _path(builder: Builder, place: str, found: Fields) -> Route | None:
    if not is_path(found.get("path")):
        if "path" in found:
            builder.leave_out("path", found["path"])
        return None
    from .svg_path import parse_path

    try:
        return parse_path(found["path"])
    except InputError as error:
        builder.fail(place, error)


def _colour(found: Fields) -> object:
    return found.get("color", {key: found[key] for key in "rgb"} if found.keys() >= {"r", "g", "b"} else None)


def _faded(builder: Builder, colour: Colour | None, found: Fields, default: Colour | None) -> Colour | None:
    opacity, base = values.size(builder, "opacity", found.get("opacity"), most=1), colour or default
    if opacity not in (None, 1) and base is None:
        builder.leave_out("the opacity of vertices without a colour")
    return colour if opacity is None or base is None else base._replace(alpha=base.alpha * opacity)


def _label(builder: Builder, found: Fields) -> Label | None:
    return values.label(builder, found.get("label"), None, found.get("font_size"), found.get("label_color"))


def position_is_chosen(builder: Builder) -> bool:
    """Whether the user has named the attributes to take positions from, in place of the format's own."""
    return any(role in POSITION_FIELDS for role, _ in builder.fields)
