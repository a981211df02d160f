"""Affine maps: the `transform` attribute and property, and those that fit a viewBox into a viewport."""

from __future__ import annotations

import math
import re
from typing import NamedTuple

import numpy as np

from ....drawings.arrays import Floats
from ....drawings.readers.svg_path import NUMBER
from ...page import Box
from .values import USUAL_FONT, FontSizes, length, numbers

_FUNCTION = re.compile(r"[\s,]*+([a-zA-Z3]++)\s*+\(([^()]*+)\)[\s,]*+")
_ARGUMENT = re.compile(rf"({NUMBER.pattern})([a-zA-Z%]*)")
_DEGREES = {"": 1, "deg": 1, "rad": 180 / math.pi, "grad": 0.9, "turn": 360}


class Matrix(NamedTuple):
    """SVG's matrix(a b c d e f). Plain numbers are much quicker than an array for one small product."""

    a: float = 1.0
    b: float = 0.0
    c: float = 0.0
    d: float = 1.0
    e: float = 0.0
    f: float = 0.0

    def __matmul__(self, inner: Matrix) -> Matrix:
        (a, b, c, d, e, f), (g, h, i, j, k, m) = self, inner
        return Matrix(a * g + c * h, b * g + d * h, a * i + c * j, b * i + d * j, a * k + c * m + e, b * k + d * m + f)

    @property
    def determinant(self) -> float:
        return self.a * self.d - self.b * self.c

    @property
    def scale(self) -> float:
        return math.sqrt(abs(self.determinant))

    @property
    def css(self) -> str:
        return "matrix(" + ",".join(f"{value + 0.0:.10g}" for value in self) + ")"

    def inverse(self) -> Matrix:
        a, b, c, d = (value / self.determinant for value in self[:4])
        return Matrix(d, -b, -c, a, c * self.f - d * self.e, b * self.e - a * self.f)

    def apply(self, points: Floats) -> Floats:
        parts = np.array(self, float).reshape(3, 2)
        return (points.reshape(-1, 2) @ parts[:2] + parts[2]).reshape(points.shape)

    def box(self, box: Box) -> Box:
        """The box round a box's image."""
        xs = [self.a * x + self.c * y + self.e for x in box[::2] for y in box[1::2]]
        ys = [self.b * x + self.d * y + self.f for x in box[::2] for y in box[1::2]]
        return min(xs), min(ys), max(xs), max(ys)


IDENTITY = Matrix()


def shift(x: float, y: float) -> Matrix:
    return Matrix(e=x, f=y)


def onto(box: Box) -> Matrix:
    """From the unit square to a box."""
    return Matrix(box[2] - box[0], 0, 0, box[3] - box[1], box[0], box[1])


def transform_lists(own: dict[str, str], attribute: str) -> list[str]:
    """An element's `translate`, `rotate`, `scale` and `transform`, in the order in which they are multiplied."""
    steps = [f"{name}({' '.join(_flat(name, own[name]))})" for name in ("translate", "rotate", "scale") if name in own]
    return [*steps, last.strip()] if (last := own.get("transform") or attribute) else steps


def _flat(name: str, value: str) -> list[str]:
    """A property's arguments, without those for depth."""
    return value.split()[-1:] if name == "rotate" else value.split()[:2]


def parse_transform(text: str, size: tuple[float, float] = (0, 0), font: FontSizes = USUAL_FONT) -> Matrix:
    """Percentages are of `size`. A list with any fault in it does nothing."""
    matrix, at = IDENTITY, 0
    while at < len(text):
        found = _FUNCTION.match(text, at)
        step = found and _step(found[1].lower(), _ARGUMENT.findall(found[2]), size, font)
        if not found or not step:
            return IDENTITY
        matrix, at = matrix @ step if at else step, found.end()
    return matrix


def _step(name: str, arguments: list[tuple[str, str]], size: tuple[float, float], font: FontSizes) -> Matrix | None:
    if name.startswith("translate"):
        wholes = size[::-1] if name == "translatey" else size
        values = [length(a + b, wholes[n % 2], font) or 0.0 for n, (a, b) in enumerate(arguments)]
    elif name.startswith(("rotate", "skew")):
        values = [float(value) * _DEGREES.get(unit.lower(), math.nan) for value, unit in arguments]
    else:
        values = [float(value) / (100 if unit == "%" else 1) for value, unit in arguments]
    if not math.isfinite(sum(values)):
        return None
    match name, values:
        case ("matrix", [a, b, c, d, e, f]) | ("matrix3d", [a, b, _, _, c, d, _, _, _, _, _, _, e, f, _, _]):
            return Matrix(a, b, c, d, e, f)
        case ("translate", [x, y]) | ("translate3d", [x, y, _]):
            return shift(x, y)
        case "translate" | "translatex", [x]:
            return shift(x, 0)
        case "translatey", [y]:
            return shift(0, y)
        case "translatez", [_]:
            return IDENTITY
        case ("scale", [x, y]) | ("scale3d", [x, y, _]):
            return Matrix(x, d=y)
        case "scale" | "scalex" | "scaley", [x]:
            return Matrix(1 if name == "scaley" else x, d=1 if name == "scalex" else x)
        case "rotate" | "rotatez", [angle, *centre] if len(centre) in (0, 2):
            cos, sin, (x, y) = math.cos(math.radians(angle)), math.sin(math.radians(angle)), centre or (0, 0)
            return Matrix(cos, sin, -sin, cos, x, y) @ shift(-x, -y)
        case "skewx" | "skew", [x]:
            return Matrix(c=math.tan(math.radians(x)))
        case "skewy", [y]:
            return Matrix(b=math.tan(math.radians(y)))
        case "skew", [x, y]:
            return Matrix(b=math.tan(math.radians(y)), c=math.tan(math.radians(x)))
    return None


def origin(text: str, box: Box, font: FontSizes) -> tuple[float, float]:
    """The point that `transform-origin` names in a box."""
    x, y, *_ = *text.lower().split(), "center", "center"
    if x in ("top", "bottom") or y in ("left", "right"):
        x, y = y, x
    words = {"left": "0", "top": "0", "center": "50%", "right": "100%", "bottom": "100%"}
    across, down = length(words.get(x, x), box[2] - box[0], font), length(words.get(y, y), box[3] - box[1], font)
    return box[0] + (across or 0), box[1] + (down or 0)


def view_box(text: str) -> list[float] | None:
    values = numbers(text)
    return values if len(values) == 4 and min(values[2:]) > 0 and math.isfinite(sum(values)) else None


def fit(attrib: dict[str, str], width: float, height: float) -> tuple[Matrix, tuple[float, float]]:
    """The map from an element's viewBox to a viewport at the origin, and the size that percentages inside it are of."""
    if not (box := view_box(attrib.get("viewBox", ""))):
        return IDENTITY, (width, height)
    rule = attrib.get("preserveAspectRatio", "")
    across, down = width / box[2], height / box[3]
    if "none" not in rule:
        across = down = max(across, down) if "slice" in rule else min(across, down)
    x = (width - across * box[2]) * (0 if "xMin" in rule else 1 if "xMax" in rule else 0.5)
    y = (height - down * box[3]) * (0 if "YMin" in rule else 1 if "YMax" in rule else 0.5)
    return Matrix(across, 0, 0, down, x - across * box[0], y - down * box[1]), (box[2], box[3])
