"""Cased drawings of graphs: choose the bridge at every crossing well, and draw it for print."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from edgecasing.drawings.errors import CasingWarning, InputError

if TYPE_CHECKING:
    from edgecasing.comparing import compare
    from edgecasing.drawings.drawing import Drawing
    from edgecasing.drawings.readers.objects import from_networkx, from_segments
    from edgecasing.notebook import Casing
    from edgecasing.plotting import draw
    from edgecasing.reading import read
    from edgecasing.rendering import render
    from edgecasing.restoring import restore
    from edgecasing.solving import solve

__all__ = [
    "Casing",
    "CasingWarning",
    "Drawing",
    "InputError",
    "compare",
    "draw",
    "from_networkx",
    "from_segments",
    "read",
    "render",
    "restore",
    "solve",
]

# Names load on first use, so that `edgecasing --help` imports no numerical library.
_HOMES = {
    "Casing": "notebook",
    "Drawing": "drawings.drawing",
    "from_networkx": "drawings.readers.objects",
    "from_segments": "drawings.readers.objects",
    "compare": "comparing",
    "draw": "plotting",
    "read": "reading",
    "render": "rendering",
    "restore": "restoring",
    "solve": "solving",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
