"""Marks and numbers to draw over a page, as PDF operators."""

from collections.abc import Sequence
from typing import Any

from pikepdf import Dictionary, Name

from ....drawings.arrays import Floats
from ....renderer.scene import Disc, Item, Text, rounded_box, walk
from ..postfix_paths import inverse, numerals, outline_operators

_DIGIT_WIDTH = 0.556  # in Helvetica, which every viewer has


def overlay_content(overlay: Sequence[Item], to_page: Floats) -> tuple[bytes, dict[str, dict[str, Any]]]:
    """The operators, and the resources that they name."""
    resources: dict[str, dict[str, Any]] = {"/Font": {}, "/ExtGState": {}}

    def alphas(stroke: float, fill: float) -> str:
        key = f"/EdgeCasing{round(stroke * 100)}-{round(fill * 100)}"
        resources["/ExtGState"][key] = Dictionary(CA=round(stroke, 2), ca=round(fill, 2))
        return f"{key} gs"

    lines = [f"q {numerals(inverse(to_page)[:2].T.ravel(), 6)} cm 1 j"]
    for item in walk(overlay):
        if isinstance(item, Text):
            face = "Helvetica-Bold" if item.bold else "Helvetica"
            resources["/Font"][f"/EdgeCasing{face}"] = Dictionary(
                Type=Name.Font, Subtype=Name.Type1, BaseFont=Name(f"/{face}"), Encoding=Name.WinAnsiEncoding
            )
            left = item.x - _DIGIT_WIDTH * item.size * len(item.text) / 2
            lines.append(
                f"{alphas(1, item.colour.alpha)} {numerals(item.colour[:3])} rg"
                f" BT /EdgeCasing{face} {numerals([item.size])} Tf 1 0 0 -1 {numerals([left, item.y])} Tm"
                f" <{item.text.encode('cp1252', 'replace').hex()}> Tj ET"
            )
            continue
        stroke, fill = item.paint.stroke if item.paint.width > 0 else None, item.paint.fill
        lines.append(alphas(stroke.alpha if stroke else 1, fill.alpha if fill else 1))
        if stroke:
            lines.append(
                f"{numerals(stroke[:3])} RG {numerals([item.paint.width])} w {int(item.paint.round_caps)} J"
                f" [{numerals(item.paint.dash)}] {numerals([item.paint.dash_offset])} d"
            )
        if fill:
            lines.append(f"{numerals(fill[:3])} rg")
        outline = rounded_box(item[:2], [item.radius] * 2, item.radius) if isinstance(item, Disc) else item.outline
        lines += [outline_operators(outline), "B" if stroke and fill else "S" if stroke else "f" if fill else "n"]
    return "\n".join([*lines, "Q\n"]).encode(), resources
