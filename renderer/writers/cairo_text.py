"""Text through cairo, which embeds the fonts and keeps it selectable, but looks in only one font at a time."""

import subprocess
from collections.abc import Iterator
from itertools import groupby
from types import ModuleType
from typing import Any

from ..scene import Text
from .right_to_left import from_the_left, needs_shaping

# Every system has these, or maps them to a font with the same widths.
FAMILIES = {"sans": "Arial", "serif": "Times New Roman", "mono": "Courier New"}
# Tried before any other installed font, and all that is tried where there is no fontconfig to list those.
FALLBACKS = (
    "DejaVu Sans",
    "Noto Sans",
    "Noto Sans CJK SC",
    "Droid Sans Fallback",
    "WenQuanYi Zen Hei",
    "Arial Unicode MS",
    "Segoe UI Symbol",
    "Microsoft YaHei",
    "Malgun Gothic",
    "Yu Gothic",
    "Segoe UI",
    "Segoe UI Emoji",
    "Cambria Math",
    "Leelawadee UI",
    "Nirmala UI",
    "Ebrima",
    "PingFang SC",
    "Hiragino Sans",
    "Apple SD Gothic Neo",
    "Apple Symbols",
)


def installed_families(character: str) -> list[str]:
    """Those that fontconfig finds the character in: sans-serif ones first, and then by name."""
    command = ["fc-list", "--format", "%{family[0]}\n", f":charset={ord(character):x}"]
    try:
        listed = subprocess.run(command, capture_output=True, timeout=60).stdout.decode(errors="replace")
    except (OSError, subprocess.TimeoutExpired):
        return []
    return sorted(set(listed.splitlines()), key=lambda family: ("Mono" in family, "Sans" not in family, family))


class Typesetter:
    def __init__(self, cairo: ModuleType, context: Any) -> None:
        self.cairo, self.context = cairo, context
        self.missing: set[str] = set()
        self.unshaped: list[str] = []
        self._found: list[str] = []  # installed families that have served so far
        self._families: dict[tuple[str, str], str] = {}
        options = cairo.FontOptions()
        options.set_hint_metrics(cairo.HINT_METRICS_OFF)
        options.set_hint_style(cairo.HINT_STYLE_NONE)
        options.set_antialias(cairo.ANTIALIAS_GRAY)
        context.set_font_options(options)

    @property
    def warnings(self) -> list[str]:
        warnings = []
        if self.missing:
            warnings.append(f"no installed font has {' '.join(sorted(self.missing)[:12])}; SVG keeps such characters")
        if self.unshaped:
            warnings.append(
                f"letters or vowel marks may be unjoined or misplaced in {', '.join(self.unshaped[:3])};"
                " SVG leaves such text to the viewer, which shapes it"
            )
        return warnings

    def show(self, text: Text) -> None:
        """A font that is wider than the layout allowed for is squeezed to fit."""
        context = self.context
        context.save()
        context.set_font_size(text.size)
        shown = from_the_left(text.text)
        if needs_shaping(shown) and text.text not in self.unshaped:
            self.unshaped.append(text.text)
        runs = [(family, "".join(run)) for family, run in groupby(shown, lambda c: self._family(c, text.font))]
        width = 0.0
        for family, run in runs:
            self._select(family, text.bold)
            width += context.text_extents(run)[4]
        context.translate(text.x, text.y)
        if width > 1.03 * text.width > 0:
            context.scale(1.03 * text.width / width, 1)
        context.move_to(-width / 2, 0)
        for family, run in runs:
            self._select(family, text.bold)
            context.show_text(run)
        context.new_path()
        context.restore()

    def _select(self, family: str, bold: bool) -> None:
        weight = self.cairo.FONT_WEIGHT_BOLD if bold else self.cairo.FONT_WEIGHT_NORMAL
        self.context.select_font_face(family, self.cairo.FONT_SLANT_NORMAL, weight)

    def _family(self, character: str, font: str) -> str:
        if character.isascii():
            return FAMILIES[font]
        if (character, font) not in self._families:
            for family in self._candidates(character, font):
                self._select(family, False)
                if all(glyph[0] for glyph in self.context.get_scaled_font().text_to_glyphs(0, 0, character, False)):
                    break
            else:
                family = FAMILIES[font]
                self.missing.add(character)
            self._families[character, font] = family
        return self._families[character, font]

    def _candidates(self, character: str, font: str) -> Iterator[str]:
        yield from (FAMILIES[font], *FALLBACKS, *self._found)
        for family in installed_families(character):
            if family not in self._found:
                self._found.append(family)
                yield family
