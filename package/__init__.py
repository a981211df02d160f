"""Cased drawings of graphs: choose the bridge at every crossing well, and draw it for print."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .app.api.public import (
        Casing,
        CasingWarning,
        Drawing,
        InputError,
        case,
        compare,
        draw,
        from_networkx,
        from_segments,
        read,
        render,
        restore,
        solve,
    )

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

# Names load on first use, so that `edgecasing --help` imports no numerical library.
_HOMES = {
    "Casing": "solvers.casing",
    "CasingWarning": "drawings.errors",
    "Drawing": "drawings.drawing",
    "InputError": "drawings.errors",
    "case": "app.api.case",
    "compare": "app.api.compare",
    "draw": "app.plotting.draw",
    "from_networkx": "drawings.readers.objects",
    "from_segments": "drawings.readers.objects",
    "read": "app.api.read",
    "render": "app.api.render",
    "restore": "app.api.solve",
    "solve": "app.api.solve",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
