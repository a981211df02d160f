"""When a comparison can show a finished figure itself, and why not where it cannot."""

from dataclasses import fields
from pathlib import Path

from ...drawings.colours import WHITE
from ...drawings.errors import option_name
from ...figures.names import OVERLAYS
from ...renderer.style.style import Style
from ..options.requests import CaseRequest, CompareRequest

HOLDERS = {".pdf": (".pdf", ".png"), ".svg": (".svg", ".png")}  # the formats of sheet that can hold each kind of figure
SHEET_KEYS = ("width", "height", "preset", "dpi", "hops", "mode", "source")  # they ask for nothing that `case` lacks


def restyling(style: Style, flip_y: bool) -> str:
    """Why only redrawn panels can look as they are asked to, if that is so."""
    usual = Style()
    changed = [key.name for key in fields(Style) if getattr(style, key.name) != getattr(usual, key.name)]
    harmless = {
        *SHEET_KEYS,
        *["show"] * (style.show <= set(OVERLAYS)),
        *["background"] * (style.background is None or style.background == WHITE or not style.background.alpha),
    }
    needing = [name for name in changed if name not in harmless] + ["flip_y"] * flip_y
    return f"{option_name(needing[0])} cannot restyle a finished figure" if needing else ""


def unfit(kind: str, path: Path) -> str:
    """Why a sheet of this name cannot hold a figure of this kind, if it cannot."""
    if kind not in HOLDERS:
        return "only Ipe can show its own files, so export the figure as PDF and compare that"
    if path.suffix.lower() not in HOLDERS[kind]:
        return f"only a {' or '.join(HOLDERS[kind])} sheet can hold the figure itself"
    return ""


def as_for_case(request: CompareRequest, style: Style) -> CaseRequest:
    """What was not given takes the defaults of `case`."""
    shared = CaseRequest.declared().keys() - {"report", "hops", "show"}
    given = {name: value for name, value in request.given.items() if name in shared}
    return CaseRequest(**given, hops=style.hops, show=sorted(style.show))
