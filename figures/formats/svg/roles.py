"""What a figure's maker says its parts are, through classes, ids and labels. The innermost word counts."""

import re
from functools import lru_cache
from typing import Literal

from ...page import Role
from .tree import INKSCAPE, Node

# "drawn edge" is Graphviz's group of an edge with its arrowheads. "vertices" holds vertices, and perhaps more.
Hint = Literal["edge", "drawn edge", "vertex", "vertices", "other", "text", "patch"]

_CLASSES: dict[Hint, str] = {
    "other": r"cluster|clusters|statediagram-cluster|(?:[xy][-_]?|role-)?(?:axis|grid)(?:[-_]*(?:[xy]|lines?))?|tick"
    r"|domain|graticule|(?:role-)?legend|arrowheads?|edgelabels?|actor-line|loopline|divider",
    "text": r"typst-text",
    "edge": r"edges?|links?|edgepaths?|flowchart-link|relation|relationshipline|transition|connection|messageline[01]",
    "vertex": r"node|vertex",
    "vertices": r"nodes|vertices",
}
_IDS: dict[Hint, str] = {
    "edge": r"(?:panel-\d+-)?edge-\d+",
    "vertex": r"(?:panel-\d+-)?vertex-\d+",
    "other": r"matplotlib\.axis_\d+|[xy]tick_\d+|legend_\d+|table_\d+|(?:grid|axis|pane)3d_\d+"
    r"|(?:panel-\d+-)?arrowheads|edgecasing-overlay",
    "text": r"text_\d+",
    "patch": r"patch_\d+",
}
_ID = re.compile("|".join(f"(?P<{hint}>{pattern})" for hint, pattern in _IDS.items()))
_PLOT_GUIDE = re.compile(r"f?[xy]-(?:axis|grid)\b.*|frame")  # Observable Plot's aria-label
# As cairo, dvisvgm, MuPDF and MathJax name the outlines of glyphs.
_GLYPH = re.compile(r"glyph-?\d+-\d+|g\d+-\d+|font_\d+_\w+|MJX?[\w-]+")


def hint_of(node: Node, outer: Hint | None) -> Hint | None:
    attrib = node.attrib
    if "class" in attrib and node.name not in ("a", "svg") and (hint := _class_hint(attrib["class"])):
        graphviz = hint == "edge" and node.name == "g" and node.children and node.children[0].name == "title"
        return "drawn edge" if graphviz and attrib["class"].startswith("edge") else hint
    if "id" in attrib and (found := _ID.fullmatch(attrib["id"])):
        hint = next(hint for hint in _IDS if found[hint])
        return outer if hint == "patch" and outer else hint
    if "aria-label" in attrib:
        if _PLOT_GUIDE.fullmatch(attrib["aria-label"]):
            return "other"
        if "font-" in node.get("style") or node.get("id").startswith("text"):  # Inkscape's text turned into paths
            return "text"
    return outer


@lru_cache(maxsize=1024)
def _class_hint(classes: str) -> Hint | None:
    words = classes.lower().split()
    if words[:1] in (["edge"], ["node"]):  # Graphviz and Mermaid put the user's own classes after theirs
        words = words[:1]
    return next((hint for hint, names in _CLASSES.items() if any(re.fullmatch(names, word) for word in words)), None)


def is_glyph(target: Node) -> bool:
    return bool(_GLYPH.fullmatch(target.get("id")))


def role_of(node: Node, hint: Hint | None, area: bool, loop: bool) -> Role | None:
    """`area` says that a shape's fill shows, and `loop` that it ends where it starts."""
    match hint:
        case "drawn edge":
            return "edge" if node.name == "path" and not area else "other"
        case "edge":
            return None if (area and loop) or node.name in ("polygon", "rect", "circle", "ellipse") else "edge"
        case "vertex":
            return "vertex" if area or loop else "other"
        case "vertices":
            return "vertex" if loop else None
        case "other" | "text":
            return "other"
        case "patch":  # of matplotlib's patches, only the spines of axes are unclipped and have square caps
            spine = "clip-path" not in node.attrib and "stroke-linecap:square" in node.get("style").replace(" ", "")
            return "other" if spine else None
    return None


def layer_names(group: Node) -> tuple[str, ...]:
    names = (group.get(INKSCAPE + "label"), group.get("data-name"), group.get("id"))
    return tuple(dict.fromkeys(name for name in names if name))
