"""What Graphviz shows of a graph and we do not.

DOT allows any attribute, and Graphviz ignores those that it does not know. Of those that it knows, some steer the
layout or end up in the drawing operations that we read. The others that change the picture are listed here.
"""

import re
from typing import Any

from ...builder import Builder
from ..passed_over import is_among

Item = dict[str, Any]

ADVICE = "`edgecasing case` keeps Graphviz's exact look"

# For each kind of object, the attributes that we do not use, each with the values that change nothing.
_OFF, _TURNS = ("0", "false", "no"), ("0", "360")
UNREAD: dict[str, dict[str, tuple[str, ...]]] = {
    "graph": {
        "bgcolor": ("white", "#ffffff", "transparent", "none"),
        "rotate": _TURNS,
        "landscape": _OFF,
        "orientation": ("portrait", "p", "0"),
        "_background": (),
        "stylesheet": (),
        "layerselect": ("all",),
    },
    "cluster": {"penwidth": ("1",)},
    "vertex": {"orientation": _TURNS, "distortion": _OFF, "skew": _OFF},
    "edge": {"arrowsize": ("1",), "decorate": _OFF, "fillcolor": (), "radius": _OFF},
}
STYLES_READ = {
    "cluster": ("solid", "filled", "invis", "invisible"),
    "vertex": ("solid", "filled", "invis", "invisible", "rounded", "bold"),
    "edge": ("solid", "filled", "invis", "invisible", "dashed", "dotted", "bold", "rounded"),
}


def report_unread(builder: Builder, kind: str, item: Item) -> None:
    for name, harmless in UNREAD[kind].items():
        if item.get(name) and not is_among(item[name], harmless):
            builder.leave_out("the background colour" if name == "bgcolor" else f"{kind} {name}")
    if kind == "graph":  # which only passes its style and colour on to clusters
        return
    for word in re.findall(r"([A-Za-z]+)(?:\([^)]*\))?", item.get("style", "")):
        if word not in STYLES_READ[kind]:
            builder.leave_out(f"{kind} style {word[:30]}")
    if ":" in item.get("color", ""):
        builder.leave_out("lists of colours")
