"""Named themes and publishers' sizes."""

from typing import NamedTuple

from ...drawings.colours import BLACK, WHITE, Colour, parse_colour

# Okabe and Ito's colours, which stay distinct under the common kinds of colour blindness.
SAFE_COLOURS = tuple(map(parse_colour, ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#f0e442"]))


class Theme(NamedTuple):
    """Defaults, which a file's own styling and the user's options override."""

    background: Colour = WHITE
    ink: Colour = BLACK
    vertex_fill: Colour | None = None
    recolour: str | None = None  # what becomes of a file's colours: "grey" or "safe"
    boldness: float = 1.0  # the thickest automatic stroke, against the ordinary one
    font_size: float = 8.0
    ribbons: bool = False  # a narrow margin, and vertices that only round off the edges' ends


THEMES = {
    "default": Theme(),
    "print": Theme(recolour="grey"),
    "colour-blind": Theme(vertex_fill=SAFE_COLOURS[0], recolour="safe"),
    "dark": Theme(parse_colour("#14181f"), parse_colour("#e8ebf0"), parse_colour("#ffc857"), None, 1.35, 9.0),
    "ribbons": Theme(ink=parse_colour("#1d4e5f"), boldness=8.0, ribbons=True),
}

# Text widths in millimetres.
PRESETS = {
    "lipics": 140,
    "lncs": 122,
    "ieee": 88,
    "ieee-wide": 181,
    "nature": 89,
    "nature-wide": 183,
    "elsevier": 90,
    "elsevier-medium": 140,
    "elsevier-wide": 190,
}
PRINT_STROKES = (0.3, 1.5)  # in points: what all of these publishers accept
PRINT_FONT_SIZE = 7.0
