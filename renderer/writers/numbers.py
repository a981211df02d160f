"""Numbers for the formats that are text: to a thousandth of a point, and the same on every machine."""

from ...drawings.arrays import Floats

# Tidy coordinates often fall exactly between two thousandths, where the last bit would decide the rounding.
NUDGE = 1.234e-7


def number(value: float) -> str:
    return f"{round(value + NUDGE, 3) + 0.0:.3f}".rstrip("0").rstrip(".")


def fill_in(template: str, points: Floats) -> str:
    """A template with one `%.3f` for each coordinate, filled in."""
    return template % tuple((points.ravel() + NUDGE).tolist())
