"""The public interface, for editors and type checkers. At run time `edgecasing` loads each name on first use."""

from ...drawings.drawing import Drawing
from ...drawings.errors import CasingWarning, InputError
from ...drawings.readers.objects import from_networkx, from_segments
from ...solvers.casing import Casing
from ..plotting.draw import draw
from .case import case
from .compare import compare
from .read import read
from .render import render
from .solve import restore, solve

__all__ = [
    "Casing",
    "CasingWarning",
    "Drawing",
    "InputError",
    "case",
    "compare",
    "draw",
    "from_networkx",
    "from_segments",
    "read",
    "render",
    "restore",
    "solve",
]
