"""The many words that programs have for our few shapes, arrowheads, dashes and attributes."""

import re
from functools import lru_cache


@lru_cache(maxsize=4096)
def squash(name: str) -> str:
    """A name without its case, spaces and punctuation, so that `Font Size` and `font_size` are the same."""
    return re.sub(r"[\W_]+", "", name).casefold() or name.strip()


def _table(words: dict[str, str]) -> dict[str, str]:
    return {squash(word): ours for ours, theirs in words.items() for word in (ours, *theirs.split())}


def _names(words: str) -> frozenset[str]:
    return frozenset(map(squash, words.split()))


SHAPES = _table(
    {
        "circle": "ellipse oval disc disk dot point sphere round o mcircle egg circulardot",
        "double-circle": "",
        "square": "box rect rectangle rectangle3d s msquare record cutrectangle",
        "rounded": "roundrect roundrectangle roundedrect roundedrectangle mrecord pill barrel squircle",
        "diamond": "rhombus d mdiamond rounddiamond",
        "triangle": "triangleup ^ roundtriangle",
        "triangle-down": "invtriangle triangle2 v vee",
        "pentagon": "house p roundpentagon",
        "hexagon": "hexagon2 h roundhexagon",
        "octagon": "doubleoctagon tripleoctagon 8 roundoctagon",
        "parallelogram": "rhomboid rhomb parallelogram2 shearedrectangle shearedrectangle2",
        "trapezium": "trapezoid trapez trapeze",
        "star": "star5 star6 star8 star5up *",
        "none": "plaintext plain text empty underline",
    }
)
ARROWS = _table(
    {
        "triangle": "normal delta arrow true filled inv convex trianglebackcurve -|>",
        "open": "empty onormal whitedelta hollow invempty oinv opentriangle",
        "vee": "standard default short stealth concave crow chevron",
        "line": "plain simple halfopen curve ->",
        "diamond": "box square",
        "open-diamond": "odiamond ediamond whitediamond obox",
        "dot": "circle ball ellipse invdot",
        "open-dot": "odot transparentcircle whitecircle invodot",
        "tee": "t tshape bar dash cross skeweddash",
        "none": "false",
    }
)
DASHES = _table(
    {
        "solid": "line - continuous false",
        "dashed": "dash dashes longdash equaldash -- true",
        "dotted": "dot dots :",
        "dash-dot": "dasheddotted dashdotted dashdotdot dotdash twodash -.",
    }
)
NUMBERED_DASHES = dict(
    zip("123456", ("solid", "dashed", "dotted", "dotdash", "longdash", "twodash"), strict=True)
)  # R's

# Words above for which ours is only the nearest, and visibly not the same.
NEAREST = {
    "shape": _names(
        "egg mcircle msquare mdiamond cutrectangle barrel house doubleoctagon tripleoctagon star6 star8 underline vee"
        " hexagon2 parallelogram2 shearedrectangle2"
    ),
    "arrowhead": _names("inv invempty oinv invdot invodot crow halfopen curve box square obox cross skeweddash"),
    "line style": _names("dashdotdot"),
}

# For each attribute that we read, the names it goes by, best first.
POSITION_FIELDS = {
    "x": "xcoordinate xcoord coordx posx xpos positionx xposition cx fx easting",
    "y": "ycoordinate ycoord coordy posy ypos positiony yposition cy fy northing",
    "position": "pos coordinates coords coord xy",
    "longitude": "lon lng long longitudedeg stoplon",
    "latitude": "lat latitudedeg stoplat",
}
_LABEL_FIELDS = {
    "label": "",
    "font_size": "",
    "label_color": "labelcolour fontcolor fontcolour textcolor textcolour",
    "opacity": "alpha",
    "r": "",
    "g": "",
    "b": "",
}
VERTEX_FIELDS = {
    **POSITION_FIELDS,
    "z": "zcoordinate zcoord coordz posz zpos positionz zposition cz fz altitude elevation",
    **_LABEL_FIELDS,
    "fill": "fillcolor fillcolour facecolor backgroundcolor",
    "color": "colour nodecolor vertexcolor",
    "outline": "outlinecolor outlinecolour stroke strokecolor bordercolor bordercolour framecolor edgecolor",
    "outline_width": "strokewidth borderwidth bordersize penwidth linewidth",
    "shape": "nodeshape",
    "size": "nodesize",
    "radius": "",
    "width": "",
    "height": "",
    "image": "",
    "geometry": "geom wkt",
}
EDGE_FIELDS = {
    **_LABEL_FIELDS,
    "label": "edgelabel",
    "color": "colour stroke strokecolor edgecolor linecolor",
    "width": "strokewidth penwidth linewidth thickness edgewidth",
    "dash": "style linestyle dashes dashed lty",
    "head": "arrowhead targetarrow targetarrowshape",
    "tail": "arrowtail sourcearrow sourcearrowshape",
    "arrows": "dir",
    "directed": "",
    "geometry": "geom wkt",
    "path": "",
    "bends": "points bendpoints waypoints",
}
# What vis.js, igraph, matplotlib, Graphviz, sigma.js and React Flow call styling for which we have no attribute.
STYLING = _names(
    """
    curved curvature curve_style smooth connectionstyle loop_angle arrowsize arrow_width arrow_mode arrowstyle
    marker_end marker_start headlabel taillabel xlabel headport tailport stroke_dasharray stroke_opacity fill_opacity
    border_style border_dashes border_radius shape_properties peripheries hatch icon pie shadow hidden font font_weight
    font_style label_font label_cex label_dist label_degree label_angle size2 zorder
    """
)
ROLES = ("source", "target", "id", "x1", "y1", "x2", "y2", *sorted({*VERTEX_FIELDS, *EDGE_FIELDS} - {"r", "g", "b"}))
