"""How a file says that its vertices and edges look. `None` always leaves the choice to the renderer."""

from dataclasses import dataclass

from .colours import Colour

Point = tuple[float, float]

SHAPES = (
    "circle",  # an ellipse where width and height differ
    "double-circle",
    "square",  # likewise a rectangle
    "rounded",
    "diamond",
    "triangle",
    "triangle-down",
    "pentagon",
    "hexagon",
    "octagon",
    "parallelogram",
    "trapezium",
    "star",
    "none",
)
ARROWS = ("triangle", "open", "vee", "line", "diamond", "open-diamond", "dot", "open-dot", "tee", "none")
DASHES = ("solid", "dashed", "dotted", "dash-dot")

# In a label's text, these enclose a sub- or superscript for which Unicode lacks a character. They are for private use.
SUBSCRIPT, SUPERSCRIPT, SCRIPT_END = "\ue000", "\ue001", "\ue002"


@dataclass(frozen=True, slots=True)
class Label:
    text: str  # plain text; a newline starts another line
    position: Point | None = None  # of its centre, in the drawing's coordinates
    size: float | None = None  # of its font, in drawing units
    colour: Colour | None = None


@dataclass(frozen=True, slots=True)
class VertexLook:
    shape: str | None = None  # one of SHAPES
    size: Point | None = None  # width and height in drawing units
    weight: float | None = None  # for sizes that are only relative to other vertices' weights
    fill: Colour | None = None
    outline: Colour | None = None
    outline_width: float | None = None  # 1 is the figure's ordinary stroke
    label: Label | None = None


@dataclass(frozen=True, slots=True)
class EdgeLook:
    colour: Colour | None = None  # its alpha is the opacity
    width: float | None = None  # 1 is the figure's ordinary stroke
    dash: str | None = None  # one of DASHES
    head: str | None = None  # one of ARROWS, at the target
    tail: str | None = None  # ... at the source
    label: Label | None = None


@dataclass(frozen=True, slots=True)
class Frame:
    """A rectangle that is no vertex: a cluster or group behind the edges, or a record's field in front."""

    centre: Point
    size: Point
    fill: Colour | None = None  # here None means no fill
    outline: Colour | None = None
    label: Label | None = None
    in_front: bool = False
