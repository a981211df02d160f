"""Marks and numbers to draw over a page, as one Ipe group that is easy to delete."""

import re
from collections.abc import Collection, Sequence
from xml.sax.saxutils import quoteattr

from ....drawings.arrays import Floats
from ....drawings.colours import Colour
from ....renderer.scene import Disc, Item, Text, walk
from ..postfix_paths import affine, inverse, numerals, outline_operators
from .views import View


def overlay_group(overlay: Sequence[Item], view: View, to_page: Floats, opacities: set[int]) -> bytes:
    """Ipe has opacities only by name, so the percentages that are used are added to `opacities`."""

    def painted(key: str, opacity_key: str, colour: Colour) -> str:
        percent = round(100 * colour.alpha)
        opacities.add(percent)
        return f' {key}="{numerals(colour[:3], 3)}" {opacity_key}="{_name(percent)}"'

    if not view.layers:
        return b""
    layer, moved = next(iter(view.layers.items()))
    matrix = inverse(to_page @ affine(*moved))
    lines = [f'<group layer={quoteattr(layer)} matrix="{numerals(matrix[:2].T.ravel(), 6)}">']
    for item in walk(overlay):
        if isinstance(item, Text):
            text = re.sub(r"[^\w .,:;()+=/-]|_", "?", item.text, flags=re.ASCII)  # nothing that LaTeX would obey
            lines.append(
                f'<text transformations="translations" pos="{numerals(item[:2])}" type="label" halign="center"'
                f' valign="baseline" size="{numerals([item.size], 2)}"{painted("stroke", "opacity", item.colour)}>'
                + (r"\sffamily\bfseries " if item.bold else r"\sffamily ")
                + f"{text}</text>"
            )
            continue
        paint = item.paint
        attributes = painted("fill", "opacity", paint.fill) if paint.fill else ""
        if paint.stroke and paint.width > 0:
            attributes += (
                f'{painted("stroke", "stroke-opacity", paint.stroke)} pen="{numerals([paint.width], 3)}" join="1"'
                f' cap="{int(paint.round_caps)}" dash="[{numerals(paint.dash)}] {numerals([paint.dash_offset])}"'
            )
        if isinstance(item, Disc):
            body = f"{numerals([item.radius, 0, 0, item.radius, item.x, item.y])} e"
        else:
            body = outline_operators(item.outline)
        if attributes and body:
            lines.append(f"<path{attributes}>\n{body}\n</path>")
    return "\n".join([*lines, "</group>\n"]).encode("latin-1")


def opacity_sheet(opacities: Collection[int]) -> bytes:
    names = "".join(f'<opacity name="{_name(n)}" value="{n / 100}"/>\n' for n in sorted(opacities) if n < 100)
    return f'<ipestyle name="edgecasing">\n{names}</ipestyle>\n'.encode() if names else b""


def _name(percent: int) -> str:
    return f"edgecasing-{percent}" if percent < 100 else "opaque"
