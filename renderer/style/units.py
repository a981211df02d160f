"""Lengths on the page. Everything inside is in PostScript points, 72 to the inch."""

import numbers
import re

from ...drawings.errors import InputError, quote

MM = 72 / 25.4
UNITS = {"mm": MM, "cm": 10 * MM, "in": 72.0, "pt": 1.0, "px": 0.75}
LARGEST = 14_400.0  # the side of the largest page that PDF allows


def parse_length(value: object) -> float:
    """`85mm`, `3.3in`, `240pt`; a bare number is in points."""
    found = re.fullmatch(r"\s*(-?(?:\d+\.?\d*|\.\d+))\s*([a-z]*)\s*", str(value).lower())
    if isinstance(value, numbers.Real) and not isinstance(value, bool):
        points = float(value)
    elif found and (found[2] or "pt") in UNITS:
        points = float(found[1]) * UNITS[found[2] or "pt"]
    else:
        raise InputError(f"{quote(value)} is not a length; give a number and one of {', '.join(UNITS)}, as in 85mm")
    if not 0 <= points <= LARGEST:
        raise InputError(f"{quote(value)} is not a length between 0 and 200in")
    return points
