"""Pajek's colours: the crayon names of dvips, a few pale ones, greys by percentage, and RGB or CMYK values."""

import re

from ..builder import Builder, to_float
from ..colours import Colour
from . import values

# Those that CSS lacks, or gives to a clearly different colour.
CRAYONS = {
    "apricot": "#ffad7a",
    "bittersweet": "#c23000",
    "bluegreen": "#26ffab",
    "brickred": "#b8140b",
    "brown": "#661300",
    "burntorange": "#ff7d00",
    "canary": "#ffff80",
    "carnationpink": "#ff5eff",
    "cerulean": "#0fe3ff",
    "dandelion": "#ffb529",
    "emerald": "#00ff80",
    "green": "#00ff00",
    "junglegreen": "#03ff7a",
    "lavender": "#ff85ff",
    "lfadedgreen": "#e6ffcc",
    "lightcyan": "#ccffff",
    "lightgreen": "#ccffb3",
    "lightmagenta": "#ffccff",
    "lightorange": "#ffccb3",
    "lightpurple": "#ccccff",
    "lightyellow": "#ffff99",
    "lskyblue": "#d9f2ff",
    "mahogany": "#a61916",
    "melon": "#ff8a80",
    "mulberry": "#a519fa",
    "navyblue": "#0f75ff",
    "olivegreen": "#379908",
    "peach": "#ff804d",
    "periwinkle": "#6e73ff",
    "pinegreen": "#0fbf4e",
    "plum": "#8000ff",
    "processblue": "#0affff",
    "rawsienna": "#8c2700",
    "redorange": "#ff3b21",
    "redviolet": "#9d11a8",
    "rhodamine": "#ff2eff",
    "royalpurple": "#401aff",
    "rubinered": "#ff00de",
    "sepia": "#4d0d00",
    "tealblue": "#23faa5",
    "violet": "#361fff",
    "violetred": "#ff30ff",
    "wildstrawberry": "#ff0a9c",
    "yelloworange": "#ff9400",
}


def pajek_colour(builder: Builder, name: str | None) -> Colour | None:
    if name is None:
        return None
    word = name.lower()
    if grey := re.fullmatch(r"gr[ae]y(\d\d)", word):
        return values.colour(builder, [1 - int(grey[1]) / 100] * 3)
    if re.fullmatch(r"rgb[0-9a-f]{6}", word):
        return values.colour(builder, f"#{word[3:]}")
    if found := re.fullmatch(r"(rgb|cmyk)\((.*)\)", word):
        parts = [to_float(part) for part in found[2].split(",")]
        return values.colour(builder, parts if found[1] == "rgb" else [(1 - p) * (1 - parts[-1]) for p in parts[:-1]])
    return values.colour(builder, CRAYONS.get(word, name))
